/* Reading, validating and drawing at a limit: they fail with that error, and never give a part of a result. */
#include "src/base/graphviz.h"
#include "src/formats/formats.h"
#include "src/formats/input.h"
#include "tests/support/support.h"
#include "viz/figures/draw.h"
#include "viz/report/explain.h"

#include <string.h>
#include <unistd.h>

static const gint CANCELLED = TRUE;

/* A meter that sees the cancellation only after so much WORK. */
static Meter meter_that_halts_after(guint64 work, Budget *budget) {
  budget_start(budget, &(Limits){.megabytes = G_MAXUINT, .cancelled = &CANCELLED});
  Meter meter = meter_new(budget);
  meter.next_poll = work;
  return meter;
}

/* It does its work under METER. It returns what it has made, or NULL with an error. */
typedef GBytes *WorkFunc(gconstpointer data, Meter *meter, GError **error);

/* Cancels WORK ever later, until it gets to its end. Returns how often it was stopped. */
static guint cancel_at_each_point(WorkFunc *work, gconstpointer data) {
  g_autoptr(GBytes) whole = work(data, NULL, NULL);
  guint stopped = 0;
  for (guint64 after = 0; whole; after += 8 + after / 4) {
    Budget budget;
    Meter meter = meter_that_halts_after(after, &budget);
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) made = work(data, &meter, &error);
    if (made) {
      g_assert_true(g_bytes_equal(made, whole));
      break;
    }
    g_assert_error(error, DROVER_ERROR, DROVER_ERROR_LIMIT);
    stopped++;
    /* A wait for Graphviz polls by time, and so may always come first. */
    if (meter.work < after)
      break;
  }
  return stopped;
}

static GBytes *read_model(gconstpointer input, Meter *meter, GError **error) {
  Source source = {.title = ((const Input *)input)->name, .meter = meter};
  ReadOptions options = {0};
  char *start[] = {"depot", NULL}, *goal[] = {"done", NULL};
  if (g_str_has_suffix(source.title, "delivery.csv"))
    options = (ReadOptions){.initial = start, .target = goal};
  g_autoptr(Model) model = input_model(input, &source, &options, error);
  return model ? g_string_free_to_bytes(model_write(model, "nfa", NULL)) : NULL;
}

static void cancel_readings_in(const char *relative, GHashTable *stopped_formats) {
  g_autofree char *folder = source_path(relative);
  g_autoptr(GDir) files = g_dir_open(folder, 0, NULL);
  for (const char *name = g_dir_read_name(files); name; name = g_dir_read_name(files)) {
    g_autofree char *path = g_build_filename(folder, name, NULL), *text = NULL;
    gsize length = 0;
    if (!g_file_get_contents(path, &text, &length, NULL))
      continue;
    g_autoptr(GBytes) bytes = g_bytes_new(text, length);
    const char *format = g_str_has_suffix(name, "delivery.csv") ? "csv" : format_of_path(name);
    if (cancel_at_each_point(read_model, &(Input){.name = path, .text = bytes}) > 1 && format)
      g_hash_table_add(stopped_formats, (gpointer)format);
  }
}

static void test_reading(void) {
  static const char *const folders[] = {"doc/examples", "tests/data/read", "tests/data/language",
                                        "tests/data/maps"};
  g_autoptr(GHashTable) stopped_formats = g_hash_table_new(g_str_hash, g_str_equal);
  for (gsize i = 0; i < G_N_ELEMENTS(folders); i++)
    cancel_readings_in(folders[i], stopped_formats);
  for (const Format *format = FORMATS; format->name; format++)
    if (!g_hash_table_contains(stopped_formats, format->name))
      g_error("no reading of %s has been stopped on its way", format->name);
}

