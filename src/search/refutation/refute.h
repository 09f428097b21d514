/* From a lost search to a proof that the checker accepts, in the lowest format that is in reach. */
#pragma once

#include "src/search/reductions/one_token.h"
#include "src/search/store/store.h"

typedef struct {
  Cert *cert;       /* NULL if a limit has come first */
  guint effort;     /* see cert_effort(); 0 if it is not known */
  guint population; /* one that is known to lose, or 0 */
} Refutation;

typedef struct {
  const OneToken *game; /* of the whole model */
  /* Without it, a proof is made only if it comes cheaply, and its effort is not predicted. */
  gboolean certify;
  gboolean exact; /* the line of the start keeps its numbers */
  guint threads;
  Budget *budget;
} RefuteOptions;

/* The start is lost in LOSER, which is about a part of the game's survivors. */
Refutation refute(Store *loser, const RefuteOptions *options);
/* The same, from the lemmas as they stand. It has no certificate if one that START needs has no proof. */
Refutation refute_directly(Store *prover, const Lemma *start, const RefuteOptions *options);

/* cert_effort(), counted in the statistics. */
guint predict_effort(const Cert *cert, Budget *budget);
