/* The greatest vectors that are above no lemma, found from the top: a candidate is either kept, or split
 * around a lemma that rules it out. */
#pragma once

#include "src/search/store/store.h"

typedef STACK(const Packed *) PackedList;

typedef struct {
  Store *store;
  PackedList open, kept; /* together, an antichain */
  Pool pool;
} Antichain;

/* It begins with cohorts wherever ACTION is defined, or everywhere if that is NOTHING. */
Antichain antichain_new(Store *store, guint action);
void antichain_clear(Antichain *antichain);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Antichain, antichain_clear)

/* What rules CANDIDATE out: a part of it that has no cohort. NULL if nothing does. */
typedef const Packed *ObjectionFunc(const Packed *candidate, gpointer context);

/* Opens all that was kept, and goes on until nothing is open or the meter runs out. */
void antichain_refine(Antichain *antichain, ObjectionFunc *objection, gpointer context);
