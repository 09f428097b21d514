/* The checker's charges, as doc/certificates.md gives them, are added up for the questions that it
 * will ask. Nothing here can make it accept a proof. */
#include "cert/cost/effort.h"

#include "cert/cost/checker_tree.h"
#include "cert/data/cover.h"
#include "cert/data/successors.h"
#include "cert/validate/flow_matrices.h"
#include "cert/validate/miss.h"

/* Of the 200 units for each byte, this many are left after reading. */
enum { FIRST_PURSE = 100000000, PURSE_PER_BYTE = 180, PER_ENTRY = 4 };
/* The checker pays at most this many times what the library does for matrices. */
enum { MATRIX_RATE = 8 };
/* Past this many purses, successors are counted and no longer listed. */
enum { MOST_LISTED = 2 };

typedef struct Bill {
  const Cert *cert;
  Meter *meter;
  CheckerTree tree;
  Successors successors;
  GArray *crowded;
  double work, purse;
  struct Bill *refutation; /* of a bound */
  guint action;            /* whose commits are in the tree, or NOTHING for the regions */
} Bill;

static double bytes_of_vector(const guint *name_bytes, Vector vector) {
  double bytes = 0;
  for (guint i = 0; i < vector.len; i++)
    bytes += name_bytes[vector.at[i].state] + 3;
  return bytes;
}

/* At most the size of the file. */
static double bytes_of(const Cert *cert) {
  const Model *model = cert->model;
  g_autofree guint *name_bytes = g_new0(guint, model->n_states);
  for (guint s = 0; s < model->n_states; s++)
    name_bytes[s] = (guint)strlen(state_name(model, s));
  double bytes = 0;
  for (guint e = 0; e < model->n_edges; e++)
    bytes += name_bytes[model->edges[e].to] + 1;
  double model_bytes = bytes;
  for (guint i = 0; i < cert->commits.len; i++)
    bytes += 14 + bytes_of_vector(name_bytes, cert->commits.at[i].vector);
  for (guint i = 0; i < cert->flows.len; i++)
    bytes += 8 + 3.0 * cert->flows.at[i].len;
  for (guint i = 0; i < cert->regions.len; i++)
    bytes += 17 + bytes_of_vector(name_bytes, cert->regions.at[i].vector);
  for (guint i = 0; i < cert->losses.len; i++)
    bytes += 9 + bytes_of_vector(name_bytes, cert->losses.at[i].vector);
  return bytes + (cert->refutation ? bytes_of(cert->refutation) - model_bytes : 0);
}

static gboolean is_listing(Bill *bill) {
  return !meter_spend(bill->meter, 2) && bill->work < MOST_LISTED * bill->purse;
}

static const Vector *ask(Bill *bill, Vector vector, guint key) {
  guint64 work = 0;
  const Vector *found = checker_tree_find(&bill->tree, vector, key, &work);
  bill->work += (double)work + 2 * PER_ENTRY * vector.len;
  return found;
}

/* The price of making the present successor. */
static gboolean listed(Bill *bill, gboolean exists) {
  bill->work += (1.0 + PER_ENTRY) * bill->successors.shares->len;
  return exists;
}

static void start(Bill *bill, Vector vector, guint action) {
  successors_start(&bill->successors, bill->cert->model, vector, action);
  bill->work += (1.0 + 2 * PER_ENTRY) * bill->successors.shares->len;
}

static gboolean next(Bill *bill) {
  return is_listing(bill) && listed(bill, successors_next(&bill->successors));
}

/* If the listing has been cut short: the most that all successors, listed twice, can cost. */
static void charge_the_rest(Bill *bill, Vector vector, guint action) {
  if (bill->work < MOST_LISTED * bill->purse)
    return;
  double ways = 1, edges = 0;
  for (guint i = 0; i < vector.len; i++) {
    guint ends = model_edges(bill->cert->model, vector.at[i].state, action).len;
    for (guint e = 1; e < ends && vector.at[i].count != OMEGA && ways < 1e30; e++)
      ways *= ((double)vector.at[i].count + e) / e;
    edges += ends;
  }
  bill->work += 4 * ways * (checker_tree_worst_work(&bill->tree, edges) + 4 * PER_ENTRY * edges);
}

