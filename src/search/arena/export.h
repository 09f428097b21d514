/* From facts to the statements of a certificate. */
#pragma once

#include "src/search/arena/closure.h"

/* The facts that are needed, untrimmed. NULL at a limit. */
Cert *export_arena(Closure *closure);
/* Adds REGION to CERT, after the path that it rests on. Returns its index. */
guint export_region(Cert *cert, Fact *region);
