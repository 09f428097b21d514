#include "src/jobs/command.h"

const Command *const COMMANDS[] = {&SOLVE_COMMAND,
                                   &AUDIT_COMMAND,
                                   &CUTOFF_COMMAND,
                                   &PLAN_COMMAND,
                                   &SIMULATE_COMMAND,
                                   &DRAW_COMMAND,
                                   &EXPLAIN_COMMAND,
                                   &CONVERT_COMMAND,
                                   &GENERATE_COMMAND,
                                   &FLOW_COMMAND,
                                   NULL};

const Command *command_named(const char *name) {
  for (const Command *const *command = COMMANDS; *command; command++)
    if (g_str_equal((*command)->name, name))
      return *command;
  return NULL;
}

const Option *command_option(const Command *command, const char *name) {
  const Option *option = NULL;
  for (const Option *const *table = command->options; *table && !option; table++)
    option = option_find(*table, name);
  return option;
}
