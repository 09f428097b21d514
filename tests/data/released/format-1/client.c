/* A program for the library of the release with format 1. It prints what it observes. */
#include "drover.h"

#include <stdio.h>
#include <string.h>

static DroverModel *fork_model(gboolean has_way_back) {
  static const char *const edges[][3] = {
      {"s", "a", "l"}, {"s", "a", "r"}, {"l", "b", "t"}, {"r", "c", "t"}};
  g_autoptr(DroverBuilder) builder = drover_builder_new();
  drover_builder_add_state(builder, "s", TRUE, FALSE, NULL);
  drover_builder_add_state(builder, "t", FALSE, TRUE, NULL);
  for (gsize i = 0; i < G_N_ELEMENTS(edges); i++)
    drover_builder_add_edge(builder, edges[i][0], edges[i][1], edges[i][2], NULL);
  if (has_way_back)
    drover_builder_add_edge(builder, "r", "b", "t", NULL);
  return drover_builder_build(builder, NULL);
}

/* Frees ERROR. */
static void show_error(const char *what, GError *error) {
  printf("%s: error %d\n", what, error && error->domain == DROVER_ERROR ? error->code : -1);
  g_clear_error(&error);
}

static void solve_and_draw(const DroverModel *model) {
  g_autoptr(DroverSolver) solver = drover_solver_new();
  drover_solver_set_timeout(solver, 60);
  drover_solver_set_memory(solver, 0);
  drover_solver_set_threads(solver, 1);
  g_autoptr(DroverResult) result = drover_solver_solve(solver, model);
  printf("verdict %d, limit %d\n", drover_result_verdict(result),
         drover_result_limit(result) != NULL);
  drover_certificate_write(drover_result_certificate(result), "client.cert", NULL);
  g_autoptr(DroverCertificate) proof = drover_certificate_read("client.cert", NULL);
  g_autofree char *text = drover_certificate_to_text(proof);
  printf("claim %d, in %.20s\n", drover_certificate_claim(proof), text);
  static const char *const kinds[] = {"model", "arena", "flow", "run", "trap"};
  for (gsize i = 0; i < G_N_ELEMENTS(kinds); i++) {
    GError *error = NULL;
    g_autoptr(GBytes) figure = drover_certificate_draw(proof, kinds[i], 2, "dot", &error);
    show_error(kinds[i], error);
  }

  drover_solver_set_certify(solver, FALSE);
  g_autoptr(DroverResult) bare = drover_solver_solve(solver, model);
  printf("verdict %d, certificate %d\n", drover_result_verdict(bare),
         drover_result_certificate(bare) != NULL);
  drover_solver_cancel(solver);
  g_autoptr(DroverResult) stopped = drover_solver_solve(solver, model);
  printf("verdict %d, limit %s\n", drover_result_verdict(stopped), drover_result_limit(stopped));
}

static void read_and_write(const DroverModel *model) {
  g_autofree char *drawing = drover_model_to_text(model, "dot", NULL);
  g_auto(GStrv) warnings = NULL;
  g_autoptr(DroverModel) again =
      drover_model_parse(drawing, strlen(drawing), NULL, &warnings, NULL);
  g_autofree char *text = drover_model_to_text(again, "nfa", NULL);
  g_autoptr(GBytes) figure = drover_model_draw(again, "dot", NULL);
  printf("%u states, %u actions, %u warnings, figure %d\n%s", drover_model_count_states(again),
         drover_model_count_actions(again), g_strv_length(warnings), figure != NULL, text);

  GError *error = NULL;
  drover_model_free(drover_model_read("absent.nfa", NULL, NULL, &error));
  show_error("an absent file", g_steal_pointer(&error));
  drover_model_free(drover_model_parse("states", strlen("states"), "nfa", NULL, &error));
  show_error("half a model", g_steal_pointer(&error));
}

int main(void) {
  g_autoptr(DroverModel) losing = fork_model(FALSE);
  g_autoptr(DroverModel) winning = fork_model(TRUE);
  printf("version %.2s\n", drover_version());
  solve_and_draw(losing);
  solve_and_draw(winning);
  read_and_write(losing);
  return 0;
}
