/* The tables of options that several commands have. Those for reading are READ_OPTIONS. */
#pragma once

#include "src/base/options.h"

extern const Option OBJECTIVE_OPTIONS[];
/* For the commands that may decide a model. */
extern const Option MERGE_OPTIONS[];
/* For those, and for plan. job_run() hands both to the search. */
extern const Option TECHNIQUE_OPTIONS[];
/* Every command has these. */
extern const Option LIMIT_OPTIONS[];

/* The tables of a command that reads a model and may decide it. */
#define OPTIONS_FOR_DECIDING                                                                       \
  OBJECTIVE_OPTIONS, READ_OPTIONS, MERGE_OPTIONS, TECHNIQUE_OPTIONS, LIMIT_OPTIONS
