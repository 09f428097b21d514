/* Finds the answer, and where and in which layout the table begins. */
#include "cert/tables/rows.h"
#include "src/base/text.h"

/* A spreadsheet may have quoted and padded the line. */
static Verdict answer_in(const char *line) {
  line += strspn(line, "\",; \t");
  g_autofree char *words = g_strndup(line, strcspn(line, "\",;\t"));
  g_strchomp(words);
  if (g_str_equal(words, "YES (controllable)") || g_str_equal(words, "controllable"))
    return VERDICT_CONTROLLABLE;
  return g_str_equal(words, "NO (uncontrollable)") || g_str_equal(words, "uncontrollable")
             ? VERDICT_UNCONTROLLABLE
             : VERDICT_UNKNOWN;
}

/* The separator if LINE is the header of a sheet, or else 0. */
static char separator_of(const char *line, const Model *model) {
  for (const char *separator = ",;\t"; *separator; separator++) {
    g_auto(GStrv) cells = sheet_cells(line, *separator);
    if (!cells[0] || !cells[1])
      continue;
    gboolean is_titled = sheet_action_column(cells, model) != NOTHING && !strchr(*cells, ':');
    if (is_titled || (names_find(&model->actions, *cells) == NOTHING && !strpbrk(*cells, "(:#") &&
                      names_find(&model->states, cells[1]) != NOTHING))
      return *separator;
  }
  return 0;
}

static gboolean has_commit_lines(const char *text) {
  return g_regex_match_simple("^[ \\t]*commit[ \\t][^\\n]*:", text, G_REGEX_MULTILINE | G_REGEX_RAW,
                              0);
}

/* In its mode "yes-no" Shepherd prints its strategy twice, and the states only the second time. */
static gboolean read_after_preamble(Rows *rows) {
  guint loose_rows = 0;
  gboolean is_announced = FALSE;
  while (lines_next(&rows->lines)) {
    const char *line = rows->lines.line->str;
    char separator = separator_of(line, rows->table->arena->model);
    if (text_starts(line, "read: ") || text_starts(line, "reason: ") || is_log_line(line))
      continue;
    /* Shepherd's log lists the states too, in braces. */
    gboolean names_states = g_ascii_strncasecmp(line, "States:", strlen("States:")) == 0;
    if (names_states && line[strlen("States:") + strspn(line + strlen("States:"), " ")] == '{')
      continue;
    if (names_states)
      return rows_read_shepherd(rows);
    if (separator)
      return rows_read_sheet(rows, separator);
    if (g_ascii_strcasecmp(lines_word(&rows->lines, 0), "action") == 0 &&
        !(is_announced && *lines_word(&rows->lines, 1) == ':'))
      return rows_read_aligned(rows);
    if (is_announced)
      return is_summary_end(line) || rows_read_commits(rows, FALSE);
    is_announced = text_starts(line, "maximal ") && g_str_has_suffix(line, ":");
    if (!loose_rows && (strstr(line, "lay action") || text_starts(line, "strategy: ") ||
                        (rows->table->answer != VERDICT_UNKNOWN && strchr(line, ',') &&
                         !strchr(line, ':') && line[strspn(line, ",")])))
      loose_rows = rows->lines.number;
    if (answer_in(line) != VERDICT_UNKNOWN)
      rows->table->answer = answer_in(line);
  }
  if (rows->table->answer != VERDICT_UNKNOWN && !loose_rows)
    source_warn(rows->source, "there is an answer but no table, so only the answer is judged");
  return (rows->table->answer != VERDICT_UNKNOWN && !loose_rows) ||
         REFUSE(rows->source, loose_rows, rows->error,
                "no header names the states; a table has \"States: ( p , q )\" or \"action,p,q\" "
                "above its rows, or else lines such as \"commit a : p=w q=1\"");
}

gboolean table_parse(const Source *source, const char *text, const Model *model, Table *table,
                     GError **error) {
  *table = (Table){cert_new(model, CLAIM_ARENA), VERDICT_UNKNOWN};
  g_autoptr(GArray) columns = g_array_new(FALSE, FALSE, sizeof(guint));
  g_autoptr(GArray) counts = counts_new();
  Rows rows = {
      .source = source, .table = table, .columns = columns, .counts = counts, .error = error};
  lines_init(&rows.lines, text, source->meter);
  gboolean read = has_commit_lines(text) ? lines_next(&rows.lines) && rows_read_commits(&rows, TRUE)
                                         : read_after_preamble(&rows);
  lines_clear(&rows.lines);
  return read;
}

void table_clear(Table *table) {
  g_clear_pointer(&table->arena, cert_free);
}
