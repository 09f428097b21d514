/* The paper's constructions, and random models, by name. */
#pragma once

#include "src/formats/input.h"

/* WORDS are the family's name and its arguments, ended by one without a name. WARNINGS and METER are for
 * reading those that are files, and may be NULL. */
Model *family_generate(const Input *words, GPtrArray *warnings, Meter *meter, GError **error);

/* It is a WordList. */
const char *family_name(guint index);
/* One line for each family, with its arguments and what is known of it. */
void families_append(GString *out);
