/* A table as CSV, with the action in the column of that name, or else in the first. */
#include "cert/tables/rows.h"
#include "src/formats/common/csv.h"

#include <string.h>

char **sheet_cells(const char *line, char separator) {
  g_auto(CsvRecord) record = {0};
  csv_read_record(&record, line, separator);
  guint count = csv_filled_fields(&record);
  /* An action may have the empty name, and then a row has it in quotes. */
  if (!count && record.fields.at[0].is_quoted)
    count = 1;
  char **cells = g_new0(char *, count + 1);
  for (guint i = 0; i < count; i++)
    cells[i] = g_strdup(csv_field(&record, i));
  return cells;
}

guint sheet_action_column(char **header, const Model *model) {
  for (guint i = 0; header[i]; i++)
    if ((!g_ascii_strcasecmp(header[i], "action") || g_str_equal(header[i], "Σ")) &&
        (!i || names_find(&model->states, header[i]) == NOTHING))
      return i;
  return NOTHING;
}

static char **cells_with_action_first(const Rows *rows, char separator, guint column) {
  char **cells = sheet_cells(rows->lines.line->str, separator);
  if (column < g_strv_length(cells)) {
    char *action = cells[column];
    memmove(cells + 1, cells, column * sizeof *cells);
    cells[0] = action;
  }
  return cells;
}

gboolean rows_read_sheet(Rows *rows, char separator) {
  g_auto(GStrv) written = sheet_cells(rows->lines.line->str, separator);
  guint column = sheet_action_column(written, rows->table->arena->model);
  g_auto(GStrv) header = cells_with_action_first(rows, separator, column);
  gboolean read = rows_set_header(rows, header + (*header != NULL));
  while (read && lines_next(&rows->lines)) {
    g_auto(GStrv) cells = cells_with_action_first(rows, separator, column);
    if (*cells && (**cells || cells[1]))
      read = rows_add(rows, rows_action(rows, *cells), cells + 1);
  }
  return read;
}
