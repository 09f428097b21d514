/* From the graph that libcgraph parses to a sketch. */
#include "src/base/graphviz.h"
#include "src/base/text.h"
#include "src/formats/common/probability.h"
#include "src/formats/dot/dot.h"
#include "src/formats/drawing/choice_points.h"
#include "src/formats/drawing/interpret.h"

#include <cgraph.h>

/* In inches. */
static const double WIDEST_DOT = 0.25;

typedef struct {
  const Source *source;
  Agraph_t *graph;
  gboolean strict;
  guint *node_of; /* by sequence number; NOTHING for a marker or a title */
  Sketch sketch;
} Reading;

static const char *attribute(void *object, const char *name) {
  const char *value = agget(object, (char *)name);
  return value ? value : "";
}

static gboolean is_invisible(void *object) {
  return strstr(attribute(object, "style"), "invis") != NULL;
}

static gboolean is_literal(void *object) {
  return g_str_equal(attribute(object, "literal"), "true");
}

static gboolean is_blank(const char *text) {
  while (g_ascii_isspace(*text))
    text++;
  return !*text;
}

static const char *const LABEL_PLACES[] = {"label", "xlabel", "taillabel", "headlabel"};

/* NULL if the edge has none. */
static char *edge_label(Agedge_t *edge) {
  for (gsize i = 0; i < G_N_ELEMENTS(LABEL_PLACES); i++) {
    char *label = agget(edge, (char *)LABEL_PLACES[i]);
    if (label && (!is_blank(label) || is_literal(edge)))
      return label;
  }
  return NULL;
}

/* Such an edge only steers the layout. */
static gboolean is_scaffolding(Agedge_t *edge) {
  return !edge_label(edge) && is_invisible(edge);
}

static gboolean is_target(Agnode_t *node) {
  const char *peripheries = attribute(node, "peripheries");
  if (*peripheries)
    return g_ascii_strtoll(peripheries, NULL, 10) >= 2;
  return g_ascii_strncasecmp(attribute(node, "shape"), "double", strlen("double")) == 0;
}

static gboolean has_shape(Agnode_t *node, const char *shape) {
  return g_ascii_strcasecmp(attribute(node, "shape"), shape) == 0;
}

static gboolean shows_nothing(Agnode_t *node) {
  return is_invisible(node) || has_shape(node, "point");
}

static gboolean is_shapeless(Agnode_t *node) {
  return shows_nothing(node) || has_shape(node, "none") || has_shape(node, "plain") ||
         has_shape(node, "plaintext") || g_str_equal(attribute(node, "peripheries"), "0");
}

/* A shapeless node with a label of its own is a state, and so is one among shapeless states. */
static gboolean shows_a_name(Agnode_t *node) {
  Agsym_t *shape = agattr(agroot(node), AGNODE, (char *)"shape", NULL);
  const char *label =
      attribute(node, "label"); /* \N is the default, once anything has been drawn */
  return !shows_nothing(node) && ((!is_blank(label) && !g_str_equal(label, "\\N")) ||
                                  (shape && g_str_equal(shape->defval, attribute(node, "shape"))));
}

/* Stores NULL if the node shows no text. An unset label is empty to libcgraph, as a blank one is;
 * both fall back to the node's id. */
static gboolean node_label(Agnode_t *node, const char *place, char **label, GError **error) {
  char *raw = agget(node, (char *)place);
  g_autofree char *text =
      dot_label_text(raw ? raw : "", raw && aghtmlstr(raw), agnameof(node), error);
  if (!text)
    return FALSE;
  *label = is_literal(node) ? g_steal_pointer(&text) : text_squeeze(text);
  if (!**label && !is_literal(node))
    g_clear_pointer(label, g_free);
  return TRUE;
}

typedef struct {
  guint arriving, arriving_labelled; /* edges into it */
  guint labelled, unlabelled;        /* edges out of it */
} Degree;

