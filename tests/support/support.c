#include "tests/support/support.h"

#include "cert/validate/proof.h"
#include "src/families/families.h"

#include <glib/gstdio.h>
#include <sys/wait.h>
#include <unistd.h>

static guint number_from(const char *variable, guint fallback) {
  return g_getenv(variable) ? (guint)g_ascii_strtoull(g_getenv(variable), NULL, 10) : fallback;
}

GRand *seeded(void) {
  return g_rand_new_with_seed(number_from("DROVER_TEST_SEED", 1));
}

guint cases(guint usual) {
  return (g_getenv("DROVER_TEST_QUICK") ? (usual + 3) / 4 : usual) *
         number_from("DROVER_TEST_SCALE", 1);
}

char *source_path(const char *relative) {
  return g_build_filename(g_getenv("srcdir") ? g_getenv("srcdir") : "..", relative, NULL);
}

char *source_text(const char *relative) {
  g_autofree char *path = source_path(relative);
  char *text = NULL;
  g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
  return text;
}

Model *model_of(const char *text) {
  g_autoptr(GError) error = NULL;
  Model *model = model_parse(&(Source){.title = "<test>"}, text, &(ReadOptions){0}, &error);
  if (!model)
    g_error("%s in:\n%s", error->message, text);
  return model;
}

Model *family(const char *words, ...) {
  va_list arguments;
  va_start(arguments, words);
  g_autofree char *line = g_strdup_vprintf(words, arguments);
  va_end(arguments);
  g_auto(GStrv) split = g_strsplit(line, " ", -1);
  g_autoptr(GError) error = NULL;
  g_autofree Input *inputs = g_new0(Input, g_strv_length(split) + 1);
  for (guint i = 0; split[i]; i++)
    inputs[i].name = split[i];
  Model *model = family_generate(inputs, NULL, NULL, &error);
  g_assert_no_error(error);
  return model;
}

char *text_of(const Model *model) {
  return g_string_free(model_write(model, "nfa", NULL), FALSE);
}

Model *random_model(GRand *chance, guint states, guint actions) {
  g_autoptr(Model) plain =
      family("random %u %u %u %u", states, actions, g_rand_int(chance), 55 + below(chance, 40));
  g_autoptr(Builder) builder = builder_copy_of(plain);
  builder->initial[below(chance, states)] |= below(chance, 4) == 0;
  builder->target[below(chance, states)] |= below(chance, 6) == 0;
  gboolean absorbing = g_rand_boolean(chance);
  for (guint e = builder->edges->len; absorbing && e-- > 0;)
    if (g_array_index(builder->edges, Edge, e).from == states - 1)
      g_array_remove_index(builder->edges, e);
  for (guint a = 0; absorbing && a < actions; a++)
    builder_edge(builder, states - 1, a, states - 1, NULL);
  return builder_build(builder, NULL);
}

Model *mutated(GRand *chance, const Model *model) {
  g_autoptr(Builder) builder = builder_copy_of(model);
  for (guint changes = 1 + below(chance, 3); changes && builder->edges->len; changes--) {
    guint e = below(chance, builder->edges->len), kind = below(chance, 4);
    Edge edge = g_array_index(builder->edges, Edge, e);
    if (kind < 2)
      g_array_remove_index(builder->edges, e);
    if (kind == 3)
      edge.from = below(chance, model->n_states);
    if (kind > 0)
      builder_edge(builder, edge.from, edge.action, below(chance, model->n_states), NULL);
  }
  return builder_build(builder, NULL);
}

static guint *permutation(GRand *chance, guint size) {
  guint *image = g_new0(guint, size + 1);
  for (guint i = 0; i < size; i++) {
    guint j = below(chance, i + 1);
    image[i] = image[j];
    image[j] = i;
  }
  return image;
}

