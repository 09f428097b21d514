/* The paper's constructions, and random models, by name. */
#pragma once

#include "src/model/model.h"

/* WORDS are the family's name and its arguments, ended by NULL. */
Model *family_generate(const char *const *words, GPtrArray *warnings, GError **error);

/* One line for each family, with its arguments and what is known of it. */
char *families_describe(void);
