/* From the graph that libcgraph parses to a model. */
#include "src/base/graphviz.h"
#include "src/base/text.h"
#include "src/formats/dot/dot.h"
#include "src/formats/drawing/sketch.h"

#include <cgraph.h>

typedef struct {
  const Source *source;
  Agraph_t *graph;
  gboolean strict;
  guint *state_of; /* by node sequence number; NOTHING for a node that is no state */
  GArray *states;  /* of SketchNode */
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

/* NULL if the edge has none. */
static char *edge_label(Agedge_t *edge) {
  static const char *const places[] = {"label", "xlabel", "taillabel", "headlabel"};
  for (gsize i = 0; i < G_N_ELEMENTS(places); i++) {
    char *label = agget(edge, (char *)places[i]);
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

static gboolean shows_nothing(Agnode_t *node) {
  return is_invisible(node) || g_str_equal(attribute(node, "shape"), "point");
}

static gboolean is_shapeless(Agnode_t *node) {
  static const char *const shapes[] = {"none", "plain", "plaintext", NULL};
  return shows_nothing(node) || g_strv_contains(shapes, attribute(node, "shape")) ||
         g_str_equal(attribute(node, "peripheries"), "0");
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
static gboolean node_label(Agnode_t *node, char **label, GError **error) {
  char *raw = agget(node, (char *)"label");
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
  guint arriving, labelled, unlabelled;
} Degree;

static Degree degree_of(Agraph_t *graph, Agnode_t *node) {
  Degree degree = {0};
  for (Agedge_t *edge = agfstin(graph, node); edge; edge = agnxtin(graph, edge))
    degree.arriving += !is_scaffolding(edge);
  for (Agedge_t *edge = agfstout(graph, node); edge; edge = agnxtout(graph, edge)) {
    degree.labelled += edge_label(edge) != NULL;
    degree.unlabelled += !edge_label(edge) && !is_scaffolding(edge);
  }
  return degree;
}

static gboolean classify_node(Reading *reading, Agnode_t *node, GError **error) {
  gboolean named_init = g_str_equal(agnameof(node), "init");
  reading->state_of[AGSEQ(node)] = NOTHING;
  if (is_shapeless(node) || named_init) {
    Degree degree = degree_of(reading->graph, node);
    gboolean is_source = !degree.arriving;
    if (is_source && !degree.labelled && degree.unlabelled)
      return TRUE; /* a start marker */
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
  if (reading->states->len == MAX_STATES)
    return BAD_INPUT(error, "the model has more than the limit of %d states", MAX_STATES);
  SketchNode state = {.target = is_target(node)};
  if (!node_label(node, &state.label, error))
    return FALSE;
  state.id = text_squeeze(agnameof(node));
  reading->state_of[AGSEQ(node)] = reading->states->len;
  g_array_append_val(reading->states, state);
  return TRUE;
}

/* In a strict graph, naming an edge again only changes its looks. */
static gboolean restyles_an_edge(const Reading *reading, Agedge_t *edge, GHashTable *labelled) {
  guint pair =
      reading->state_of[AGSEQ(agtail(edge))] * MAX_STATES + reading->state_of[AGSEQ(aghead(edge))];
  if (!edge_label(edge))
    return g_hash_table_contains(labelled, GUINT_TO_POINTER(pair));
  if (!g_hash_table_add(labelled, GUINT_TO_POINTER(pair)))
    source_warn(reading->source,
                "the graph is strict, so Graphviz draws one of the edges \"%s\" -> \"%s\"; "
                "all of them are read",
                agnameof(agtail(edge)), agnameof(aghead(edge)));
  return FALSE;
}

static gboolean read_edge(const Reading *reading, Agedge_t *edge, Builder *builder,
                          GError **error) {
  guint tail = reading->state_of[AGSEQ(agtail(edge))];
  guint head = reading->state_of[AGSEQ(aghead(edge))];
  char *raw = edge_label(edge);
  const char *direction = attribute(edge, "dir");
  g_autofree char *label = dot_label_text(raw ? raw : "", raw && aghtmlstr(raw), NULL, error);
  if (!label || g_str_equal(direction, "none")) {
    if (label)
      error_set(error, FAULT_INPUT, "it has no direction; remove dir=none");
    g_prefix_error(error, "edge \"%s\" -> \"%s\": ", agnameof(agtail(edge)),
                   agnameof(aghead(edge)));
    return FALSE;
  }
  gboolean back = g_str_equal(direction, "back"), both = g_str_equal(direction, "both");
  gboolean literal = is_literal(edge);
  return (back || sketch_add_edges(reading->source, builder, tail, head, label, literal, error)) &&
         (!(back || both) ||
          sketch_add_edges(reading->source, builder, head, tail, label, literal, error));
}

static int compare_sequence(gconstpointer left, gconstpointer right) {
  guint a = AGSEQ(*(Agedge_t *const *)left), b = AGSEQ(*(Agedge_t *const *)right);
  return (a > b) - (a < b);
}

static gboolean read_edges(const Reading *reading, Builder *builder, GError **error) {
  Agraph_t *graph = reading->graph;
  g_autoptr(GPtrArray) edges = g_ptr_array_new();
  for (Agnode_t *node = agfstnode(graph); node; node = agnxtnode(graph, node))
    for (Agedge_t *edge = agfstout(graph, node); edge; edge = agnxtout(graph, edge))
      if (!is_scaffolding(edge))
        g_ptr_array_add(edges, edge);
  g_ptr_array_sort(edges, compare_sequence); /* actions are numbered as the file names them */
  g_autoptr(GHashTable) labelled = g_hash_table_new(NULL, NULL);
  for (guint i = 0; i < edges->len; i++) {
    Agedge_t *edge = g_ptr_array_index(edges, i);
    if (reading->state_of[AGSEQ(agtail(edge))] == NOTHING)
      builder->initial[reading->state_of[AGSEQ(aghead(edge))]] = TRUE;
    else if (!(reading->strict && restyles_an_edge(reading, edge, labelled)) &&
             !read_edge(reading, edge, builder, error))
      return FALSE;
  }
  return TRUE;
}

static gboolean read_graph(const Source *source, Agraph_t *graph, gboolean strict, Builder *builder,
                           GError **error) {
  if (!agisdirected(graph))
    return REFUSE(source, 0, error, "the graph is undirected; write digraph, with -> for edges");
  Agnode_t *last = aglstnode(graph);
  g_autofree guint *state_of = g_new0(guint, last ? AGSEQ(last) + 1U : 1U);
  g_autoptr(GArray) states = sketch_nodes_new();
  Reading reading = {source, graph, strict, state_of, states};
  for (Agnode_t *node = agfstnode(graph); node; node = agnxtnode(graph, node))
    if (!classify_node(&reading, node, error)) {
      g_prefix_error(error, "%s: node \"%s\": ", source->title, agnameof(node));
      return FALSE;
    }
  g_autofree char *actions = dot_label_text(attribute(graph, "drover_actions"), FALSE, NULL, NULL);
  if (!sketch_add_states(source, states, builder, error) ||
      !sketch_declare_actions(source, builder, actions ? actions : "", error))
    return FALSE;
  gboolean read = read_edges(&reading, builder, error);
  if (!read)
    source_locate(source, 0, error);
  return read;
}

gboolean dot_read(const Source *source, const char *text, Builder *builder, GError **error) {
  g_autofree char *screened = g_strdup(text);
  gboolean strict = FALSE;
  if (!dot_screen(source, screened, &strict, error))
    return FALSE;
  graphviz_enter();
  agreadline(1);
  Agraph_t *graph = agmemread(screened);
  g_autofree char *complaint = graphviz_messages();
  /* Graphviz only warns where it splits 1a into two nodes, which would be a misreading. */
  gboolean read = graph && !*complaint
                      ? read_graph(source, graph, strict, builder, error)
                      : REFUSE(source, 0, error, "Graphviz cannot read this as it stands: %s",
                               *complaint ? complaint : "there is no graph");
  if (graph)
    agclose(graph);
  graphviz_leave();
  return read;
}
