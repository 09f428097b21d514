/* A *split* is a list of smaller models whose verdicts say something about the whole. */
#pragma once

#include "cert/data/cert.h"
#include "src/model/part.h"
#include "src/search/tokens/graph.h"

typedef struct {
  GArray *parts; /* of Selection */
  guint gate;    /* in a sequence: the action that leads from one part to the other, or NOTHING */
  Cert *arena;   /* with no parts: the proof that the whole wins */
} Split;

/* In a *sequence* the tokens are gathered in one part, and then go on to the other. The later one is listed first, since
 * it has the real target, and so is likelier to show that the split is of no use. */
enum { LATER_PART, EARLIER_PART };

Split *split_new(void);
void split_free(Split *split);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Split, split_free)

/* It takes PART. */
void split_add(Split *split, Selection part);

static inline Selection *split_part(const Split *split, guint index) {
  return &g_array_index(split->parts, Selection, index);
}

/* An arena of the whole from the ARENAS of the parts. */
typedef Cert *JoinFunc(const Graph *graph, Split *split, const Cert *const *arenas);

/* The blocks are gathered in turn, while the earlier ones wait on their targets and the later ones on their starts. */
JoinFunc join_blocks;
JoinFunc join_sequence;
/* It takes the split's own arena. */
JoinFunc join_no_parts;

/* A vector with a cohort on each of STATES. It borrows from COUNTS. */
Vector cohorts_on(const Word *states, guint words, GArray *counts);
