#include "cert/play/walkthrough.h"

#include <string.h>

/* Rows nested deeper than this are folded, which bounds the recursion. */
enum { MOST_RECURSION = 200, MOST_PUMP_DEPTH = 16 };

#define LONGEST (G_MAXUINT64 / 4)

typedef struct {
  Proof *proof;
  WalkRequest request;
  Walkthrough *steps;
  guint64 *widths[MOST_PUMP_DEPTH + 1]; /* by the pump depth that is left, then by flow */
  guint depth;
  guint64 position;
} Walk;

static guint64 *measure(const Cert *cert, const guint64 *shallower) {
  guint64 *width = g_new(guint64, cert->flows.len + 1);
  for (guint f = 0; f < cert->flows.len; f++) {
    const CertFlow *flow = &cert->flows.at[f];
    const guint64 *inner = flow->kind == FLOW_SEQ ? width : shallower;
    width[f] = flow->kind == FLOW_STEP || !inner;
    for (guint i = 0; flow->kind != FLOW_STEP && inner && i < flow->len; i++)
      width[f] = MIN(width[f] + inner[flow->parts[i]], LONGEST);
  }
  return width;
}

static guint64 total_width(const Walk *walk, guint region, guint depth) {
  const Cert *cert = walk->proof->cert;
  guint64 total = 0;
  for (; region != THE_TARGET;
       region = walk->request.one_hop ? THE_TARGET : cert->regions.at[region].next)
    total = MIN(total + walk->widths[depth][cert->regions.at[region].flow], LONGEST);
  return total;
}

static GArray *strands_new(void) {
  return g_array_new(FALSE, FALSE, sizeof(Strand));
}

static void strands_add(GArray *strands, guint from, guint to, gboolean cohort) {
  Strand strand = {from, to, cohort};
  for (guint i = 0; i < strands->len; i++)
    if (memcmp(&g_array_index(strands, Strand, i), &strand, sizeof strand) == 0)
      return;
  g_array_append_val(strands, strand);
}

/* The states of STRAND between the parts of ROW, by a search back from its end that stays put
 * where it can. */
static State *route(Proof *proof, const CertFlow *row, Strand strand) {
  guint words = bits_words(proof->cert->model->n_states);
  guint32 needed = strand.cohort ? OMEGA : 1;
  g_autofree Word *good = g_new0(Word, (gsize)(row->len + 1) * words);
  bits_add(good + (gsize)row->len * words, strand.to);
  for (gsize i = row->len; i-- > 0;) {
    Matrix matrix = flow_matrix(&proof->matrices, row->parts[i]);
    for (guint j = 0; j < matrix.len; j++)
      if (matrix.at[j].count >= needed && bits_has(good + (i + 1) * words, matrix.at[j].to))
        bits_add(good + i * words, matrix.at[j].from);
  }
  State *states = g_new0(State, row->len + 1);
  states[0] = strand.from;
  for (gsize i = 0; i < row->len; i++) {
    Matrix onward = matrix_row(flow_matrix(&proof->matrices, row->parts[i]), states[i]);
    guint chosen = NOTHING;
    for (guint j = 0; j < onward.len && chosen != states[i]; j++)
      if (onward.at[j].count >= needed && bits_has(good + (i + 1) * words, onward.at[j].to))
        chosen = onward.at[j].to;
    g_assert(chosen != NOTHING);
    states[i + 1] = chosen;
  }
  return states;
}

/* What one round of a pump must carry, for the whole pump to carry STRANDS. */
static GArray *one_round(const Proof *proof, guint pump, const GArray *strands, guint drained[2]) {
  Matrix row = proof->matrices.known[pump].round;
  GArray *round = strands_new();
  for (guint i = 0; i < strands->len; i++) {
    Strand strand = g_array_index(strands, Strand, i);
    guint32 needed = strand.cohort ? OMEGA : 1;
    gboolean drains = matrix_get(row, strand.from, strand.to) < needed;
    gboolean waits_first = matrix_get(row, strand.from, strand.from) >= needed;
    if (waits_first)
      strands_add(round, strand.from, strand.from, strand.cohort);
    if (drains || !waits_first)
      strands_add(round, strand.to, strand.to, strand.cohort);
    strands_add(round, strand.from, strand.to, strand.cohort && !drains);
    if (drains) {
      drained[0] = strand.from;
      drained[1] = strand.to;
    }
  }
  return round;
}

static gboolean is_full(const Walk *walk) {
  return walk->steps->next_flow != NOTHING;
}

