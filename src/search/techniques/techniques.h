/* The *techniques* of the search. Each optional one makes it faster on some kind of model, and none is needed
 * for a right answer. What is left without them all is the *core*, which is complete.
 *
 * To add one, list it here and in techniques.c, and put its code between technique_begin() and technique_end().
 * The tests then ask for a model on which it succeeds, and for one in the manual that needs it. */
#pragma once

#include "src/base/budget.h"
#include "src/search/techniques/tuning.h"

typedef enum {
  /* Reductions, which take the model apart. */
  TECHNIQUE_QUOTIENT,
  TECHNIQUE_BLOCKS,
  TECHNIQUE_GATE,
  TECHNIQUE_BLOCK_STARTS,
  TECHNIQUE_SUBSET_SEARCH,
  TECHNIQUE_PHASES,

  /* Engines of the portfolio. */
  TECHNIQUE_SYNCHRONISING,
  TECHNIQUE_POPULATIONS,
  TECHNIQUE_RESTARTS,
  TECHNIQUE_FEW_TOKENS,
  TECHNIQUE_PAIRS,

  /* The outer loop. */
  TECHNIQUE_LARGE_FIRST,
  TECHNIQUE_GARBAGE_COLLECTION,
  TECHNIQUE_WIDENING,
  TECHNIQUE_LOOK_AHEAD,

  TECHNIQUE_STUCK_CORES,
  TECHNIQUE_TRANSIENTS,

  /* The search for a witness. */
  TECHNIQUE_FEWEST_SPLITS,
  TECHNIQUE_KNOWN_COMMITS,
  TECHNIQUE_LAZY_DETOURS,
  TECHNIQUE_STEPS_FIRST,
  TECHNIQUE_DRAIN_ORDER,
  TECHNIQUE_CACHED_LOOPS,
  TECHNIQUE_DRAIN_ALONE,
  TECHNIQUE_DRAIN_FILTER,

  /* Lemmas from a search that has failed or stalled. */
  TECHNIQUE_GENERALISATION,

  TECHNIQUE_SMALL_TRAPS,
  TECHNIQUE_STUCK_PILES,
  TECHNIQUE_SAMPLES,
  TECHNIQUE_UNREACHABLE_TARGET,

  /* Synchronising words. */
  TECHNIQUE_BACKWARD_WORD,
  TECHNIQUE_GREEDY_WORD,

  /* Proofs of a loss. */
  TECHNIQUE_PLAIN_REPLAY,
  TECHNIQUE_SAMPLE_REPLAY,

  /* Cut-offs and winning regions. */
  TECHNIQUE_PIECES,
  TECHNIQUE_SHORT_LOOK_AHEAD,
  TECHNIQUE_LEAST_LEMMAS,
  TECHNIQUE_STUCK_FIRST,

  /* Plans. */
  TECHNIQUE_PLAN_GROWING,
  TECHNIQUE_PLAN_SHORTENING,
  TECHNIQUE_PLAN_FORWARD,
  TECHNIQUE_PLAN_BEAM,
  TECHNIQUE_PLAN_LUCKY_WORD,
  TECHNIQUE_PLAN_ONE_ACTION,

  /* The parts of the core have rows in the statistics too. Only tests disable them, to run one engine alone. */
  N_OPTIONAL_TECHNIQUES,
  TECHNIQUE_ONE_TOKEN = N_OPTIONAL_TECHNIQUES,
  TECHNIQUE_EXACT,
  TECHNIQUE_BOUNDED,
  TECHNIQUE_ENUMERATION,
  TECHNIQUE_LIKELY_PATHS,
  TECHNIQUE_CERTIFICATE,
  N_TECHNIQUES
} Technique;

/* A constant of tuning.h. */
typedef struct {
  const char *name;
  guint value;
} Tuning;

enum { MOST_TUNINGS = 4 };

typedef struct {
  const char *name, *sentence;
  Tuning tunings[MOST_TUNINGS + 1]; /* it ends with one that has no name */
} TechniqueEntry;

extern const TechniqueEntry TECHNIQUES[N_TECHNIQUES];

/* N_TECHNIQUES if there is none of that NAME. */
Technique technique_named(const char *name);
/* As in "GROWTH=4, SIDE_SHARE=8", or NULL if it has no constant. */
char *technique_tunings(Technique technique);

/* A technique is a kind of task in the budget and its tally. These make sets for the budget's field DISABLED. */
G_STATIC_ASSERT((int)N_TECHNIQUES <= (int)TALLY_ROWS);
#define TECHNIQUE_BIT(technique) ((guint64)1 << (technique))
#define OPTIONAL_TECHNIQUES (TECHNIQUE_BIT(N_OPTIONAL_TECHNIQUES) - 1)

static inline gboolean technique_is_enabled(const Meter *meter, Technique technique) {
  return !budget_disables(meter->budget, technique);
}

/* FALSE if it is disabled. Otherwise the work of this thread counts for it until technique_end(). */
static inline gboolean technique_begin(const Meter *meter, Technique technique) {
  if (!technique_is_enabled(meter, technique))
    return FALSE;
  if (G_UNLIKELY(meter->tally))
    tally_begin(meter->tally, technique);
  return TRUE;
}

/* A technique has succeeded if it has found what it looks for. Returns HAS_SUCCEEDED. */
static inline gboolean technique_end(const Meter *meter, Technique technique,
                                     gboolean has_succeeded) {
  if (G_UNLIKELY(meter->tally))
    tally_end(meter->tally, technique, has_succeeded);
  return has_succeeded;
}

/* For a technique that only makes a choice, and has no work of its own. It succeeds if it is enabled and its
 * CONDITION holds, and that is returned. */
static inline gboolean technique_applies(const Meter *meter, Technique technique,
                                         gboolean condition) {
  return technique_begin(meter, technique) && technique_end(meter, technique, condition);
}
