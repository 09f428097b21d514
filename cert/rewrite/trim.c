#include "cert/rewrite/trim.h"

#include "cert/data/lookup.h"
#include "cert/data/successors.h"
#include "src/base/fold.h"

/* Shorter rows are easier to read as they are. */
enum { LONG_ROW = 32 };

typedef struct {
  gboolean on_a_path; /* its flow is needed */
  gboolean named;     /* it stays a region: it covers something, or paths meet or change there */
  guint copy;
} RegionUse;

typedef struct {
  const Cert *raw;
  Cert *trimmed;
  Meter *meter;
  guint *maximal; /* by commit */
  RegionUse *regions;
  gboolean *flow_needed, *commit_needed;
  guint *flow_copy, *commit_copy; /* 1 + the index in the trimmed certificate, or 0 */
  Lookup all_regions, named_regions;
  STACK(guint) open_flows;
  GHashTable *flow_by_content;
} Trimmer;

typedef struct {
  guint64 bulk; /* grows strictly with the vector */
  guint index;
} Sized;

static void add_sized(GArray *order, Vector vector) {
  Sized sized = {0, order->len};
  for (guint i = 0; i < vector.len; i++)
    sized.bulk += vector.at[i].count;
  g_array_append_val(order, sized);
}

static gint largest_first(gconstpointer left, gconstpointer right) {
  guint64 a = ((const Sized *)left)->bulk, b = ((const Sized *)right)->bulk;
  return (a < b) - (a > b);
}

static void find_maximal_commits(Trimmer *trimmer) {
  const Cert *raw = trimmer->raw;
  g_autoptr(GArray) order = g_array_new(FALSE, FALSE, sizeof(Sized));
  for (guint i = 0; i < raw->commits.len; i++)
    add_sized(order, raw->commits.at[i].vector);
  g_array_sort(order, largest_first);
  g_autofree Lookup *maxima = g_new0(Lookup, raw->model->n_actions);
  for (guint i = 0; i < order->len && !meter_spend(trimmer->meter, 8); i++) {
    guint c = g_array_index(order, Sized, i).index;
    const CertCommit *commit = &raw->commits.at[c];
    Lookup *lookup = &maxima[commit->action];
    lookup->above = TRUE;
    trimmer->maximal[c] = lookup_find(lookup, commit->vector);
    if (trimmer->maximal[c] == NOTHING) {
      trimmer->maximal[c] = c;
      lookup_add(lookup, commit->vector, c, 0);
    }
  }
  for (guint a = 0; a < raw->model->n_actions; a++)
    lookup_clear(&maxima[a]);
}

/* Only maximal regions serve as covers, so that few are named. */
static void index_maximal_regions(Trimmer *trimmer) {
  const Cert *raw = trimmer->raw;
  g_autoptr(GArray) order = g_array_new(FALSE, FALSE, sizeof(Sized));
  for (guint i = 0; i < raw->regions.len; i++)
    add_sized(order, raw->regions.at[i].vector);
  g_array_sort(order, largest_first);
  for (guint i = 0; i < order->len && !meter_spend(trimmer->meter, 8); i++) {
    guint r = g_array_index(order, Sized, i).index;
    if (lookup_find(&trimmer->all_regions, raw->regions.at[r].vector) == NOTHING)
      lookup_add(&trimmer->all_regions, raw->regions.at[r].vector, r, 0);
  }
}

static void need_flow(Trimmer *trimmer, guint flow) {
  if (!trimmer->flow_needed[flow])
    STACK_PUSH(trimmer->open_flows, flow);
  trimmer->flow_needed[flow] = TRUE;
}

static void name_region(Trimmer *trimmer, guint r) {
  if (!trimmer->regions[r].named)
    lookup_add(&trimmer->named_regions, trimmer->raw->regions.at[r].vector, r, 0);
  trimmer->regions[r].named = TRUE;
}

static void need_region(Trimmer *trimmer, guint r) {
  const Cert *raw = trimmer->raw;
  name_region(trimmer, r);
  while (r != THE_TARGET && !trimmer->regions[r].on_a_path) {
    const CertRegion *region = &raw->regions.at[r];
    trimmer->regions[r].on_a_path = TRUE;
    need_flow(trimmer, region->flow);
    r = region->next;
    if (r != THE_TARGET &&
        (trimmer->regions[r].on_a_path ||
         !vector_has_individuals(raw->regions.at[r].vector, raw->flows.at[region->flow].end)))
      name_region(trimmer, r);
  }
}