/* The position after FLOW, if it comes next, inside DEPTH pumps. */
static guint64 end_of(const Walk *walk, guint flow, guint depth) {
  return MIN(walk->position + walk->widths[walk->depth - depth][flow], LONGEST);
}

static void walk_flow(Walk *walk, guint flow, GArray *strands, guint depth, guint recursion);

static void walk_row(Walk *walk, const CertFlow *row, const GArray *strands, guint depth,
                     guint recursion) {
  g_autoptr(GPtrArray) routes = g_ptr_array_new_with_free_func(g_free);
  for (guint i = 0; i < strands->len; i++)
    g_ptr_array_add(routes, route(walk->proof, row, g_array_index(strands, Strand, i)));
  for (guint part = 0; part < row->len && !is_full(walk); part++) {
    g_autoptr(GArray) here = strands_new();
    for (guint i = 0; i < strands->len; i++) {
      const State *states = g_ptr_array_index(routes, i);
      strands_add(here, states[part], states[part + 1], g_array_index(strands, Strand, i).cohort);
    }
    walk_flow(walk, row->parts[part], here, depth, recursion + 1);
  }
}

static void walk_flow(Walk *walk, guint f, GArray *strands, guint depth, guint recursion) {
  Walkthrough *steps = walk->steps;
  const CertFlow *flow = &walk->proof->cert->flows.at[f];
  guint64 first = walk->position, end = end_of(walk, f, depth);
  guint drained[2] = {NOTHING, NOTHING};
  if (end <= walk->request.skip) {
    walk->position = end;
    return;
  }
  if (steps->columns->len == walk->request.most) {
    steps->next_flow = f;
    return;
  }
  gboolean is_pump = flow->kind == FLOW_PUMP;
  g_autoptr(GArray) round = is_pump ? one_round(walk->proof, f, strands, drained) : NULL;
  if (flow->kind == FLOW_STEP || (is_pump && depth == walk->depth) || recursion == MOST_RECURSION) {
    Column column = {f, g_array_ref(strands), drained[0], drained[1]};
    g_array_append_val(steps->columns, column);
    if (walk->request.picks && steps->columns->len < walk->request.most)
      walk->request.skip = (guint)MIN(walk->request.picks[steps->columns->len], G_MAXUINT);
    steps->folded |= flow->kind != FLOW_STEP;
    walk->position = end;
    return;
  }
  if (!is_pump) {
    walk_row(walk, flow, strands, depth, recursion);
    return;
  }
  guint index = steps->brackets->len;
  Bracket bracket = {steps->columns->len, 0,         depth, first < walk->request.skip, FALSE,
                     drained[0],          drained[1]};
  g_array_append_val(steps->brackets, bracket);
  walk_row(walk, flow, round, depth + 1, recursion);
  g_array_index(steps->brackets, Bracket, index).end = steps->columns->len;
  g_array_index(steps->brackets, Bracket, index).open_right = walk->position < end;
}

/* Where an ω entry of MATRIX takes a cohort into GOAL. It stays put where it can. */
static guint cohort_end(Matrix matrix, guint from, const Word *goal) {
  Matrix row = matrix_row(matrix, from);
  guint end = NOTHING;
  for (guint i = 0; i < row.len && end != from; i++)
    if (row.at[i].count == OMEGA && bits_has(goal, row.at[i].to))
      end = row.at[i].to;
  return end;
}

/* Moves COHORTS through FLOW into GOAL, and returns their strands. With ONLY_MOVING, those that stay
 * put may be left out. In a large maze nearly all do, and they are passed over 64 at a time. */
static GArray *strands_into(Proof *proof, guint flow, Word *cohorts, const Word *goal,
                            gboolean only_moving) {
  Matrix matrix = flow_matrix(&proof->matrices, flow);
  const Preimage *preimage = only_moving ? proof->matrices.known[flow].preimage : NULL;
  GArray *strands = strands_new();
  for (guint w = 0; w < bits_words(proof->cert->model->n_states); w++) {
    Word staying = preimage ? cohorts[w] & preimage->loops[w] & goal[w] : 0;
    Word others = cohorts[w] & ~staying;
    cohorts[w] = staying;
    FOR_BITS (bit, &others, 1) {
      Strand strand = {64 * w + bit, cohort_end(matrix, 64 * w + bit, goal), TRUE};
      g_array_append_val(strands, strand);
    }
  }
  for (guint i = 0; i < strands->len; i++)
    bits_add(cohorts, g_array_index(strands, Strand, i).to);
  return strands;
}