static const Vector *ask_for_box(Vector vector, gpointer bill) {
  return ask(bill, vector, 0);
}

static gboolean charge_box(guint entries, gpointer context) {
  Bill *bill = context;
  bill->work += entries == G_MAXUINT ? bill->purse * MOST_EFFORT : (double)PER_ENTRY * entries;
  return !meter_spend(bill->meter, 4) && entries < G_MAXUINT;
}

static void charge_arena(Bill *bill) {
  const Cert *cert = bill->cert;
  guint64 allowed = G_MAXUINT64, left = allowed;
  FlowMatrices matrices;
  flow_matrices_init(&matrices, cert, &left);
  for (guint f = 0; f < cert->flows.len && !meter_spend(bill->meter, 4); f++) {
    const CertFlow *flow = &cert->flows.at[f];
    flow_matrices_add(&matrices, f);
    bill->work += flow->kind == FLOW_STEP ? cert->commits.at[flow->commit].vector.len : 0;
    for (guint i = 0; flow->kind != FLOW_STEP && i < flow->len; i++)
      bill->work += 4.0 * cert->flows.at[flow->parts[i]].start.len;
  }
  for (guint r = 0; r < cert->regions.len && !meter_spend(bill->meter, 4); r++) {
    flow_go_back(&matrices, cert->regions.at[r].flow, NULL);
    bill->work += cert_destination(cert, cert->regions.at[r].next).len;
    checker_tree_add(&bill->tree, cert->regions.at[r].vector, 0);
  }
  bill->work += (double)matrices.walked / 2;
  flow_matrices_clear(&matrices);
  checker_tree_add(&bill->tree, cert->target, 0);
  bill->work +=
      MATRIX_RATE * (double)(allowed - left) + PER_ENTRY * (double)checker_tree_build(&bill->tree);
  ask(bill, cert->initial, 0);
  for (guint c = 0; c < cert->commits.len && !meter_spent(bill->meter); c++) {
    const CertCommit *commit = &cert->commits.at[c];
    start(bill, commit->vector, commit->action);
    gboolean is_boxed = FALSE;
    for (guint64 count = 1; !is_boxed && ask(bill, bill->successors.vector, 0) && next(bill);
         count++)
      is_boxed =
          count == LONG_LIST && cert->refutation &&
          covers_successors(&(Coverer){ask_for_box, NULL, charge_box, bill}, cert->model, commit);
    if (!is_boxed)
      charge_the_rest(bill, commit->vector, commit->action);
  }
}

static void charge_descent(Bill *bill, Vector vector, guint action, guint rank) {
  successors_spread(&bill->successors, bill->cert->model, vector, action);
  bill->work += (1.0 + 3 * PER_ENTRY) * bill->successors.shares->len;
  if (ask(bill, bill->successors.vector, rank - 1))
    return;
  for (start(bill, vector, action); !ask(bill, bill->successors.vector, rank - 1) && next(bill);)
    continue;
}

/* CROWD is that of a sample, or 0. */
static gboolean stays(Bill *bill, const CertLoss *line, guint64 crowd) {
  Vector successor = bill->successors.vector;
  bill->work += successor.len + line->vector.len;
  return vector_equal(successor, line->vector) ||
         ask(bill, successor, line->rank + (crowd ? KEY_APART : 0)) ||
         (crowd && ask(bill, vector_crowded(successor, crowd, bill->crowded), line->rank - 1));
}

static void charge_line(Bill *bill, const CertLoss *line, guint action, guint64 crowd) {
  if (is_idle(bill->cert->model, line->vector, action)) {
    bill->work += (3.0 + 2 * PER_ENTRY) * line->vector.len;
    return;
  }
  start(bill, line->vector, action);
  for (gboolean may_stay = keeps_cohorts(bill->cert->model, line->vector, action);
       may_stay && stays(bill, line, crowd);)
    if (!next(bill))
      return;
  charge_descent(bill, crowd ? vector_crowded(line->vector, crowd, bill->crowded) : line->vector,
                 action, line->rank);
}

