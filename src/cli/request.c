#include "src/cli/request.h"

#include <string.h>

/* Where GLib puts one of the library's options. */
typedef struct {
  gboolean is_given; /* for an option that takes no value */
  char **values;
} Slot;

const DroverEntry *entry_named(const GPtrArray *list, const char *name) {
  for (guint i = 0; i < list->len; i++) {
    const DroverEntry *entry = g_ptr_array_index(list, i);
    if (g_str_equal(entry->name, name))
      return entry;
  }
  return NULL;
}

gboolean request_offers_json(const Request *request) {
  g_autoptr(GPtrArray) fields = drover_list("fields", request->command->name);
  return fields->len > 0;
}

gboolean request_offers_techniques(const Request *request) {
  return entry_named(request->options, "disable") != NULL;
}

/* GLib only parses the options. The help is made in help.c. */
static void add_to_context(GOptionContext *context, const char *name, char letter, GOptionArg kind,
                           gpointer place) {
  GOptionEntry entry = {.long_name = name, .short_name = letter, .arg = kind, .arg_data = place};
  g_option_context_add_main_entries(context, (GOptionEntry[]){entry, {0}}, NULL);
}

/* Values are taken as file names, that is as bytes, so that no locale can change a name. */
static void add_option(GOptionContext *context, Request *request, const DroverEntry *option,
                       Slot *slot) {
  if (g_str_equal(option->name, "certify")) {
    add_to_context(context, "certificate", 'c', G_OPTION_ARG_FILENAME, &request->certificate);
    return;
  }
  if (g_str_equal(option->name, "to"))
    add_to_context(context, "output", 'o', G_OPTION_ARG_FILENAME, &request->output);
  if (option->takes)
    add_to_context(context, option->name, 0, G_OPTION_ARG_FILENAME_ARRAY, &slot->values);
  else
    add_to_context(context, option->name, 0, G_OPTION_ARG_NONE, &slot->is_given);
}

static GOptionContext *context_new(Request *request, Slot *slots) {
  GOptionContext *context = g_option_context_new(NULL);
  g_option_context_set_help_enabled(context, FALSE);
  for (guint i = 0; i < request->options->len; i++)
    add_option(context, request, g_ptr_array_index(request->options, i), &slots[i]);
  if (request_offers_techniques(request))
    add_to_context(context, "techniques", 0, G_OPTION_ARG_NONE, &request->lists_techniques);
  if (request_offers_json(request))
    add_to_context(context, "json", 0, G_OPTION_ARG_NONE, &request->json);
  add_to_context(context, "help", 'h', G_OPTION_ARG_NONE, &request->wants_help);
  return context;
}

static void add_setting(Request *request, const char *option, const char *value) {
  Setting setting = {option, g_strdup(value)};
  g_array_append_val(request->settings, setting);
}

/* Empties SLOT. */
static void take_settings(Request *request, const DroverEntry *option, Slot *slot) {
  if (slot->is_given)
    add_setting(request, option->name, NULL);
  for (char **value = slot->values; value && *value; value++)
    add_setting(request, option->name, *value);
  g_strfreev(slot->values);
}

/* The extension of -o, or without one the first format that the command has. */
static char *format_of_output(const Request *request) {
  g_autofree char *name = g_path_get_basename(request->output);
  const char *dot = strrchr(name, '.');
  if (dot)
    return g_ascii_strdown(dot + 1, -1);
  const char *formats = entry_named(request->options, "to")->choices;
  return g_strndup(formats, strcspn(formats, "|"));
}

static void add_settings_for_files(Request *request) {
  if (request->certificate)
    add_setting(request, "certify", NULL);
  if (request->output && !request_setting(request, "to")) {
    g_autofree char *format = format_of_output(request);
    add_setting(request, "to", format);
  }
}

/* GLib leaves the "--" that ends the options among the operands. */
static char **operands_among(char **words) {
  GPtrArray *operands = g_ptr_array_new();
  gboolean is_past_options = FALSE;
  for (char **word = words; *word; word++) {
    if (is_past_options || !g_str_equal(*word, "--"))
      g_ptr_array_add(operands, g_strdup(*word));
    else
      is_past_options = TRUE;
  }
  g_ptr_array_add(operands, NULL);
  return (char **)g_ptr_array_free(operands, FALSE);
}

Request *request_parse(const DroverEntry *command, char **arguments, GError **error) {
  g_autoptr(Request) request = g_new(Request, 1);
  *request = (Request){.command = command,
                       .options = drover_list("options", command->name),
                       .settings = g_array_new(FALSE, FALSE, sizeof(Setting))};
  g_autofree Slot *slots = g_new0(Slot, request->options->len);
  g_autoptr(GOptionContext) context = context_new(request, slots);
  g_auto(GStrv) words = g_strdupv(arguments);
  gboolean is_parsed = g_option_context_parse_strv(context, &words, error);
  for (guint i = 0; i < request->options->len; i++)
    take_settings(request, g_ptr_array_index(request->options, i), &slots[i]);
  if (!is_parsed)
    return NULL;
  add_settings_for_files(request);
  request->operands = operands_among(words + 1);
  return g_steal_pointer(&request);
}

void request_free(Request *request) {
  for (guint i = 0; i < request->settings->len; i++)
    g_free(g_array_index(request->settings, Setting, i).value);
  g_array_unref(request->settings);
  g_ptr_array_unref(request->options);
  g_strfreev(request->operands);
  g_free(request->certificate);
  g_free(request->output);
  g_free(request);
}

const Setting *request_setting(const Request *request, const char *option) {
  for (guint i = request->settings->len; i-- > 0;)
    if (g_str_equal(g_array_index(request->settings, Setting, i).option, option))
      return &g_array_index(request->settings, Setting, i);
  return NULL;
}

DroverJob *request_job(const Request *request, guint first, guint count, GError **error) {
  g_autoptr(DroverJob) job = drover_job_new(request->command->name, error);
  for (guint i = 0; i < request->settings->len; i++) {
    const Setting *setting = &g_array_index(request->settings, Setting, i);
    /* A bad value does no harm if a later one replaces it. */
    gboolean is_last = setting == request_setting(request, setting->option);
    if (!drover_job_set(job, setting->option, setting->value, is_last ? error : NULL) && is_last)
      return NULL;
  }
  for (guint i = first; i < first + count; i++)
    drover_job_add(job, request->operands[i]);
  return g_steal_pointer(&job);
}
