/* Jobs, through the public header: what they take, what they report, and that the command agrees. */
#include "src/api/drover.h"
#include "tests/support/support.h"

#include <glib/gstdio.h>
#include <string.h>
#include <sys/wait.h>

/* WORDS are a command and its arguments as on the command line, with "--option=value" for an option. */
static DroverJob *job_from(const char *words) {
  g_auto(GStrv) split = g_strsplit(words, " ", -1);
  DroverJob *job = drover_job_new(split[0], NULL);
  for (char **word = split + 1; *word; word++) {
    if (!g_str_has_prefix(*word, "--")) {
      drover_job_add(job, *word);
      continue;
    }
    g_auto(GStrv) option = g_strsplit(*word + 2, "=", 2);
    g_assert_true(drover_job_set(job, option[0], option[1], NULL));
  }
  return job;
}

static DroverResult *result_of(DroverJob *job) {
  g_autoptr(GError) error = NULL;
  DroverResult *result = drover_job_run(job, &error);
  g_assert_no_error(error);
  return result;
}

static DroverResult *result_on(const char *words, const DroverModel *model) {
  g_autoptr(DroverJob) job = job_from(words);
  drover_job_add_model(job, model);
  return result_of(job);
}

static void assert_fails(DroverJob *job, DroverError code, const char *part_of_message) {
  g_autoptr(GError) error = NULL;
  g_assert_null(drover_job_run(job, &error));
  g_assert_error(error, DROVER_ERROR, (int)code);
  g_assert_nonnull(strstr(error->message, part_of_message));
}

static void assert_field(const DroverResult *result, const char *name, const char *wanted) {
  g_autofree char *value = drover_result_field(result, name);
  g_assert_cmpstr(value, ==, wanted);
}

static char *output_of(const DroverResult *result) {
  GBytes *output = drover_result_output(result);
  return output ? g_strndup(g_bytes_get_data(output, NULL), g_bytes_get_size(output))
                : g_strdup("");
}

static char *without_times(const char *text) {
  g_autoptr(GRegex) times = g_regex_new("(time: |\"seconds\":)[0-9.]+", 0, 0, NULL);
  return g_regex_replace(times, text, -1, 0, "\\1", 0, NULL);
}

static void assert_as_the_command(const char *words, gboolean json) {
  g_autoptr(DroverJob) job = job_from(words);
  g_autoptr(DroverResult) result = result_of(job);
  g_autofree char *output = output_of(result), *report = drover_result_to_text(result, json);
  g_autofree char *of_library = g_strconcat(output, report, NULL), *of_command = NULL,
                  *aside = NULL;
  g_autofree char *line = g_strconcat("./drover ", words, json ? " --json" : "", NULL);
  int status = 0;
  g_assert_true(g_spawn_command_line_sync(line, &of_command, &aside, &status, NULL));
  g_autofree char *wanted = without_times(of_command), *got = without_times(of_library);
  g_assert_cmpstr(got, ==, wanted);
  g_assert_cmpint(drover_result_status(result), ==, WEXITSTATUS(status));
}

static void test_as_the_command(void) {
  /* Each @ stands for the folder of the examples. */
  static const char *const with_json[] = {"solve @force-one.nfa --maximal",
                                          "solve @bottleneck.dot --winning-region",
                                          "audit @force-one.nfa @greedy.table",
                                          "cutoff @bottleneck.dot",
                                          "plan @force-one.nfa --rounds=4",
                                          "simulate @force-one.nfa --tokens=3 --seed=5",
                                          "flow @abba.flow"};
  static const char *const without[] = {"simulate @force-one.nfa --tokens=2 --trace",
                                        "draw flow @force-one.nfa --to=dot --max=3",
                                        "explain @bottleneck.dot --to=tex",
                                        "convert @force-one.nfa --to=coq",
                                        "convert @force-one.nfa --to=prism --tokens=2",
                                        "generate clock 2 @force-one.nfa"};
  g_autofree char *folder = source_path("doc/examples/");
  for (gsize i = 0; i < G_N_ELEMENTS(with_json) + G_N_ELEMENTS(without); i++) {
    gboolean has_json = i < G_N_ELEMENTS(with_json);
    g_autoptr(GString) words =
        g_string_new(has_json ? with_json[i] : without[i - G_N_ELEMENTS(with_json)]);
    g_string_replace(words, "@", folder, 0);
    assert_as_the_command(words->str, FALSE);
    if (has_json)
      assert_as_the_command(words->str, TRUE);
  }
}

