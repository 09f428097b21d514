/* The command "drover". It is a client of the library, and holds only options, signals and printing. */
#include "src/cli/printing.h"
#include "src/cli/run.h"
#include "src/cli/watch.h"

#include <locale.h>

static char *overview(const GPtrArray *commands) {
  GString *text = g_string_new("Usage: drover COMMAND [OPTION...] OPERAND...\n"
                               "Decide, certify and draw the random population control problem.\n\n"
                               "Commands:\n");
  for (guint i = 0; i < commands->len; i++) {
    const DroverEntry *command = g_ptr_array_index(commands, i);
    g_string_append_printf(text, "  %-9s %s\n%14s%s\n", command->name, command->description, "",
                           command->example);
  }
  g_string_append(text, "\nA MODEL is a file in one of these formats:\n");
  g_autoptr(GPtrArray) formats = drover_list("formats", NULL);
  for (guint i = 0; i < formats->len; i++) {
    const DroverEntry *format = g_ptr_array_index(formats, i);
    g_string_append_printf(text, "  %-9s %s\n", format->name, format->description);
  }
  g_string_append(
      text, "\nA FILE is a model or a certificate, and - is standard input.\n"
            "\"drover COMMAND --help\" lists the options, and drover-check checks a certificate.\n"
            "Status: 0 yes, 1 no, 2 error, 3 unknown.\n");
  return g_string_free(text, FALSE);
}

static char *table_of_techniques(void) {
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

static DroverStatus print_only(const char *text) {
  return print_output(text) ? DROVER_STATUS_YES : DROVER_STATUS_ERROR;
}

static DroverStatus run_command(const DroverEntry *command, char **arguments) {
  g_autoptr(GError) error = NULL;
  g_autoptr(Request) request = request_parse(command, arguments, &error);
  if (!request) {
    print_message("%s", error->message);
    return DROVER_STATUS_ERROR;
  }
  if (request->help)
    return print_only(request->help);
  if (request->lists_techniques) {
    g_autofree char *table = table_of_techniques();
    return print_only(table);
  }
  return run_request(request);
}

static DroverStatus run_without_command(const GPtrArray *commands, const char *word) {
  if (g_str_equal(word, "--version")) {
    g_autofree char *version = g_strdup_printf("drover %s\n", drover_version());
    return print_only(version);
  }
  g_autofree char *help = overview(commands);
  if (g_str_equal(word, "--help") || g_str_equal(word, "-h") || g_str_equal(word, "help"))
    return print_only(help);
  if (*word)
    print_message("there is no command \"%s\"\n\n%s", word, g_strchomp(help));
  else
    print_message("a command is needed\n\n%s", g_strchomp(help));
  return DROVER_STATUS_ERROR;
}

int main(int count, char **arguments) {
  (void)setlocale(LC_CTYPE, "");
  watch_install();
  const char *word = count > 1 ? arguments[1] : "";
  g_autoptr(GPtrArray) commands = drover_list("commands", NULL);
  const DroverEntry *command = entry_named(commands, word);
  return (int)(command ? run_command(command, arguments + 1) : run_without_command(commands, word));
}
