/* A program for what the library of the release with format 3 has added. It prints what it observes. */
#include "drover.h"

#include <stdio.h>
#include <string.h>

/* The script of this release leaves clock.nfa. That is Example 1 with a clock of 10 ticks, whose states are in that order. */
enum { TICKS = 10, STATES = 5 * TICKS };

/* It counts the tokens on their heads, as that release asks. */
static gboolean permits(const DroverArena *arena, guint one, guint other, guint action) {
  guint32 tokens[STATES] = {0};
  tokens[drover_arena_head(arena, one)]++;
  tokens[drover_arena_head(arena, other)]++;
  for (guint commit = 0; commit < drover_arena_count_commits(arena); commit++) {
    guint state = 0;
    while (state < STATES && tokens[state] <= drover_arena_tokens(arena, commit, state))
      state++;
    if (state == STATES && drover_arena_action(arena, commit) == action)
      return TRUE;
  }
  return FALSE;
}

static void use_classes(const char *path) {
  g_autoptr(DroverModel) model = drover_model_read(path, NULL, NULL, NULL);
  g_autoptr(DroverSolver) solver = drover_solver_new();
  drover_solver_set_merge(solver, TRUE);
  g_autoptr(DroverResult) result = drover_solver_solve(solver, model);
  const DroverArena *arena = drover_certificate_arena(drover_result_certificate(result));
  printf("heads %u %u %u\n", drover_arena_head(arena, 3), drover_arena_head(arena, TICKS + 4),
         drover_arena_head(arena, STATES));
  printf("b with one token on s1: %d, with two: %d\n", permits(arena, 3, TICKS + 4, 1),
         permits(arena, TICKS + 3, TICKS + 4, 1));
}

static void plan(DroverSolver *solver) {
  g_autoptr(DroverBuilder) builder = drover_builder_new();
  drover_builder_add_state(builder, "s", TRUE, FALSE, NULL);
  drover_builder_add_state(builder, "t", FALSE, TRUE, NULL);
  drover_builder_add_weighted_edge(builder, "s", "toss", "t", 3, NULL);
  drover_builder_add_edge(builder, "s", "toss", "s", NULL);
  drover_builder_add_edge(builder, "t", "toss", "t", NULL);
  g_autoptr(DroverModel) model = drover_builder_build(builder, NULL);
  g_autoptr(DroverCertificate) word = drover_solver_plan(solver, model, 1000, 0.001, 0, 0, NULL);
  guint times = 0;
  const char *action = drover_plan_play(word, 0, &times);
  printf("plan %d, claim %d, arena %d: %s %u times of %u, miss %.2g, missed %u\n",
         drover_certificate_is_plan(word), drover_certificate_claim(word),
         drover_certificate_arena(word) != NULL, action, times, (guint)drover_plan_length(word),
         drover_plan_miss(word), drover_plan_simulate(word, 100, 1));
  printf("a risk of 1 is refused: %d\n", !drover_solver_plan(solver, model, 1, 1, 0, 0, NULL));
}

static void bounds(DroverSolver *solver) {
  static const char fork[] = "digraph { s -> l, r [label=a]; l -> t [label=b]; r -> t [label=c] }";
  g_autoptr(DroverReader) reader = drover_reader_new();
  drover_reader_set(reader, "initial", "s", NULL);
  drover_reader_set(reader, "target", "t", NULL);
  printf("an unknown option is refused: %d\n", !drover_reader_set(reader, "colour", "red", NULL));
  g_autoptr(DroverModel) model = drover_reader_parse(reader, fork, strlen(fork), NULL, NULL);
  g_autoptr(DroverCertificate) proof = drover_solver_prove_cutoff(solver, model, 0);
  gboolean is_exact = FALSE;
  guint cutoff = drover_certificate_cutoff(proof, &is_exact);
  printf("cut-off %u, exact %d, claim %d\n", cutoff, is_exact, drover_certificate_claim(proof));
  g_autoptr(DroverCertificate) region = drover_solver_winning_region(solver, model, NULL);
  const DroverArena *arena = drover_certificate_arena(region);
  printf("region: claim %d, holds the start %d, %u commits\n", drover_certificate_claim(region),
         drover_arena_holds_start(arena), drover_arena_count_commits(arena));

  drover_solver_cancel(solver);
  g_autoptr(DroverCertificate) at_limit = drover_solver_prove_cutoff(solver, model, 0);
  printf("at a limit: at least %u\n", drover_certificate_cutoff(at_limit, NULL));
}

int main(void) {
  g_autoptr(DroverSolver) solver = drover_solver_new();
  use_classes("clock.nfa");
  plan(solver);
  bounds(solver);
  return 0;
}
