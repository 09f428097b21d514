/* What the flows of a certificate can carry beside their individuals. The matrix of a long row is
 * dense, so it is computed only for a pump, or when the row has been walked very often. */
#pragma once

#include "cert/validate/preimage.h"

typedef struct {
  Matrix matrix;
  Matrix round; /* of a pump: that of its row */
  gboolean has_matrix;
  guint depth;        /* of the rows without a matrix that it nests */
  guint walks;        /* how often flow_go_back() has passed it without a matrix */
  guint uses;         /* and with one */
  Preimage *preimage; /* NULL unless the matrix is large and much used */
} FlowMatrix;

typedef struct {
  const Cert *cert;
  FlowMatrix *known;  /* by flow */
  guint64 *work_left; /* borrowed; once it is 0, the results mean nothing */
  guint32 *row;       /* scratch, like BEFORE */
  Word *before;
  guint64 walked; /* the entries and the flows that flow_go_back() has passed */
  /* The entries of matrices that have been made, and the terms of their products. */
  guint64 multiplied;
  Pool pool;
} FlowMatrices;

void flow_matrices_init(FlowMatrices *matrices, const Cert *cert, guint64 *work_left);
void flow_matrices_clear(FlowMatrices *matrices);

/* To be called on each flow in turn, before any other use of it. */
void flow_matrices_add(FlowMatrices *matrices, guint flow);
Matrix flow_matrix(FlowMatrices *matrices, guint flow);
/* Replaces STATES by those from which FLOW carries any number of tokens into them. With NULL it
 * only counts. */
void flow_go_back(FlowMatrices *matrices, guint flow, Word *states);

/* Fills STATES with those where VECTOR has a cohort. */
void cohorts_of(Vector vector, Word *states, guint words);
