/* The states that a system can reach, and their choices. */
#pragma once

#include "src/formats/prism/program.h"

typedef struct {
  guint number; /* as it was found */
  guint first_choice, choices;
  guint len;
  gint32 values[];
} Valuation;

typedef struct {
  const char *name; /* or NULL */
  guint line;
  guint first_branch, branches;
} FoundChoice;

typedef struct {
  guint to;
  double probability;
} FoundBranch;

/* The valuations are in the intake's scope. */
typedef struct {
  STACK(Valuation *) states; /* the initial ones come first */
  guint starts;
  STACK(FoundChoice) choices;
  STACK(FoundBranch) branches;
} Space;

gboolean space_explore(Intake *intake, const System *system, Space *space);
void space_clear(Space *space);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Space, space_clear)
