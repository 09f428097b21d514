#include "viz/text/commit_table.h"

#include "src/base/tex.h"
#include "src/base/text.h"
#include "src/formats/native/lexer.h"

typedef struct {
  void (*append_name)(GString *, const char *);
  const char *omega, *between, *row_end;
  gboolean aligned;
} Style;

typedef struct {
  const char *name;
  Vector vector;
} Row;

typedef struct {
  const Model *model;
  const char *heading; /* of the names */
  STACK(Row) rows;
} Rows;

/* Row 0 is the header, and column 0 the name. */
static void append_cell(GString *out, const Rows *table, const Style *style, guint number,
                        guint column) {
  const Row *row = number ? &table->rows.at[number - 1] : NULL;
  if (!row)
    style->append_name(out, column ? state_name(table->model, column - 1) : table->heading);
  else if (!column)
    style->append_name(out, row->name);
  else if (vector_get(row->vector, column - 1) == OMEGA)
    g_string_append(out, style->omega);
  else
    number_append(out, vector_get(row->vector, column - 1));
}

static void append_rows(GString *out, const Rows *table, const Style *style,
                        const char *after_header) {
  guint columns = table->model->n_states + 1;
  g_autofree glong *widths = g_new0(glong, columns);
  g_autoptr(GString) cell = g_string_new(NULL);
  for (guint row = 0; style->aligned && row <= table->rows.len; row++)
    for (guint column = 0; column < columns; column++) {
      append_cell(g_string_truncate(cell, 0), table, style, row, column);
      widths[column] = MAX(widths[column], g_utf8_strlen(cell->str, -1));
    }
  for (guint row = 0; row <= table->rows.len; row++) {
    for (guint column = 0; column < columns; column++) {
      append_cell(g_string_truncate(cell, 0), table, style, row, column);
      int gap = (int)MAX(0, widths[column] - g_utf8_strlen(cell->str, -1));
      if (column)
        g_string_append_printf(out, "%s%*s%s", style->between, gap, "", cell->str);
      else
        g_string_append_printf(out, "%s%*s", cell->str, gap, "");
    }
    g_string_append_printf(out, "%s%s", style->row_end, row ? "" : after_header);
  }
}

static void append_table(GString *out, const Rows *table, TableFormat format) {
  if (format == TABLE_TEXT) {
    append_rows(out, table, &(Style){name_append, "w", "  ", "\n", TRUE}, "");
  } else if (format == TABLE_CSV) {
    append_rows(out, table, &(Style){csv_append, "w", ",", "\n", FALSE}, "");
  } else {
    g_autoptr(GString) rows = g_string_new(NULL);
    append_rows(rows, table, &(Style){tex_append, "$\\omega$", " & ", " \\\\\n", FALSE},
                "\\hline\n");
    g_string_append_printf(out, "%s\\begin{tabular}{l*{%u}{c}}\n%s\\end{tabular}\n",
                           strstr(rows->str, "\\droverchar") ? TEX_PRELUDE : "",
                           table->model->n_states, rows->str);
  }
}

void table_append(GString *out, const Cert *arena, TableFormat format) {
  Rows table = {arena->model, "action", {0}};
  for (const CertCommit *commit = arena->commits.at;
       commit && commit < arena->commits.at + arena->commits.len; commit++)
    STACK_PUSH(table.rows, ((Row){action_name(arena->model, commit->action), commit->vector}));
  append_table(out, &table, format);
  g_free(table.rows.at);
}

static Rows rows_of_region(const Cert *region) {
  Rows table = {region->model, "side", {0}};
  for (guint i = 0; i < region->regions.len; i++)
    STACK_PUSH(table.rows, ((Row){"win", region->regions.at[i].vector}));
  for (guint i = 0; i < region->losses.len; i++)
    STACK_PUSH(table.rows, ((Row){"lose", region->losses.at[i].vector}));
  return table;
}

static void append_line(GString *out, const Model *model, Row row) {
  name_append(out, row.name);
  if (!vector_append_by_exceptions(g_string_append(out, " :"), &model->states, row.vector,
                                   MAX(model->n_states / 2, BRIEF_STATES)))
    vector_append(out, &model->states, row.vector);
  g_string_append_c(out, '\n');
}

void region_append(GString *out, const Cert *region, TableFormat format) {
  Rows table = rows_of_region(region);
  if (format != TABLE_NONE)
    append_table(out, &table, format);
  for (guint i = 0; format == TABLE_NONE && i < table.rows.len; i++)
    append_line(g_string_append(out, "  "), table.model, table.rows.at[i]);
  g_free(table.rows.at);
}

void commits_append(GString *out, const Cert *arena, const char *before) {
  for (const CertCommit *commit = arena->commits.at;
       commit && commit < arena->commits.at + arena->commits.len; commit++)
    append_line(g_string_append(out, before), arena->model,
                (Row){action_name(arena->model, commit->action), commit->vector});
}

void vector_append_json(GString *out, const Model *model, Vector vector) {
  g_string_append_c(out, '{');
  for (guint i = 0; i < vector.len; i++) {
    json_append(g_string_append(out, i ? "," : ""), state_name(model, vector.at[i].state));
    g_string_append_printf(out, vector.at[i].count == OMEGA ? ":\"w\"" : ":%u", vector.at[i].count);
  }
  g_string_append_c(out, '}');
}

void commits_add_field(Record *record, const char *name, const Cert *cert, guint most) {
  if (!cert) {
    record_add_null(record, name);
    return;
  }
  GString *out = g_string_append_c(record_add_json(record, name), '[');
  for (guint c = 0; c < MIN(cert->commits.len, most); c++) {
    json_append(g_string_append(out, c ? ",{\"action\":" : "{\"action\":"),
                action_name(cert->model, cert->commits.at[c].action));
    vector_append_json(g_string_append(out, ",\"vector\":"), cert->model,
                       cert->commits.at[c].vector);
    g_string_append_c(out, '}');
  }
  g_string_append_c(out, ']');
}

void region_add_fields(Record *record, const Cert *region) {
  if (!region) {
    record_add_null(record, "winning");
    record_add_null(record, "losing");
    return;
  }
  GString *out = g_string_append_c(record_add_json(record, "winning"), '[');
  for (guint i = 0; i < region->regions.len; i++)
    vector_append_json(g_string_append(out, i ? "," : ""), region->model,
                       region->regions.at[i].vector);
  g_string_append_c(out, ']');
  out = g_string_append_c(record_add_json(record, "losing"), '[');
  for (guint i = 0; i < region->losses.len; i++)
    vector_append_json(g_string_append(out, i ? "," : ""), region->model,
                       region->losses.at[i].vector);
  g_string_append_c(out, ']');
}

void brief_vector_append(GString *out, const Model *model, Vector vector) {
  if (vector_append_by_exceptions(out, &model->states, vector, BRIEF_STATES))
    return;
  vector_append(out, &model->states, (Vector){vector.at, MIN(vector.len, BRIEF_STATES)});
  if (vector.len > BRIEF_STATES)
    g_string_append_printf(out, " and %u more", vector.len - BRIEF_STATES);
}
