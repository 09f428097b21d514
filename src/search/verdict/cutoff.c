#include "src/search/verdict/cutoff.h"

#include "cert/rewrite/unmerge.h"
#include "src/search/arena/populations.h"

G_STATIC_ASSERT((int)MOST_CUTOFF <= (int)MOST_TOKENS);

/* A refutation that is shared out among the members of the classes has a few megabytes at this size. */
enum { MOST_UNMERGED_LINES = 100000 };

/* After a limit, each try to prove a lower bound has this long. */
static const double SECONDS_AFTER_LIMIT = 0.25;

static void ask_for_verdict(Cutoff *cutoff, const Model *model, CutoffOptions options,
                            Budget *budget) {
  SolveOptions search = options.search;
  search.certify = FALSE;
  search.exact = TRUE;
  Solution solution = solve(model, search, budget);
  cutoff->verdict = solution.verdict;
  cutoff->bounds.lost = solution.losing_population;
  cutoff->cert = solution.cert;
  gboolean is_final = solution.verdict == VERDICT_CONTROLLABLE || solution.losing_population == 1;
  if (options.search.certify && solution.cert && is_final)
    cutoff->effort = predict_effort(solution.cert, budget);
  budget->activity = "counting";
}

static void narrow(Cutoff *cutoff, Counting *counting, CutoffOptions options, guint64 most_work) {
  if (cutoff->verdict != VERDICT_UNCONTROLLABLE || bounds_meet(cutoff->bounds))
    return;
  cutoff->bounds = counting_narrow(counting, cutoff->bounds, options.search.threads, most_work);
}

static void announce(const Cutoff *cutoff, CutoffOptions options) {
  if (options.on_cutoff && bounds_meet(cutoff->bounds))
    options.on_cutoff(cutoff->bounds.lost, options.search.context);
}

/* The verdict's own proof is kept if it is for exactly the cut-off, and cheap to check. */
static void prove_loss(Cutoff *cutoff, Counting *counting, guint64 most_work, Budget *budget) {
  if (!bounds_meet(cutoff->bounds))
    return;
  gboolean fits = cutoff->cert && cert_start_of(cutoff->cert, cutoff->bounds.lost) != NOTHING;
  cutoff->effort = fits ? predict_effort(cutoff->cert, budget) : 0;
  if (cutoff->effort == 1)
    return;
  cutoff_clear(cutoff);
  Refutation refutation = counting_refute(counting, cutoff->bounds.lost, most_work);
  cutoff->cert = refutation.cert;
  cutoff->effort = refutation.effort;
}

/* Puts an arena for the smaller populations before the refutation, if there is one. After a limit, each
 * try is for half the tokens of the one before. COUNTING may be NULL if no population has won. */
static void prove_lower_bound(Cutoff *cutoff, Counting *counting, const Model *model,
                              Budget *budget) {
  g_autoptr(Cert) refutation = g_steal_pointer(&cutoff->cert);
  for (guint tokens = cutoff->bounds.won; !cutoff->cert; tokens /= 2) {
    Budget after_limit;
    budget_start(&after_limit, &(Limits){.seconds = SECONDS_AFTER_LIMIT});
    after_limit.disabled = budget->disabled;
    Budget *allowed = budget_stopped(budget) ? &after_limit : budget;
    cutoff->cert =
        tokens ? counting_arena(counting, tokens, allowed) : cert_new(model, CLAIM_ARENA);
    if (!cutoff->cert)
      continue;
    if (refutation && tokens + 1 == cutoff->bounds.lost)
      cert_claim_bound(cutoff->cert, CLAIM_CUTOFF, tokens + 1, g_steal_pointer(&refutation));
    else
      cert_claim_bound(cutoff->cert, CLAIM_AT_LEAST, tokens + 1, NULL);
    cutoff->effort = predict_effort(cutoff->cert, allowed);
  }
}

/* Drops a proof that is not asked for or is for the wrong population, and adds the other half. */
static void complete_proof(Cutoff *cutoff, Counting *counting, const Model *model,
                           CutoffOptions options, Budget *budget) {
  gboolean is_controllable = cutoff->verdict == VERDICT_CONTROLLABLE;
  if (!options.search.certify || !(is_controllable || bounds_meet(cutoff->bounds)))
    cutoff_clear(cutoff);
  if (options.both_halves && !(is_controllable && cutoff->cert))
    prove_lower_bound(cutoff, counting, model, budget);
}

