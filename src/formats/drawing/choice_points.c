#include "src/formats/drawing/choice_points.h"

#include "src/base/text.h"
#include "src/formats/drawing/terms.h"

typedef struct {
  guint arriving, leaving;
  gboolean is_named;   /* an edge into it has a label */
  gboolean is_unsure;  /* an edge out of it has none */
  gboolean is_divided; /* one has a probability other than 0 and 1 */
  gboolean is_ruled_out;
  gboolean blends_in; /* it has the shape of a node before it */
} Traits;

static gboolean is_whole(const char *label) {
  return g_str_equal(label, "0") || g_str_equal(label, "1");
}

static void orient(Sketch *sketch, const Dialect *dialect, SketchEdge *edge) {
  gboolean from_dot = sketch_node(sketch, edge->from)->is_dot;
  double value = 0;
  g_autofree char *label = text_squeeze(edge->label);
  if (edge->undirected && from_dot != sketch_node(sketch, edge->to)->is_dot &&
      from_dot != dialect_probability(dialect, label, &value)) {
    guint from = edge->from;
    edge->from = edge->to;
    edge->to = from;
  }
}

/* Whether 0 or 1 labels an edge between two named nodes. */
static gboolean gather_traits(Sketch *sketch, const Dialect *dialect, Traits *traits) {
  gboolean has_digit_actions = FALSE;
  for (guint e = 0; e < sketch->edges->len; e++) {
    SketchEdge *edge = sketch_edge(sketch, e);
    orient(sketch, dialect, edge);
    const SketchNode *from = sketch_node(sketch, edge->from), *to = sketch_node(sketch, edge->to);
    g_autofree char *label = text_squeeze(edge->label);
    double value = 0;
    gboolean is_chance = !edge->literal && dialect_probability(dialect, label, &value);
    traits[edge->from].leaving++;
    traits[edge->from].is_unsure |= !*label;
    traits[edge->from].is_divided |= is_chance && !is_whole(label);
    traits[edge->from].is_ruled_out |= (*label && !is_chance) || edge->literal || from == to;
    traits[edge->to].arriving++;
    traits[edge->to].is_named |= *label != '\0';
    traits[edge->to].blends_in |= from->shape == to->shape;
    has_digit_actions |= is_whole(label) && !from->is_dot && !to->is_dot;
  }
  return has_digit_actions;
}

void sketch_find_choices(Sketch *sketch) {
  g_auto(Dialect) dialect;
  dialect_init(&dialect, sketch);
  g_autofree Traits *traits = g_new0(Traits, sketch->nodes->len + 1);
  gboolean has_digit_actions =
      gather_traits(sketch, &dialect, traits) && !dialect.has_probabilities;
  for (guint n = 0; n < sketch->nodes->len; n++) {
    SketchNode *node = sketch_node(sketch, n);
    Traits own = traits[n];
    gboolean is_a_point =
        node->is_dot && (own.is_divided || own.is_unsure || !(has_digit_actions || own.blends_in));
    gboolean is_an_action = !own.is_named && !own.is_unsure && !own.blends_in;
    node->is_choice = own.arriving && own.leaving && !own.is_ruled_out && !node->initial &&
                      !node->target && (is_a_point || is_an_action);
  }
  g_autofree gboolean *touches = g_new0(gboolean, sketch->nodes->len + 1);
  for (guint e = 0; e < sketch->edges->len; e++) {
    const SketchEdge *edge = sketch_edge(sketch, e);
    if (sketch_node(sketch, edge->from)->is_choice && sketch_node(sketch, edge->to)->is_choice)
      touches[edge->from] = touches[edge->to] = TRUE;
  }
  for (guint n = 0; n < sketch->nodes->len; n++)
    sketch_node(sketch, n)->is_choice &= !touches[n];
}

char **sketch_storm_labels(const SketchNode *node) {
  gsize length = strlen(node->id);
  const char *text = node->lines ? node->lines : node->label;
  const char *open = node->label ? strrchr(text, '{') : NULL;
  if (!open || strspn(node->id, "0123456789") < length || !text_starts(node->label, node->id) ||
      node->label[length] != ':')
    return NULL;
  g_autofree char *list = g_strndup(open + 1, strcspn(open + 1, "}"));
  /* Storm wraps a long list, and then the line break may stand in place of a comma. */
  g_auto(GStrv) pieces = g_strsplit_set(list, ",\n", -1);
  g_autoptr(GStrvBuilder) labels = g_strv_builder_new();
  for (char **piece = pieces; *piece; piece++)
    if (*g_strstrip(*piece))
      g_strv_builder_add(labels, *piece);
  return g_strv_builder_end(labels);
}

/* Whether ID is that of choice point N of STATE, spelt as BEFORE, the state, BETWEEN and N. */
static gboolean is_exported(const char *id, const char *before, const char *state, char between) {
  g_autofree char *start = g_strdup_printf("%s%s%c", before, state, between);
  return g_ascii_isdigit(*state) && text_starts(id, start) && g_ascii_isdigit(id[strlen(start)]);
}

/* PRISM draws a transition system without points, and puts each edge's number before its action. */
static void undo_numbered_edges(Sketch *sketch) {
  g_autofree guint *count = g_new0(guint, sketch->nodes->len + 1);
  for (guint e = 0; e < sketch->edges->len; e++) {
    const SketchEdge *edge = sketch_edge(sketch, e);
    const char *id = sketch_node(sketch, edge->from)->id;
    g_autofree char *start = g_strdup_printf("%u:", count[edge->from]++);
    if (id[strspn(id, "0123456789")] || !text_starts(edge->label, start) ||
        !edge->label[strlen(start)])
      return;
  }
  for (guint e = 0; e < sketch->edges->len; e++) {
    char *label = sketch_edge(sketch, e)->label, *name = strchr(label, ':') + 1;
    memmove(label, name, strlen(name) + 1);
  }
}

void sketch_undo_exporters(Sketch *sketch) {
  if (sketch->is_titled_by_prism)
    undo_numbered_edges(sketch);
  for (guint e = 0; e < sketch->edges->len; e++) {
    SketchEdge *edge = sketch_edge(sketch, e);
    const SketchNode *state = sketch_node(sketch, edge->from),
                     *point = sketch_node(sketch, edge->to);
    char *name = point->is_choice && !edge->literal ? g_strstrip(edge->label) : edge->label;
    gsize digits = strspn(name, "0123456789");
    if (point->is_choice && is_exported(point->id, "n", state->id, '_') && digits &&
        (!name[digits] || name[digits] == ':'))
      name += digits + (name[digits] == ':');
    else if (!(point->is_choice && is_exported(point->id, "", state->id, 'c')))
      continue;
    gsize length = strlen(name),
          wrapped = length > 1 && strchr("{[", name[0]) && strchr("}]", name[length - 1]);
    memmove(edge->label, name + wrapped, length - 2 * wrapped);
    edge->label[length - 2 * wrapped] = '\0';
  }
}