static void need_cover(Trimmer *trimmer, Vector vector) {
  if (vector_below(vector, trimmer->raw->target) ||
      lookup_find(&trimmer->named_regions, vector) != NOTHING)
    return;
  guint region = lookup_find(&trimmer->all_regions, vector);
  g_assert(region != NOTHING);
  need_region(trimmer, region);
}

static void need_commit(Trimmer *trimmer, guint c, Successors *successors) {
  const CertCommit *commit = &trimmer->raw->commits.at[c];
  if (trimmer->commit_needed[c])
    return;
  trimmer->commit_needed[c] = TRUE;
  successors_start(successors, trimmer->raw->model, commit->vector, commit->action);
  do
    need_cover(trimmer, successors->vector);
  while (!meter_spend(trimmer->meter, 8) && successors_next(successors));
}

static void find_needs(Trimmer *trimmer, guint given) {
  const Cert *raw = trimmer->raw;
  g_auto(Successors) successors = {0};
  guint start = cert_start_region(raw);
  if (start != THE_TARGET && start != NOTHING)
    need_region(trimmer, start);
  for (guint c = 0; c < given && !meter_spent(trimmer->meter); c++) {
    need_cover(trimmer, raw->commits.at[c].vector);
    need_commit(trimmer, c, &successors);
  }
  while (trimmer->open_flows.len && !meter_spent(trimmer->meter)) {
    const CertFlow *flow = &raw->flows.at[trimmer->open_flows.at[--trimmer->open_flows.len]];
    for (guint i = 0; flow->kind != FLOW_STEP && i < flow->len; i++)
      need_flow(trimmer, flow->parts[i]);
    if (flow->kind == FLOW_STEP)
      need_commit(trimmer, trimmer->maximal[flow->commit], &successors);
  }
}

static guint add_flow_once(Trimmer *trimmer, CertFlow flow) {
  GByteArray *content = g_byte_array_new();
  guint head[] = {flow.kind, flow.commit};
  g_byte_array_append(content, (const guint8 *)head, sizeof head);
  if (flow.kind == FLOW_STEP)
    g_byte_array_append(content, (const guint8 *)flow.moves, flow.len * (guint)sizeof(Move));
  else
    g_byte_array_append(content, (const guint8 *)flow.parts, flow.len * (guint)sizeof(guint));
  g_autoptr(GBytes) key = g_byte_array_free_to_bytes(content);
  guint copy = GPOINTER_TO_UINT(g_hash_table_lookup(trimmer->flow_by_content, key));
  if (!copy) {
    flow.label = (CertLabel){0};
    copy = cert_add_flow(trimmer->trimmed, flow) + 1;
    g_hash_table_insert(trimmer->flow_by_content, g_bytes_ref(key), GUINT_TO_POINTER(copy));
  }
  return copy - 1;
}

static guint copy_commit(Trimmer *trimmer, guint c) {
  CertCommit commit = trimmer->raw->commits.at[c];
  commit.label = (CertLabel){0};
  if (!trimmer->commit_copy[c])
    trimmer->commit_copy[c] = cert_add_commit(trimmer->trimmed, commit) + 1;
  return trimmer->commit_copy[c] - 1;
}

static guint add_row_once(Trimmer *trimmer, const guint *parts, guint len) {
  return len == 1
             ? parts[0]
             : add_flow_once(trimmer, (CertFlow){.kind = FLOW_SEQ, .len = len, .parts = parts});
}

/* By repeated squaring. */
static guint add_power(Trimmer *trimmer, guint flow, guint times) {
  if (times == 1)
    return flow;
  guint half = add_power(trimmer, flow, times / 2);
  return add_row_once(trimmer, (const guint[]){half, half, flow}, 2 + times % 2);
}

static guint flow_of_symbol(const Folding *folding, const guint *powers, guint symbol) {
  return symbol < folding->letters ? symbol : powers[symbol - folding->letters];
}

