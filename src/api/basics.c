/* Section 1 of the header. The library casts between its public enumerations and the inner ones, so the
 * assertions here keep their values equal. */
#include "src/api/drover.h"

#include "cert/tables/findings.h"

#define SAME_VALUE(public, inner) G_STATIC_ASSERT((int)(public) == (int)(inner))
SAME_VALUE(DROVER_ERROR_INPUT, FAULT_INPUT);
SAME_VALUE(DROVER_ERROR_IO, FAULT_IO);
SAME_VALUE(DROVER_ERROR_PROOF, FAULT_PROOF);
SAME_VALUE(DROVER_ERROR_LIMIT, FAULT_LIMIT);
SAME_VALUE(DROVER_CONTROLLABLE, VERDICT_CONTROLLABLE);
SAME_VALUE(DROVER_UNCONTROLLABLE, VERDICT_UNCONTROLLABLE);
SAME_VALUE(DROVER_UNKNOWN, VERDICT_UNKNOWN);
SAME_VALUE(DROVER_AUDIT_PASSED, AUDIT_PASSED);
SAME_VALUE(DROVER_AUDIT_FAILED, AUDIT_FAILED);
SAME_VALUE(DROVER_AUDIT_UNKNOWN, AUDIT_UNKNOWN);
G_STATIC_ASSERT(DROVER_ANY_NUMBER == OMEGA);

GQuark drover_error_quark(void) {
  return FAULT_DOMAIN;
}

const char *drover_version(void) {
  return PACKAGE_VERSION;
}
