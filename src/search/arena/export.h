/* From facts to the statements of a certificate. */
#pragma once

#include "src/search/arena/closure.h"

/* What the last sweep needs, untrimmed. NULL at a limit. */
Cert *export_arena(Closure *closure);
/* Adds REGION to CERT, after the path that it rests on. Returns its index. */
guint export_region(Store *store, Cert *cert, Fact *region);