static void test_mistakes(void) {
  g_assert_null(drover_job_new("resolve", NULL));
  g_autoptr(DroverModel) model = family("force-one");
  g_autoptr(DroverJob) job = job_from("cutoff");
  g_assert_false(drover_job_set(job, "maximal", NULL, NULL));
  g_assert_false(drover_job_set(job, "max", NULL, NULL));
  g_assert_false(drover_job_set(job, "max", "0", NULL));
  g_assert_false(drover_job_set(job, "exact", "perhaps", NULL));
  assert_fails(job, DROVER_ERROR_INPUT, "too few operands");
  drover_job_add_model(job, model);
  g_assert_true(drover_job_set(job, "const", "N=1", NULL));
  assert_fails(job, DROVER_ERROR_INPUT, "--const is for reading a file");

  g_autoptr(DroverJob) flow = job_from("flow");
  drover_job_add_model(flow, model);
  assert_fails(flow, DROVER_ERROR_INPUT, "a file or a text is needed");
  g_autoptr(DroverJob) absent = job_from("solve absent.nfa");
  assert_fails(absent, DROVER_ERROR_IO, "absent.nfa: cannot read");
  g_autoptr(DroverJob) broken = job_from("solve");
  drover_job_add_text(broken, "mine.nfa", "states : s\nedge", strlen("states : s\nedge"));
  assert_fails(broken, DROVER_ERROR_INPUT, "mine.nfa:2:");
  g_autoptr(DroverJob) empty = job_from("solve");
  drover_job_add_text(empty, "nothing", NULL, 0);
  assert_fails(empty, DROVER_ERROR_INPUT, "nothing: the file is empty");
}

/* Each result is used after its job and its operands are gone. */
static void test_operands_in_memory(void) {
  g_autoptr(DroverJob) making = job_from("generate clock 10");
  g_autoptr(DroverModel) base = family("force-one");
  drover_job_add_model(making, base);
  g_clear_pointer(&base, drover_model_free);
  g_autoptr(DroverResult) made = result_of(making);
  g_clear_pointer(&making, drover_job_free);
  g_autoptr(DroverResult) solved = result_on("solve --certify", drover_result_model(made));
  g_clear_pointer(&made, drover_result_free);
  assert_field(solved, "states", "50");
  assert_field(solved, "theorem6_only", "false");
  assert_field(solved, "reason", NULL);
  assert_field(solved, "colour", NULL);

  const DroverCertificate *proof = drover_result_certificate(solved);
  g_autofree char *text = drover_certificate_to_text(proof);
  g_autoptr(DroverCertificate) again = drover_certificate_parse(text, strlen(text), NULL);
  g_assert_cmpuint(drover_certificate_effort(again), ==, 1);
  static const char *const users[] = {"convert", "convert --to=coq", "explain --to=tex",
                                      "draw arena --to=dot", "simulate --tokens=2 --trace"};
  for (gsize i = 0; i < G_N_ELEMENTS(users); i++) {
    g_autoptr(DroverJob) of_certificate = job_from(users[i]);
    g_autoptr(DroverJob) of_text = job_from(users[i]);
    drover_job_add_certificate(of_certificate, again);
    drover_job_add_text(of_text, "The model", text, strlen(text));
    g_autoptr(DroverResult) one = result_of(of_certificate);
    g_autoptr(DroverResult) other = result_of(of_text);
    g_assert_true(g_bytes_equal(drover_result_output(one), drover_result_output(other)));
  }
}

static void test_model_inspection(void) {
  static const char text[] = "states : s t\nactions : a b\ninitial : s\ntarget : t\n"
                             "edge t b : t\nedge s a : s=2 t=6\n";
  g_autoptr(DroverModel) model = drover_model_parse(text, strlen(text), NULL, NULL, NULL);
  g_autoptr(GString) edges = g_string_new(NULL);
  for (guint e = 0; e < drover_model_count_edges(model); e++) {
    guint from = 0, action = 0, to = 0;
    guint weight = drover_model_edge(model, e, &from, &action, &to);
    g_string_append_printf(edges, "%u%u%u=%u ", from, action, to, weight);
  }
  g_assert_cmpstr(edges->str, ==, "000=1 001=3 111=1 ");
  g_assert_cmpuint(drover_model_edge(model, 3, NULL, NULL, NULL), ==, 0);
  g_assert_true(drover_model_is_initial(model, 0) && !drover_model_is_initial(model, 1));
  g_assert_true(drover_model_is_target(model, 1) && !drover_model_is_target(model, 0));
  g_assert_false(drover_model_is_target(model, 2));
}