static Degree degree_of(Agraph_t *graph, Agnode_t *node) {
  Degree degree = {0};
  for (Agedge_t *edge = agfstin(graph, node); edge; edge = agnxtin(graph, edge)) {
    degree.arriving += !is_scaffolding(edge);
    degree.arriving_labelled += edge_label(edge) != NULL;
  }
  for (Agedge_t *edge = agfstout(graph, node); edge; edge = agnxtout(graph, edge)) {
    degree.labelled += edge_label(edge) != NULL;
    degree.unlabelled += !edge_label(edge) && !is_scaffolding(edge);
  }
  return degree;
}

static gboolean classify_node(Reading *reading, Agnode_t *node, GError **error) {
  gboolean named_init = g_str_equal(agnameof(node), "init");
  reading->node_of[AGSEQ(node)] = NOTHING;
  if (is_shapeless(node) || named_init) {
    Degree degree = degree_of(reading->graph, node);
    gboolean is_source = !degree.arriving;
    if (is_source && !degree.labelled && degree.unlabelled)
      return TRUE; /* a start marker */
    if (!is_source && !degree.arriving_labelled && !degree.labelled && !degree.unlabelled &&
        is_shapeless(node) && !shows_a_name(node))
      return TRUE; /* the end of an exit arrow */
    if (is_source && !degree.labelled && is_shapeless(node) && !is_target(node)) {
      if (!shows_nothing(node))
        source_warn(reading->source, "the shapeless node \"%s\" has no edges, and is left out",
                    agnameof(node));
      return TRUE;
    }
    if (is_source && degree.labelled && is_shapeless(node) && !shows_a_name(node))
      return BAD_INPUT(error, "it looks like a start marker, but has a labelled edge; remove the "
                              "label, or give the node a shape if it is a state");
  }
  const char *width = attribute(node, "width");
  SketchNode drawn = {
      .target = is_target(node), .is_state = TRUE, .shape = g_str_hash(attribute(node, "shape"))};
  if (!node_label(node, "label", &drawn.label, error))
    return FALSE;
  if (drawn.label) {
    char *raw = agget(node, (char *)"label");
    drawn.lines = dot_label_text(raw ? raw : "", raw && aghtmlstr(raw), agnameof(node), NULL);
  }
  if (!is_blank(attribute(node, "xlabel")))
    node_label(node, "xlabel", &drawn.caption, NULL);
  drawn.position = position_parse(attribute(node, "pos"));
  drawn.id = text_squeeze(agnameof(node));
  drawn.is_dot =
      shows_nothing(node) || (!drawn.label && *width && g_ascii_strtod(width, NULL) <= WIDEST_DOT);
  reading->node_of[AGSEQ(node)] = reading->sketch.nodes->len;
  g_array_append_val(reading->sketch.nodes, drawn);
  return TRUE;
}

/* In a strict graph, naming an edge again only changes its looks. */
static gboolean restyles_an_edge(const Reading *reading, Agedge_t *edge, GHashTable *labelled) {
  g_autofree char *pair =
      g_strdup_printf("%u %u", (guint)AGSEQ(agtail(edge)), (guint)AGSEQ(aghead(edge)));
  if (!edge_label(edge))
    return g_hash_table_contains(labelled, pair);
  if (!g_hash_table_add(labelled, g_steal_pointer(&pair)))
    source_warn(reading->source,
                "the graph is strict, so Graphviz draws one of the edges \"%s\" -> \"%s\"; "
                "all of them are read",
                agnameof(agtail(edge)), agnameof(aghead(edge)));
  return FALSE;
}

static gboolean is_probability(const char *text) {
  double value = 0;
  return probability_parse(text, strlen(text), &value);
}

/* The first label, and a second one if either is a probability. */
static char *edge_text(Agedge_t *edge, gboolean *has_two, GError **error) {
  char *first = edge_label(edge);
  g_autofree char *text =
      dot_label_text(first ? first : "", first && aghtmlstr(first), NULL, error);
  gboolean is_past_first = FALSE;
  for (gsize i = 0; text && !is_literal(edge) && i < G_N_ELEMENTS(LABEL_PLACES); i++) {
    char *raw = agget(edge, (char *)LABEL_PLACES[i]);
    g_autofree char *other =
        is_past_first && raw ? dot_label_text(raw, aghtmlstr(raw), NULL, NULL) : NULL;
    is_past_first |= raw == first;
    *has_two =
        other && !is_blank(other) && is_probability(g_strstrip(other)) != is_probability(text);
    if (*has_two)
      return g_strconcat(text, "\n", other, NULL);
  }
  return g_steal_pointer(&text);
}

