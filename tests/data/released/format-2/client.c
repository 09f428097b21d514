/* A program for what the library of the release with format 2 has added. It prints what it observes. */
#include "drover.h"

#include <stdio.h>
#include <string.h>

/* The model is Example 1 with a clock that affects nothing. State s at tick t has the number s * TICKS + t. */
enum { TICKS = 4, STATES = 5 * TICKS, TARGET = 4, TOKENS = 3 };
static const struct {
  const char *action;
  guint from, to;
} EDGES[] = {{"a", 0, 0}, {"a", 0, 1}, {"b", 0, 0}, {"a", 1, 0}, {"a", 1, 1}, {"b", 1, 2},
             {"b", 1, 3}, {"a", 2, 4}, {"b", 3, 4}, {"a", 4, 4}, {"b", 4, 4}};

static DroverModel *clock_model(guint ticks) {
  g_autoptr(DroverBuilder) builder = drover_builder_new();
  char from[16], to[16];
  for (guint state = 0; state < 5 * ticks; state++) {
    g_snprintf(from, sizeof from, "q%u", state);
    drover_builder_add_state(builder, from, state == 0, state / ticks == TARGET, NULL);
  }
  for (gsize e = 0; e < G_N_ELEMENTS(EDGES); e++)
    for (guint tick = 0; tick < ticks; tick++)
      for (guint step = 0; step < 2; step++) {
        g_snprintf(from, sizeof from, "q%u", EDGES[e].from * ticks + tick);
        g_snprintf(to, sizeof to, "q%u", EDGES[e].to * ticks + (tick + step) % ticks);
        drover_builder_add_edge(builder, from, EDGES[e].action, to, NULL);
      }
  return drover_builder_build(builder, NULL);
}

/* Has the command write client.cert for MODEL. */
static DroverCertificate *certificate_from(const char *command, const DroverModel *model) {
  g_autofree char *text = drover_model_to_text(model, "nfa", NULL), *printed = NULL;
  g_file_set_contents("client.nfa", text, -1, NULL);
  const char *arguments[] = {"sh", "-c", command, NULL};
  g_spawn_sync(NULL, (char **)arguments, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL, &printed, NULL,
               NULL, NULL);
  return drover_certificate_read("client.cert", NULL);
}

/* One of the actions that the arena permits, or NULL. */
static const char *permitted(const DroverArena *arena, const guint *places, GRand *chance) {
  guint32 tokens[STATES] = {0};
  for (guint i = 0; i < TOKENS; i++)
    tokens[places[i]]++;
  const char *action = NULL;
  gint32 found = 0;
  for (guint commit = 0; commit < drover_arena_count_commits(arena); commit++) {
    guint state = 0;
    while (state < STATES && tokens[state] <= drover_arena_tokens(arena, commit, state))
      state++;
    if (state == STATES && g_rand_int_range(chance, 0, ++found) == 0)
      action =
          drover_model_action_name(drover_arena_model(arena), drover_arena_action(arena, commit));
  }
  return action;
}

/* STATES if the token is lost. */
static guint moved(guint place, const char *action, GRand *chance) {
  guint end = STATES;
  gint32 found = 0;
  for (gsize e = 0; e < G_N_ELEMENTS(EDGES); e++)
    if (EDGES[e].from == place / TICKS && g_str_equal(EDGES[e].action, action) &&
        g_rand_int_range(chance, 0, ++found) == 0)
      end = EDGES[e].to * TICKS + (place + (guint)g_rand_int_range(chance, 0, 2)) % TICKS;
  return end;
}

static const char *play(const DroverArena *arena, guint32 seed) {
  g_autoptr(GRand) chance = g_rand_new_with_seed(seed);
  guint places[TOKENS] = {0};
  for (guint home = 0; home < TOKENS;) {
    const char *action = permitted(arena, places, chance);
    if (!action)
      return "no action is permitted";
    home = 0;
    for (guint i = 0; i < TOKENS; i++) {
      places[i] = moved(places[i], action, chance);
      if (places[i] == STATES)
        return "a token is lost";
      home += places[i] / TICKS == TARGET;
    }
  }
  return "gathered";
}