static void charge_traps(Bill *bill) {
  const Cert *cert = bill->cert;
  g_autofree guint64 *crowds = cert_crowds(cert);
  for (guint i = 0; i < cert->losses.len; i++)
    checker_tree_add(&bill->tree, cert->losses.at[i].vector,
                     cert->losses.at[i].rank + (cert->losses.at[i].is_sample ? KEY_APART : 0));
  bill->work += PER_ENTRY * (double)checker_tree_build(&bill->tree) +
                (double)cert->losses.len * cert->model->n_actions;
  for (guint i = 0; i < cert->losses.len && !meter_spend(bill->meter, cert->model->n_actions);
       i++) {
    const CertLoss *line = &cert->losses.at[i];
    if (crowds[i] && !line->is_sample) {
      ask(bill, line->vector, KEY_APART + line->rank);
      continue;
    }
    for (guint action = 0; action < cert->model->n_actions; action++) {
      if (stuck_state(cert->model, line->vector, action) != NOTHING)
        continue;
      charge_line(bill, line, action, crowds[i]);
      charge_the_rest(bill, line->vector, action);
    }
  }
}

static gboolean charge_outsider(Vector vector, gpointer context) {
  const Bill *bill = context;
  bill->refutation->work += 2.0 * PER_ENTRY * vector.len;
  if (bill->action == NOTHING)
    ask(bill->refutation, vector, KEY_APART - 1);
  else if (stuck_state(bill->cert->model, vector, bill->action) == NOTHING)
    charge_descent(bill->refutation, vector, bill->action, KEY_APART);
  return TRUE;
}

static void charge_winning_region(Bill *bill) {
  const Cert *cert = bill->cert;
  const Coverer coverer = {ask_for_box, charge_outsider, charge_box, bill};
  covers_everything(&coverer, cert->model);
  for (bill->action = 0; bill->action < cert->model->n_actions; bill->action++) {
    checker_tree_clear(&bill->tree);
    bill->tree = (CheckerTree){.above = TRUE};
    checker_tree_add(&bill->tree, (Vector){0}, 0);
    for (guint c = 0; c < cert->commits.len; c++)
      if (cert->commits.at[c].action == bill->action)
        checker_tree_add(&bill->tree, cert->commits.at[c].vector, 0);
    bill->work += PER_ENTRY * (double)checker_tree_build(&bill->tree) + cert->commits.len +
                  cert->flows.len + cert->regions.len;
    covers_everything(&coverer, cert->model);
  }
}

static Bill bill_new(const Cert *cert, Meter *meter, double purse) {
  return (Bill){.cert = cert,
                .meter = meter,
                .tree.above = cert_has_arena(cert),
                .crowded = counts_new(),
                .purse = purse,
                .action = NOTHING};
}

static void bill_clear(Bill *bill) {
  checker_tree_clear(&bill->tree);
  successors_clear(&bill->successors);
  g_array_unref(bill->crowded);
}

static void charge_bound(Bill *bill) {
  const Cert *cert = bill->cert;
  Bill refutation = bill_new(cert->refutation, bill->meter, bill->purse);
  bill->refutation = &refutation;
  if (cert->refutation->losses.len)
    charge_traps(&refutation);
  if (cert->claim == CLAIM_REGION)
    charge_winning_region(bill);
  else
    covers_starts(&(Coverer){ask_for_box, NULL, charge_box, bill}, cert->model, cert->cutoff - 1);
  bill->work += refutation.work;
  bill->refutation = NULL;
  bill_clear(&refutation);
}

guint cert_effort(const Cert *cert, Meter *meter) {
  Bill bill = bill_new(cert, meter, FIRST_PURSE + PURSE_PER_BYTE * bytes_of(cert));
  if (cert->claim == CLAIM_PLAN)
    bill.work = plan_work(cert);
  else
    (cert_has_arena(cert) ? charge_arena : charge_traps)(&bill);
  if (cert->refutation && !meter_spent(meter))
    charge_bound(&bill);
  bill_clear(&bill);
  /* A quarter more, since the order of equal vectors in the tree is up to the C library. */
  return meter_spent(meter) ? 0 : 1 + (guint)MIN(1.25 * bill.work / bill.purse, MOST_EFFORT);
}
