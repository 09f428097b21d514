/* Many conditions, searched for those that may hold in one state.
 *
 * A file that a program has written often has one command for each state, with a guard such as
 * x=3 & y=7. Trying every guard in every state would take quadratic time. So the conditions are sorted
 * by the values that they require, and a state is looked up by its own. */
#pragma once

#include "src/formats/expressions/expression.h"

typedef struct ConditionIndex ConditionIndex;

/* The COUNT conditions are resolved, and are known by their place in this list. */
ConditionIndex *condition_index_new(const Expression *const *conditions, guint count);
void condition_index_free(ConditionIndex *index);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(ConditionIndex, condition_index_free)

typedef struct {
  const guint *at; /* ascending */
  guint len;
} Candidates;

/* Each condition that is not among these is false for VALUES, and has no fault there. They last until
 * the next call. */
Candidates condition_index_find(ConditionIndex *index, const gint32 *values);
