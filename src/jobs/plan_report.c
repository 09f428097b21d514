#include "src/jobs/plan_report.h"

#include "cert/text/lucky_word.h"
#include "cert/text/text.h"
#include "src/base/text.h"
#include "src/formats/native/lexer.h"
#include "src/jobs/summary.h"
#include "src/search/plan/plan.h"

enum { USUAL_TOKENS = 1000, TEXT_WORD_BYTES = 1 << 20 };
static const double USUAL_RISK = 0.001;

static guint tokens_of(const Settings *settings) {
  return settings->tokens ? settings->tokens : USUAL_TOKENS;
}

guint64 plan_allowed_miss(const Settings *settings) {
  return plan_miss_for(tokens_of(settings), settings->risk < 0 ? USUAL_RISK : settings->risk);
}

gboolean plan_meets_risk(const Result *result) {
  return result->cert && result->cert->miss <= plan_allowed_miss(&result->settings);
}

/* That all tokens are gathered, at least. */
static guint64 chance_of(const Result *result) {
  guint tokens = tokens_of(&result->settings);
  guint64 miss = result->cert->miss;
  return miss > CERTAINTY / tokens ? 0 : CERTAINTY - tokens * miss;
}

/* NULL unless the plan rests on probabilities that nobody has given. */
static const char *assumed_chances(const Result *result) {
  return result->cert && !model_is_sure(result->model) ? result->model->assumed_chances : NULL;
}

/* NULL unless the search has picked it. */
static const char *chosen_target(const Result *result) {
  for (guint s = 0; result->cert && result->settings.anywhere && s < result->model->n_states; s++)
    if (result->model->target[s])
      return state_name(result->model, s);
  return NULL;
}

static Shortfall shortfall_of(const Result *result) {
  return *(const Shortfall *)result->findings;
}

/* The bound in units, rounded down to four digits. Iteration approaches it from below, so it is first raised by two millionths of itself: otherwise a true bound of 0.5 would be shown as 0.4999. */
static guint64 least_miss_of(Obstacle obstacle) {
  guint64 miss = (guint64)(MIN(obstacle.least_miss * (1 + 2e-6), 1) * (double)CERTAINTY);
  guint64 unit = plan_fourth_digit_unit(miss);
  return miss / unit * unit;
}

static void append_obstacle(GString *out, const Result *result, Obstacle obstacle) {
  const Settings *settings = &result->settings;
  if (obstacle.kind == OBSTACLE_NO_MEETING) {
    g_string_append(
        out,
        "no word can gather the tokens, since no state can be reached from all initial states");
    return;
  }
  g_string_append(out, "no word ");
  if (obstacle.kind == OBSTACLE_LENGTH) {
    guint longest = settings->rounds ? settings->rounds : LONGEST_PLAN;
    g_string_append_printf(out, "of up to %u action%s ", longest, PLURAL(longest));
  }
  g_string_append(out, "can meet the risk: from ");
  name_append(out, state_name(result->model, obstacle.start));
  g_string_append(out, ", even a controller who watches one token ");
  if (obstacle.kind == OBSTACLE_NEVER_SURE) {
    g_string_append(out,
                    "may miss the target after any number of actions, and the risk allows no miss");
  } else {
    chance_append(g_string_append(out, "misses the target with a chance of at least "),
                  least_miss_of(obstacle));
    chance_append(g_string_append(out, ", and the risk allows "), plan_allowed_miss(settings));
  }
  g_string_append(out, " (this bound is not certified)");
  if (obstacle.kind == OBSTACLE_LENGTH && settings->rounds)
    g_string_append(out, "; more --rounds may help");
}