static GBytes *validate(gconstpointer text, Meter *meter, GError **error) {
  g_autoptr(Cert) cert = cert_parse(&(Source){.title = "sample"}, text, NULL);
  g_autoptr(Proof) proof = proof_new(cert, "sample", meter, error);
  return proof ? g_bytes_new("valid", strlen("valid")) : NULL;
}

static void test_validating(void) {
  static const char *const samples[] = {"format-1/leaky",   "format-1/bottleneck",
                                        "format-2/sampled", "format-3/cutoff",
                                        "format-3/region",  "format-3/plan"};
  for (gsize i = 0; i < G_N_ELEMENTS(samples); i++) {
    g_autofree char *path = g_strdup_printf("tests/data/%s.cert", samples[i]);
    g_autofree char *text = source_text(path);
    g_assert_cmpuint(cancel_at_each_point(validate, text), >, 1);
  }
}

typedef struct {
  const char *kind; /* or NULL to explain */
  Proof *proof;
} Subject;

static GBytes *draw_or_explain(gconstpointer data, Meter *meter, GError **error) {
  const Subject *subject = data;
  if (subject->kind)
    return draw(subject->kind, subject->proof->cert->model, subject->proof,
                &(DrawOptions){.meter = meter}, "dot", error);
  GString *page =
      explain(subject->proof, &(ExplainOptions){.title = "maze", .meter = meter}, error);
  return page ? g_string_free_to_bytes(page) : NULL;
}

static void test_drawing(void) {
  g_autoptr(Model) maze = family("maze 7 1");
  g_autoptr(DroverSolver) solver = drover_solver_new();
  g_auto(Solution) solution = solved(maze, 0, 1);
  g_autoptr(Cert) plan = drover_solver_plan(solver, maze, 1, 0.5, 20, 0, NULL);
  g_autoptr(Proof) of_arena = proof_new(solution.cert, "maze", NULL, NULL);
  g_autoptr(Proof) of_plan = proof_new(plan, "maze", NULL, NULL);
  const Subject subjects[] = {
      {"run", of_arena}, {NULL, of_arena}, {"density", of_plan}, {"miss", of_plan}};
  for (gsize i = 0; i < G_N_ELEMENTS(subjects); i++)
    g_assert_cmpuint(cancel_at_each_point(draw_or_explain, &subjects[i]), >, 1);
}

static void wait_for_byte(gpointer reading_end) {
  char byte = 0;
  g_assert_cmpint(read(GPOINTER_TO_INT(reading_end), &byte, 1), ==, 1);
}

static void close_and_leave(gpointer reading_end) {
  close(GPOINTER_TO_INT(reading_end));
  graphviz_leave();
}

/* The wait for the pipe stands for a layout that takes very long. */
static void test_leaving_graphviz_behind(void) {
  int ends[2];
  g_assert_cmpint(pipe(ends), ==, 0);
  Budget budget;
  Meter meter = meter_that_halts_after(0, &budget);
  g_autoptr(GError) error = NULL;
  g_assert_true(graphviz_enter(NULL, NULL));
  g_assert_false(
      graphviz_run(wait_for_byte, close_and_leave, GINT_TO_POINTER(ends[0]), &meter, &error));
  g_assert_error(error, DROVER_ERROR, DROVER_ERROR_LIMIT);
  g_assert_false(graphviz_enter(&meter, NULL));
  g_assert_cmpint(write(ends[1], "!", 1), ==, 1);
  g_assert_true(graphviz_enter(NULL, NULL));
  graphviz_leave();
  close(ends[1]);
}

static void cancel_job(const char *activity, double seconds, guint megabytes, gpointer job) {
  g_assert_true(g_str_equal(activity, "reading") && seconds >= 0 && megabytes > 0);
  drover_job_cancel(job);
}

