#include "src/cli/cli.h"

#include <locale.h>
#include <stdio.h>

enum { SEARCHES = TAKES_MODEL | TAKES_LIMITS };

static const Command COMMANDS[] = {
    {"solve", "MODEL...", "Decide whether every population can be controlled",
     "drover solve force-one.nfa -c force-one.cert", 1, G_MAXUINT, SEARCHES | TAKES_JSON,
     command_solve},
    {"audit", "MODEL TABLE", "Judge another solver's answer, or an arena from a paper",
     "drover audit force-one.nfa force-one.csv -c force-one.cert", 2, 2, SEARCHES | TAKES_JSON,
     command_audit},
    {"cutoff", "MODEL", "Find the least population that cannot", "drover cutoff bottleneck.dot", 1,
     1, SEARCHES | TAKES_JSON, command_cutoff},
    {"plan", "MODEL", "Find one word that very likely gathers a swarm",
     "drover plan lab.map --tokens 1000 -c lab.cert", 1, 1, SEARCHES | TAKES_JSON | TAKES_OUTPUT,
     command_plan},
    {"simulate", "FILE", "Play the winning strategy, or a plan, against chance",
     "drover simulate force-one.cert --tokens 3 --seed 1", 1, 1, SEARCHES, command_simulate},
    {"draw", "model|arena|flow|run|strategy|trap|density|miss FILE", "Draw a model or a proof",
     "drover draw flow force-one.cert -o flow.svg", 2, 2, SEARCHES | TAKES_OUTPUT | TAKES_WORDS,
     command_draw},
    {"explain", "FILE", "Write a proof out in prose, with figures",
     "drover explain force-one.cert -o proof.html", 1, 1, SEARCHES | TAKES_OUTPUT, command_explain},
    {"convert", "MODEL", "Write a model as nfa, dot, tikz or prism, or its proof for Coq",
     "drover convert bottleneck.dot --to nfa", 1, 1, SEARCHES | TAKES_OUTPUT, command_convert},
    {"generate", "FAMILY [ARGUMENT...]",
     "Build one of the paper's constructions, or a random model",
     "drover generate leaky 3 2 -o leaky.nfa", 1, G_MAXUINT,
     TAKES_LIMITS | TAKES_OUTPUT | TAKES_WORDS, command_generate},
    {"flow", "PROBLEM", "Solve a dynamic or a sequential flow problem", "drover flow abba.flow", 1,
     1, TAKES_LIMITS, command_flow},
};

static GString *overview(void) {
  GString *text =
      g_string_new("Usage: drover COMMAND [OPTION...] OPERAND...\n"
                   "Decide, certify and draw the random population control problem.\n\n");
  for (gsize i = 0; i < G_N_ELEMENTS(COMMANDS); i++)
    g_string_append_printf(text, "  %-9s %s\n%14s%s\n", COMMANDS[i].name, COMMANDS[i].summary, "",
                           COMMANDS[i].example);
  return g_string_append(
      text, "\nA MODEL is an nfa, DOT, TikZ or JFLAP file, an MDP for PRISM or Storm, a .bnet\n"
            "gene network, a map, or a CSV table of transitions. A FILE is a model or a\n"
            "certificate, and - is standard input.\n"
            "\"drover COMMAND --help\" lists the options, and drover-check checks a certificate.\n"
            "Status: 0 yes, 1 no, 2 error, 3 unknown.\n");
}

static int dispatch(Invocation *call, const char *word) {
  for (gsize i = 0; i < G_N_ELEMENTS(COMMANDS); i++)
    if (g_str_equal(word, COMMANDS[i].name)) {
      call->command = &COMMANDS[i];
      return call->command->run(call);
    }
  if (g_str_equal(word, "--version")) {
    g_autoptr(GString) version = g_string_new("drover " PACKAGE_VERSION "\n");
    return output_print(call, version, STATUS_YES);
  }
  g_autoptr(GString) help = overview();
  if (g_str_equal(word, "--help") || g_str_equal(word, "-h") || g_str_equal(word, "help"))
    return output_print(call, help, STATUS_YES);
  error_set(&call->error, FAULT_INPUT,
            *word ? "there is no command \"%s\"\n\n%s" : "%sa command is needed\n\n%s", word,
            g_strchomp(help->str));
  return STATUS_ERROR;
}

/* Names are UTF-8 in every output, whatever the locale. */
static void print_error(const char *text) {
  (void)fputs(text, stderr);
}

int main(int count, char **arguments) {
  (void)setlocale(LC_CTYPE, "");
  g_set_printerr_handler(print_error);
  watch_install();
  Invocation call = {.arguments = g_strdupv(arguments + MIN(count, 1))};
  int status = dispatch(&call, count > 1 ? arguments[1] : "");
  watch_done();
  if (call.error && !call.is_cut_off)
    g_printerr("drover: %s\n", call.error->message);
  invocation_clear(&call);
  return status;
}
