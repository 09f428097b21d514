/* The public interface, through its header alone. */
#include "src/api/drover.h"
#include "src/base/machine.h"
#include "tests/support/support.h"

#include <glib/gstdio.h>
#include <string.h>
#include <unistd.h>

static const char FORK[] = "digraph { init -> s; s -> l, r [label=a]; l -> t [label=b]; r -> t "
                           "[label=c]; t [peripheries=2] }";

static void test_errors(void) {
  g_autoptr(GError) error = NULL;
  g_autoptr(DroverBuilder) builder = drover_builder_new();
  g_assert_true(drover_builder_add_edge(builder, "s", "a", "t", &error));
  g_assert_null(drover_builder_build(builder, &error));
  g_assert_error(error, DROVER_ERROR, DROVER_ERROR_INPUT);
  g_clear_error(&error);
  g_assert_false(drover_builder_add_state(builder, "two\nlines", TRUE, FALSE, &error));
  g_assert_error(error, DROVER_ERROR, DROVER_ERROR_INPUT);
  g_clear_error(&error);
  g_assert_null(drover_model_read("absent.nfa", NULL, NULL, &error));
  g_assert_error(error, DROVER_ERROR, DROVER_ERROR_IO);
  g_clear_error(&error);
  g_autofree char *forged =
      g_build_filename(g_getenv("srcdir"), "tests/data/certificates/invalid/no-proof.cert", NULL);
  g_assert_null(drover_certificate_read(forged, &error));
  g_assert_error(error, DROVER_ERROR, DROVER_ERROR_PROOF);
}

static void test_warnings(void) {
  static const char text[] = "states : s\nactions : a\ninitial : s\ntarget :\n";
  g_auto(GStrv) warnings = NULL;
  g_autoptr(DroverModel) model = drover_model_parse(text, strlen(text), NULL, &warnings, NULL);
  g_autofree char *written = drover_model_to_text(model, "nfa", NULL);
  g_assert_cmpstr(written, ==, text);
  g_assert_cmpuint(g_strv_length(warnings), ==, 1);
}

static void test_reader(void) {
  static const char map[] = "S#.\n...\n";
  g_autoptr(DroverReader) reader = drover_reader_new();
  g_assert_true(drover_reader_set(reader, "moves", "8", NULL));
  g_assert_true(drover_reader_set(reader, "target", "x2y0", NULL));
  g_assert_true(drover_reader_set(reader, "target", "x0y1", NULL));
  g_autoptr(DroverModel) model = drover_reader_parse(reader, map, strlen(map), NULL, NULL);
  g_assert_cmpuint(drover_model_count_actions(model), ==, 8);
  g_autofree char *written = drover_model_to_text(model, "nfa", NULL);
  g_assert_nonnull(strstr(written, "target : x0y1 x2y0\n"));
  g_autoptr(DroverReader) other = drover_reader_new();
  static const char line[] = "mdp const N; module m x:[0..N]; [go] x<N -> (x'=x+1); endmodule";
  g_assert_true(drover_reader_set(other, "const", "N=4", NULL));
  g_autoptr(DroverModel) built = drover_reader_parse(other, line, strlen(line), NULL, NULL);
  g_assert_cmpstr(drover_model_state_name(built, 4), ==, "x=4");
  g_autoptr(GError) error = NULL;
  g_assert_false(drover_reader_set(reader, "colour", "red", &error));
  g_assert_error(error, DROVER_ERROR, DROVER_ERROR_INPUT);
  g_assert_false(drover_reader_set(reader, "moves", "many", NULL));
}

