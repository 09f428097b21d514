/* Which column of a transition table holds what, as its header says. */
#pragma once

#include "src/formats/common/intake.h"

typedef enum { ROLE_STATE, ROLE_ACTION, ROLE_NEXT, ROLE_PROBABILITY, ROLE_COUNT } Role;

typedef struct {
  char separator;        /* as csv_read_record() takes it */
  guint of[ROLE_COUNT];  /* by role, its column or NOTHING */
  guint count;           /* with those that have no role */
  const char *header;    /* in the text; NULL if there is none */
  const char *first_row; /* in the text */
} Columns;

/* By the header. If that is absent or in other words, --header says so, and the roles come in order. */
gboolean columns_find(Intake *intake, const char *text, Columns *columns);

/* For messages, such as "next state". */
const char *role_name(Role role);
