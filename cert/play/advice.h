/* Advice from the lucky path from the start. Random play wins almost surely, but where that path
 * is a long word it may take longer than anyone can wait. */
#pragma once

#include "cert/validate/proof.h"

typedef struct {
  const Cert *cert;
  GArray *flows; /* of guint: the steps and pumps of the path, in order */
  Word *sets;    /* by place in FLOWS: the states from which the rest carries a cohort home */
  guint words;
  guint place; /* of the last advice */
} Adviser;

/* The path begins in the region START, which may be THE_TARGET. */
Adviser *adviser_new(Proof *proof, guint start);
void adviser_free(Adviser *adviser);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Adviser, adviser_free)

/* The action of the latest step from which luck could still take TOKENS home, or NOTHING. The arena
 * need not permit it. */
guint adviser_action(Adviser *adviser, Vector tokens);
