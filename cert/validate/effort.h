/* The --effort that drover-check should be given for a certificate. */
#pragma once

#include "cert/data/cert.h"
#include "src/base/budget.h"

enum { MOST_EFFORT = 99999 };

/* In the checker's units, and both without the work of reading the file. */
typedef struct {
  double needed;  /* a generous estimate, or infinite if even counting is too much work */
  double allowed; /* at the default effort */
} WorkEstimate;

/* CERT must be valid. */
WorkEstimate cert_estimate_work(const Cert *cert, Meter *meter);

/* The effort that follows from that. 1 is the default, and more than MOST_EFFORT means
 * that even the greatest may be too little. It is 0 if the meter runs out before the count is done. */
guint cert_effort(const Cert *cert, Meter *meter);
