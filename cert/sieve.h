/* The shape of the tree in which drover-check looks vectors up, to tell what a question costs there. */
#pragma once

#include "src/model/vector.h"

/* A key above this matches only itself, and any other matches the keys up to it. */
enum { SIEVE_APART = 1 << 30 };

typedef struct {
  Vector bound;
  guint least, most; /* of the keys below */
} SieveNode;

/* Zeroed but for ABOVE, it is empty. */
typedef struct {
  gboolean above; /* the vectors that are sought are above the question, and not below it */
  STACK(SieveNode) leaves;
  SieveNode *inner; /* node i has the children 2i and 2i + 1; the leaves are numbered last */
  guint64 entries;  /* of all the nodes */
  Pool pool;
} Sieve;

/* VECTOR is borrowed. */
void sieve_add(Sieve *sieve, Vector vector, guint key);
/* Returns how many entries it has merged. */
guint64 sieve_build(Sieve *sieve);
void sieve_clear(Sieve *sieve);

/* Adds the checker's charge to WORK. */
gboolean sieve_holds(const Sieve *sieve, Vector vector, guint key, guint64 *work);
/* The greatest charge for a vector of LENGTH. */
double sieve_worst_work(const Sieve *sieve, double length);
