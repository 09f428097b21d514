/* The rules of the format, written a second time: the checker may share no code with this side. */
#include "cert/validate/proof.h"

#include "cert/data/cover.h"
#include "cert/validate/miss.h"
#include "src/formats/common/decode.h"

enum { BASE_WORK = 30000000, WORK_PER_ENTRY = 2000, PLAN_WORK_PER_UNIT = 64 };

/* Counting goes on for a second or two after a check would have given up. */
enum { FURTHER_WORK_FOR_COUNTING = 200000000 };
/* Comparing this many entries of a vector takes about as long as looking at a node of an index. */
enum { ENTRIES_PER_NODE = 8 };

typedef struct {
  Proof *proof;
  guint line;
  const char *fault; /* the first that is found */
  guint action;
  Lookup commits; /* of that action, while they are to cover everything */
} Check;

static gboolean goes_on(const Check *check) {
  return !check->fault && check->proof->work_left;
}

static gboolean holds(Check *check, gboolean condition, guint line, const char *fault) {
  if (!condition && !check->fault) {
    check->line = line;
    check->fault = fault;
  }
  return goes_on(check);
}

static gboolean spend(Proof *proof, guint64 work) {
  work += proof->marks.index.lookups + proof->samples.index.lookups;
  proof->marks.index.lookups = proof->samples.index.lookups = 0;
  proof->work_left -= MIN(work, proof->work_left);
  if (meter_step(proof->meter, 1))
    proof->work_left = 0;
  return proof->work_left > 0;
}

static guint find(Proof *proof, Lookup *lookup, Vector vector, guint least, guint most) {
  guint64 nodes_before = lookup->index.lookups;
  guint found = lookup_find_keyed(lookup, vector, least, most);
  double nodes = 1 + (double)(lookup->index.lookups - nodes_before);
  double *count = lookup->above ? &proof->counts.searching_above : &proof->counts.searching_below;
  *count += nodes * (1 + (double)vector.len / ENTRIES_PER_NODE);
  return found;
}

static void count_entries(Proof *proof, guint entries) {
  proof->counts.entries += 1.0 + entries;
}

static void first_successor(Proof *proof, Vector vector, guint action) {
  successors_start(&proof->successors, proof->cert->model, vector, action);
  count_entries(proof, proof->successors.shares->len);
}

static gboolean next_successor(Proof *proof) {
  if (!spend(proof, 4 + proof->successors.shares->len) || !successors_next(&proof->successors))
    return FALSE;
  count_entries(proof, proof->successors.shares->len);
  return TRUE;
}

static gboolean check_step(Check *check, const CertFlow *step) {
  const Cert *cert = check->proof->cert;
  const CertCommit *commit = &cert->commits.at[step->commit];
  check->proof->counts.passing += commit->vector.len;
  for (guint i = 0; i < step->len; i++)
    holds(check,
          model_has_edge(cert->model, step->moves[i].from, commit->action, step->moves[i].to),
          step->label.line, "a move is no edge of the commit's action");
  return holds(check, vector_below(step->start, commit->vector), step->label.line,
               "the individuals do not fit in the commit");
}

static gboolean check_row(Check *check, const CertFlow *row) {
  const CertFlow *flows = check->proof->cert->flows.at;
  for (guint i = 0; i < row->len; i++)
    count_entries(check->proof, flows[row->parts[i]].start.len);
  for (guint i = 1; i < row->len && spend(check->proof, flows[row->parts[i]].start.len); i++)
    holds(check, vector_equal(flows[row->parts[i - 1]].end, flows[row->parts[i]].start),
          row->label.line, "a flow does not start where the one before it ends");
  return holds(check, row->kind != FLOW_PUMP || vector_equal(row->start, row->end), row->label.line,
               "the pump does not end where it starts");
}

static void check_flows(Check *check) {
  const Cert *cert = check->proof->cert;
  for (guint f = 0; f < cert->flows.len; f++) {
    const CertFlow *flow = &cert->flows.at[f];
    if (!(flow->kind == FLOW_STEP ? check_step : check_row)(check, flow))
      return;
    flow_matrices_add(&check->proof->matrices, f);
  }
}

static gboolean check_region(Check *check, const CertRegion *region) {
  const Cert *cert = check->proof->cert;
  const CertFlow *flow = &cert->flows.at[region->flow];
  Vector destination = cert_destination(cert, region->next);
  guint line = region->label.line;
  spend(check->proof, destination.len);
  check->proof->counts.passing += 2.0 * (destination.len + flow->end.len);
  if (check->proof->only_counts) {
    flow_go_back(&check->proof->matrices, region->flow, NULL);
    return goes_on(check);
  }
  guint words = bits_words(cert->model->n_states);
  g_autofree Word *carried = bits_new(words), *cohorts = bits_new(words);
  cohorts_of(destination, carried, words);
  cohorts_of(region->vector, cohorts, words);
  flow_go_back(&check->proof->matrices, region->flow, carried);
  holds(check, bits_subset(cohorts, carried, words), line,
        "the flow does not carry a cohort to the destination");
  holds(check, vector_has_individuals(region->vector, flow->start), line,
        "the flow does not start with the region's individuals");
  return holds(check, vector_below(flow->end, destination), line,
               "the individuals do not end inside the destination");
}

