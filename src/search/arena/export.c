/** # From the facts to a certificate

After a win, the needed facts are the proof. They are written in the order of their making, so each
statement uses only earlier ones. The field `number` sees to it that a fact is written once.
Afterwards `cert/rewrite/trim.c` shortens the certificate, for instance by replacing a commit with a
larger one that is there anyway. */

#include "src/search/arena/export.h"

static guint export_commit(Cert *cert, Fact *commit, GArray *counts) {
  if (!commit->number) {
    Vector vector = packed_to_vector(point_packed(commit->commit.point), counts);
    commit->number =
        1 + cert_add_commit(cert, (CertCommit){.action = commit->commit.action, .vector = vector});
  }
  return commit->number - 1;
}

static guint add_row(Cert *cert, FlowKind kind, const guint *parts, guint len) {
  return cert_add_flow(cert, (CertFlow){.kind = kind, .parts = parts, .len = len});
}

/* Replaces PARTS by a short row that plays them ROUNDS times, by repeated squaring. */
static void repeat(Cert *cert, GArray *parts, guint rounds) {
  guint power = add_row(cert, FLOW_SEQ, (const guint *)(gpointer)parts->data, parts->len);
  g_array_set_size(parts, 0);
  for (; rounds > 3; rounds /= 2) {
    if (rounds % 2)
      g_array_append_val(parts, power);
    power = add_row(cert, FLOW_SEQ, (const guint[]){power, power}, 2);
  }
  for (guint i = 0; i < rounds; i++)
    g_array_append_val(parts, power);
}

/* The recursion is as deep as loops nest. */
static guint export_flow(Cert *cert, Fact *fact, GArray *counts) {
  if (fact->number)
    return fact->number - 1;
  if (fact->kind == FACT_STEP) {
    CertFlow step = {.kind = FLOW_STEP, .moves = fact->step.moves, .len = fact->step.len};
    step.commit = export_commit(cert, fact->step.commit, counts);
    fact->number = 1 + cert_add_flow(cert, step);
    return fact->number - 1;
  }
  g_autoptr(GArray) parts = g_array_new(FALSE, FALSE, sizeof(guint));
  for (guint i = 0; i < fact->row.len; i++) {
    guint part = export_flow(cert, fact->row.parts[i], counts);
    g_array_append_val(parts, part);
  }
  if (fact->row.rounds > 1)
    repeat(cert, parts, fact->row.rounds);
  fact->number = 1 + add_row(cert, fact->kind == FACT_PUMP ? FLOW_PUMP : FLOW_SEQ,
                             (const guint *)(gpointer)parts->data, parts->len);
  cert->flows.at[fact->number - 1].source = fact->row.source;
  cert->flows.at[fact->number - 1].sink = fact->row.sink;
  return fact->number - 1;
}

/* A region that was given stands for the target. */
static gboolean is_target(const Fact *region) {
  return !region || !region->region.flow;
}

static guint index_of_region(const Fact *region) {
  return is_target(region) ? THE_TARGET : region->number - 1;
}

guint export_region(Cert *cert, Fact *region) {
  g_autoptr(GArray) counts = counts_new();
  g_autoptr(GPtrArray) path = g_ptr_array_new();
  for (Fact *hop = region; !is_target(hop) && !hop->number; hop = hop->region.next)
    g_ptr_array_add(path, hop);
  for (guint i = path->len; i-- > 0;) {
    Fact *hop = g_ptr_array_index(path, i);
    CertRegion statement = {.flow = export_flow(cert, hop->region.flow, counts),
                            .next = index_of_region(hop->region.next)};
    statement.vector = packed_to_vector(point_packed(hop->region.point), counts);
    hop->number = 1 + cert_add_region(cert, statement);
  }
  return index_of_region(region);
}

Cert *export_arena(Closure *closure) {
  Store *store = closure->store;
  g_autoptr(Cert) cert = cert_new(store->graph->model, CLAIM_CONTROLLABLE);
  for (guint i = 0; i < store->all_regions.len && !store_spend(store, 1); i++) {
    Fact *region = store->all_regions.at[i];
    if (region->needed_in == closure->generation && !region->is_dead)
      export_region(cert, region);
  }
  return meter_spent(&store->meter) ? NULL : g_steal_pointer(&cert);
}
