/* The claims of cut-offs and winning regions, against the explicit game. */
#pragma once

#include "tests/support/support.h"

/* Whether VECTOR is below a region of CERT, or below the target. */
gboolean is_covered(const Cert *cert, Vector vector);

/* Each fails the test if CERT says something false about a small population. */
void assert_region(const Cert *cert);
void assert_cutoff(const Cert *cert);
