#include "src/cli/help.h"

#include <string.h>

enum { SCREEN_COLUMNS = 80, DESCRIPTION_COLUMN = 26 };

/* Appends TEXT and a line end. The present line has INDENT columns already, and each further line gets as many. */
static void append_wrapped(GString *out, const char *text, gsize indent) {
  g_auto(GStrv) words = g_strsplit(text, " ", -1);
  gsize column = indent;
  for (char **word = words; *word; word++) {
    if (column > indent && column + 1 + strlen(*word) > SCREEN_COLUMNS) {
      g_string_append_printf(out, "\n%*s", (int)indent, "");
      column = indent;
    } else if (column > indent) {
      g_string_append_c(out, ' ');
      column++;
    }
    g_string_append(out, *word);
    column += strlen(*word);
  }
  g_string_append_c(out, '\n');
}

/* FORM is the option as it is typed. If it is long, the description starts on the next line. */
static void append_row(GString *out, const char *form, const char *description) {
  g_string_append_printf(out, "  %-*s", DESCRIPTION_COLUMN - 2, form);
  if (2 + strlen(form) + 2 > DESCRIPTION_COLUMN)
    g_string_append_printf(out, "\n%*s", DESCRIPTION_COLUMN, "");
  append_wrapped(out, description, DESCRIPTION_COLUMN);
}

/* A job writes no file, so the command line has -c in place of "certify", and -o beside "to". */
static void append_option(GString *out, const DroverEntry *option) {
  if (g_str_equal(option->name, "certify")) {
    append_row(out, "-c, --certificate=FILE", option->description);
    return;
  }
  if (g_str_equal(option->name, "to"))
    append_row(out, "-o, --output=FILE", "Write to FILE, in the format of its extension");
  const char *value = option->choices ? option->choices : option->takes;
  g_autofree char *form = g_strconcat("--", option->name, value ? "=" : NULL, value, NULL);
  append_row(out, form, option->description);
}

/* The library does not list --json and --techniques, so they have no group of their own. The first is shown with -c,
 * and the second with --disable. This says whether such an OPTION of "solve" is in GROUP. */
static gboolean is_in_group(const char *option, const char *group) {
  g_autoptr(GPtrArray) options = drover_list("options", "solve");
  return g_str_equal(entry_named(options, option)->group, group);
}

static void append_group(GString *out, const Request *request, const char *group) {
  g_autoptr(GString) rows = g_string_new(NULL);
  for (guint i = 0; i < request->options->len; i++) {
    const DroverEntry *option = g_ptr_array_index(request->options, i);
    if (g_str_equal(option->group, group))
      append_option(rows, option);
  }
  if (request_offers_json(request) && is_in_group("certify", group))
    append_row(rows, "--json", "Print the report as one line of JSON");
  if (request_offers_techniques(request) && is_in_group("disable", group))
    append_row(rows, "--techniques", "List the techniques of the search, and do nothing else");
  if (rows->len)
    g_string_append_printf(out, "\n%s:\n%s", group, rows->str);
}

char *help_on_command(const Request *request) {
  const DroverEntry *command = request->command;
  GString *out = g_string_new(NULL);
  g_string_append_printf(out, "Usage: drover %s [OPTION...] %s\n\n", command->name, command->takes);
  g_autofree char *paragraph = g_strconcat(command->description, ". ", command->details, NULL);
  append_wrapped(out, paragraph, 0);
  g_string_append_printf(out, "\nExample:\n  %s\n", command->example);
  if (command->notes)
    g_string_append_printf(out, "\n%s", command->notes);
  g_autoptr(GPtrArray) groups = drover_list("groups", NULL);
  for (guint i = 0; i < groups->len; i++)
    append_group(out, request, ((const DroverEntry *)g_ptr_array_index(groups, i))->name);
  g_string_append(out, "\n-h or --help shows this text. \"man drover\" explains its terms.\n");
  return g_string_free(out, FALSE);
}

char *help_overview(const GPtrArray *commands) {
  GString *out = g_string_new("Usage: drover COMMAND [OPTION...] OPERAND...\n\n");
  append_wrapped(
      out,
      "Any number of tokens sit on one automaton, the model. A controller names an action, "
      "and each token follows one of its edges at random. Drover decides whether she can "
      "gather every population of tokens on the target states with probability 1. It proves "
      "its answer by a certificate, which the program drover-check verifies.",
      0);
  g_string_append(out, "\nCommands:\n");
  for (guint i = 0; i < commands->len; i++) {
    const DroverEntry *command = g_ptr_array_index(commands, i);
    g_string_append_printf(out, "  %-9s %s\n%14s%s\n", command->name, command->description, "",
                           command->example);
  }
  g_string_append(out, "\nA model is a file in one of these formats, or - for standard input:\n");
  g_autoptr(GPtrArray) formats = drover_list("formats", NULL);
  for (guint i = 0; i < formats->len; i++) {
    const DroverEntry *format = g_ptr_array_index(formats, i);
    g_string_append_printf(out, "  %-9s %s\n", format->name, format->description);
  }
  g_string_append(out,
                  "\nThe exit status is 0 for yes, 1 for no, 2 for an error and 3 for unknown.\n"
                  "\"drover COMMAND --help\" describes a command and its options.\n");
  return g_string_free(out, FALSE);
}

char *help_on_techniques(void) {
  GString *text = g_string_new(NULL);
  g_autoptr(GPtrArray) techniques = drover_list("techniques", NULL);
  for (guint i = 0; i < techniques->len; i++) {
    const DroverEntry *technique = g_ptr_array_index(techniques, i);
    g_string_append_printf(text, "%-18s %s", technique->name, technique->description);
    if (technique->notes)
      g_string_append_printf(text, " (%s)", technique->notes);
    g_string_append_c(text, '\n');
  }
  return g_string_free(text, FALSE);
}
