/* The *techniques* of the search. Each makes it faster on some kind of model, and none is needed for a right
 * answer, so each can be disabled. What is left without them all is the *core*, which is complete. */
#pragma once

#include "src/base/budget.h"

typedef enum {
  TECHNIQUE_QUOTIENT,
  TECHNIQUE_SEARCH_BEFORE_QUOTIENT,
  TECHNIQUE_BLOCKS,
  TECHNIQUE_GATE,
  TECHNIQUE_BLOCK_BEFORE_GATE,
  TECHNIQUE_GATE_LEMMAS,
  TECHNIQUE_HERD,
  TECHNIQUE_ERRAND,
  TECHNIQUE_HEAD_START,
  TECHNIQUE_GATHERING_ENGINE,
  TECHNIQUE_SCHOOLED,
  TECHNIQUE_IMPATIENT,
  TECHNIQUE_FEW_TOKENS,
  TECHNIQUE_WIDE_TABLE,
  TECHNIQUE_PAIRS,
  TECHNIQUE_LARGE_FIRST,
  TECHNIQUE_SWEEPS,
  TECHNIQUE_WIDENING,
  TECHNIQUE_TRANSIT_WIDENING,
  TECHNIQUE_SAFETY,
  TECHNIQUE_SMALL_CORES,
  TECHNIQUE_SPLIT_PENALTY,
  TECHNIQUE_NOVELTY_PENALTY,
  TECHNIQUE_LAZY_DETOURS,
  TECHNIQUE_DELAYED_DRAINS,
  TECHNIQUE_DEEPENING,
  TECHNIQUE_CACHED_LOOPS,
  TECHNIQUE_PAIR_ALONE,
  TECHNIQUE_PARTNERS,
  TECHNIQUE_TRANSIENTS,
  TECHNIQUE_SHRINK_LEMMA,
  TECHNIQUE_STUCK_PAIRS,
  TECHNIQUE_FEW_SUSPECTS,
  TECHNIQUE_STRANDED,
  TECHNIQUE_SAMPLES,
  TECHNIQUE_BACKWARD,
  TECHNIQUE_CHASE,
  TECHNIQUE_SPARSE_SKIP,
  TECHNIQUE_PLAIN_REPLAY,
  TECHNIQUE_SAMPLE_REPLAY,
  TECHNIQUE_CLIMBING,
  N_OPTIONAL_TECHNIQUES,
  TECHNIQUE_EXACT = N_OPTIONAL_TECHNIQUES,
  TECHNIQUE_BOUNDED,
  N_TECHNIQUES
} Technique;

typedef struct {
  const char *name, *sentence;
} TechniqueEntry;

extern const TechniqueEntry TECHNIQUES[N_TECHNIQUES];

/* A set of techniques, as in the budget's field DISABLED. */
typedef guint64 TechniqueSet;

G_STATIC_ASSERT(N_TECHNIQUES <= 64 && (int)N_TECHNIQUES <= (int)TALLY_ROWS);

#define TECHNIQUE_BIT(technique) ((TechniqueSet)1 << (technique))
#define OPTIONAL_TECHNIQUES (TECHNIQUE_BIT(N_OPTIONAL_TECHNIQUES) - 1)

/* N_TECHNIQUES if there is none of that NAME. */
Technique technique_named(const char *name);

static inline gboolean technique_is_enabled(const Budget *budget, Technique technique) {
  return !(budget->disabled & TECHNIQUE_BIT(technique));
}

/* Counts a call of TECHNIQUE, unless it is disabled. Returns whether the caller is to use it. */
static inline gboolean technique_applies(const Meter *meter, Technique technique) {
  if (!technique_is_enabled(meter->budget, technique))
    return FALSE;
  if (meter->tally)
    meter->tally->rows[technique].calls++;
  return TRUE;
}
