#include "src/base/record.h"

#include "src/base/pool.h"
#include "src/base/text.h"

typedef struct {
  const char *name;
  GString *value;   /* NULL for null */
  gboolean is_text; /* and otherwise the value is JSON already */
} Field;

struct Record {
  STACK(Field) fields;
};

Record *record_new(void) {
  return g_new0(Record, 1);
}

void record_free(Record *record) {
  for (guint i = 0; i < record->fields.len; i++)
    if (record->fields.at[i].value)
      g_string_free(record->fields.at[i].value, TRUE);
  g_free(record->fields.at);
  g_free(record);
}

void record_add_text(Record *record, const char *name, const char *text) {
  Field field = {name, text ? g_string_new(text) : NULL, .is_text = TRUE};
  STACK_PUSH(record->fields, field);
}

void record_add_null(Record *record, const char *name) {
  record_add_text(record, name, NULL);
}

GString *record_add_json(Record *record, const char *name) {
  Field field = {name, g_string_new(NULL), .is_text = FALSE};
  STACK_PUSH(record->fields, field);
  return field.value;
}

void record_add_number(Record *record, const char *name, gboolean known, guint number) {
  if (known)
    number_append(record_add_json(record, name), number);
  else
    record_add_null(record, name);
}

void record_add_truth(Record *record, const char *name, gboolean known, gboolean truth) {
  if (known)
    g_string_append(record_add_json(record, name), truth ? "true" : "false");
  else
    record_add_null(record, name);
}

const char *record_name(const Record *record, guint index) {
  return index < record->fields.len ? record->fields.at[index].name : NULL;
}

const char *record_value(const Record *record, const char *name) {
  for (guint i = 0; i < record->fields.len; i++) {
    const Field *field = &record->fields.at[i];
    if (g_str_equal(field->name, name))
      return field->value ? field->value->str : NULL;
  }
  return NULL;
}

char *record_to_json(const Record *record) {
  GString *out = g_string_new("{");
  for (guint i = 0; i < record->fields.len; i++) {
    const Field *field = &record->fields.at[i];
    g_string_append(out, i ? ",\"" : "\"");
    g_string_append(out, field->name);
    g_string_append(out, "\":");
    if (field->value && field->is_text)
      json_append(out, field->value->str);
    else
      g_string_append(out, field->value ? field->value->str : "null");
  }
  return g_string_free(g_string_append(out, "}\n"), FALSE);
}