static gpointer whole_journey(gpointer unused G_GNUC_UNUSED) {
  g_autoptr(DroverModel) model = drover_model_parse(FORK, strlen(FORK), "dot", NULL, NULL);
  g_assert_cmpuint(drover_model_count_states(model), ==, 4);
  g_assert_cmpuint(drover_model_count_actions(model), ==, 3);
  g_autoptr(DroverSolver) solver = drover_solver_new();
  g_autoptr(DroverResult) result = drover_solver_solve(solver, model);
  g_assert_cmpint(drover_result_verdict(result), ==, DROVER_UNCONTROLLABLE);
  g_assert_null(drover_result_limit(result));
  g_autofree char *path = NULL;
  close(g_file_open_tmp("drover-test-XXXXXX", &path, NULL));
  g_assert_true(drover_certificate_write(drover_result_certificate(result), path, NULL));
  g_autoptr(DroverCertificate) again = drover_certificate_read(path, NULL);
  g_unlink(path);
  g_assert_cmpint(drover_certificate_claim(again), ==, DROVER_UNCONTROLLABLE);
  g_autofree char *before = drover_certificate_to_text(drover_result_certificate(result));
  g_autofree char *after = drover_certificate_to_text(again);
  g_assert_cmpstr(before, ==, after);
  g_autoptr(GBytes) picture = drover_model_draw(model, "svg", NULL);
  g_autoptr(GBytes) trap = drover_certificate_draw(again, "trap", 0, "tex", NULL);
  g_assert_true(picture && trap);
  g_assert_null(drover_certificate_draw(again, "flow", 0, "svg", NULL));
  return NULL;
}

static void test_from_several_threads(void) {
  GThread *threads[4];
  for (gsize i = 0; i < G_N_ELEMENTS(threads); i++)
    threads[i] = g_thread_new("user", whole_journey, NULL);
  for (gsize i = 0; i < G_N_ELEMENTS(threads); i++)
    g_thread_join(threads[i]);
}

static void test_limits(void) {
  g_autoptr(DroverModel) model = drover_model_parse(FORK, strlen(FORK), NULL, NULL, NULL);
  static const char *const limits[] = {"interrupted", "timeout", "memory", NULL};
  for (gsize i = 0; i < G_N_ELEMENTS(limits); i++) {
    g_autoptr(DroverSolver) solver = drover_solver_new();
    drover_solver_set_threads(solver, 1);
    drover_solver_set_certify(solver, FALSE);
    drover_solver_set_timeout(solver, i == 1 ? 1e-9 : 0);
    drover_solver_set_memory(solver, i == 2);
    if (i == 0)
      drover_solver_cancel(solver);
    g_autoptr(DroverResult) result = drover_solver_solve(solver, model);
    g_assert_cmpstr(drover_result_limit(result), ==, limits[i]);
    g_assert_cmpint(drover_result_verdict(result), ==,
                    limits[i] ? DROVER_UNKNOWN : DROVER_UNCONTROLLABLE);
    g_assert_null(drover_result_certificate(result));
  }
}

static void test_audit(void) {
  g_autoptr(DroverModel) model = drover_model_parse(FORK, strlen(FORK), NULL, NULL, NULL);
  g_autoptr(DroverSolver) solver = drover_solver_new();
  static const char good[] = "commit a : s=1\ncommit b : l=w\ncommit c : r=w",
                    bad[] = "\ncommit a : s=2\ncommit b : l=w\ncommit c : r=w";
  g_autoptr(DroverAudit) passed =
      drover_solver_audit(solver, model, good, strlen(good), TRUE, NULL);
  g_assert_cmpint(drover_audit_status(passed), ==, DROVER_AUDIT_PASSED);
  g_assert_false(drover_audit_holds_start(passed));
  g_assert_cmpint(drover_certificate_claim(drover_audit_certificate(passed)), ==, DROVER_UNKNOWN);
  g_autofree char *json = drover_audit_to_text(passed, TRUE);
  g_assert_nonnull(strstr(json, "\"missing\":[]"));
  g_autoptr(DroverAudit) failed = drover_solver_audit(solver, model, bad, strlen(bad), FALSE, NULL);
  guint line = 0;
  guint64 population = 0;
  g_assert_cmpstr(drover_audit_fault(failed, &line, &population), ==, "not closed");
  g_assert_true(line == 2 && population == 2);
  g_autoptr(GError) error = NULL;
  g_assert_null(drover_solver_audit(solver, model, "action,x", 8, FALSE, &error));
  g_assert_error(error, DROVER_ERROR, DROVER_ERROR_INPUT);
}

