#include "src/formats/tikz/tikz_picture.h"

#include "src/base/text.h"
#include "src/formats/drawing/choice_points.h"
#include "src/formats/tikz/tikz.h"

/* An unknown style marks nothing, so a picture cut from a paper often seems to have no states. */
#define IF_STYLED_ELSEWHERE "if their styles are defined in another file, pass that with --preamble"

static void node_clear(gpointer data) {
  DrawnNode *node = data;
  g_free(node->name);
  g_free(node->label);
}

static void edge_clear(gpointer data) {
  g_ptr_array_unref(((DrawnEdge *)data)->labels);
}

Picture *picture_new(Styles *styles) {
  Picture *picture = g_new(Picture, 1);
  *picture = (Picture){.scanner = styles->scanner,
                       .styles = styles,
                       .nodes = g_array_new(FALSE, FALSE, sizeof(DrawnNode)),
                       .edges = g_array_new(FALSE, FALSE, sizeof(DrawnEdge)),
                       .named = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL),
                       .line = tex_line(styles->scanner)};
  g_array_set_clear_func(picture->nodes, node_clear);
  g_array_set_clear_func(picture->edges, edge_clear);
  return picture;
}

void picture_free(gpointer picture) {
  Picture *own = picture;
  g_array_unref(own->nodes);
  g_array_unref(own->edges);
  g_hash_table_unref(own->named);
  g_clear_error(&own->error);
  g_free(own);
}

static const DrawnEdge *edge_at(const Picture *picture, guint index) {
  return &g_array_index(picture->edges, DrawnEdge, index);
}

static gboolean is_labelled(const DrawnEdge *edge) {
  gboolean literal = FALSE;
  g_autofree char *text =
      edge->labels->len ? tikz_label_text(edge->labels->pdata[0], FALSE, &literal, NULL) : NULL;
  return text && (edge->labels->len > 1 || literal || *text);
}

static gboolean says_start(const char *text) {
  g_autofree char *word = text_squeeze(text);
  return !*word || g_ascii_strcasecmp(word, "start") == 0;
}

/* A node is a state if it is marked as one. So is the end of a labelled edge that is a drawn circle,
 * or has the style of a marked node; with BOXES_TOO, any that is drawn in a style of its own. Where no node has
 * the option "state", so is any that is drawn around a name. */
static gboolean *find_states(const Picture *picture, gboolean boxes_too, gboolean *any) {
  gboolean *is_state = g_new0(gboolean, picture->nodes->len + 1);
  g_autoptr(GHashTable) styles = g_hash_table_new(NULL, NULL);
  gboolean has_state_style = FALSE;
  for (guint n = 0; n < picture->nodes->len; n++) {
    Looks looks = picture_node(picture, n)->looks;
    has_state_style |= looks.state;
    *any |= is_state[n] = looks_are_marked(looks);
    if (is_state[n] && looks.own_style)
      g_hash_table_add(styles, (gpointer)looks.own_style);
  }
  gboolean names_suffice = *any && !has_state_style;
  for (guint e = 0; e < picture->edges->len; e++) {
    const DrawnEdge *edge = edge_at(picture, e);
    for (guint side = 0; side < 2 && is_labelled(edge); side++) {
      guint n = side ? edge->to : edge->from;
      const DrawnNode *node = picture_node(picture, n);
      gboolean is_start_dot = !side && !node->label && says_start(edge->labels->pdata[0]);
      Looks looks = node->looks;
      is_state[n] |=
          !is_start_dot &&
          (g_hash_table_contains(styles, looks.own_style) ||
           ((looks.inked || looks.filled) &&
            (looks.round || (boxes_too && looks.own_style) || (names_suffice && node->label))));
      *any |= is_state[n];
    }
  }
  return is_state;
}

gboolean picture_has_states(const Picture *picture) {
  gboolean any = FALSE;
  g_free(find_states(picture, FALSE, &any));
  return any;
}

static void add_nodes(const Picture *picture, const gboolean *is_state, Sketch *sketch) {
  for (guint n = 0, n_states = 0; n < picture->nodes->len; n++) {
    const DrawnNode *drawn = picture_node(picture, n);
    Looks looks = drawn->looks;
    n_states += (guint)is_state[n];
    SketchNode node = {.id = drawn->name ? text_squeeze(drawn->name)
                                         : g_strdup_printf("node%u", n_states),
                       .label = g_strdup(drawn->label),
                       .initial = looks.initial,
                       .target = looks.accepting,
                       .position = drawn->position,
                       .is_state = is_state[n],
                       .is_dot = !drawn->label && !looks.state,
                       .shape = looks.state ? 0
                                            : 1U + (guint)looks.round + 2U * (guint)looks.filled +
                                                  4U * (guint)looks.inked};
    node.caption =
        looks.caption ? tikz_label_text(looks.caption, FALSE, &(gboolean){FALSE}, NULL) : NULL;
    g_array_append_val(sketch->nodes, node);
  }
}