/* Nothing is ever written to the pipe. */
static void test_waiting_for_a_pipe(void) {
  int ends[2];
  g_assert_cmpint(pipe(ends), ==, 0);
  g_autofree char *path = g_strdup_printf("/dev/fd/%d", ends[0]);
  static const char *const commands[] = {"solve", "convert"};
  for (gsize i = 0; i < G_N_ELEMENTS(commands); i++) {
    g_autoptr(GError) error = NULL;
    g_autoptr(DroverJob) job = drover_job_new(commands[i], NULL);
    drover_job_add(job, path);
    drover_job_set_progress(job, cancel_job, job);
    g_autoptr(DroverResult) result = drover_job_run(job, &error);
    if (g_str_equal(commands[i], "solve"))
      g_assert_cmpstr(drover_result_limit(result), ==, "interrupted");
    else
      g_assert_error(error, DROVER_ERROR, DROVER_ERROR_LIMIT);
  }
  g_autoptr(GError) error = NULL;
  g_autoptr(DroverReader) reader = drover_reader_new();
  drover_reader_cancel(reader);
  g_assert_null(drover_reader_read(reader, path, NULL, &error));
  g_assert_error(error, DROVER_ERROR, DROVER_ERROR_LIMIT);
  close(ends[0]);
  close(ends[1]);
}

static void test_job_that_is_cancelled_already(void) {
  static const char *const commands[][3] = {
      {"convert", "nfa", NULL}, {"draw", "dot", "model"}, {"explain", "tex", NULL}};
  g_autoptr(Model) model = family("force-one");
  for (gsize i = 0; i < G_N_ELEMENTS(commands); i++) {
    g_autoptr(GError) error = NULL;
    g_autoptr(DroverJob) job = drover_job_new(commands[i][0], NULL);
    drover_job_set(job, "to", commands[i][1], NULL);
    if (commands[i][2])
      drover_job_add(job, commands[i][2]);
    drover_job_add_model(job, model);
    drover_job_cancel(job);
    g_assert_null(drover_job_overdue(job, NULL));
    g_assert_null(drover_job_run(job, &error));
    g_assert_cmpstr(drover_job_overdue(job, NULL), ==, "interrupted");
    g_assert_error(error, DROVER_ERROR, DROVER_ERROR_LIMIT);
  }
}

typedef struct {
  DroverJob *job;
  guint reports;
} Watcher;

static void cancel_after_many_reports(const char *activity G_GNUC_UNUSED,
                                      double seconds G_GNUC_UNUSED, guint megabytes G_GNUC_UNUSED,
                                      gpointer data) {
  Watcher *watcher = data;
  if (++watcher->reports == 30)
    drover_job_cancel(watcher->job);
}

/* On this model the engine in the job's own thread gives up at once, and others go on for hours. */
static void test_progress_goes_on_during_a_race(void) {
  g_autoptr(Model) model = family("chain 40");
  g_autoptr(DroverJob) job = drover_job_new("solve", NULL);
  Watcher watcher = {job, 0};
  drover_job_set(job, "timeout", "30", NULL);
  drover_job_set_progress(job, cancel_after_many_reports, &watcher);
  drover_job_add_model(job, model);
  g_autoptr(DroverResult) result = drover_job_run(job, NULL);
  g_assert_cmpstr(drover_result_limit(result), ==, "interrupted");
}

int main(int count, char **arguments) {
  g_test_init(&count, &arguments, NULL);
  g_test_add_func("/api/cancelling/reading", test_reading);
  g_test_add_func("/api/cancelling/validating", test_validating);
  g_test_add_func("/api/cancelling/drawing", test_drawing);
  g_test_add_func("/api/cancelling/leaving-graphviz-behind", test_leaving_graphviz_behind);
  g_test_add_func("/api/cancelling/waiting-for-a-pipe", test_waiting_for_a_pipe);
  g_test_add_func("/api/cancelling/job-that-is-cancelled-already",
                  test_job_that_is_cancelled_already);
  g_test_add_func("/api/cancelling/progress-goes-on-during-a-race",
                  test_progress_goes_on_during_a_race);
  return g_test_run();
}