/* Outside pumps a row may have no matrix, so all the cohorts are routed through it at once. */
static void walk_cohorts(Walk *walk, guint flow, Word *cohorts, const Word *goal) {
  Proof *proof = walk->proof;
  const CertFlow *row = &proof->cert->flows.at[flow];
  if (row->kind != FLOW_SEQ || proof->matrices.known[flow].has_matrix) {
    gboolean is_skipped = end_of(walk, flow, 0) <= walk->request.skip;
    g_autoptr(GArray) strands = strands_into(proof, flow, cohorts, goal, is_skipped);
    walk_flow(walk, flow, strands, 0, 0);
    return;
  }
  gsize words = bits_words(proof->cert->model->n_states);
  g_autofree Word *goals = g_new(Word, row->len * words); /* by part */
  for (gsize i = row->len; i-- > 0;) {
    bits_copy(goals + i * words, i + 1 < row->len ? goals + (i + 1) * words : goal, (guint)words);
    if (i + 1 < row->len)
      flow_go_back(&proof->matrices, row->parts[i + 1], goals + i * words);
  }
  for (gsize i = 0; i < row->len && !is_full(walk); i++)
    walk_cohorts(walk, row->parts[i], cohorts, goals + i * words);
}

/* Follows the tokens that are there: a region may have room for more. */
static void walk_regions(Walk *walk, guint region) {
  const Cert *cert = walk->proof->cert;
  guint words = bits_words(cert->model->n_states);
  g_autofree Word *present = bits_new(words), *cohorts = bits_new(words);
  for (Vector placed = walk->steps->start; region != THE_TARGET && !is_full(walk);) {
    const CertRegion *hop = &cert->regions.at[region];
    for (guint i = 0; i < placed.len; i++)
      bits_add(present, placed.at[i].state);
    cohorts_of(hop->vector, cohorts, words);
    bits_intersect(present, cohorts, words);
    cohorts_of(cert_destination(cert, hop->next), cohorts, words);
    walk_cohorts(walk, hop->flow, present, cohorts);
    placed = cert->flows.at[hop->flow].end;
    region = walk->request.one_hop ? THE_TARGET : hop->next;
  }
}

static void column_clear(gpointer data) {
  g_array_unref(((Column *)data)->strands);
}

Walkthrough *walkthrough_new(Proof *proof, WalkRequest request) {
  const Cert *cert = proof->cert;
  guint region = request.region == NOTHING ? cert_start_region(cert) : request.region;
  Walkthrough *steps = g_new0(Walkthrough, 1);
  steps->start = request.region == NOTHING ? cert->initial : cert->regions.at[region].vector;
  steps->start = request.tokens.len ? request.tokens : steps->start;
  steps->end = request.one_hop && region != THE_TARGET ? cert->regions.at[region].next : THE_TARGET;
  steps->columns = g_array_new(FALSE, FALSE, sizeof(Column));
  g_array_set_clear_func(steps->columns, column_clear);
  steps->next_flow = NOTHING;
  steps->brackets = g_array_new(FALSE, FALSE, sizeof(Bracket));

  /* The outermost pumps are always opened, since they are the argument. */
  Walk walk = {.proof = proof, .request = request, .steps = steps, .depth = 1};
  walk.widths[0] = measure(cert, NULL);
  walk.widths[1] = measure(cert, walk.widths[0]);
  for (; walk.depth < MIN(request.deepest, MOST_PUMP_DEPTH); walk.depth++) {
    walk.widths[walk.depth + 1] = measure(cert, walk.widths[walk.depth]);
    guint64 deeper = total_width(&walk, region, walk.depth + 1);
    if (deeper > request.most || deeper == total_width(&walk, region, walk.depth))
      break;
  }
  steps->total = total_width(&walk, region, walk.depth);
  steps->skipped = MIN(request.skip, steps->total);
  if (request.picks && request.most)
    walk.request.skip = (guint)MIN(request.picks[0], G_MAXUINT);
  if (request.most)
    walk_regions(&walk, region);
  for (guint i = 0; i <= MOST_PUMP_DEPTH; i++)
    g_free(walk.widths[i]);
  return steps;
}

Vector walkthrough_room(const Cert *cert, const Walkthrough *steps, guint column) {
  guint flow = column < steps->columns->len ? g_array_index(steps->columns, Column, column).flow
                                            : steps->next_flow;
  return flow == NOTHING ? cert_destination(cert, steps->end)
                         : cert->commits.at[cert_first_step(cert, flow)->commit].vector;
}

void walkthrough_free(Walkthrough *steps) {
  g_array_unref(steps->columns);
  g_array_unref(steps->brackets);
  g_free(steps);
}