guint proof_cover(Proof *proof, Vector vector) {
  if (!vector_below(vector, proof->cert->target))
    return find(proof, &proof->marks, vector, 0, G_MAXUINT);
  /* For drover-check the target is one more region, which takes a search to find. */
  if (proof->only_counts)
    find(proof, &proof->marks, vector, 0, G_MAXUINT);
  return THE_TARGET;
}

static const Vector *region_above(Vector vector, gpointer context) {
  Proof *proof = ((Check *)context)->proof;
  guint region = proof_cover(proof, vector);
  return region == NOTHING      ? NULL
         : region == THE_TARGET ? &proof->cert->target
                                : &proof->cert->regions.at[region].vector;
}

static gboolean may_cover_on(guint entries, gpointer context) {
  Proof *proof = ((Check *)context)->proof;
  count_entries(proof, entries);
  return spend(proof, entries == G_MAXUINT ? G_MAXUINT64 / 2 : 1 + entries / 4);
}

static void check_arena(Check *check) {
  Proof *proof = check->proof;
  const Cert *cert = proof->cert;
  check_flows(check);
  for (guint r = 0; r < cert->regions.len && goes_on(check); r++)
    if (check_region(check, &cert->regions.at[r]))
      lookup_add(&proof->marks, cert->regions.at[r].vector, r, 0);
  holds(check, proof_cover(proof, cert->initial) != NOTHING, 0, "no region covers the start");
  for (guint c = 0; c < cert->commits.len; c++) {
    const CertCommit *commit = &cert->commits.at[c];
    if (!holds(check, stuck_state(cert->model, commit->vector, commit->action) == NOTHING,
               commit->label.line, "a state of the commit has no edge for its action"))
      return;
    first_successor(proof, commit->vector, commit->action);
    for (guint64 listed = 1;
         holds(check, proof_cover(proof, proof->successors.vector) != NOTHING, commit->label.line,
               "a successor of the commit is below no region") &&
         next_successor(proof);
         listed++)
      if (listed == LONG_LIST && cert->refutation &&
          covers_successors(&(Coverer){region_above, NULL, may_cover_on, check}, cert->model,
                            commit))
        break;
  }
}

static void note_end(GArray *ends, guint loss) {
  if (ends)
    g_array_append_val(ends, loss);
}

static guint line_below(Proof *proof, Vector vector, guint rank) {
  return find(proof, &proof->marks, vector, 0, rank);
}

/* A line of lower RANK below some successor of VECTOR, or NOTHING. */
static guint way_down(Proof *proof, Vector vector, guint action, guint rank) {
  successors_spread(&proof->successors, proof->cert->model, vector, action);
  count_entries(proof, proof->successors.shares->len);
  guint end = line_below(proof, proof->successors.vector, rank - 1);
  if (end != NOTHING)
    return end;
  first_successor(proof, vector, action);
  do
    end = line_below(proof, proof->successors.vector, rank - 1);
  while (end == NOTHING && next_successor(proof));
  return end;
}

/* What keeps the present successor of a line in its trap, or NOTHING. */
static guint keeper(Proof *proof, guint loss) {
  const CertLoss *line = &proof->cert->losses.at[loss];
  Vector successor = proof->successors.vector;
  if (!line->is_sample)
    return line_below(proof, successor, line->rank);
  guint sample = find(proof, &proof->samples, successor, line->rank, line->rank);
  return sample != NOTHING
             ? sample
             : line_below(proof, vector_crowded(successor, proof->crowds[loss], proof->crowded),
                          line->rank - 1);
}

static gboolean stays_in_trap(Proof *proof, guint loss, guint action, GArray *ends) {
  Vector vector = proof->cert->losses.at[loss].vector;
  if (!keeps_cohorts(proof->cert->model, vector, action))
    return FALSE;
  first_successor(proof, vector, action);
  guint end = NOTHING;
  do {
    end = keeper(proof, loss);
    note_end(ends, end);
  } while (end != NOTHING && next_successor(proof));
  return end != NOTHING;
}

