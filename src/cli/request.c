#include "src/cli/request.h"

#include <string.h>

/* Where GLib puts one of the library's options. */
typedef struct {
  gboolean is_given; /* for an option that takes no value */
  char **values;
  char *description;
} Slot;

const DroverEntry *entry_named(const GPtrArray *list, const char *name) {
  for (guint i = 0; i < list->len; i++) {
    const DroverEntry *entry = g_ptr_array_index(list, i);
    if (g_str_equal(entry->name, name))
      return entry;
  }
  return NULL;
}

static void add_to_context(GOptionContext *context, GOptionEntry entry) {
  g_option_context_add_main_entries(context, (GOptionEntry[]){entry, {0}}, NULL);
}

/* Values are taken as file names, that is as bytes, so that no locale can change a name. */
static void add_option(GOptionContext *context, Request *request, const DroverEntry *option,
                       Slot *slot) {
  if (g_str_equal(option->name, "certify")) {
    add_to_context(context, (GOptionEntry){"certificate", 'c', 0, G_OPTION_ARG_FILENAME,
                                           &request->certificate, option->description, "FILE"});
    return;
  }
  if (g_str_equal(option->name, "to"))
    add_to_context(context,
                   (GOptionEntry){"output", 'o', 0, G_OPTION_ARG_FILENAME, &request->output,
                                  "Write to FILE, in the format of its extension", "FILE"});
  /* The help shows the choices as "--option=a|b", or else as "[a|b]" after the description. The completion
   * for bash reads them from there. */
  slot->description = option->choices && !g_str_equal(option->choices, option->takes)
                          ? g_strdup_printf("%s [%s]", option->description, option->choices)
                          : g_strdup(option->description);
  if (option->takes)
    add_to_context(context, (GOptionEntry){option->name, 0, 0, G_OPTION_ARG_FILENAME_ARRAY,
                                           &slot->values, slot->description, option->takes});
  else
    add_to_context(context, (GOptionEntry){option->name, 0, 0, G_OPTION_ARG_NONE, &slot->is_given,
                                           slot->description, NULL});
}

static GOptionContext *context_new(Request *request, Slot *slots, gboolean *wants_help) {
  const DroverEntry *command = request->command;
  g_autofree char *program = g_strconcat("drover ", command->name, NULL);
  g_autofree char *ending =
      g_strdup_printf("%s%sExample:\n  %s", command->notes ? command->notes : "",
                      command->notes ? "\n" : "", command->example);
  g_set_prgname(program);
  GOptionContext *context = g_option_context_new(command->takes);
  g_option_context_set_help_enabled(context, FALSE);
  g_option_context_set_summary(context, command->description);
  g_option_context_set_description(context, ending);

  for (guint i = 0; i < request->options->len; i++)
    add_option(context, request, g_ptr_array_index(request->options, i), &slots[i]);
  if (entry_named(request->options, "disable"))
    add_to_context(context,
                   (GOptionEntry){"techniques", 0, 0, G_OPTION_ARG_NONE, &request->lists_techniques,
                                  "List the techniques of the search", NULL});
  g_autoptr(GPtrArray) fields = drover_list("fields", command->name);
  if (fields->len)
    add_to_context(context, (GOptionEntry){"json", 0, 0, G_OPTION_ARG_NONE, &request->json,
                                           "Print the report as one line of JSON", NULL});
  add_to_context(context, (GOptionEntry){"help", 'h', 0, G_OPTION_ARG_NONE, wants_help,
                                         "Show this text", NULL});
  return context;
}

static char *help_of(GOptionContext *context) {
  g_autofree char *help = g_option_context_get_help(context, TRUE, NULL);
  GString *text = g_string_new(help);
  g_string_replace(text, "…", "...", 0);
  return g_string_free(text, FALSE);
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
  g_free(slot->description);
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
  gboolean wants_help = FALSE;
  g_autoptr(GOptionContext) context = context_new(request, slots, &wants_help);
  g_auto(GStrv) words = g_strdupv(arguments);
  gboolean is_parsed = g_option_context_parse_strv(context, &words, error);
  if (is_parsed && wants_help)
    request->help = help_of(context);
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
  g_free(request->help);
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
