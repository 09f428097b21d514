/* One edge per action, as Shepherd reads it. The text is written here and not by libcgraph, which
 * would move node declarations about and so change the order of the states. */
#include "src/base/text.h"
#include "src/formats/dot/dot.h"
#include "src/formats/drawing/action_names.h"
#include "src/formats/native/nfa.h"

/* Graphviz's scanner has a fixed buffer, so a long string goes in pieces. */
enum { LONGEST_PIECE = 4000 };

static void append_string(GString *out, const char *text) {
  gsize piece = g_string_append_c(out, '"')->len;
  for (const char *c = text; *c; c++) {
    if (*c == ' ' && out->len - piece > LONGEST_PIECE)
      piece = g_string_append(out, "\" +\n    \"")->len;
    if (*c == '"' || *c == '\\')
      g_string_append_c(out, '\\');
    if (*c == '&')
      g_string_append(out, "&amp;");
    else
      g_string_append_c(out, *c);
  }
  g_string_append_c(out, '"');
}

static void append_label(GString *out, const char *name, gboolean literal) {
  append_string(g_string_append(out, " [label="), name);
  if (literal)
    g_string_append(out, ", literal=true");
}

/* Whether the edges, in the order in which they are written, name every action in its order. */
static gboolean edges_imply_actions(const Model *model) {
  guint named = 0;
  for (guint e = 0; e < model->n_edges && model->edges[e].action <= named; e++)
    named += model->edges[e].action == named;
  return named == model->n_actions;
}

void dot_write(GString *out, const Model *model) {
  g_string_append(out, "digraph model {\n  rankdir=LR;\n");
  if (!edges_imply_actions(model)) {
    g_autoptr(GString) list = g_string_new(NULL);
    nfa_append_names(list, &model->actions, NULL);
    append_string(g_string_append(out, "  drover_actions="), list->str + 1);
    g_string_append(out, ";\n");
  }
  g_string_append(out, "  init [label=\"\", shape=none, width=0, height=0];\n");
  for (guint s = 0; s < model->n_states; s++) {
    const char *name = state_name(model, s);
    g_autofree char *squeezed = text_squeeze(name);
    g_string_append_printf(out, "  n%u", s);
    append_label(out, name, !*name || !g_str_equal(name, squeezed));
    if (model->positions)
      g_string_append_printf(out, ", pos=\"%d,%d\"", (int)model->positions[s].x,
                             (int)model->positions[s].y);
    g_string_append_printf(out, ", shape=%s];\n", model->target[s] ? "doublecircle" : "circle");
  }
  for (guint s = 0; s < model->n_states; s++)
    if (model->initial[s])
      g_string_append_printf(out, "  init -> n%u;\n", s);
  for (guint e = 0; e < model->n_edges; e++) {
    Edge edge = model->edges[e];
    const char *name = action_name(model, edge.action);
    g_string_append_printf(out, "  n%u -> n%u", edge.from, edge.to);
    append_label(out, name, action_name_needs_literal(name));
    g_string_append(out, "];\n");
  }
  g_string_append(out, "}\n");
}
