#include "src/formats/drawing/sketch.h"

#include "src/base/text.h"
#include "src/formats/native/nfa.h"

/* How far past a comma to look for a closing bracket, so that reading stays linear. */
enum { LONGEST_TUPLE = 100 };

static void node_clear(gpointer data) {
  SketchNode *node = data;
  g_free(node->id);
  g_free(node->label);
}

GArray *sketch_nodes_new(void) {
  GArray *nodes = g_array_new(FALSE, FALSE, sizeof(SketchNode));
  g_array_set_clear_func(nodes, node_clear);
  return nodes;
}

static char *wished_name(const SketchNode *node) {
  return node->label ? node->label : node->id;
}

gboolean sketch_add_states(const Source *source, const GArray *nodes, Builder *builder,
                           GError **error) {
  g_autoptr(GHashTable) wishes = g_hash_table_new(g_str_hash, g_str_equal);
  for (guint i = 0; i < nodes->len; i++) {
    char *wish = wished_name(&g_array_index(nodes, SketchNode, i));
    g_hash_table_insert(wishes, wish, g_hash_table_contains(wishes, wish) ? wish : NULL);
  }
  for (guint i = 0; i < nodes->len; i++) {
    const SketchNode *node = &g_array_index(nodes, SketchNode, i);
    g_autoptr(GString) name = g_string_new(wished_name(node));
    if (g_hash_table_lookup(wishes, name->str)) {
      source_warn(source, "several nodes are called \"%s\"; they stay apart, as \"%s (ID)\"",
                  name->str, name->str);
      g_string_append_printf(name, " (%s)", node->id);
      while (g_hash_table_contains(wishes, name->str) ||
             names_find(&builder->states, name->str) != NOTHING)
        g_string_append_c(name, '\'');
    }
    if (builder_state(builder, name->str, error) == NOTHING) {
      source_locate(source, 0, error);
      return FALSE;
    }
    builder->initial[i] = node->initial;
    builder->target[i] = node->target;
  }
  return TRUE;
}

static gboolean is_epsilon(const char *name) {
  static const char *const spellings[] = {
      "ε",      "ϵ",        "ɛ",       "𝜀",   "𝜖",     "λ",         "Λ",
      "eps",    "epsilon",  "Epsilon", "EPS", "<eps>", "\\epsilon", "\\varepsilon",
      "lambda", "\\lambda", NULL};
  return g_strv_contains(spellings, name);
}

static gboolean is_shorthand(const char *name) {
  gsize length = strlen(name);
  return strstr(name, "Σ") || strstr(name, "…") || strstr(name, "...") ||
         (length > 1 && name[0] == '{' && name[length - 1] == '}');
}

/* The end of the first action of LABEL. A comma inside matched brackets belongs to the name. */
static const char *action_end(const char *label) {
  const char *first_comma = NULL, *c = label;
  guint depth = 0;
  for (; *c && *c != '\n'; c++) {
    if (*c == ',' && !depth)
      return c;
    if (*c == ',' && !first_comma)
      first_comma = c;
    if (strchr("([{", *c))
      depth++;
    else if (strchr(")]}", *c) && depth)
      depth--;
    if (depth && first_comma && c - first_comma > LONGEST_TUPLE)
      break;
  }
  return depth && first_comma ? first_comma : c;
}

gboolean sketch_needs_literal(const char *name) {
  g_autofree char *squeezed = text_squeeze(name);
  return !*name || !g_str_equal(squeezed, name) || strpbrk(name, ",()[]{} |/;") ||
         is_epsilon(name) || is_shorthand(name) || g_str_equal(name, "*");
}

static gboolean add_edge(Builder *builder, guint from, const char *name, guint to, GError **error) {
  guint action = builder_action(builder, name, error);
  return action != NOTHING && builder_edge(builder, from, action, to, error);
}

static gboolean vet_action(const Source *source, const char *name, GError **error) {
  if (is_epsilon(name))
    return BAD_INPUT(error,
                     "it is an epsilon edge (\"%s\"), but tokens move only on an action; "
                     "remove the epsilon edges, or rename the action",
                     name);
  if (is_shorthand(name))
    return BAD_INPUT(error, "the label \"%s\" looks like a set of actions; list them with commas",
                     name);
  if (strpbrk(name, ", |/;") || g_str_equal(name, "*"))
    source_warn(source, "\"%s\" is read as one action; separate several with commas", name);
  return TRUE;
}

static gboolean add_listed_edges(const Source *source, Builder *builder, guint from, guint to,
                                 const char *label, GError **error) {
  guint listed = 0;
  for (const char *start = label; *start;) {
    const char *end = action_end(start);
    g_autofree char *raw = g_strndup(start, (gsize)(end - start));
    g_autofree char *name = text_squeeze(raw);
    if (!*name && *end == ',')
      return BAD_INPUT(error, "its label has a comma with no action before it");
    if (*name && names_find(&builder->actions, name) == NOTHING && !vet_action(source, name, error))
      return FALSE;
    if (*name && !add_edge(builder, from, name, to, error))
      return FALSE;
    listed += *name != '\0';
    start = *end ? end + 1 : end;
  }
  return listed || BAD_INPUT(error, "it has no label; give it the action that it belongs to");
}

gboolean sketch_add_edges(const Source *source, Builder *builder, guint from, guint to,
                          const char *label, gboolean literal, GError **error) {
  if (literal ? add_edge(builder, from, label, to, error)
              : add_listed_edges(source, builder, from, to, label, error))
    return TRUE;
  g_prefix_error(error, "edge \"%s\" -> \"%s\": ", names_at(&builder->states, from),
                 names_at(&builder->states, to));
  return FALSE;
}

gboolean sketch_declare_actions(const Source *source, Builder *builder, const char *list,
                                GError **error) {
  g_autofree char *statement = g_strconcat("actions :", list, NULL);
  g_autofree char *title = g_strconcat(source->title, ": the list of actions", NULL);
  Source inner = {title, NULL};
  Lexer lexer;
  lexer_init(&lexer, &inner, statement);
  nfa_parse_declaration(&lexer, "actions", builder, builder_action);
  lexer_end_text(&lexer, "nothing more");
  return lexer_finish(&lexer, error);
}

static void arrow_clear(gpointer data) {
  g_array_unref(((Arrow *)data)->actions);
}

GArray *sketch_arrows(const Model *model) {
  GArray *arrows = g_array_new(FALSE, FALSE, sizeof(Arrow));
  g_array_set_clear_func(arrows, arrow_clear);
  g_autofree Arrow *latest = g_new0(Arrow, model->n_states); /* by destination */
  for (guint e = 0; e < model->n_edges; e++) {
    Edge edge = model->edges[e];
    Arrow *arrow = &latest[edge.to];
    if (!arrow->actions || arrow->from != edge.from) {
      *arrow = (Arrow){edge.from, edge.to, g_array_new(FALSE, FALSE, sizeof(guint))};
      g_array_append_vals(arrows, arrow, 1);
    }
    guint action = edge.action;
    g_array_append_val(arrow->actions, action);
  }
  return arrows;
}