static gboolean read_edge(Reading *reading, Agedge_t *edge, GError **error) {
  const char *direction = attribute(edge, "dir");
  gboolean is_back = g_str_equal(direction, "back"), is_both = g_str_equal(direction, "both");
  gboolean has_head = !g_str_equal(attribute(edge, "arrowhead"), "none");
  gboolean has_tail = !g_str_equal(attribute(edge, "arrowtail"), "none");
  gboolean forth = is_both ? has_head : !is_back, back = is_both ? has_tail : is_back;
  SketchEdge drawn = {.from = reading->node_of[AGSEQ(agtail(edge))],
                      .to = reading->node_of[AGSEQ(aghead(edge))],
                      .literal = is_literal(edge),
                      .undirected = g_str_equal(direction, "none") || (!forth && !back)};
  g_autofree char *label = edge_text(edge, &drawn.has_two_labels, error);
  if (!label) {
    g_prefix_error(error, "%s: edge \"%s\" -> \"%s\": ", reading->source->title,
                   agnameof(agtail(edge)), agnameof(aghead(edge)));
    return FALSE;
  }
  for (guint way = 0; way < 2; way++) {
    SketchEdge copy = drawn;
    if (way ? !back : !forth && back)
      continue;
    copy.from = way ? drawn.to : drawn.from;
    copy.to = way ? drawn.from : drawn.to;
    copy.label = g_strdup(label);
    g_array_append_val(reading->sketch.edges, copy);
  }
  return TRUE;
}

static int compare_sequence(gconstpointer left, gconstpointer right) {
  guint a = AGSEQ(*(Agedge_t *const *)left), b = AGSEQ(*(Agedge_t *const *)right);
  return (a > b) - (a < b);
}

static gboolean read_edges(Reading *reading, GError **error) {
  Agraph_t *graph = reading->graph;
  g_autoptr(GPtrArray) edges = g_ptr_array_new();
  for (Agnode_t *node = agfstnode(graph); node; node = agnxtnode(graph, node))
    for (Agedge_t *edge = agfstout(graph, node); edge; edge = agnxtout(graph, edge))
      if (!meter_step(reading->source->meter, 1) && !is_scaffolding(edge))
        g_ptr_array_add(edges, edge);
  g_ptr_array_sort(edges, compare_sequence); /* actions are numbered as the file names them */
  g_autoptr(GHashTable) labelled = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  for (guint i = 0; i < edges->len; i++) {
    if (meter_step(reading->source->meter, 1))
      return FALSE;
    Agedge_t *edge = g_ptr_array_index(edges, i);
    guint tail = reading->node_of[AGSEQ(agtail(edge))],
          head = reading->node_of[AGSEQ(aghead(edge))];
    if (tail == NOTHING && head != NOTHING)
      sketch_node(&reading->sketch, head)->initial = TRUE;
    else if (head == NOTHING && tail != NOTHING)
      sketch_node(&reading->sketch, tail)->target = TRUE;
    else if (head != NOTHING && !(reading->strict && restyles_an_edge(reading, edge, labelled)) &&
             !read_edge(reading, edge, error))
      return FALSE;
  }
  return TRUE;
}

/* OpenFst has no start arrow, and draws the one initial state in bold. */
static void mark_bold_state(Reading *reading) {
  SketchNode *bold = NULL;
  guint count = 0;
  for (Agnode_t *node = agfstnode(reading->graph); node; node = agnxtnode(reading->graph, node)) {
    guint index = reading->node_of[AGSEQ(node)];
    if (index != NOTHING && sketch_node(&reading->sketch, index)->initial)
      return;
    if (index != NOTHING && strstr(attribute(node, "style"), "bold") && !count++)
      bold = sketch_node(&reading->sketch, index);
  }
  if (bold && count == 1)
    bold->initial = TRUE;
}

