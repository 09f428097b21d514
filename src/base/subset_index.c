/* A binary decision tree over the bits of the signature, with buckets for leaves. */
#include "src/base/subset_index.h"

#if defined(__x86_64__) && defined(__GNUC__)
#include <immintrin.h>
#define HAVE_AVX2_SCAN 1
#endif

typedef struct Bucket {
  Word low[BUCKET_SIZE], high[BUCKET_SIZE];
  gconstpointer items[BUCKET_SIZE];
  guint len;
  struct Bucket *older; /* full, and all of one signature, so that no bit can split it */
} Bucket;

typedef struct IndexNode {
  Signature common;           /* the bits that every signature below here has */
  struct IndexNode *child[2]; /* by the value of BIT */
  guint bit;
  Bucket *bucket; /* in a leaf */
} IndexNode;

Word scan_portable(const Word *low, const Word *high, guint len, Signature query) {
  Word hits = 0;
  for (guint i = 0; i < len; i++)
    hits |= (Word)(((low[i] & ~query.low) | (high[i] & ~query.high)) == 0) << i;
  return hits;
}

#ifdef HAVE_AVX2_SCAN
__attribute__((target("avx2"))) static Word scan_avx2(const Word *low, const Word *high, guint len,
                                                      Signature query) {
  __m256i query_low = _mm256_set1_epi64x((long long)query.low);
  __m256i query_high = _mm256_set1_epi64x((long long)query.high);
  Word hits = 0;
  for (guint i = 0; i < len; i += 4) {
    __m256i excess = _mm256_or_si256(
        _mm256_andnot_si256(query_low, _mm256_loadu_si256((const void *)(low + i))),
        _mm256_andnot_si256(query_high, _mm256_loadu_si256((const void *)(high + i))));
    __m256i inside = _mm256_cmpeq_epi64(excess, _mm256_setzero_si256());
    hits |= (Word)_mm256_movemask_pd(_mm256_castsi256_pd(inside)) << i;
  }
  return len == BUCKET_SIZE ? hits : hits & (((Word)1 << len) - 1);
}
#endif

ScanFunc *scan_fastest(void) {
#ifdef HAVE_AVX2_SCAN
  if (__builtin_cpu_supports("avx2") && !g_getenv("DROVER_NO_SIMD"))
    return scan_avx2;
#endif
  return scan_portable;
}

static guint bit_of(Signature signature, guint bit) {
  return (guint)((bit < 64 ? signature.low : signature.high) >> (bit % 64) & 1);
}

static IndexNode *leaf_new(SubsetIndex *index, Bucket *bucket) {
  IndexNode *leaf = POOL_NEW(&index->pool, IndexNode, 1);
  leaf->common = signature_complement((Signature){0, 0});
  leaf->bucket = bucket ? bucket : POOL_NEW(&index->pool, Bucket, 1);
  return leaf;
}

static void narrow(IndexNode *node, Signature signature) {
  node->common.low &= signature.low;
  node->common.high &= signature.high;
}

static void leaf_append(IndexNode *leaf, Signature signature, gconstpointer item) {
  Bucket *bucket = leaf->bucket;
  narrow(leaf, signature);
  bucket->low[bucket->len] = signature.low;
  bucket->high[bucket->len] = signature.high;
  bucket->items[bucket->len++] = item;
}

/* The bit that halves a full bucket best, or BITS_END if its signatures are all the same. */
static guint fairest_bit(const Bucket *bucket) {
  Word varying[2] = {0, 0};
  for (guint i = 1; i < BUCKET_SIZE; i++) {
    varying[0] |= bucket->low[i] ^ bucket->low[0];
    varying[1] |= bucket->high[i] ^ bucket->high[0];
  }
  guint best = BITS_END, best_share = 0;
  FOR_BITS (bit, varying, 2) {
    guint ones = 0;
    for (guint i = 0; i < BUCKET_SIZE; i++)
      ones += bit_of((Signature){bucket->low[i], bucket->high[i]}, bit);
    if (MIN(ones, BUCKET_SIZE - ones) > best_share) {
      best_share = MIN(ones, BUCKET_SIZE - ones);
      best = bit;
    }
  }
  return best;
}

static void split(SubsetIndex *index, IndexNode *node) {
  Bucket *full = node->bucket;
  node->bit = fairest_bit(full);
  if (node->bit == BITS_END) {
    node->bucket = POOL_NEW(&index->pool, Bucket, 1);
    node->bucket->older = full;
    return;
  }
  Bucket *older = g_steal_pointer(&full->older);
  full->len = 0; /* reused in place: it is never written ahead of where it is read */
  node->child[0] = leaf_new(index, full);
  node->child[1] = leaf_new(index, NULL);
  node->bucket = NULL;
  for (guint i = 0; i < BUCKET_SIZE; i++) {
    Signature signature = {full->low[i], full->high[i]};
    leaf_append(node->child[bit_of(signature, node->bit)], signature, full->items[i]);
  }
  while (older) {
    Bucket *next = older->older;
    Signature signature = {older->low[0], older->high[0]};
    IndexNode *leaf = node->child[bit_of(signature, node->bit)];
    narrow(leaf, signature);
    older->older = leaf->bucket->older;
    leaf->bucket->older = older;
    older = next;
  }
}

void index_add(SubsetIndex *index, Signature signature, gconstpointer item) {
  if (!index->root) {
    index->root = leaf_new(index, NULL);
    index->scan = scan_fastest();
  }
  IndexNode *node = index->root;
  for (; !node->bucket; node = node->child[bit_of(signature, node->bit)])
    narrow(node, signature);
  leaf_append(node, signature, item);
  if (node->bucket->len == BUCKET_SIZE)
    split(index, node);
}

gpointer index_find(SubsetIndex *index, Signature query, AcceptFunc *accept, gpointer context) {
  const IndexNode *pending[130]; /* no path tests a bit twice */
  guint waiting = 0;
  if (index->root)
    pending[waiting++] = index->root;
  while (waiting) {
    const IndexNode *node = pending[--waiting];
    index->lookups++;
    if ((node->common.low & ~query.low) | (node->common.high & ~query.high))
      continue;
    if (!node->bucket) {
      pending[waiting++] = node->child[0];
      if (bit_of(query, node->bit))
        pending[waiting++] = node->child[1];
    }
    for (const Bucket *bucket = node->bucket; bucket; bucket = bucket->older) {
      index->lookups += 2;
      Word hits = index->scan(bucket->low, bucket->high, bucket->len, query);
      FOR_BITS (i, &hits, 1) {
        index->lookups++;
        if (accept(bucket->items[i], context))
          return (gpointer)bucket->items[i];
      }
    }
  }
  return NULL;
}

void index_clear(SubsetIndex *index) {
  pool_clear(&index->pool);
  index->root = NULL;
}
