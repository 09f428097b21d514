#include "cert/play/plan_run.h"
#include "cert/play/simulate.h"
#include "src/base/text.h"
#include "src/formats/native/lexer.h"
#include "src/jobs/operands.h"
#include "src/jobs/shared_options.h"
#include "viz/text/commit_table.h"

enum { DEFAULT_ROUNDS = 100000, TRACE_PIECE_BYTES = 1 << 16, ROUND_WORK = 64 };

typedef struct {
  gboolean has_played, is_gathered;
  guint rounds;
  GArray *tokens; /* of Count: where they are in the end */

  gboolean has_turned_to_guide; /* since random play ran out of rounds */

  gboolean is_plan;
  guint lost, missed;  /* those that are lost count as missed too */
  guint64 plan_length; /* 0 if the word was played to its end */
} SimulateFindings;

static const Option OPTIONS[] = {
    {"tokens", "N", "The number of tokens (required)", VALUE_NUMBER, IN_JOB(settings.tokens),
     .least = 1, .most = MOST_SIMULATED_TOKENS},
    {"seed", "S", "The seed of the random choices (default: 0)", VALUE_NUMBER,
     IN_JOB(settings.seed), .most = G_MAXUINT32},
    {"rounds", "N", "Stop after N rounds (default: 100000)", VALUE_NUMBER, IN_JOB(settings.rounds),
     .least = 1, .most = G_MAXUINT32},
    {"trace", NULL, "Print every round", VALUE_FLAG, IN_JOB(settings.trace)},
    {"guided", NULL, "Prefer the actions of the proof's lucky path to random ones", VALUE_FLAG,
     IN_JOB(settings.guided)},
    {0}};

static gboolean check(const Job *job, GError **error) {
  return job->settings.tokens || BAD_INPUT(error, "simulate needs --tokens N");
}

/* A trace can be larger than the memory, so a listener gets it in pieces. */
static void hand_over_trace(Job *job, GString *trace) {
  if (!job->listener || !trace->len)
    return;
  job->listener(DROVER_EVENT_TRACE, trace->str, job->listener_data);
  g_string_truncate(trace, 0);
}

/* ACTION is NOTHING for the start. */
static void trace_round(Job *job, GString *trace, guint round, guint action, Vector tokens) {
  const Model *model = job->result->model;
  g_string_append_printf(trace, "%u ", round);
  if (action == NOTHING)
    g_string_append(trace, "(start)");
  else
    name_append(trace, action_name(model, action));
  vector_append(g_string_append(trace, " :"), &model->states, tokens);
  g_string_append_c(trace, '\n');
  if (trace->len >= TRACE_PIECE_BYTES)
    hand_over_trace(job, trace);
}

static void note_end(Result *result, guint rounds, Vector tokens, gboolean is_gathered) {
  SimulateFindings *found = result->findings;
  found->has_played = TRUE;
  found->is_gathered = is_gathered;
  found->rounds = rounds;
  if (!found->tokens)
    found->tokens = counts_new();
  g_array_append_vals(g_array_set_size(found->tokens, 0), tokens.at, tokens.len);
  result->status = is_gathered ? DROVER_STATUS_YES : DROVER_STATUS_UNKNOWN;
}

static guint most_rounds(const Settings *settings) {
  return settings->rounds ? settings->rounds : DEFAULT_ROUNDS;
}

static void play_strategy_once(Job *job, Proof *proof, gboolean is_guided, GString *trace) {
  const Settings *settings = &job->settings;
  g_autoptr(Simulation) simulation = simulation_new(
      proof, (SimulationOptions){settings->tokens, settings->seed, .is_guided = is_guided});
  guint round = 0;
  if (settings->trace)
    trace_round(job, trace, round, NOTHING, simulation->tokens);
  while (!simulation_is_won(simulation) && round < most_rounds(settings) &&
         !meter_spend(&job->meter, ROUND_WORK + settings->tokens / 16)) {
    guint action = simulation_play(simulation);
    round++;
    if (settings->trace)
      trace_round(job, trace, round, action, simulation->tokens);
  }
  note_end(job->result, round, simulation->tokens, simulation_is_won(simulation));
}

static void play_strategy(Job *job, Proof *proof, GString *trace) {
  const Settings *settings = &job->settings;
  SimulateFindings *found = job->result->findings;
  play_strategy_once(job, proof, settings->guided, trace);
  gboolean may_turn_to_guide = !settings->rounds && !settings->trace && !settings->guided;
  found->has_turned_to_guide =
      may_turn_to_guide && !found->is_gathered && found->rounds == DEFAULT_ROUNDS;
  if (found->has_turned_to_guide)
    play_strategy_once(job, proof, TRUE, trace);
}

