/* A commit is *allowed* if its action is defined and no successor is above a lemma. */
#pragma once

#include "src/search/store/facts.h"

/* The commit of ACTION, which must be defined on POINT, or NULL if it is not allowed. */
Fact *commit_of(Store *store, Point *point, guint action);
/* Whether a commit or a flow is allowed in the light of the latest lemmas. Kills it if not. */
gboolean fact_is_allowed(Store *store, Fact *fact);
/* Appends the successors of COMMIT to LIST, or pieces that hold them. FALSE if the meter runs out first. */
gboolean commit_list_successors(Store *store, const Fact *commit, PointList *list);
