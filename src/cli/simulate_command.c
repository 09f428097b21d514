#include "cert/simulate.h"
#include "src/base/files.h"
#include "src/base/text.h"
#include "src/cli/cli.h"
#include "src/formats/lexer.h"

enum { DEFAULT_ROUNDS = 100000, FLUSH_BYTES = 1 << 16 };

static void append_round(GString *out, const Simulation *simulation, guint round, guint action) {
  const Model *model = simulation->cert->model;
  g_string_append_printf(out, "%u ", round);
  if (action == NOTHING)
    g_string_append(out, "(start)");
  else
    name_append(out, action_name(model, action));
  vector_append(g_string_append(out, " :"), &model->states, simulation->tokens);
  g_string_append_c(out, '\n');
}

static int play(Invocation *call, Simulation *simulation, guint tokens, guint most,
                gboolean trace) {
  g_autoptr(GString) text = g_string_new(NULL);
  Meter meter = meter_new(&call->budget);
  guint round = 0;
  if (trace)
    append_round(text, simulation, 0, NOTHING);
  while (!simulation_is_won(simulation) && round < most && !meter_spend(&meter, 1 + tokens / 16)) {
    guint action = simulation_play(simulation);
    round++;
    if (trace)
      append_round(text, simulation, round, action);
    if (text->len < FLUSH_BYTES)
      continue;
    if (output_print(call, text, STATUS_YES) != STATUS_YES)
      return STATUS_ERROR;
    g_string_truncate(text, 0);
  }
  gboolean won = simulation_is_won(simulation);
  g_string_append_printf(text, "%s %u token%s after %u round%s",
                         won ? "gathered" : "not yet gathered:", tokens, PLURAL(tokens), round,
                         PLURAL(round));
  if (!won)
    g_string_append_printf(text, "; %s",
                           round == most ? "the round limit was reached (see --rounds)"
                                         : stop_sentence(budget_stopped(&call->budget)));
  vector_append(g_string_append(text, "\ntokens:"), &simulation->cert->model->states,
                simulation->tokens);
  return output_print(call, g_string_append_c(text, '\n'), won ? STATUS_YES : STATUS_UNKNOWN);
}

int command_simulate(Invocation *call) {
  guint tokens = 0, seed = 0, rounds = DEFAULT_ROUNDS;
  gboolean trace = FALSE;
  const GOptionEntry entries[] = {
      {"trace", 0, 0, G_OPTION_ARG_NONE, &trace, "Print every round", NULL}, {0}};
  const NumberOption numbers[] = {
      {"tokens", 1, MOST_SIMULATED_TOKENS, "The population", "N", &tokens},
      {"seed", 0, G_MAXUINT32, "The seed of chance (default: 0)", "S", &seed},
      {"rounds", 1, G_MAXUINT32, "Stop after this many (default: 100000)", "N", &rounds},
      {0}};
  g_auto(Evidence) evidence = {0};
  if (!invocation_parse(call, entries, numbers, NULL) ||
      !(tokens || BAD_INPUT(&call->error, "simulate needs --tokens N")) ||
      !input_proof(call, call->arguments[0], &evidence))
    return failure(call);
  if (!evidence.cert->controllable) {
    error_set(&call->error, FAULT_INPUT,
              "%s: the model is uncontrollable, so there is no strategy to play",
              file_title(call->arguments[0]));
    return STATUS_NO;
  }
  g_autoptr(Simulation) simulation = simulation_new(evidence.proof, tokens, seed);
  call->budget.activity = "playing";
  return play(call, simulation, tokens, rounds, trace);
}