static void cancel_at_once(const char *activity, double seconds, guint megabytes, gpointer solver) {
  g_assert_true(*activity && seconds >= 0 && megabytes > 0);
  drover_solver_cancel(solver);
}

static void test_results(void) {
  g_autoptr(DroverModel) model = drover_model_parse(FORK, strlen(FORK), NULL, NULL, NULL);
  g_autoptr(DroverSolver) solver = drover_solver_new();
  g_autoptr(DroverResult) cutoff = drover_solver_find_cutoff(solver, model, 0);
  guint at_least = 0, at_most = 0;
  g_assert_true(drover_result_cutoff(cutoff, &at_least, &at_most) && at_least == 2 && at_most == 2);
  g_assert_null(drover_certificate_arena(drover_result_certificate(cutoff)));

  g_autoptr(DroverArena) arena = drover_solver_maximal_arena(solver, model, -1, NULL);
  g_assert_false(drover_arena_holds_start(arena));
  g_assert_cmpuint(drover_arena_count_commits(arena), ==, 3);
  g_assert_cmpstr(
      drover_model_action_name(drover_arena_model(arena), drover_arena_action(arena, 1)), ==, "b");
  g_assert_cmpstr(drover_model_state_name(model, 1), ==, "l");
  g_assert_true(drover_arena_tokens(arena, 0, 0) == 1 &&
                drover_arena_tokens(arena, 1, 1) == DROVER_ANY_NUMBER);

  static const char passing[] =
      "digraph { init -> s; s -> s, t [label=a]; t -> u [label=a]; t [peripheries=2] }";
  g_autoptr(DroverModel) through = drover_model_parse(passing, strlen(passing), NULL, NULL, NULL);
  g_autoptr(DroverModel) reduced = drover_model_for_objective(through, DROVER_EVENTUALLY, NULL);
  g_autoptr(DroverResult) together = drover_solver_solve(solver, through);
  g_autoptr(DroverResult) eventually = drover_solver_solve(solver, reduced);
  g_assert_cmpint(drover_result_verdict(together), ==, DROVER_UNCONTROLLABLE);
  g_assert_true(
      drover_arena_holds_start(drover_certificate_arena(drover_result_certificate(eventually))));

  g_autoptr(DroverModel) endless = family("chain 40");
  drover_solver_set_progress(solver, cancel_at_once, solver);
  g_autoptr(DroverResult) stopped = drover_solver_solve(solver, endless);
  g_assert_cmpstr(drover_result_limit(stopped), ==, "interrupted");
}

static void test_control_groups(void) {
  g_autofree char *root = source_path("tests/data/cgroup");
  g_assert_cmpuint(cgroup_limit("0::/slurm/job\n", root), ==, 500000000);
  g_assert_cmpuint(cgroup_limit("5:cpu:/\n4:memory:/docker/absent\n", root), ==, 300000000);
  g_assert_cmpuint(cgroup_limit("0::/throttled/job\n", root), ==, 200000000);
  g_assert_cmpuint(cgroup_limit("0::/\n", root), ==, G_MAXUINT64);
}

int main(int count, char **arguments) {
  g_test_init(&count, &arguments, NULL);
  g_test_add_func("/api/library/reader", test_reader);
  g_test_add_func("/api/library/errors", test_errors);
  g_test_add_func("/api/library/warnings", test_warnings);
  g_test_add_func("/api/library/from-several-threads", test_from_several_threads);
  g_test_add_func("/api/library/limits", test_limits);
  g_test_add_func("/api/library/audit", test_audit);
  g_test_add_func("/api/library/results", test_results);
  g_test_add_func("/api/library/control-groups", test_control_groups);
  return g_test_run();
}