/* Why the risk is not met, with only such advice as may help. */
static void append_reason(GString *out, const Result *result) {
  Shortfall shortfall = shortfall_of(result);
  if (shortfall.obstacle.kind != OBSTACLE_NONE)
    append_obstacle(out, result, shortfall.obstacle);
  else if (result->stop)
    g_string_append(out, stop_sentence(result->stop));
  else if (shortfall.longer_length)
    g_string_append_printf(out,
                           "the shortest word that was found to meet the risk has %u actions; "
                           "allow those with --rounds, or try more --effort",
                           shortfall.longer_length);
  else
    g_string_append_printf(out,
                           "no word that was found meets the risk; there may be none, but more "
                           "--effort%s may find one",
                           result->settings.rounds ? " or --rounds" : "");
}

void plan_append_text(GString *out, const Result *result) {
  const Cert *plan = result->cert;
  guint tokens = tokens_of(&result->settings);
  g_string_append(out, plan_meets_risk(result) ? "plan\n" : "unknown\n");
  if (plan)
    summary_append_model(out, result);
  if (assumed_chances(result))
    g_string_append_printf(out, "probabilities: %s\n", assumed_chances(result));
  if (!plan_meets_risk(result)) {
    append_reason(g_string_append(out, "reason: "), result);
    g_string_append_c(out, '\n');
  } else if (result->stop) {
    g_string_append_printf(out, "limit: %s, so a longer run may find a shorter word\n",
                           stop_sentence(result->stop));
  }
  if (!plan)
    return;
  if (chosen_target(result)) {
    name_append(g_string_append(out, "target: "), chosen_target(result));
    g_string_append_c(out, '\n');
  }
  g_string_append_printf(out, "length: %" G_GUINT64_FORMAT "\nmiss: at most ",
                         cert_plan_length(plan));
  chance_append(out, plan->miss);
  g_string_append_printf(out, " for each token\nchance: all of %u token%s gathered with at least ",
                         tokens, PLURAL(tokens));
  chance_append(out, chance_of(result));
  plan_word_append(g_string_append(out, "\nword: "), plan, TEXT_WORD_BYTES);
  g_string_append_c(out, '\n');
  summary_append_certificate(out, result);
}

static void append_word_as_json(GString *out, const Cert *plan) {
  g_string_append_c(out, '[');
  for (guint i = 0; i < plan->plays.len; i++) {
    json_append(g_string_append(out, i ? ",[" : "["),
                action_name(plan->model, plan->plays.at[i].action));
    g_string_append_printf(out, ",%u]", plan->plays.at[i].times);
  }
  g_string_append_c(out, ']');
}

void plan_add_fields(Record *record, const Result *result) {
  const Cert *plan = result->cert;
  record_add_text(record, "model", result_operand(result, 0));
  record_add_truth(record, "met", TRUE, plan_meets_risk(result));
  record_add_text(record, "error", result->error);
  record_add_text(record, "limit", stop_name(result->stop));
  record_add_number(record, "tokens", TRUE, tokens_of(&result->settings));
  record_add_text(record, "certificate", result->written);
  summary_add_effort(record, result);
  record_add_text(record, "assumed_probabilities", assumed_chances(result));
  record_add_text(record, "target", chosen_target(result));
  Obstacle obstacle = shortfall_of(result).obstacle;
  record_add_truth(record, "impossible", TRUE, obstacle.kind != OBSTACLE_NONE);
  if (obstacle.least_miss > 0)
    chance_append(record_add_json(record, "least_miss"), least_miss_of(obstacle));
  else
    record_add_null(record, "least_miss");
  record_add_number(record, "length", plan != NULL, plan ? (guint)cert_plan_length(plan) : 0);
  if (plan) {
    chance_append(record_add_json(record, "miss"), plan->miss);
    chance_append(record_add_json(record, "chance"), chance_of(result));
    append_word_as_json(record_add_json(record, "word"), plan);
  } else {
    record_add_null(record, "miss");
    record_add_null(record, "chance");
    record_add_null(record, "word");
  }
  g_autoptr(GString) reason = g_string_new(NULL);
  if (!plan_meets_risk(result) && !result->error)
    append_reason(reason, result);
  record_add_text(record, "reason", reason->len ? reason->str : NULL);
}
