/* A guide through the lucky path from the start. Random play wins almost surely, but where that path
 * is a long word it may take longer than anyone can wait. */
#pragma once

#include "cert/proof.h"

typedef struct {
  const Cert *cert;
  GArray *flows; /* of guint: the steps and pumps of the path, in order */
  Word *sets;    /* by place in FLOWS: the states from which the rest carries a cohort home */
  guint words;
  guint place; /* of the last advice */
} Guide;

Guide *guide_new(Proof *proof);
void guide_free(Guide *guide);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Guide, guide_free)

/* The action of the latest step from which luck could still take TOKENS home, or NOTHING. The arena
 * need not permit it. */
guint guide_advice(Guide *guide, Vector tokens);
