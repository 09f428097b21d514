/* A picture for the automata library, with the states where the model has them.
 * It is meant to be edited and read back; "drover draw" lays a model out for print. */
#include "src/base/tex.h"
#include "src/formats/drawing/action_names.h"
#include "src/formats/drawing/arrows.h"
#include "src/formats/native/nfa.h"
#include "src/formats/tikz/tikz.h"

/* Letters and digits with at most one subscript, such as q_12, go in math mode. */
static gboolean is_math(const char *name) {
  guint subscripts = 0;
  for (const char *c = name; *c; c++)
    if (*c == '_' ? c == name || !c[1] || subscripts++ : !g_ascii_isalnum(*c))
      return FALSE;
  return !action_name_needs_literal(name);
}

static void append_math(GString *out, const char *name) {
  const char *subscript = strchr(name, '_');
  if (subscript)
    g_string_append_printf(out, "%.*s_{%s}", (int)(subscript - name), name, subscript + 1);
  else
    g_string_append(out, name);
}

static void append_name(GString *out, const char *name) {
  if (is_math(name)) {
    append_math(g_string_append(out, "{$"), name);
    g_string_append(out, "$}");
  } else {
    tex_append(g_string_append(out, "{" TIKZ_LITERAL_MACRO "{"), name);
    g_string_append(out, "}}");
  }
}

enum { SPACING = 85, MOST_IN_A_LINE = 64 };

/* In columns by depth, unless that is more than TeX can measure. */
static Position *made_up_positions(const Model *model) {
  g_autofree guint *depth = model_depths(model);
  g_autofree guint *rows = g_new0(guint, model->n_states);
  Position *positions = g_new0(Position, model->n_states);
  gboolean fits = TRUE;
  for (guint s = 0; s < model->n_states; s++) {
    guint column = depth[s] == NOTHING ? 0 : depth[s];
    positions[s] = (Position){(double)SPACING * column, -(double)SPACING * rows[column]++, TRUE};
    fits = fits && column < MOST_IN_A_LINE && rows[column] <= MOST_IN_A_LINE;
  }
  guint side = 1;
  while (side * side < model->n_states)
    side++;
  for (guint s = 0, row = 0; !fits && s < model->n_states; row += ++s % side == 0)
    positions[s] = (Position){(double)SPACING * (row % 2 ? side - 1 - s % side : s % side),
                              -(double)SPACING * row, TRUE};
  return positions;
}

static void append_states(GString *out, const Model *model) {
  g_autofree Position *made_up = model->positions ? NULL : made_up_positions(model);
  const Position *positions = made_up ? made_up : model->positions;
  for (guint s = 0; s < model->n_states; s++) {
    g_string_append_printf(
        out, "  \\node[state%s%s] (n%u) at (%dpt, %dpt) ", model->initial[s] ? ", initial" : "",
        model->target[s] ? ", accepting" : "", s, (int)positions[s].x, (int)positions[s].y);
    append_name(out, state_name(model, s));
    g_string_append(out, ";\n");
  }
}

static void open_edge(GString *out, const Arrow *arrow, guint earlier) {
  g_string_append_printf(out, "  \\path (n%u) edge[", arrow->from);
  if (arrow->from == arrow->to)
    g_string_append_printf(out, "loop above, min distance=%umm] node ", 8 + 8 * (earlier % 8));
  else
    g_string_append_printf(out, "bend left=%u] node ", 15 + 20 * (earlier % 8));
}

/* The actions that need no escaping share one edge, and each of the others has its own. */
static void append_arrow(GString *out, const Model *model, const Arrow *arrow) {
  g_autoptr(GString) shared = g_string_new(NULL);
  guint drawn = 0;
  for (guint i = 0; i < arrow->actions->len; i++) {
    const char *name = action_name(model, g_array_index(arrow->actions, guint, i));
    if (is_math(name)) {
      append_math(g_string_append(shared, shared->len ? ", " : ""), name);
      continue;
    }
    open_edge(out, arrow, drawn++);
    append_name(out, name);
    g_string_append_printf(out, " (n%u);\n", arrow->to);
  }
  if (shared->len) {
    open_edge(out, arrow, drawn);
    g_string_append_printf(out, "{$%s$} (n%u);\n", shared->str, arrow->to);
  }
}

void tikz_write(GString *out, const Model *model) {
  g_autoptr(GString) body = g_string_new(NULL);
  g_autoptr(GArray) arrows = sketch_arrows(model);
  append_states(body, model);
  for (guint i = 0; i < arrows->len; i++)
    append_arrow(body, model, &g_array_index(arrows, Arrow, i));

  g_string_append(out, "% Needs \\usepackage{tikz} and \\usetikzlibrary{automata}.\n");
  nfa_append_names(g_string_append(out, TIKZ_ACTIONS_COMMENT), &model->actions, NULL);
  g_string_append(out, model->positions ? "\n" : "\n" TIKZ_AUTO_COMMENT "\n");
  if (strstr(body->str, TIKZ_LITERAL_MACRO))
    g_string_append_printf(out, "\\providecommand{%s}[1]{#1}%%\n%s", TIKZ_LITERAL_MACRO,
                           TEX_PRELUDE);
  g_string_append_printf(out,
                         "\\begin{tikzpicture}[->, >=stealth, auto, initial text=]\n%s"
                         "\\end{tikzpicture}\n",
                         body->str);
}
