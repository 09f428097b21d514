#include "cert/data/cert.h"

#include "cert/data/own_commits.h"

#include <string.h>

Cert *cert_new(const Model *model, Claim claim) {
  Cert *cert = g_new0(Cert, 1);
  cert->model = model_ref(model);
  cert->claim = claim;
  cert->holds_start = claim == CLAIM_CONTROLLABLE;
  cert->initial = vector_of_marks(&cert->pool, model->initial, model->n_states);
  cert->target = vector_of_marks(&cert->pool, model->target, model->n_states);
  cert->scratch = counts_new();
  return cert;
}

void cert_free(Cert *cert) {
  if (!cert)
    return;
  cert_free(cert->refutation);
  g_clear_pointer(&cert->own_commits, own_commits_free);
  model_unref(cert->model);
  g_clear_pointer(&cert->whole, model_unref);
  g_free(cert->commits.at);
  g_free(cert->flows.at);
  g_free(cert->regions.at);
  g_free(cert->losses.at);
  g_free(cert->plays.at);
  g_array_unref(cert->scratch);
  pool_clear(&cert->pool);
  g_free(cert);
}

Verdict cert_verdict(const Cert *cert) {
  if (cert->holds_start)
    return VERDICT_CONTROLLABLE;
  return cert->claim == CLAIM_UNCONTROLLABLE ? VERDICT_UNCONTROLLABLE : VERDICT_UNKNOWN;
}

static void own_label(Cert *cert, CertLabel *label, char letter, guint index) {
  char made[16];
  if (!label->name)
    g_snprintf(made, sizeof made, "%c%u", letter, index + 1);
  const char *name = label->name ? label->name : made;
  label->name = pool_copy(&cert->pool, name, strlen(name) + 1);
}

guint cert_add_commit(Cert *cert, CertCommit commit) {
  own_label(cert, &commit.label, 'C', cert->commits.len);
  commit.vector = vector_copy(&cert->pool, commit.vector);
  STACK_PUSH(cert->commits, commit);
  return cert->commits.len - 1;
}

static Vector count_moves(Cert *cert, const CertFlow *step, gboolean at_start) {
  g_array_set_size(cert->scratch, 0);
  for (guint i = 0; i < step->len; i++)
    counts_add(cert->scratch, at_start ? step->moves[i].from : step->moves[i].to,
               step->moves[i].count);
  return vector_copy(&cert->pool, vector_gather(cert->scratch));
}

guint cert_add_flow(Cert *cert, CertFlow flow) {
  own_label(cert, &flow.label, 'F', cert->flows.len);
  if (flow.kind == FLOW_STEP) {
    flow.moves = pool_copy(&cert->pool, flow.moves, flow.len * sizeof *flow.moves);
    flow.start = count_moves(cert, &flow, TRUE);
    flow.end = count_moves(cert, &flow, FALSE);
  } else {
    flow.parts = pool_copy(&cert->pool, flow.parts, flow.len * sizeof *flow.parts);
    flow.start = cert->flows.at[flow.parts[0]].start;
    flow.end = cert->flows.at[flow.parts[flow.len - 1]].end;
  }
  STACK_PUSH(cert->flows, flow);
  return cert->flows.len - 1;
}

guint cert_add_region(Cert *cert, CertRegion region) {
  own_label(cert, &region.label, 'R', cert->regions.len);
  region.vector = vector_copy(&cert->pool, region.vector);
  STACK_PUSH(cert->regions, region);
  return cert->regions.len - 1;
}

guint cert_add_loss(Cert *cert, CertLoss loss) {
  loss.vector = vector_copy(&cert->pool, loss.vector);
  STACK_PUSH(cert->losses, loss);
  return cert->losses.len - 1;
}

gboolean cert_has_commit_above(const Cert *cert, Vector vector, guint action) {
  for (guint c = 0; c < cert->commits.len; c++) {
    const CertCommit *commit = &cert->commits.at[c];
    if ((action == NOTHING || commit->action == action) && vector_below(vector, commit->vector))
      return TRUE;
  }
  return FALSE;
}

Vector cert_destination(const Cert *cert, guint region_or_target) {
  return region_or_target == THE_TARGET ? cert->target : cert->regions.at[region_or_target].vector;
}

void cert_set_classes(Cert *cert, const Model *whole, const State *heads) {
  cert->whole = model_ref(whole);
  cert->heads = pool_copy(&cert->pool, heads, whole->n_states * sizeof(State));
}

void cert_claim_arena(Cert *cert) {
  cert->claim = CLAIM_ARENA;
  cert->holds_start = FALSE;
  cert->initial = cert->regions.len ? cert->regions.at[cert->regions.len - 1].vector : (Vector){0};
}