static void use_the_commands_certificates(const DroverModel *plain) {
  g_autoptr(DroverModel) model = clock_model(TICKS);
  g_autoptr(DroverCertificate) proof =
      certificate_from("drover solve client.nfa -c client.cert", model);
  for (guint32 seed = 0; seed < 3; seed++)
    puts(play(drover_certificate_arena(proof), seed));
  g_autoptr(DroverCertificate) greatest =
      certificate_from("drover solve client.nfa --maximal --format csv | "
                       "drover audit client.nfa - --maximal -c client.cert",
                       plain);
  printf("the greatest arena: claim %d, holds the start %d\n", drover_certificate_claim(greatest),
         drover_arena_holds_start(drover_certificate_arena(greatest)));
}

static void audit(DroverSolver *solver, const DroverModel *model, const char *table) {
  g_autoptr(DroverAudit) found =
      drover_solver_audit(solver, model, table, strlen(table), TRUE, NULL);
  guint line = 0;
  guint64 population = 0;
  const char *fault = drover_audit_fault(found, &line, &population);
  const DroverCertificate *proof = drover_audit_certificate(found);
  g_autofree char *text = drover_audit_to_text(found, FALSE),
                  *json = drover_audit_to_text(found, TRUE);
  printf("audit %d, holds the start %d, fault %s in line %u with %u, claim %d\n%.6s %.17s\n",
         drover_audit_status(found), drover_audit_holds_start(found), fault ? fault : "none", line,
         (guint)population, proof ? (int)drover_certificate_claim(proof) : -1, text, json);
}

static void show_maximal_arena(DroverSolver *solver, const DroverModel *model) {
  g_autoptr(DroverArena) arena = drover_solver_maximal_arena(solver, model, -1, NULL);
  printf("holds the start %d\n", drover_arena_holds_start(arena));
  for (guint commit = 0; commit < drover_arena_count_commits(arena); commit++)
    for (guint state = 0; drover_model_state_name(model, state); state++)
      printf("%u %s=%u\n", drover_arena_action(arena, commit),
             drover_model_state_name(model, state), drover_arena_tokens(arena, commit, state));
}

static void count_calls(const char *activity, double seconds, guint megabytes, gpointer calls) {
  *(guint *)calls += *activity && seconds >= 0 && megabytes > 0;
}

int main(void) {
  g_autoptr(DroverModel) model = clock_model(1);
  g_autoptr(DroverSolver) solver = drover_solver_new();
  guint calls = 0;
  drover_solver_set_progress(solver, count_calls, &calls);
  use_the_commands_certificates(model);
  show_maximal_arena(solver, model);
  audit(solver, model, "commit a : q0=w q1=w q2=w q4=w\ncommit b : q0=w q1=1 q3=w q4=w\n");
  audit(solver, model, "commit a : q0=w q1=w q2=w q4=w\ncommit b : q0=w q1=2 q3=w q4=w\n");

  static const char fork[] = "digraph { init -> s; s -> l, r [label=a]; l -> t [label=b]; "
                             "r -> t [label=c]; t [peripheries=2] }";
  g_autoptr(DroverModel) losing = drover_model_parse(fork, strlen(fork), NULL, NULL, NULL);
  g_autoptr(DroverResult) cutoff = drover_solver_find_cutoff(solver, losing, 0);
  guint at_least = 0, at_most = 0;
  gboolean is_exact = drover_result_cutoff(cutoff, &at_least, &at_most);
  printf("cut-off from %u to %u, exact %d, claim %d\n", at_least, at_most, is_exact,
         drover_certificate_claim(drover_result_certificate(cutoff)));
  g_autoptr(DroverModel) reduced = drover_model_for_objective(losing, DROVER_EVENTUALLY, NULL);
  printf("eventually: %u states; progress %d\n", drover_model_count_states(reduced), calls > 0);
  return 0;
}