/* Released versions of "drover convert" wrote a name such as a:0.3 with no mark. */
static gboolean is_converted(const Reading *reading) {
  Agnode_t *init = agfstnode(reading->graph);
  gboolean is = init && g_str_equal(agnameof(reading->graph), "model") &&
                g_str_equal(agnameof(init), "init") && g_str_equal(attribute(init, "width"), "0");
  for (guint n = 0; is && n < reading->sketch.nodes->len; n++) {
    g_autofree char *id = g_strdup_printf("n%u", n);
    is = g_str_equal(sketch_node(&reading->sketch, n)->id, id);
  }
  return is;
}

static gboolean read_graph(Reading *reading, GError **error) {
  Agraph_t *graph = reading->graph;
  if (!agisdirected(graph))
    return REFUSE(reading->source, 0, error,
                  "the graph is undirected; write digraph, with -> for edges");
  Agnode_t *last = aglstnode(graph);
  reading->node_of = g_new0(guint, last ? AGSEQ(last) + 1U : 1U);
  for (Agnode_t *node = agfstnode(graph); node; node = agnxtnode(graph, node))
    if (!classify_node(reading, node, error)) {
      g_prefix_error(error, "%s: node \"%s\": ", reading->source->title, agnameof(node));
      return FALSE;
    }
  reading->sketch.actions = dot_label_text(attribute(graph, "drover_actions"), FALSE, NULL, NULL);
  reading->sketch.is_titled_by_prism =
      g_strv_contains((const char *[]){"M", "LTS", "MDP", NULL}, agnameof(graph));
  reading->sketch.is_converted = is_converted(reading);
  if (!read_edges(reading, error))
    return FALSE;
  mark_bold_state(reading);
  return TRUE;
}

typedef struct {
  char *text;
  Agraph_t *graph; /* NULL if the text has none */
} Parse;

static void parse_graph(gpointer data) {
  Parse *parse = data;
#ifdef HAVE_AGREADLINE /* later versions count from 1 by themselves */
  agreadline(1);
#endif
  parse->graph = agmemread(parse->text);
}

static void parse_free(gpointer data) {
  Parse *parse = data;
  if (parse->graph)
    agclose(parse->graph);
  g_free(parse->text);
  g_free(parse);
  graphviz_leave();
}

static gboolean read_text(Reading *reading, const char *screened, GError **error) {
  Meter *meter = reading->source->meter;
  if (!graphviz_enter(meter, error))
    return FALSE;
  Parse *parse = g_new0(Parse, 1);
  parse->text = g_strdup(screened);
  /* A short text is parsed sooner than a thread can be started, and cannot describe very many edges. */
  enum { SHORT_TEXT_BYTES = 2048 };
  gboolean is_short = strlen(screened) <= SHORT_TEXT_BYTES;
  if (!graphviz_run(parse_graph, parse_free, parse, is_short ? NULL : meter, error))
    return FALSE;
  reading->graph = parse->graph;
  g_autofree char *complaint = graphviz_messages();
  /* Graphviz only warns where it splits 1a into two nodes, which would be a misreading. */
  gboolean read =
      reading->graph && !*complaint
          ? read_graph(reading, error)
          : REFUSE(reading->source, 0, error, "Graphviz cannot read this as it stands: %s",
                   *complaint ? complaint : "there is no graph");
  parse_free(parse);
  return read;
}

gboolean dot_read(Intake *intake, const char *text) {
  g_autofree char *screened = g_strdup(text);
  Reading reading = {.source = intake->source};
  sketch_init(&reading.sketch);
  gboolean read = dot_screen(intake->source, screened, &reading.strict, intake->error) &&
                  read_text(&reading, screened, intake->error);
  if (read)
    sketch_find_choices(&reading.sketch);
  read = read && sketch_interpret(&reading.sketch, intake);
  sketch_clear(&reading.sketch);
  g_free(reading.node_of);
  return read;
}
