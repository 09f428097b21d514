/* MDPs as PRISM and Storm export them, state by state. */
#pragma once

#include "src/formats/common/intake.h"

/* A .tra file with the files beside it, or a .pexp file. */
gboolean tra_read(Intake *intake, const char *text);
gboolean drn_read(Intake *intake, const char *text);

enum { MOST_PRISM_TOKENS = 10000 };

/* The game for TOKENS, in the PRISM language. */
void prism_write(GString *out, const Model *model, guint tokens);
