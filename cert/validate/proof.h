/* A certificate that has been found valid, with what the check has worked out on the way. Figures
 * and simulations take a Proof, so they cannot present anything else as one. */
#pragma once

#include "cert/data/lookup.h"
#include "cert/data/successors.h"
#include "cert/validate/flow_matrices.h"
#include "src/base/budget.h"

/* How much a check has done, by kind. These depend on the proof, and little on who checks it. */
typedef struct {
  double entries; /* that are made or compared: of successors, boxes and matrices */
  /* The entries that are only passed over, as when a set goes back through a matrix. */
  double passing;
  /* The nodes that are looked at to find a vector above another, or below it, weighted by its length. */
  double searching_above, searching_below;
} WorkCounts;

typedef struct Proof {
  const Cert *cert; /* borrowed */
  FlowMatrices matrices;
  Lookup marks;    /* the regions, or the losses keyed by rank */
  Lookup samples;  /* keyed by rank */
  guint64 *crowds; /* see cert_crowds() */
  GArray *crowded; /* scratch */
  Successors successors;
  guint64 work_left;
  WorkCounts counts;
  gboolean only_counts;     /* see proof_count_work() */
  Meter *meter;             /* while it is checked, the limits on that; otherwise NULL */
  struct Proof *refutation; /* of a bound, and otherwise NULL */
} Proof;

/* NULL, with TITLE and a line in the error, if a rule is broken or the check is too much work. Also at
 * a limit of METER, which may be NULL. */
Proof *proof_new(const Cert *cert, const char *title, Meter *meter, GError **error);
void proof_free(Proof *proof);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Proof, proof_free)

/* Goes through the rules for CERT, which must be valid, only to count. FALSE if that is too much work,
 * or at a limit of METER. */
gboolean proof_count_work(const Cert *cert, Meter *meter, WorkCounts *counts);

/* THE_TARGET or a region above VECTOR, or NOTHING. */
guint proof_cover(Proof *proof, Vector vector);

/* The loss that lies wholly on initial states, or NOTHING. */
guint proof_losing_start(const Proof *proof);

typedef enum { FATE_UNDEFINED, FATE_DESCENDS, FATE_STAYS, FATE_ESCAPES } Fate;

/* Whether it is a "lose" line of a sampled rank. */
static inline gboolean proof_is_sampled(const Proof *proof, guint loss) {
  return proof->crowds[loss] && !proof->cert->losses.at[loss].is_sample;
}

/* For such a line, a sample of its rank that is below it, or NOTHING. */
guint proof_sample_of(Proof *proof, guint loss);

/* What ACTION does at a sample or at any other line. Unless it is NULL, ENDS (of guint) receives one loss of lower rank if
 * the action descends, and one for each successor if it stays. */
Fate proof_fate(Proof *proof, guint loss, guint action, GArray *ends);
