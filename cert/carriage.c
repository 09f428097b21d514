#include "cert/carriage.h"

/* This bounds the recursion. */
enum { MOST_DEPTH = 32 };

void carriage_init(Carriage *carriage, const Cert *cert, guint64 *work_left) {
  *carriage = (Carriage){.cert = cert, .work_left = work_left};
  carriage->loads = POOL_NEW(&carriage->pool, Load, cert->flows.len);
}

void carriage_clear(Carriage *carriage) {
  pool_clear(&carriage->pool);
}

static gboolean spend(Carriage *carriage, guint64 work) {
  *carriage->work_left -= MIN(work, *carriage->work_left);
  return *carriage->work_left > 0;
}

static Matrix matrix_of_row(Carriage *carriage, const CertFlow *row, GArray *scratch[2]) {
  Matrix matrix = carriage_matrix(carriage, row->parts[0]);
  for (guint i = 1; i < row->len; i++) {
    Matrix next = carriage_matrix(carriage, row->parts[i]);
    if (!spend(carriage, matrix_product_cost(matrix, next)))
      break;
    matrix = matrix_product(matrix, next, scratch[i % 2]);
  }
  return matrix;
}

Matrix carriage_matrix(Carriage *carriage, guint f) {
  Load *load = &carriage->loads[f];
  if (load->has_matrix || !*carriage->work_left)
    return load->matrix;
  const CertFlow *flow = &carriage->cert->flows.at[f];
  g_autoptr(GArray) one = counts_new();
  g_autoptr(GArray) other = counts_new();
  Matrix matrix = flow->kind == FLOW_STEP ? matrix_of_step(carriage->cert, flow, one)
                                          : matrix_of_row(carriage, flow, (GArray *[]){one, other});
  spend(carriage, (guint64)4 * matrix.len);
  matrix = vector_copy(&carriage->pool, matrix);
  *load = (Load){matrix, matrix, TRUE, 0, 0};
  if (flow->kind == FLOW_PUMP)
    load->matrix = vector_copy(&carriage->pool, matrix_pumped(matrix, one));
  return load->matrix;
}

void carriage_add(Carriage *carriage, guint f) {
  const CertFlow *flow = &carriage->cert->flows.at[f];
  Load *load = &carriage->loads[f];
  for (guint i = 0; flow->kind != FLOW_STEP && i < flow->len; i++)
    load->depth = MAX(load->depth, carriage->loads[flow->parts[i]].depth + 1);
  if (flow->kind == FLOW_PUMP || load->depth > MOST_DEPTH)
    carriage_matrix(carriage, f);
}

void carriage_go_back(Carriage *carriage, guint f, Word *states) {
  const CertFlow *flow = &carriage->cert->flows.at[f];
  guint n_states = carriage->cert->model->n_states, words = bits_words(n_states);
  Load *load = &carriage->loads[f];
  if (flow->kind == FLOW_SEQ && !load->has_matrix && load->walks++ < n_states) {
    for (guint i = flow->len; i-- > 0 && spend(carriage, 1);)
      carriage_go_back(carriage, flow->parts[i], states);
    return;
  }
  Matrix matrix = carriage_matrix(carriage, f);
  Word before[MAX_STATES / 64];
  bits_clear(before, words);
  for (guint i = 0; i < matrix.len; i++)
    if (matrix.at[i].count == OMEGA && bits_has(states, cell_to(matrix.at[i])))
      bits_add(before, cell_from(matrix.at[i]));
  bits_copy(states, before, words);
  spend(carriage, words + matrix.len / 4);
}

void cohorts_of(Vector vector, Word *states) {
  bits_clear(states, MAX_STATES / 64);
  for (guint i = 0; i < vector.len; i++)
    if (vector.at[i].count == OMEGA)
      bits_add(states, vector.at[i].state);
}
