/* Section 8 of the header: lists for help, and supervising a job. */
#include "src/api/drover.h"

#include "src/base/files.h"
#include "src/formats/formats.h"
#include "src/jobs/job.h"

static void entry_free(gpointer data) {
  DroverEntry *entry = data;
  g_free(entry->name);
  g_free(entry->description);
  g_free(entry->takes);
  g_free(entry->choices);
  g_free(entry->notes);
  g_free(entry->example);
  g_free(entry->group);
  g_free(entry->details);
  g_free(entry);
}

static DroverEntry *add_entry(GPtrArray *list, const char *name, const char *description) {
  DroverEntry *entry = g_new(DroverEntry, 1);
  *entry = (DroverEntry){.name = g_strdup(name), .description = g_strdup(description)};
  g_ptr_array_add(list, entry);
  return entry;
}

static void list_commands(GPtrArray *list) {
  for (guint i = 0; COMMANDS[i]; i++) {
    const Command *command = COMMANDS[i];
    DroverEntry *entry = add_entry(list, command->name, command->summary);
    entry->takes = g_strdup(command->operands);
    entry->example = g_strdup(command->example);
    entry->details = g_strdup(command->details);
    if (command->first_words)
      entry->choices = word_list_with_bars(command->first_words);
    if (command->append_notes) {
      GString *notes = g_string_new(NULL);
      command->append_notes(notes);
      entry->notes = g_string_free(notes, FALSE);
    }
  }
}

static void list_formats(GPtrArray *list) {
  for (const Format *format = FORMATS; format->name; format++)
    add_entry(list, format->name, format->description);
}

static void list_claims(GPtrArray *list) {
  for (Claim claim = 0; claim < N_CLAIMS; claim++)
    add_entry(list, CLAIMS[claim].name, CLAIMS[claim].description);
}

static void list_limits(GPtrArray *list) {
  for (Stop stop = STOP_NONE + 1; stop < N_STOPS; stop++)
    add_entry(list, stop_name(stop), stop_sentence(stop));
}

static void list_techniques(GPtrArray *list) {
  for (Technique technique = 0; technique < N_OPTIONAL_TECHNIQUES; technique++) {
    DroverEntry *entry =
        add_entry(list, TECHNIQUES[technique].name, TECHNIQUES[technique].sentence);
    entry->notes = technique_tunings(technique);
  }
}

static void list_groups(GPtrArray *list) {
  for (OptionGroup group = 0; group < N_OPTION_GROUPS; group++)
    add_entry(list, OPTION_GROUPS[group], NULL);
}

static void list_table(GPtrArray *list, const Option *table) {
  for (const Option *option = table; option->name; option++) {
    DroverEntry *entry = add_entry(list, option->name, option->description);
    entry->takes = g_strdup(option->placeholder);
    entry->group = g_strdup(OPTION_GROUPS[option->group]);
    entry->may_repeat = option->kind == VALUE_LIST;
    if (option->choices)
      entry->choices = word_list_with_bars(option->choices);
    else if (option->kind == VALUE_WORD)
      entry->choices = g_strdup(option->placeholder);
  }
}

static void list_options(GPtrArray *list, const Command *command) {
  for (const Option *const *table = command->options; *table; table++)
    list_table(list, *table);
}

/* Every result of a command has the same fields, so those of an empty one will do. */
static void list_fields(GPtrArray *list, const Command *command) {
  g_autoptr(Job) job = job_new(command);
  g_autoptr(Result) result = job_unfinished(job, STOP_NONE, NULL);
  g_autoptr(Record) fields = result_fields(result);
  for (guint i = 0; record_name(fields, i); i++)
    add_entry(list, record_name(fields, i), NULL);
}

GPtrArray *drover_list(const char *topic, const char *command) {
  g_autoptr(GPtrArray) list = g_ptr_array_new_with_free_func(entry_free);
  const Command *known = command ? command_named(command) : NULL;
  if (known && g_str_equal(topic, "options"))
    list_options(list, known);
  else if (known && g_str_equal(topic, "fields"))
    list_fields(list, known);
  else if (!command && g_str_equal(topic, "commands"))
    list_commands(list);
  else if (!command && g_str_equal(topic, "reading"))
    list_table(list, READ_OPTIONS);
  else if (!command && g_str_equal(topic, "groups"))
    list_groups(list);
  else if (!command && g_str_equal(topic, "formats"))
    list_formats(list);
  else if (!command && g_str_equal(topic, "claims"))
    list_claims(list);
  else if (!command && g_str_equal(topic, "limits"))
    list_limits(list);
  else if (!command && g_str_equal(topic, "techniques"))
    list_techniques(list);
  else
    return NULL;
  return g_steal_pointer(&list);
}

gboolean drover_job_check(const DroverJob *job, GError **error) {
  return job_check(job, error);
}

static DroverOutputKind kind_of_output(const char *path) {
  if (file_is_stdout(path))
    return DROVER_OUTPUT_STDOUT;
  return file_is_stream(path) ? DROVER_OUTPUT_STREAM : DROVER_OUTPUT_FILE;
}

gboolean drover_job_check_output(const DroverJob *job, const char *path, DroverOutputKind *kind,
                                 GError **error) {
  if (kind)
    *kind = kind_of_output(path);
  if (job_reads(job, path))
    return BAD_INPUT(error, "%s: this is also the input; write to another file", path);
  return file_check_writable(path, error);
}

gboolean drover_write_file(const char *path, const char *bytes, gsize length, GError **error) {
  return file_write(path, bytes, length, error);
}

const char *drover_job_overdue(DroverJob *job, gboolean *will_report) {
  return stop_name(job_overdue(job, will_report));
}

DroverResult *drover_job_unfinished(const DroverJob *job, const char *limit, const char *error) {
  Stop named = STOP_NONE;
  for (Stop stop = STOP_NONE; stop < N_STOPS; stop++)
    if (g_strcmp0(limit, stop_name(stop)) == 0)
      named = stop;
  return job_unfinished(job, named, error);
}
