/* The command "drover". It is a client of the library, and holds only options, signals and printing. */
#include "src/cli/help.h"
#include "src/cli/printing.h"
#include "src/cli/run.h"
#include "src/cli/watch.h"

#include <locale.h>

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
  if (request->wants_help) {
    g_autofree char *help = help_on_command(request);
    return print_only(help);
  }
  if (request->lists_techniques) {
    g_autofree char *table = help_on_techniques();
    return print_only(table);
  }
  return run_request(request);
}

static DroverStatus run_without_command(const GPtrArray *commands, const char *word) {
  if (g_str_equal(word, "--version")) {
    g_autofree char *version = g_strdup_printf("drover %s\n", drover_version());
    return print_only(version);
  }
  g_autofree char *help = help_overview(commands);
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