static guint add_folded_row(Trimmer *trimmer, const guint *parts, guint len) {
  if (len < LONG_ROW)
    return add_row_once(trimmer, parts, len);
  g_autoptr(Folding) folding = folding_new(trimmer->trimmed->flows.len);
  g_autoptr(GArray) word =
      g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(guint)), parts, len);
  folding_fold(folding, word);
  if (2 * word->len > len)
    return add_row_once(trimmer, parts, len);
  g_autofree guint *powers = g_new0(guint, folding->repeats.len + 1);
  g_autofree guint *row = g_new0(guint, len);
  for (guint r = 0; r < folding->repeats.len; r++) {
    Repeat repeat = folding->repeats.at[r];
    for (guint i = 0; i < repeat.len; i++)
      row[i] = flow_of_symbol(folding, powers, repeat.block[i]);
    powers[r] = add_power(trimmer, add_row_once(trimmer, row, repeat.len), repeat.times);
  }
  for (guint i = 0; i < word->len; i++)
    row[i] = flow_of_symbol(folding, powers, g_array_index(word, guint, i));
  return add_row_once(trimmer, row, word->len);
}

/* The recursion is as deep as the solver's loops nest, which it bounds. */
static guint copy_flow(Trimmer *trimmer, guint f) {
  if (trimmer->flow_copy[f])
    return trimmer->flow_copy[f] - 1;
  CertFlow flow = trimmer->raw->flows.at[f];
  g_autofree guint *parts = flow.kind == FLOW_STEP ? NULL : g_new(guint, flow.len);
  for (guint i = 0; parts && i < flow.len; i++)
    parts[i] = copy_flow(trimmer, flow.parts[i]);
  flow.parts = parts;
  if (flow.kind == FLOW_STEP)
    flow.commit = copy_commit(trimmer, trimmer->maximal[flow.commit]);
  trimmer->flow_copy[f] = 1 + (flow.kind == FLOW_SEQ ? add_folded_row(trimmer, parts, flow.len)
                                                     : add_flow_once(trimmer, flow));
  return trimmer->flow_copy[f] - 1;
}

static void copy_region(Trimmer *trimmer, guint r, GArray *row) {
  const Cert *raw = trimmer->raw;
  guint next = r;
  g_array_set_size(row, 0);
  do {
    guint hop = copy_flow(trimmer, raw->regions.at[next].flow);
    g_array_append_val(row, hop);
    next = raw->regions.at[next].next;
  } while (next != THE_TARGET && !trimmer->regions[next].named);
  const guint *hops = (const guint *)(gpointer)row->data;
  CertRegion region = {.flow = add_folded_row(trimmer, hops, row->len),
                       .next = next == THE_TARGET ? next : trimmer->regions[next].copy,
                       .vector = raw->regions.at[r].vector};
  trimmer->regions[r].copy = cert_add_region(trimmer->trimmed, region);
}

Cert *cert_trim(const Cert *raw, Meter *meter) {
  return cert_trim_around(raw, 0, meter);
}

Cert *cert_trim_around(const Cert *raw, guint given, Meter *meter) {
  g_autoptr(Cert) trimmed = cert_new(raw->model, CLAIM_CONTROLLABLE);
  g_autoptr(GHashTable) flow_by_content =
      g_hash_table_new_full(g_bytes_hash, g_bytes_equal, (GDestroyNotify)g_bytes_unref, NULL);
  Pool pool = {0};
  Trimmer trimmer = {.raw = raw,
                     .trimmed = trimmed,
                     .meter = meter,
                     .maximal = POOL_NEW(&pool, guint, raw->commits.len),
                     .regions = POOL_NEW(&pool, RegionUse, raw->regions.len),
                     .flow_needed = POOL_NEW(&pool, gboolean, raw->flows.len),
                     .commit_needed = POOL_NEW(&pool, gboolean, raw->commits.len),
                     .flow_copy = POOL_NEW(&pool, guint, raw->flows.len),
                     .commit_copy = POOL_NEW(&pool, guint, raw->commits.len),
                     .all_regions.above = TRUE,
                     .named_regions.above = TRUE,
                     .flow_by_content = flow_by_content};
  find_maximal_commits(&trimmer);
  index_maximal_regions(&trimmer);
  if (!meter_spent(meter))
    find_needs(&trimmer, given);
  for (guint c = 0; c < given; c++)
    copy_commit(&trimmer, c);
  g_autoptr(GArray) row = g_array_new(FALSE, FALSE, sizeof(guint));
  for (guint r = 0; r < raw->regions.len && !meter_spend(meter, 4); r++)
    if (trimmer.regions[r].named)
      copy_region(&trimmer, r, row);
  lookup_clear(&trimmer.all_regions);
  lookup_clear(&trimmer.named_regions);
  g_free(trimmer.open_flows.at);
  pool_clear(&pool);
  return meter_spent(meter) ? NULL : g_steal_pointer(&trimmed);
}
