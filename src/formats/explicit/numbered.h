/* What the explicit formats share: states that are numbers. */
#pragma once

#include "src/formats/common/choices.h"

/* Makes sure that there are COUNT states, named by their numbers. */
gboolean numbered_states(Intake *intake, guint64 count, guint line);
/* The state that WORD numbers. Unless the file has DECLARED how many there are, it may be new. */
gboolean numbered_state(Intake *intake, const char *word, gboolean declared, guint line,
                        guint *state);
/* LABEL may be in quotes. The label init marks an initial state. */
void numbered_label(Intake *intake, const char *label, guint state);
gboolean numbered_branch(Choices *choices, guint choice, guint to, const char *probability,
                         guint line);
/* Refuses every TYPE of model but MDP and DTMC. */
gboolean numbered_check_type(Intake *intake, const char *type, guint line);