Model *disguised(GRand *chance, const Model *model, guint extra) {
  g_autoptr(Builder) builder = builder_new();
  g_autofree guint *state = permutation(chance, model->n_states + extra);
  g_autofree guint *action = permutation(chance, model->n_actions + extra);
  for (guint i = 0; i < MAX(model->n_states, model->n_actions) + extra; i++) {
    g_autofree char *name = g_strdup_printf("x%u", i);
    if (i < model->n_states + extra)
      builder_state(builder, name, NULL);
    if (i < model->n_actions + extra)
      builder_action(builder, name, NULL);
  }
  for (guint s = 0; s < model->n_states; s++) {
    builder->initial[state[s]] = model->initial[s];
    builder->target[state[s]] = model->target[s];
  }
  for (const Edge *edge = model->edges; edge < model->edges + model->n_edges; edge++)
    builder_edge(builder, state[edge->from], action[edge->action], state[edge->to], NULL);
  return builder_build(builder, NULL);
}

Model *interesting_model(GRand *chance, guint number) {
  static const char *const originals[] = {"chain 2",   "leaky 2 1", "butterfly",    "chain 3",
                                          "force-one", "leaky 3 2", "bottleneck 1", "leaky 3 1"};
  if (number % 2)
    return random_model(chance, 3 + below(chance, 6), 2 + below(chance, 3));
  g_autoptr(Model) original = family("%s", originals[number / 2 % G_N_ELEMENTS(originals)]);
  return mutated(chance, original);
}

Model *composed(Composition how, Model *first, Model *second) {
  Model *system = compose(how, (const Model *[]){first, second}, 2, NULL);
  model_unref(first);
  model_unref(second);
  return system;
}

static Model *small_part(GRand *chance) {
  static const char *const gadgets[] = {"force-one", "cerny 3", "line 3", "chain 1", "majority 1"};
  return g_rand_boolean(chance) ? random_model(chance, 2 + below(chance, 3), 2)
                                : family("%s", gadgets[below(chance, G_N_ELEMENTS(gadgets))]);
}

static Model *small_system(GRand *chance, guint levels) {
  if (!levels)
    return small_part(chance);
  Model *deep = small_system(chance, levels - 1), *other = small_part(chance);
  Composition how = (Composition)below(chance, 3);
  return g_rand_boolean(chance) ? composed(how, deep, other) : composed(how, other, deep);
}

/* Sends the edges into all targets to one of them, so that the parts share it. */
static Model *with_one_target(const Model *model) {
  g_autoptr(Builder) builder = builder_copy_of(model);
  guint first = 0;
  while (first + 1 < model->n_states && !model->target[first])
    first++;
  for (guint e = 0; e < model->n_edges; e++)
    if (model->target[model->edges[e].to])
      g_array_index(builder->edges, Edge, e).to = first;
  return builder_build(builder, NULL);
}

Model *everyday_model(GRand *chance, guint number) {
  guint seed = g_rand_int(chance);
  switch (number % 6) {
  case 0:
    return family("maze %u %u %u %u", 3 + below(chance, 2), seed, 50 * below(chance, 3),
                  20 * below(chance, 2));
  case 1:
    return family("network %u %u %u", 2 + below(chance, 3), below(chance, 3), seed);
  case 2:
    return family("%s %u", seed % 2 ? "cerny" : "line", 4 + below(chance, 8));
  case 3: {
    g_autoptr(Model) system = composed(COMPOSE_BESIDE, small_part(chance), small_part(chance));
    return with_one_target(system);
  }
  default:
    return small_system(chance, number % 6 - 3);
  }
}

Solution solved(const Model *model, guint64 disabled, guint threads) {
  Budget budget;
  budget_start(&budget, NULL);
  budget.disabled = disabled;
  return solve(model, (SolveOptions){.threads = threads, .certify = TRUE}, &budget);
}

gsize proof_bytes(const Model *model) {
  g_auto(Solution) solution = solved(model, 0, 0);
  assert_on(model, solution.verdict == VERDICT_CONTROLLABLE);
  assert_sound(model, &solution);
  g_autoptr(GString) text = g_string_new(NULL);
  cert_write_proof(text, solution.cert);
  return text->len;
}

Solution soundly_solved(const Model *model, guint64 disabled) {
  Solution solution = solved(model, disabled, 0);
  assert_sound(model, &solution);
  return solution;
}

