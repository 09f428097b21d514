/* The document around a picture, and the statements of the picture. */
#include "src/formats/tikz/tikz.h"
#include "src/formats/tikz/tikz_path.h"

#include <string.h>

/* Skips a command that draws nothing, with its arguments. */
static gboolean skip_harmless(TexScanner *scanner, const char *command) {
  static const char *const bare[] = {";",       "\\centering", "\\tiny",       "\\scriptsize",
                                     "\\small", "\\large",     "\\normalsize", "\\footnotesize",
                                     "\\Large", "\\sffamily",  "\\ttfamily",   NULL};
  static const char *const with_arguments[] = {"\\usetikzlibrary", "\\definecolor", "\\colorlet",
                                               "\\color",          "\\label",       NULL};
  static const char *const definitions[] = {"\\newcommand", "\\renewcommand", "\\providecommand",
                                            "\\def", NULL};
  if (g_strv_contains(definitions, command)) {
    tex_accept(scanner, "*");
    g_free(tex_peek(scanner) == '{' ? tex_group(scanner, '{') : tex_token(scanner));
    while (tex_peek(scanner) && tex_peek(scanner) != '{')
      g_free(tex_token(scanner));
    g_free(tex_group(scanner, '{'));
    return TRUE;
  }
  if (!g_strv_contains(with_arguments, command))
    return g_strv_contains(bare, command);
  guint arguments =
      g_str_equal(command, "\\definecolor") ? 3 : 1U + g_str_equal(command, "\\colorlet");
  while (arguments--)
    g_free(tex_group(scanner, '{'));
  return TRUE;
}

/* The name of the environment that COMMAND begins or ends, or NULL. */
static char *environment_of(TexScanner *scanner, const char *command) {
  gboolean delimits = g_str_equal(command, "\\begin") || g_str_equal(command, "\\end");
  return delimits ? tex_group(scanner, '{') : NULL;
}

static void scan_picture(Picture *picture, Looks outer) {
  TexScanner *scanner = &picture->scanner;
  Looks scopes[MAX_NESTING + 1] = {outer};
  guint depth = 0;
  options_apply(&picture->styles, "every picture", &scopes[0], NULL, NULL);
  options_scan(&picture->styles, &scopes[0], NULL, NULL);
  while (tex_peek(scanner)) {
    g_autofree char *command = tex_token(scanner);
    g_autofree char *environment = environment_of(scanner, command);
    gboolean begins = g_str_equal(command, "\\begin");
    gboolean scope = !g_strcmp0(environment, "scope") || !g_strcmp0(environment, "pgfonlayer");
    if (!begins && !g_strcmp0(environment, "tikzpicture"))
      return;
    if ((scope && begins) || command[0] == '{') {
      if (depth == MAX_NESTING) {
        tex_fail(scanner, "scopes nest deeper than the limit of %d", MAX_NESTING);
        return;
      }
      scopes[depth + 1] = scopes[depth];
      if (!g_strcmp0(environment, "pgfonlayer"))
        g_free(tex_group(scanner, '{'));
      options_scan(&picture->styles, &scopes[++depth], NULL, NULL);
    } else if ((scope || command[0] == '}') && depth) {
      depth--;
    } else if (!tikz_scan_path(picture, command, scopes[depth]) &&
               !options_scan_definition(&picture->styles, command, &scopes[depth]) &&
               !skip_harmless(scanner, command)) {
      tex_fail(scanner, "%s could hide a state or an edge; write those out with \\node and \\path",
               environment ? environment : command);
    }
  }
  tex_fail(scanner, "the file ends before \\end{tikzpicture}");
}

static void scan_document(Picture *picture) {
  TexScanner *scanner = &picture->scanner;
  Looks looks = {0};
  gboolean seen = FALSE;
  while (tex_peek(scanner)) {
    g_autofree char *command = tex_token(scanner);
    g_autofree char *environment = environment_of(scanner, command);
    if (g_str_equal(command, "\\begin") && !g_strcmp0(environment, "tikzpicture")) {
      if (seen)
        tex_fail(scanner, "this is a second tikzpicture; keep one automaton in a file");
      seen = TRUE;
      scan_picture(picture, looks);
    } else {
      options_scan_definition(&picture->styles, command, &looks);
    }
  }
  if (!seen)
    tex_fail(scanner, "there is no \\begin{tikzpicture}");
}

static void drawn_edge_clear(gpointer data) {
  g_free(((DrawnEdge *)data)->label);
}

static gboolean build(Picture *picture, Builder *builder, GError **error) {
  const Source *source = picture->scanner.source;
  if (!picture->states->len)
    return REFUSE(source, 0, error,
                  "the picture has no state nodes; declare each state with "
                  "\\node[state] (NAME) {LABEL}");
  const char *comment = strstr(picture->scanner.text, TIKZ_ACTIONS_COMMENT);
  comment = comment ? comment + strlen(TIKZ_ACTIONS_COMMENT) : "";
  g_autofree char *actions = g_strndup(comment, strcspn(comment, "\n"));
  if (!sketch_add_states(source, picture->states, builder, error) ||
      !sketch_declare_actions(source, builder, actions, error))
    return FALSE;
  for (guint i = 0; i < picture->edges->len; i++) {
    const DrawnEdge *edge = &g_array_index(picture->edges, DrawnEdge, i);
    gboolean literal = FALSE;
    g_autofree char *label = tikz_label_text(edge->label, TRUE, &literal, error);
    if (!label || !sketch_add_edges(source, builder, edge->from, edge->to, label, literal, error)) {
      source_locate(source, line_of(picture->scanner.text, edge->where), error);
      return FALSE;
    }
  }
  return TRUE;
}

gboolean tikz_read(const Source *source, const char *text, Builder *builder, GError **error) {
  g_autoptr(GHashTable) styles = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
  g_autoptr(GHashTable) nodes = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr(GArray) states = sketch_nodes_new();
  g_autoptr(GArray) edges = g_array_new(FALSE, FALSE, sizeof(DrawnEdge));
  g_array_set_clear_func(edges, drawn_edge_clear);
  Picture picture = {
      .scanner = {source, text, text, NULL}, .states = states, .nodes = nodes, .edges = edges};
  picture.styles = (Styles){&picture.scanner, styles, (1 << 20) + 16 * strlen(text)};
  scan_document(&picture);
  if (!picture.scanner.error)
    return build(&picture, builder, error);
  g_propagate_error(error, picture.scanner.error);
  return FALSE;
}