/* The quotient of a model, with the searches on it. */
typedef struct {
  const Model *model;
  const Quotient *quotient;
  Counting *counting;
} Classes;

static void prove_loss_by_classes(Cutoff *cutoff, Classes classes, guint64 most_work,
                                  Budget *budget) {
  prove_loss(cutoff, classes.counting, most_work, budget);
  if (cutoff->cert && cutoff->cert->model == classes.quotient->model)
    cert_set_classes(cutoff->cert, classes.model, classes.quotient->heads);
}

/* OWN is on the model's own states, where it has shown so far that WON tokens win. Its refutation is
 * often far shorter than that of the classes when it is shared out, so it is tried first. Such a proof lists the ways
 * to share the tokens within each class, so it is out of reach for all but a few tokens, and each half gets only so much work. */
static void prove_both_halves_without_classes(Cutoff *cutoff, Counting *own, guint won,
                                              Classes classes, CutoffOptions options,
                                              Budget *budget) {
  Cutoff proved = {.verdict = VERDICT_UNCONTROLLABLE, .bounds = {won, cutoff->bounds.lost}};
  narrow(&proved, own, options, MOST_OPTIONAL_WORK);
  prove_loss(&proved, own, MOST_OPTIONAL_WORK, budget);
  cutoff_clear(cutoff);
  if (bounds_meet(proved.bounds) && !proved.cert) {
    prove_loss_by_classes(cutoff, classes, MOST_OPTIONAL_WORK, budget);
    proved.cert = cutoff->cert ? unmerge_refutation(cutoff->cert, MOST_UNMERGED_LINES) : NULL;
    cutoff_clear(cutoff);
  }
  complete_proof(&proved, own, classes.model, options, budget);
  cutoff->cert = proved.cert;
  cutoff->effort = proved.effort;
}

static Cutoff count(const OneToken *game, CutoffOptions options, Budget *budget) {
  const Model *model = game->model;
  g_autoptr(Counting) own = counting_new(game, options.most, budget);
  /* Small populations come before the verdict, so that there is a bound to report even if that is out of reach, and so
   * that an easy model keeps its own states. */
  CutoffBounds first = counting_try_small(own, (guint64)GROWTH * SHORT_WORK);
  Cutoff cutoff = {.verdict = VERDICT_UNCONTROLLABLE, .bounds = first};
  if (!first.lost)
    ask_for_verdict(&cutoff, model, options, budget);

  /* Each population wins in the quotient exactly if it wins in the model, so the two have one cut-off. */
  gboolean may_merge = !first.lost && cutoff.verdict == VERDICT_UNCONTROLLABLE;
  g_autoptr(Quotient) quotient = may_merge ? quotient_for_search(model, budget) : NULL;
  g_autoptr(OneToken) merged_game = quotient ? one_token_solve(quotient->model, budget) : NULL;
  g_autoptr(Counting) merged = merged_game ? counting_new(merged_game, options.most, budget) : NULL;
  cutoff.has_used_classes = merged != NULL;
  narrow(&cutoff, merged ? merged : own, options, G_MAXUINT64);
  announce(&cutoff, options);

  Classes classes = {model, quotient, merged};
  if (merged && options.both_halves) {
    prove_both_halves_without_classes(&cutoff, own, first.won, classes, options, budget);
    return cutoff;
  }
  /* A limit may have come just before the count by classes. The verdict's proof may then have them, and
   * no arena can be put before that. */
  if (quotient && !merged)
    cutoff_clear(&cutoff);
  if (options.search.certify && merged)
    prove_loss_by_classes(&cutoff, classes, G_MAXUINT64, budget);
  else if (options.search.certify)
    prove_loss(&cutoff, own, G_MAXUINT64, budget);
  complete_proof(&cutoff, own, model, options, budget);
  return cutoff;
}

Cutoff cutoff_find(const Model *model, CutoffOptions options, Budget *budget) {
  options.both_halves = options.both_halves && options.search.certify;
  g_autoptr(OneToken) game = one_token_solve(model, budget);
  Cutoff cutoff = {.verdict = VERDICT_UNKNOWN};
  if (game && game->doomed_start == NOTHING) {
    cutoff = count(game, options, budget);
  } else {
    if (game)
      ask_for_verdict(&cutoff, model, options, budget);
    complete_proof(&cutoff, NULL, model, options, budget);
  }
  cutoff.stop = budget_stopped(budget);
  return cutoff;
}

void cutoff_clear(Cutoff *cutoff) {
  g_clear_pointer(&cutoff->cert, cert_free);
}
