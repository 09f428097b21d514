#include "cert/validate/flow_matrices.h"

/* This bounds the recursion. */
enum { MOST_DEPTH = 32 };

/* Setting up a Preimage takes about as long as this many passes over its matrix. */
enum { USES_BEFORE_PREIMAGE = 8 };
/* A Preimage has lists for all states, which would outweigh a matrix that is sparser than this. */
enum { MOST_STATES_PER_ENTRY = 4 };

void flow_matrices_init(FlowMatrices *matrices, const Cert *cert, guint64 *work_left) {
  *matrices = (FlowMatrices){.cert = cert, .work_left = work_left};
  matrices->known = POOL_NEW(&matrices->pool, FlowMatrix, cert->flows.len);
  matrices->row = POOL_NEW(&matrices->pool, guint32, cert->model->n_states);
  matrices->before = POOL_NEW(&matrices->pool, Word, bits_words(cert->model->n_states));
}

void flow_matrices_clear(FlowMatrices *matrices) {
  pool_clear(&matrices->pool);
}

static gboolean spend(FlowMatrices *matrices, guint64 work) {
  *matrices->work_left -= MIN(work, *matrices->work_left);
  return *matrices->work_left > 0;
}

static Matrix matrix_of_row(FlowMatrices *matrices, const CertFlow *row, GArray *scratch[2]) {
  Matrix matrix = flow_matrix(matrices, row->parts[0]);
  for (guint i = 1; i < row->len; i++) {
    Matrix next = flow_matrix(matrices, row->parts[i]);
    guint64 terms = matrix_product_cost(matrix, next);
    matrices->multiplied += terms;
    if (!spend(matrices, terms))
      break;
    matrix = matrix_product(matrix, next, matrices->row, scratch[i % 2]);
  }
  return matrix;
}

Matrix flow_matrix(FlowMatrices *matrices, guint f) {
  FlowMatrix *own = &matrices->known[f];
  if (own->has_matrix || !*matrices->work_left)
    return own->matrix;
  const CertFlow *flow = &matrices->cert->flows.at[f];
  g_autoptr(GArray) one = entries_new();
  g_autoptr(GArray) other = entries_new();
  Matrix matrix = flow->kind == FLOW_STEP ? matrix_of_step(matrices->cert, flow, one)
                                          : matrix_of_row(matrices, flow, (GArray *[]){one, other});
  spend(matrices, (guint64)4 * matrix.len);
  matrices->multiplied += matrix.len;
  matrix = matrix_copy(&matrices->pool, matrix);
  *own = (FlowMatrix){.matrix = matrix, .round = matrix, .has_matrix = TRUE};
  if (flow->kind == FLOW_PUMP)
    own->matrix = matrix_copy(&matrices->pool, matrix_pumped(matrix, one));
  return own->matrix;
}

void flow_matrices_add(FlowMatrices *matrices, guint f) {
  const CertFlow *flow = &matrices->cert->flows.at[f];
  FlowMatrix *own = &matrices->known[f];
  for (guint i = 0; flow->kind != FLOW_STEP && i < flow->len; i++)
    own->depth = MAX(own->depth, matrices->known[flow->parts[i]].depth + 1);
  if (flow->kind == FLOW_PUMP || own->depth > MOST_DEPTH)
    flow_matrix(matrices, f);
}

static const Word *states_before(FlowMatrices *matrices, FlowMatrix *own, const Word *states) {
  guint n_states = matrices->cert->model->n_states, words = bits_words(n_states);
  gboolean is_large = own->matrix.len >= n_states / MOST_STATES_PER_ENTRY;
  if (!own->preimage && is_large && ++own->uses > USES_BEFORE_PREIMAGE)
    own->preimage = preimage_new(&matrices->pool, own->matrix, n_states);
  if (own->preimage)
    return preimage_of(own->preimage, states);
  matrix_preimage(own->matrix, states, matrices->before, words);
  return matrices->before;
}

void flow_go_back(FlowMatrices *matrices, guint f, Word *states) {
  const CertFlow *flow = &matrices->cert->flows.at[f];
  guint n_states = matrices->cert->model->n_states, words = bits_words(n_states);
  FlowMatrix *own = &matrices->known[f];
  if (flow->kind == FLOW_SEQ && !own->has_matrix && own->walks++ < n_states) {
    matrices->walked += 2 * (guint64)flow->len;
    for (guint i = flow->len; i-- > 0 && spend(matrices, 1);)
      flow_go_back(matrices, flow->parts[i], states);
    return;
  }
  Matrix matrix = flow_matrix(matrices, f);
  matrices->walked += matrix.len;
  if (!states)
    return;
  bits_copy(states, states_before(matrices, own, states), words);
  spend(matrices, words / 16 + matrix.len / 4);
}

void cohorts_of(Vector vector, Word *states, guint words) {
  bits_clear(states, words);
  for (guint i = 0; i < vector.len; i++)
    if (vector.at[i].count == OMEGA)
      bits_add(states, vector.at[i].state);
}