void cert_claim_bound(Cert *cert, Claim claim, guint cutoff, Cert *refutation) {
  cert_claim_arena(cert);
  cert->claim = claim;
  cert->cutoff = cutoff;
  Vector start = vector_of_marks(&cert->pool, cert->model->initial, cert->model->n_states);
  cert->holds_start = claim == CLAIM_REGION && cert_region_above(cert, start) != NOTHING;
  if (cert->holds_start)
    cert->initial = start;
  cert->refutation = refutation =
      refutation ? refutation : cert_new(cert->model, CLAIM_UNCONTROLLABLE);
  refutation->starts_nowhere = claim == CLAIM_REGION;
  for (guint i = 0; claim == CLAIM_REGION && i < refutation->losses.len; i++)
    if (!refutation->losses.at[i].is_sample)
      refutation->initial = refutation->losses.at[i].vector;
}

Cert *cert_new_plan(const Model *model, const GArray *word, guint64 miss) {
  Cert *cert = cert_new(model, CLAIM_PLAN);
  cert->miss = miss;
  for (guint i = 0; word && i < word->len; i++)
    if (i && g_array_index(word, guint, i) == g_array_index(word, guint, i - 1))
      cert->plays.at[cert->plays.len - 1].times++;
    else
      STACK_PUSH(cert->plays, ((CertPlay){g_array_index(word, guint, i), 1}));
  return cert;
}

guint64 cert_plan_length(const Cert *cert) {
  guint64 length = 0;
  for (guint i = 0; i < cert->plays.len; i++)
    length += cert->plays.at[i].times;
  return length;
}

guint cert_plan_next(const Cert *cert, PlanPlace *place) {
  if (place->play == cert->plays.len)
    return NOTHING;
  CertPlay play = cert->plays.at[place->play];
  place->time = (place->time + 1) % play.times;
  place->play += !place->time;
  return play.action;
}

GArray *cert_plan_word(const Cert *cert, guint most) {
  GArray *word = g_array_new(FALSE, FALSE, sizeof(guint));
  PlanPlace place = {0};
  for (guint action = 0; word->len < most && (action = cert_plan_next(cert, &place)) != NOTHING;)
    g_array_append_val(word, action);
  return word;
}

guint cert_region_above(const Cert *cert, Vector vector) {
  if (vector_below(vector, cert->target))
    return THE_TARGET;
  guint best = NOTHING;
  for (guint r = 0; r < cert->regions.len; r++)
    if (vector_below(vector, cert->regions.at[r].vector) &&
        (best == NOTHING ||
         vector_below(cert->regions.at[r].vector, cert->regions.at[best].vector)))
      best = r;
  return best;
}

guint cert_start_region(const Cert *cert) {
  return cert_region_above(cert, cert->initial);
}

gboolean cert_loses_start(const Cert *cert, const CertLoss *loss) {
  return !loss->is_sample && vector_below(loss->vector, cert->initial);
}

guint cert_start_of(const Cert *cert, guint tokens) {
  for (guint i = 0; i < cert->losses.len; i++) {
    Vector vector = cert->losses.at[i].vector;
    if (cert_loses_start(cert, &cert->losses.at[i]) && vector_has_individuals(vector, vector) &&
        vector_individuals(vector) == tokens)
      return i;
  }
  return NOTHING;
}

guint64 *cert_crowds(const Cert *cert) {
  const CertLoss *losses = cert->losses.at;
  guint64 *crowds = g_new0(guint64, cert->losses.len + 1);
  for (guint first = 0, end = 0; first < cert->losses.len;) {
    guint64 individuals = 0;
    gboolean sampled = FALSE;
    for (; end < cert->losses.len && losses[end].rank == losses[first].rank; end++) {
      sampled |= losses[end].is_sample;
      if (!losses[end].is_sample)
        individuals = MAX(individuals, vector_individuals(losses[end].vector));
    }
    while (first < end)
      crowds[first++] = sampled ? individuals + 2 : 0;
  }
  return crowds;
}

guint cert_format(const Cert *cert) {
  guint format = CLAIMS[cert->claim].format;
  if (cert->heads)
    format = MAX(format, FORMAT_WITH_CLASSES);
  for (guint i = 0; i < cert->losses.len; i++)
    if (cert->losses.at[i].is_sample)
      format = MAX(format, FORMAT_WITH_SAMPLES);
  return format;
}

guint32 cert_largest_constant(const Cert *cert) {
  guint32 largest = cert->refutation ? cert_largest_constant(cert->refutation) : 0;
  for (guint i = 0; i < cert->commits.len; i++)
    largest = MAX(largest, vector_largest_number(cert->commits.at[i].vector));
  for (guint i = 0; i < cert->regions.len; i++)
    largest = MAX(largest, vector_largest_number(cert->regions.at[i].vector));
  for (guint i = 0; i < cert->losses.len; i++)
    largest = MAX(largest, vector_largest_number(cert->losses.at[i].vector));
  return largest;
}

const CertFlow *cert_first_step(const Cert *cert, guint flow) {
  while (cert->flows.at[flow].kind != FLOW_STEP)
    flow = cert->flows.at[flow].parts[0];
  return &cert->flows.at[flow];
}
