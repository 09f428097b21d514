/* baseline explicit|literal MODEL: the two oracles, as programs to measure. The explicit one cannot
 * prove a model controllable; it prints each population that it has won. */
#include "src/api/drover.h"
#include "tests/support/explicit.h"
#include "tests/support/literal.h"

#include <stdio.h>

static void climb(const Model *model) {
  for (guint tokens = 1; tokens <= MOST_EXPLICIT_TOKENS; tokens++) {
    gboolean wins = explicit_wins(model, tokens, FALSE);
    printf(wins ? "N>%u\n" : "N=%u\n", tokens);
    if (fflush(stdout) != 0 || !wins)
      return;
  }
}

int main(int count, char **arguments) {
  g_autoptr(Model) model = count == 3 ? drover_model_read(arguments[2], NULL, NULL, NULL) : NULL;
  if (!model)
    return 2;
  if (g_str_equal(arguments[1], "explicit")) {
    climb(model);
    return 0;
  }
  if (model->n_states > TINY || model->n_actions >= MANY)
    return 3;
  g_autoptr(GArray) arena = literal_arena(model, model->n_states, G_MAXUINT);
  return !literal_holds_start(model, arena);
}
