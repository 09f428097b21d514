/* The tables in the native syntax: columns that are parted by spaces, and commits. */
#include "cert/tables/rows.h"
#include "src/base/text.h"
#include "src/formats/native/lexer.h"

gboolean is_summary_end(const char *line) {
  return text_starts(line, "time: ") || text_starts(line, "certificate: ");
}

/* The tokens of the present line; a sign has a line feed in front, as no name can. NULL on an error. */
static char **tokens_of(Rows *rows) {
  Lexer lexer;
  lexer_init(&lexer, &(Source){.title = ""}, rows->lines.line->str);
  GPtrArray *tokens = g_ptr_array_new();
  while (lexer_more(&lexer)) {
    char sign[] = {'\n', lexer.kind, '\0'};
    g_ptr_array_add(tokens, g_strdup(strchr(":=>", lexer.kind) && lexer_accept(&lexer, sign + 1)
                                         ? sign
                                         : lexer_name(&lexer)));
  }
  g_ptr_array_add(tokens, NULL);
  g_auto(GStrv) list = (char **)g_ptr_array_free(tokens, FALSE);
  g_autoptr(GError) error = NULL;
  if (lexer_finish(&lexer, &error))
    return g_steal_pointer(&list);
  source_error(rows->source, rows->lines.number, rows->error, "%s",
               strchr(error->message, ' ') + 1);
  return NULL;
}

gboolean rows_read_aligned(Rows *rows) {
  g_auto(GStrv) header = tokens_of(rows);
  gboolean read = header && rows_set_header(rows, header + 1);
  while (read && lines_next(&rows->lines) && !is_summary_end(rows->lines.line->str)) {
    g_auto(GStrv) cells = tokens_of(rows);
    read = cells && (!*cells || rows_add(rows, rows_action(rows, *cells), cells + 1));
  }
  return read;
}

static gboolean is_token(char **tokens, guint index, const char *text) {
  for (guint i = 0; i < index; i++)
    if (!tokens[i])
      return FALSE;
  return g_strcmp0(tokens[index], text) == 0;
}

/* [every state [but]] STATE=COUNT ... */
static gboolean read_vector(Rows *rows, char **tokens) {
  const Model *model = rows->table->arena->model;
  gboolean has_all = is_token(tokens, 0, "every") && is_token(tokens, 1, "state");
  tokens += has_all ? 2 + is_token(tokens, 2, "but") : 0;
  g_autofree gboolean *listed = g_new0(gboolean, model->n_states);
  g_array_set_size(rows->counts, 0);
  for (; *tokens; tokens += 3) {
    if (!is_token(tokens, 1, "\n=") || !tokens[2])
      return ROWS_FAIL(rows, "expected STATE=COUNT, but found \"%.40s\"", g_strchug(*tokens));
    guint32 count = 0;
    guint state = rows_state(rows, *tokens);
    if (state == NOTHING || !rows_count(rows, g_strchug(tokens[2]), &count))
      return FALSE;
    if (listed[state])
      return ROWS_FAIL(rows, "the state \"%s\" is listed twice", *tokens);
    listed[state] = TRUE;
    counts_add(rows->counts, state, count);
  }
  for (guint s = 0; has_all && s < model->n_states; s++)
    counts_add(rows->counts, s, listed[s] ? 0 : OMEGA);
  return TRUE;
}

/* [commit [NAME]] ACTION : VECTOR */
static gboolean read_commit(Rows *rows, char **tokens, gboolean has_keyword) {
  guint colon = !has_keyword ? 1 : is_token(tokens, 2, "\n:") ? 2 : 3;
  if ((has_keyword && !is_token(tokens, 0, "commit")) || !is_token(tokens, colon, "\n:"))
    return ROWS_FAIL(rows, "expected a line such as: %sa : s0=w s1=1",
                     has_keyword ? "commit " : "");
  guint action = rows_action(rows, tokens[colon - 1]);
  if (action == NOTHING || !read_vector(rows, tokens + colon + 1))
    return FALSE;
  rows_commit(rows, action);
  return TRUE;
}

gboolean rows_read_commits(Rows *rows, gboolean have_keyword) {
  gboolean read = TRUE;
  do {
    g_auto(GStrv) tokens = tokens_of(rows);
    read = tokens && (!*tokens || read_commit(rows, tokens, have_keyword));
  } while (read && lines_next(&rows->lines) &&
           (have_keyword || !is_summary_end(rows->lines.line->str)));
  return read;
}