static void test_lucky_word(void) {
  g_autoptr(DroverModel) cerny = family("cerny 30");
  g_autoptr(DroverModel) neck = family("bottleneck 0");
  g_autoptr(DroverResult) won = result_on("solve --certify", cerny);
  g_autoptr(DroverResult) lost = result_on("solve --certify", neck);
  g_autofree char *word = drover_certificate_lucky_word(drover_result_certificate(won));
  g_assert_cmpstr(word, ==, "(b a^29)^28 b");
  g_assert_null(drover_certificate_lucky_word(drover_result_certificate(lost)));
}

static void note_event(DroverEvent event, const char *text, gpointer log) {
  g_string_append_printf(log, "%d %s|", event, text);
}

static void test_events(void) {
  static const char text[] = "states : s t\nactions : a\ninitial : s\ntarget : t\n";
  g_autoptr(GString) log = g_string_new(NULL);
  g_autoptr(DroverJob) job = job_from("solve");
  drover_job_add_text(job, "m", text, strlen(text));
  drover_job_set_listener(job, note_event, log);
  for (guint run = 0; run < 2; run++) {
    g_string_truncate(log, 0);
    g_autoptr(DroverResult) result = result_of(job);
    g_autofree char *wanted =
        g_strdup_printf("0 %s|1 uncontrollable|", drover_result_warning(result, 0));
    g_assert_cmpstr(log->str, ==, wanted);
    g_assert_null(drover_result_warning(result, 1));
  }
}

static void test_writing(void) {
  g_autoptr(DroverModel) model = family("bottleneck 0");
  g_autoptr(DroverResult) result = result_on("cutoff --certify --exact", model);
  g_autofree char *folder = g_dir_make_tmp("drover-test-XXXXXX", NULL);
  g_autofree char *path = g_build_filename(folder, "proof.cert", NULL), *text = NULL;
  assert_field(result, "certificate", NULL);
  g_assert_false(drover_result_write_output(result, path, NULL));
  g_assert_true(drover_result_write_certificate(result, path, NULL));
  assert_field(result, "certificate", path);
  assert_field(result, "claim", "cutoff");
  g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
  g_assert_cmpint(checker_status(text, NULL), ==, 0);
  g_assert_cmpint(drover_result_status(result), ==, DROVER_STATUS_NO);
  g_assert_false(drover_result_write_certificate(result, folder, NULL));
  g_assert_cmpint(drover_result_status(result), ==, DROVER_STATUS_ERROR);
  g_unlink(path);
  g_rmdir(folder);
}

/* Whether ACTION has an edge to STATE from one that holds tokens in BEFORE. */
static gboolean can_arrive(const DroverModel *model, const guint32 *before, guint action,
                           guint state) {
  for (guint from = 0; from < model->n_states; from++)
    if (before[from] && model_has_edge(model, from, action, state))
      return TRUE;
  return FALSE;
}

static void assert_play_keeps_to_the_model(const DroverCertificate *proof, guint tokens,
                                           guint32 seed) {
  const DroverModel *model = drover_certificate_model(proof);
  g_autoptr(DroverSimulation) simulation =
      drover_simulation_new(proof, tokens, seed, seed % 2 == 0, NULL);
  g_autofree guint32 *before = g_new0(guint32, model->n_states);
  for (guint round = 0; round < 100; round++) {
    guint total = 0, home = 0;
    for (guint s = 0; s < model->n_states; s++) {
      before[s] = drover_simulation_tokens(simulation, s);
      total += before[s];
      home += model->target[s] ? before[s] : 0;
      assert_on(model, round || !before[s] || model->initial[s]);
    }
    assert_on(model, total == tokens);
    assert_on(model, drover_simulation_is_gathered(simulation) == (home == tokens));
    const char *name = drover_simulation_step(simulation);
    assert_on(model, (name == NULL) == (home == tokens));
    if (!name)
      return;
    guint action = names_find(&model->actions, name);
    assert_on(model, drover_arena_permits(drover_certificate_arena(proof), before, action));
    for (guint s = 0; s < model->n_states; s++)
      assert_on(model,
                !drover_simulation_tokens(simulation, s) || can_arrive(model, before, action, s));
  }
}

