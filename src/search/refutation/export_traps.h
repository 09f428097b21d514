/* From lemmas to the lines of a certificate. */
#pragma once

#include "src/search/store/store.h"

/* The lemmas that the loss of the start needs. STORE must be plain. NULL at a limit. */
Cert *export_traps(Store *store);