static gboolean descends(Proof *proof, guint loss, guint action, GArray *ends) {
  const CertLoss *line = &proof->cert->losses.at[loss];
  Vector vector = line->is_sample
                      ? vector_crowded(line->vector, proof->crowds[loss], proof->crowded)
                      : line->vector;
  guint end = way_down(proof, vector, action, line->rank);
  if (end != NOTHING)
    note_end(ends, end);
  return end != NOTHING;
}

Fate proof_fate(Proof *proof, guint loss, guint action, GArray *ends) {
  const Model *model = proof->cert->model;
  Vector vector = proof->cert->losses.at[loss].vector;
  if (stuck_state(model, vector, action) != NOTHING)
    return FATE_UNDEFINED;
  if (is_idle(model, vector, action)) {
    count_entries(proof, vector.len);
    note_end(ends, loss);
    return FATE_STAYS;
  }
  /* An action may both descend and stay. A figure should show the descent, but drover-check tries staying first. */
  if (proof->only_counts && stays_in_trap(proof, loss, action, ends))
    return FATE_STAYS;
  if (descends(proof, loss, action, ends))
    return FATE_DESCENDS;
  return stays_in_trap(proof, loss, action, ends) ? FATE_STAYS : FATE_ESCAPES;
}

guint proof_sample_of(Proof *proof, guint loss) {
  const CertLoss *line = &proof->cert->losses.at[loss];
  return find(proof, &proof->samples, line->vector, line->rank, line->rank);
}

guint proof_losing_start(const Proof *proof) {
  const Cert *cert = proof->cert;
  for (guint i = 0; i < cert->losses.len; i++)
    if (cert_loses_start(cert, &cert->losses.at[i]))
      return i;
  return NOTHING;
}

static gboolean check_loss(Check *check, guint loss) {
  Proof *proof = check->proof;
  guint line = proof->cert->losses.at[loss].line, n_actions = proof->cert->model->n_actions;
  if (proof_is_sampled(proof, loss))
    return holds(check, proof_sample_of(proof, loss) != NOTHING, line,
                 "the line is above no sample of its rank");
  for (guint action = 0; action < n_actions && spend(proof, 1); action++) {
    Fate fate = proof_fate(proof, loss, action, NULL);
    proof->counts.passing += 2;
    if (!proof->work_left || !holds(check, fate != FATE_ESCAPES, line,
                                    "an action can leave the trap and reach no lower rank"))
      break;
  }
  return goes_on(check);
}

static void check_traps(Check *check) {
  Proof *proof = check->proof;
  const Cert *cert = proof->cert;
  for (guint i = 0; i < cert->losses.len; i++) {
    const CertLoss *loss = &cert->losses.at[i];
    holds(check, !i || loss[-1].rank <= loss->rank, loss->line, "the rank decreases");
    holds(check, !vector_below(loss->vector, cert->target), loss->line,
          "the vector is in the target");
    lookup_add(loss->is_sample ? &proof->samples : &proof->marks, loss->vector, i, loss->rank);
  }
  for (guint i = 0; i < cert->losses.len && check_loss(check, i);)
    i++;
}

static void check_refutation(Check *check) {
  holds(check, proof_losing_start(check->proof) != NOTHING, 0,
        "no line lies wholly on initial states");
  check_traps(check);
}

static gboolean is_lost(Vector vector, gpointer context) {
  Proof *proof = ((Check *)context)->proof;
  count_entries(proof, vector.len);
  return line_below(proof->refutation, vector, G_MAXUINT) != NOTHING;
}

static const Vector *commit_above(Vector vector, gpointer context) {
  static const Vector no_tokens;
  Check *check = context;
  guint commit = find(check->proof, &check->commits, vector, 0, G_MAXUINT);
  return commit != NOTHING ? &check->proof->cert->commits.at[commit].vector
         : vector.len      ? NULL
                           : &no_tokens;
}

static gboolean is_risky(Vector vector, gpointer context) {
  const Check *check = context;
  count_entries(check->proof, vector.len);
  return stuck_state(check->proof->cert->model, vector, check->action) != NOTHING ||
         way_down(check->proof->refutation, vector, check->action, G_MAXUINT) != NOTHING;
}

static void check_winning_region(Check *check) {
  const Cert *cert = check->proof->cert;
  holds(check,
        covers_everything(&(Coverer){region_above, is_lost, may_cover_on, check}, cert->model), 0,
        "a configuration is below no region and above no line");
  for (check->action = 0; check->action < cert->model->n_actions && goes_on(check);
       check->action++) {
    check->commits = (Lookup){.above = TRUE};
    check->proof->counts.passing += 2.0 * cert->commits.len;
    for (guint c = 0; c < cert->commits.len; c++)
      if (cert->commits.at[c].action == check->action)
        lookup_add(&check->commits, cert->commits.at[c].vector, c, 0);
    holds(check,
          covers_everything(&(Coverer){commit_above, is_risky, may_cover_on, check}, cert->model),
          0, "an action that is in no commit leads above no line");
    lookup_clear(&check->commits);
  }
}