/* The word is played to its end, even if all tokens pass the target together on the way. */
static void play_plan(Job *job, const Cert *plan, GString *trace) {
  const Settings *settings = &job->settings;
  SimulateFindings *found = job->result->findings;
  g_autoptr(GArray) counts = counts_new();
  g_autoptr(PlanRun) run = plan_run_new(plan, settings->tokens, settings->seed);
  guint round = 0, last_round = settings->rounds ? settings->rounds : G_MAXUINT;
  if (settings->trace)
    trace_round(job, trace, round, NOTHING, plan_run_tokens(run, counts));
  while (round < last_round && !meter_spend(&job->meter, ROUND_WORK + run->tokens.len)) {
    guint action = plan_run_play(run);
    if (action == NOTHING)
      break;
    round++;
    if (settings->trace)
      trace_round(job, trace, round, action, plan_run_tokens(run, counts));
  }
  found->is_plan = TRUE;
  found->lost = run->lost;
  found->missed = plan_run_missed(run);
  found->plan_length = run->place.play < plan->plays.len ? cert_plan_length(plan) : 0;
  note_end(job->result, round, plan_run_tokens(run, counts), !found->missed);
}

static gboolean run(Job *job, GError **error) {
  Result *result = job->result;
  g_auto(Evidence) evidence = {0};
  if (!operand_evidence(job, 0, &evidence, error))
    return FALSE;
  const Cert *cert = evidence.proof->cert;
  g_autoptr(GError) refusal = NULL;
  if (!simulation_check(cert, job->settings.tokens, job->settings.guided, &refusal)) {
    if (cert->claim != CLAIM_UNCONTROLLABLE)
      return BAD_INPUT(error, "%s: %s", operand_title(job, 0), refusal->message);
    /* That the model is uncontrollable is the answer "no", and not an error. */
    job_warn(job, "%s: %s", operand_title(job, 0), refusal->message);
    result->status = DROVER_STATUS_NO;
    return TRUE;
  }

  job_begin_stage(job, "playing", AT_LIMIT_REPORT);
  g_autoptr(GString) trace = g_string_new(NULL);
  if (cert->claim == CLAIM_PLAN)
    play_plan(job, cert, trace);
  else
    play_strategy(job, evidence.proof, trace);
  result->stop = budget_stopped(&job->budget);
  hand_over_trace(job, trace);
  if (trace->len)
    result->output = g_string_free_to_bytes(g_steal_pointer(&trace));
  return TRUE;
}

static void clear_findings(gpointer findings) {
  g_clear_pointer(&((SimulateFindings *)findings)->tokens, g_array_unref);
}

static Vector last_tokens(const SimulateFindings *found) {
  return (Vector){(const Count *)(gpointer)found->tokens->data, found->tokens->len};
}

static void append_text(GString *out, const Result *result) {
  const SimulateFindings *found = result->findings;
  if (!found->has_played)
    return;
  guint tokens = result->settings.tokens;
  const char *failure = found->is_plan ? "not gathered:" : "not yet gathered:";
  g_string_append_printf(out, "%s %u token%s after %u round%s",
                         found->is_gathered ? "gathered" : failure, tokens, PLURAL(tokens),
                         found->rounds, PLURAL(found->rounds));
  if (found->missed)
    g_string_append_printf(out, "; %u lost and %u off the target", found->lost,
                           found->missed - found->lost);
  if (found->plan_length)
    g_string_append_printf(out, "; the plan has %" G_GUINT64_FORMAT " actions", found->plan_length);
  if (!found->is_gathered && !found->is_plan)
    g_string_append_printf(out, "; %s",
                           found->rounds == most_rounds(&result->settings)
                               ? "the round limit was reached (see --rounds)"
                               : stop_sentence(result->stop));
  vector_append(g_string_append(out, "\ntokens:"), &result->model->states, last_tokens(found));
  if (found->has_turned_to_guide)
    g_string_append_printf(out, "\nplay: as with --guided, since random play took over %d rounds",
                           DEFAULT_ROUNDS);
  g_string_append_c(out, '\n');
}

static void add_fields(Record *record, const Result *result) {
  const SimulateFindings *found = result->findings;
  record_add_text(record, "file", result_operand(result, 0));
  record_add_truth(record, "gathered", found->has_played, found->is_gathered);
  record_add_text(record, "error", result->error);
  record_add_text(record, "limit", stop_name(result->stop));
  record_add_number(record, "tokens", TRUE, result->settings.tokens);
  record_add_number(record, "rounds", found->has_played, found->rounds);
  record_add_truth(record, "guided", found->has_played,
                   result->settings.guided || found->has_turned_to_guide);
  record_add_number(record, "lost", found->has_played, found->lost);
  if (found->has_played)
    vector_append_json(record_add_json(record, "configuration"), result->model, last_tokens(found));
  else
    record_add_null(record, "configuration");
}

const Command SIMULATE_COMMAND = {
    .name = "simulate",
    .summary = "Play the winning strategy, or a plan, against chance",
    .details = "FILE is a certificate, or a model, which is solved first. The status is 0 if the "
               "tokens are gathered, 3 if they are not, and 1 if the model is uncontrollable.",
    .example = "drover simulate force-one.cert --tokens 3 --seed 1",
    .operands = "FILE",
    .least_operands = 1,
    .most_operands = 1,
    .options = {OPTIONS, OPTIONS_FOR_DECIDING},
    .check = check,
    .run = run,
    .findings_size = sizeof(SimulateFindings),
    .clear_findings = clear_findings,
    .append_text = append_text,
    .add_fields = add_fields};