/* The proofs of cut-offs have one token fewer than that, and those of controllable models five. */
static void test_steps(void) {
  g_autoptr(GRand) chance = seeded();
  guint cutoffs = 0;
  for (guint i = 0; i < cases(200); i++) {
    g_autoptr(DroverModel) model = interesting_model(chance, i);
    g_autoptr(DroverResult) result = result_on("cutoff --certify --exact --max=4", model);
    const DroverCertificate *proof = drover_result_certificate(result);
    guint cutoff = drover_certificate_cutoff(proof, NULL);
    if (cutoff != 1)
      assert_play_keeps_to_the_model(proof, cutoff ? cutoff - 1 : 5, i);
    if (cutoff)
      g_assert_null(drover_simulation_new(proof, cutoff, 0, FALSE, NULL));
    cutoffs += cutoff > 1;
  }
  g_assert_cmpuint(cutoffs, >, 2);
}

static void test_steps_with_classes(void) {
  g_autoptr(DroverModel) base = family("force-one");
  g_autoptr(DroverResult) made = result_on("generate clock 10", base);
  g_autoptr(DroverResult) result = result_on("solve --certify", drover_result_model(made));
  g_assert_nonnull(drover_result_certificate(result)->heads);
  for (guint32 seed = 0; seed < 6; seed++)
    assert_play_keeps_to_the_model(drover_result_certificate(result), 4, seed);
}

static void test_steps_of_a_plan(void) {
  g_autofree char *path = source_path("tests/data/format-3/plan.cert");
  g_autoptr(DroverCertificate) plan = drover_certificate_read(path, NULL);
  g_assert_null(drover_simulation_new(plan, 1, 0, TRUE, NULL));
  g_assert_null(drover_simulation_new(plan, 0, 0, FALSE, NULL));
  guint gathered = 0;
  for (guint32 seed = 0; seed < 40; seed++) {
    guint tokens = 1 + seed * seed;
    g_autoptr(DroverSimulation) simulation = drover_simulation_new(plan, tokens, seed, FALSE, NULL);
    guint64 steps = 0;
    while (drover_simulation_step(simulation))
      steps++;
    g_assert_cmpuint(steps, ==, drover_plan_length(plan));
    gboolean is_gathered = drover_plan_simulate(plan, tokens, seed) == 0;
    g_assert_cmpint(drover_simulation_is_gathered(simulation), ==, is_gathered);
    gathered += is_gathered ? 1 : 0;
  }
  g_assert_true(gathered > 0 && gathered < 40);
}

static void keep_statistics(DroverEvent event, const char *text, gpointer table) {
  if (event == DROVER_EVENT_STATISTICS)
    g_string_append(table, text);
}

static void test_techniques(void) {
  g_autoptr(GPtrArray) techniques = drover_list("techniques", NULL);
  g_autoptr(Model) model = composed(COMPOSE_BESIDE, family("force-one"), family("force-one"));
  g_autoptr(DroverJob) job = job_from("solve --statistics");
  g_autoptr(GString) table = g_string_new(NULL);
  drover_job_set_listener(job, keep_statistics, table);
  drover_job_add_model(job, model);
  g_autoptr(DroverResult) usual = result_of(job);
  assert_field(usual, "decided_by", "blocks");
  g_assert_cmpuint(techniques->len, ==, N_OPTIONAL_TECHNIQUES);
  for (guint i = 0; i < techniques->len; i++) {
    const DroverEntry *technique = g_ptr_array_index(techniques, i);
    g_autofree char *row = g_strdup_printf("\n%s ", technique->name);
    g_assert_nonnull(strstr(table->str, row));
  }

  g_autoptr(DroverResult) whole = result_on("solve --statistics --disable=blocks,lucky", model);
  assert_field(whole, "decided_by", "exact");
  g_assert_nonnull(strstr(drover_result_warning(whole, 0), "no technique \"lucky\""));
  g_autoptr(DroverResult) plain = result_on("solve --statistics --plain", model);
  assert_field(plain, "decided_by", "exact");
}

int main(int count, char **arguments) {
  g_test_init(&count, &arguments, NULL);
  g_test_add_func("/api/jobs/as-the-command", test_as_the_command);
  g_test_add_func("/api/jobs/mistakes", test_mistakes);
  g_test_add_func("/api/jobs/operands-in-memory", test_operands_in_memory);
  g_test_add_func("/api/jobs/model-inspection", test_model_inspection);
  g_test_add_func("/api/jobs/lucky-word", test_lucky_word);
  g_test_add_func("/api/jobs/events", test_events);
  g_test_add_func("/api/jobs/writing", test_writing);
  g_test_add_func("/api/jobs/steps", test_steps);
  g_test_add_func("/api/jobs/steps-with-classes", test_steps_with_classes);
  g_test_add_func("/api/jobs/steps-of-a-plan", test_steps_of_a_plan);
  g_test_add_func("/api/jobs/techniques", test_techniques);
  return g_test_run();
}