static void check_bound(Check *check) {
  Proof *proof = check->proof;
  const Cert *cert = proof->cert;
  check_arena(check);
  Check other = {.proof = proof->refutation};
  check_traps(&other);
  if (!holds(check, !other.fault, other.line, other.fault))
    return;
  if (cert->claim == CLAIM_REGION)
    check_winning_region(check);
  else
    holds(check,
          covers_starts(&(Coverer){region_above, NULL, may_cover_on, check}, cert->model,
                        cert->cutoff - 1),
          0, "a start with fewer tokens is below no region");
  holds(check,
        cert->claim != CLAIM_CUTOFF || cert_start_of(cert->refutation, cert->cutoff) != NOTHING, 0,
        "no line is exactly that many tokens on initial states");
  proof->work_left = MIN(proof->work_left, proof->refutation->work_left);
}

/* A unit of a plan's work takes a small share of the time of one here. */
static void check_plan(Check *check) {
  const Cert *cert = check->proof->cert;
  if (spend(check->proof, (guint64)MIN(plan_work(cert) / PLAN_WORK_PER_UNIT, 0x1p62)))
    holds(check, plan_miss(cert, check->proof->meter) <= cert->miss, 0,
          "the word misses more than is claimed");
}

static guint64 entries_of(const Cert *cert) {
  guint64 entries = cert->model->n_edges;
  for (guint i = 0; i < cert->commits.len; i++)
    entries += cert->commits.at[i].vector.len;
  for (guint i = 0; i < cert->flows.len; i++)
    entries += cert->flows.at[i].len;
  for (guint i = 0; i < cert->losses.len; i++)
    entries += cert->losses.at[i].vector.len;
  return entries;
}

static Proof *unchecked(const Cert *cert, Meter *meter) {
  Proof *proof = g_new0(Proof, 1);
  proof->cert = cert;
  proof->meter = meter;
  flow_matrices_init(&proof->matrices, cert, &proof->work_left);
  proof->crowds = cert_crowds(cert);
  proof->crowded = counts_new();
  proof->marks.above = cert_has_arena(cert);
  proof->work_left = BASE_WORK + WORK_PER_ENTRY * entries_of(cert);
  proof->refutation = cert->refutation ? unchecked(cert->refutation, meter) : NULL;
  return proof;
}

static void check_claim(Check *check) {
  const Cert *cert = check->proof->cert;
  if (cert->claim == CLAIM_PLAN)
    check_plan(check);
  else if (cert->refutation)
    check_bound(check);
  else if (cert_has_arena(cert))
    check_arena(check);
  else
    check_refutation(check);
}

gboolean proof_count_work(const Cert *cert, Meter *meter, WorkCounts *counts) {
  g_autoptr(Proof) proof = unchecked(cert, meter);
  for (Proof *part = proof; part; part = part->refutation) {
    part->only_counts = TRUE;
    part->work_left += FURTHER_WORK_FOR_COUNTING;
  }
  Check check = {.proof = proof};
  check_claim(&check);

  *counts = (WorkCounts){0};
  for (const Proof *part = proof; part; part = part->refutation) {
    counts->entries += part->counts.entries + (double)part->matrices.multiplied;
    counts->passing += part->counts.passing + (double)part->matrices.walked;
    counts->searching_above += part->counts.searching_above;
    counts->searching_below += part->counts.searching_below;
  }
  return goes_on(&check);
}

Proof *proof_new(const Cert *cert, const char *title, Meter *meter, GError **error) {
  g_autoptr(Proof) proof = unchecked(cert, meter);
  Check check = {.proof = proof};
  check_claim(&check);
  if (!meter_check(meter, error))
    return NULL;
  if (!proof->work_left) {
    error_set(error, FAULT_LIMIT, "%s: checking this certificate takes too much work", title);
    return NULL;
  }
  if (check.fault) {
    error_set(error, FAULT_PROOF, "the certificate is not a proof: %s", check.fault);
    source_locate(&(Source){.title = title}, check.line, error);
    return NULL;
  }
  for (Proof *part = proof; part; part = part->refutation) {
    part->work_left = G_MAXUINT64;
    part->meter = NULL;
  }
  return g_steal_pointer(&proof);
}

void proof_free(Proof *proof) {
  if (!proof)
    return;
  proof_free(proof->refutation);
  lookup_clear(&proof->marks);
  lookup_clear(&proof->samples);
  g_free(proof->crowds);
  g_array_unref(proof->crowded);
  successors_clear(&proof->successors);
  flow_matrices_clear(&proof->matrices);
  g_free(proof);
}