Solution solved_by_classes(const Model *model) {
  g_autoptr(Quotient) quotient = quotient_new(model);
  assert_on(model, quotient != NULL);
  Solution solution = solved(quotient->model, 0, 0);
  cert_set_classes(solution.cert, model, quotient->heads);
  return solution;
}

Solution solved_with_samples(const Model *model) {
  guint64 plain_proofs = TECHNIQUE_BIT(TECHNIQUE_SMALL_TRAPS) |
                         TECHNIQUE_BIT(TECHNIQUE_PLAIN_REPLAY) |
                         TECHNIQUE_BIT(TECHNIQUE_ENUMERATION);
  return solved(model, all_deciders_but(TECHNIQUE_EXACT) | plain_proofs, 0);
}

guint64 all_deciders_but(Technique engine) {
  static const Technique deciders[] = {
      TECHNIQUE_SUBSET_SEARCH, TECHNIQUE_EXACT,      TECHNIQUE_SYNCHRONISING, TECHNIQUE_POPULATIONS,
      TECHNIQUE_RESTARTS,      TECHNIQUE_FEW_TOKENS, TECHNIQUE_BOUNDED};
  guint64 disabled = 0;
  for (gsize i = 0; i < G_N_ELEMENTS(deciders); i++)
    if (deciders[i] != engine)
      disabled |= TECHNIQUE_BIT(deciders[i]);
  return disabled;
}

static char *scratch_file(const char *text) {
  char *path = NULL;
  int fd = g_file_open_tmp("drover-test-XXXXXX", &path, NULL);
  g_assert_cmpint(write(fd, text, strlen(text)), ==, (gssize)strlen(text));
  close(fd);
  return path;
}

static int run_checker(const char *certificate, const char *model, char **rule) {
  g_autofree char *certificate_path = scratch_file(certificate);
  g_autofree char *model_path = model ? scratch_file(model) : NULL;
  g_autofree char *complaint = NULL;
  const char *arguments[] = {"./drover-check", certificate_path, model_path, NULL};
  int status = 0;
  /* The checker frees by exiting. */
  g_auto(GStrv) environment =
      g_environ_setenv(g_get_environ(), "ASAN_OPTIONS", "detect_leaks=0", TRUE);
  g_assert_true(g_spawn_sync(NULL, (char **)arguments, environment,
                             G_SPAWN_STDOUT_TO_DEV_NULL | G_SPAWN_LEAVE_DESCRIPTORS_OPEN, NULL,
                             NULL, NULL, &complaint, &status, NULL));
  g_unlink(certificate_path);
  if (model_path)
    g_unlink(model_path);
  if (!WIFEXITED(status) || WEXITSTATUS(status) > 3 || strstr(complaint, "Sanitizer") ||
      strstr(complaint, "runtime error"))
    g_error("the checker has crashed: %s\non:\n%s", complaint, certificate);
  const char *named = strstr(complaint, ": rule ");
  if (rule && named)
    *rule = g_strndup(named + strlen(": rule "), strcspn(named + strlen(": rule "), ":"));
  return WEXITSTATUS(status);
}

int checker_status(const char *certificate, const char *model) {
  return run_checker(certificate, model, NULL);
}

int checker_rule(const char *certificate, char **rule) {
  return run_checker(certificate, NULL, rule);
}

void assert_accepted(const Cert *cert, const Model *model) {
  assert_on(model, cert != NULL);
  g_autoptr(GString) text = cert_write(cert);
  g_autofree char *model_text = text_of(model);
  if (checker_status(text->str, model_text) != 0)
    g_error("the checker refuses:\n%s", text->str);
}

void assert_sound(const Model *model, const Solution *solution) {
  assert_on(model, solution->cert != NULL);
  assert_on(model, solution->effort <= 1);
  assert_accepted(solution->cert, model);
  assert_on(model, cert_verdict(solution->cert) == solution->verdict);
  if (cert_has_arena(solution->cert))
    assert_on(model, cert_largest_constant(solution->cert) <= model->n_states);
  g_autoptr(Proof) proof = proof_new(solution->cert, "test", NULL, NULL);
  assert_on(model, proof != NULL);
}
