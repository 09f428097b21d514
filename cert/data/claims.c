#include "cert/data/claims.h"

const char *verdict_name(Verdict verdict) {
  static const char *const names[] = {"controllable", "uncontrollable", "unknown"};
  return names[verdict];
}

const ClaimKind CLAIMS[N_CLAIMS] = {
    [CLAIM_CONTROLLABLE] = {"controllable", "Every population can be gathered", .format = 1,
                            .has_arena = TRUE, .allows_classes = TRUE},
    [CLAIM_UNCONTROLLABLE] = {"uncontrollable", "Some population cannot be gathered", .format = 1,
                              .has_losses = TRUE, .allows_classes = TRUE},
    [CLAIM_ARENA] = {"arena", "The strategy wins wherever it permits an action", .format = 2,
                     .has_arena = TRUE},
    [CLAIM_PLAN] = {"plan", "One word misses a token with at most this chance", .format = 3},
    [CLAIM_AT_LEAST] = {"cutoff at least", "Fewer than N tokens can be gathered", .format = 3,
                        .has_number = TRUE, .has_arena = TRUE, .is_bound = TRUE},
    [CLAIM_CUTOFF] = {"cutoff", "Fewer than N tokens can be gathered, and N cannot", .format = 3,
                      .has_number = TRUE, .has_arena = TRUE, .has_losses = TRUE, .is_bound = TRUE},
    [CLAIM_REGION] = {"winning region", "The arena holds all configurations that win", .format = 3,
                      .has_arena = TRUE, .has_losses = TRUE, .is_bound = TRUE}};
