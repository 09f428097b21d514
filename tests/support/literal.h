/* Oracle: the paper's Algorithm 1 as printed, for tiny models. It lists every vector, and decides
 * paths by closing the whole flow semigroup. It uses nothing of the solver but the model. */
#pragma once

#include "src/model/model.h"

enum { TINY = 7, MANY = 255 };

/* A count for each state, which may be MANY, and then an action where one is needed. */
typedef struct {
  guint8 at[TINY], action;
} Tiny;

gboolean tiny_below(Tiny small, Tiny large);
Tiny tiny_of_marks(const Model *model, const gboolean *marks);

/* The semigroup that the steps inside some commits generate, beside a fixed number of individuals. */
typedef struct Semigroup Semigroup;

/* COMMITS is an array of Tiny. NULL if there are more than MOST elements. */
Semigroup *semigroup_new(const Model *model, const GArray *commits, guint individuals, guint most);
void semigroup_free(Semigroup *semigroup);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Semigroup, semigroup_free)

/* Whether every configuration below START, which has that many individuals, has a path into GOAL. */
gboolean semigroup_connects(const Semigroup *semigroup, Tiny start, Tiny goal);

/* The maximal commits that Algorithm 1 leaves with constants up to BOUND, or NULL if a semigroup has
 * more than MOST elements. */
GArray *literal_arena(const Model *model, guint bound, guint most);
gboolean literal_holds_start(const Model *model, const GArray *arena);
