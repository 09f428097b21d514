/* Boolean formulas over names, with ! & | ( ) and the constants 0, 1, false and true. */
#pragma once

#include "src/base/bits.h"
#include "src/model/model.h"

/* A formula is a GArray of guint in postfix order: the numbers of names, and these. */
enum { FORMULA_FALSE = 1 << 30, FORMULA_TRUE, FORMULA_NOT, FORMULA_AND, FORMULA_OR };

/* Names that NAMES lacks are added to it. */
GArray *formula_parse(const char *text, Names *names, GError **error);

/* Its values under the 64 assignments from 64 × BLOCK on. BITS, by name, says which bit of an
 * assignment is the value of that name. */
Word formula_values(const GArray *formula, const guint *bits, guint block);

/* The length of the name at the start of TEXT. */
gsize formula_name_length(const char *text);
