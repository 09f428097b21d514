/* What a certificate can claim, and which statements the proof of each claim has. */
#pragma once

#include <glib.h>

typedef enum { VERDICT_CONTROLLABLE, VERDICT_UNCONTROLLABLE, VERDICT_UNKNOWN } Verdict;

const char *verdict_name(Verdict verdict);

/* The first formats that have these statements. */
enum { FORMAT_WITH_SAMPLES = 2, FORMAT_WITH_CLASSES = 3 };

/* The order means nothing. Ask CLAIMS what a claim is like. */
typedef enum {
  CLAIM_CONTROLLABLE,
  CLAIM_UNCONTROLLABLE,
  CLAIM_ARENA,
  CLAIM_PLAN,
  CLAIM_AT_LEAST,
  CLAIM_CUTOFF,
  CLAIM_REGION,
  N_CLAIMS
} Claim;

typedef struct {
  const char *name; /* the words after "claim" */
  const char *description;
  guint format;        /* the first that has this claim */
  gboolean has_number; /* a cut-off follows the name */
  gboolean has_arena;  /* its proof has commits, flows and regions */
  gboolean has_losses; /* its proof has "lose" lines, after the arena if it has both */
  /* A *bound* is an arena of which it is also claimed how much it covers. */
  gboolean is_bound;
  gboolean allows_classes;
} ClaimKind;

extern const ClaimKind CLAIMS[N_CLAIMS];