static gboolean add_edge(const DrawnEdge *drawn, Sketch *sketch, Intake *intake) {
  SketchEdge edge = {.from = drawn->from,
                     .to = drawn->to,
                     .line = drawn->line,
                     .has_two_labels = drawn->labels->len > 1,
                     .undirected = drawn->tips == TIPS_NONE};
  g_autoptr(GString) label = g_string_new(NULL);
  for (guint i = 0; i < drawn->labels->len; i++) {
    g_autofree char *text =
        tikz_label_text(drawn->labels->pdata[i], TRUE, &edge.literal, intake->error);
    if (!text)
      return intake_locate(intake, drawn->line, FALSE);
    g_string_append(g_string_append(label, i ? "\n" : ""), text);
  }
  edge.literal &= !edge.has_two_labels;
  edge.label = g_strdup(label->str);
  g_array_append_val(sketch->edges, edge);
  return TRUE;
}

static gboolean is_in_the_model(const SketchNode *node) {
  return node->is_state || node->is_choice;
}

/* A line with one end in the model is a start arrow, an exit arrow, or a doubt. */
static gboolean read_loose_edge(const Picture *picture, const DrawnEdge *drawn, const char *label,
                                Sketch *sketch, Intake *intake) {
  SketchNode *from = sketch_node(sketch, drawn->from), *to = sketch_node(sketch, drawn->to);
  Looks end = picture_node(picture, drawn->to)->looks;
  gboolean is_an_arrow = drawn->tips == TIPS_FORWARD && !from->is_choice && !to->is_choice;
  if (is_an_arrow && to->is_state && says_start(label))
    return to->initial = TRUE;
  if (is_an_arrow && from->is_state && !*label && to->is_dot && !end.inked && !end.filled)
    return from->target = TRUE;
  return DECLINE(intake, drawn->line,
                 "a line joins a state to something that is not one; if that node is a state, give "
                 "it the option \"state\", or pass its style with --preamble");
}

gboolean picture_sketch(const Picture *picture, Sketch *sketch, Intake *intake) {
  gboolean any = FALSE;
  g_autofree gboolean *is_state = find_states(picture, !picture_has_states(picture), &any);
  add_nodes(picture, is_state, sketch);
  g_autoptr(GPtrArray) origins = g_ptr_array_new();
  for (guint e = 0; e < picture->edges->len; e++) {
    const DrawnEdge *edge = edge_at(picture, e);
    gboolean joins_nodes =
        picture_node(picture, edge->from)->name && picture_node(picture, edge->to)->name;
    if (is_state[edge->from] || is_state[edge->to]) {
      g_ptr_array_add(origins, (gpointer)edge);
      if (!add_edge(edge, sketch, intake))
        return FALSE;
    } else if (any && is_labelled(edge) &&
               (joins_nodes || edge->tips == TIPS_FORWARD || edge->tips == TIPS_BOTH)) {
      return DECLINE(intake, edge->line,
                     "a labelled line joins no state nodes; declare its ends with \\node[state] "
                     "(NAME), and draw it between their names; " IF_STYLED_ELSEWHERE);
    }
  }
  if (!any)
    return DECLINE(intake, 0,
                   "the picture has no state nodes; declare each state with \\node[state] (NAME) "
                   "{LABEL}; " IF_STYLED_ELSEWHERE);
  sketch_find_choices(sketch);
  for (guint e = 0; e < origins->len; e++) {
    const SketchEdge *edge = sketch_edge(sketch, e);
    gboolean is_loose = !is_in_the_model(sketch_node(sketch, edge->from)) ||
                        !is_in_the_model(sketch_node(sketch, edge->to));
    if (is_loose && !read_loose_edge(picture, origins->pdata[e], edge->label, sketch, intake))
      return FALSE;
  }
  guint kept = 0;
  for (guint e = 0; e < origins->len; e++) {
    SketchEdge edge = *sketch_edge(sketch, e);
    if (is_in_the_model(sketch_node(sketch, edge.from)) &&
        is_in_the_model(sketch_node(sketch, edge.to))) {
      *sketch_edge(sketch, e) = *sketch_edge(sketch, kept);
      *sketch_edge(sketch, kept++) = edge;
    }
  }
  g_array_set_size(sketch->edges, kept);
  return TRUE;
}
