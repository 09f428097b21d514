/* Finds, among many 128-bit signatures, one that is a subset of a query. Subsumption tests between
 * vectors go through it: the signature rules out nearly all, and the caller tests the rest. */
#pragma once

#include "src/base/bits.h"
#include "src/base/pool.h"

typedef struct {
  Word low, high;
} Signature;

/* For superset queries: complement both what is stored and what is asked. */
static inline Signature signature_complement(Signature signature) {
  return (Signature){~signature.low, ~signature.high};
}

enum { BUCKET_SIZE = 64 };

/* Bit i of the result says that signature i of a bucket is a subset of QUERY. The arrays have
 * BUCKET_SIZE places, of which LEN are in use. */
typedef Word ScanFunc(const Word *low, const Word *high, guint len, Signature query);

Word scan_portable(const Word *low, const Word *high, guint len, Signature query);
/* Vector instructions if this processor has them and DROVER_NO_SIMD is unset. */
ScanFunc *scan_fastest(void);

/* All zeros is an empty index. */
typedef struct {
  struct IndexNode *root;
  ScanFunc *scan;
  Pool pool;
  guint64 lookups; /* nodes and candidates looked at, for the owner to charge and reset */
} SubsetIndex;

typedef gboolean AcceptFunc(gconstpointer item, gpointer context);

void index_add(SubsetIndex *index, Signature signature, gconstpointer item);
/* The first item with a signature inside QUERY that ACCEPT agrees to, or NULL. */
gpointer index_find(SubsetIndex *index, Signature query, AcceptFunc *accept, gpointer context);
void index_clear(SubsetIndex *index);
