/* Names, numbers and lists in the syntax of Coq. A name is never written into a comment, where Coq
 * would read a quote or a bracket. */
#pragma once

#include "src/model/model.h"

/* A string for each name. Coq reads those slowly, so with a PREFIX each plain name becomes a constant,
 * whose definition goes to OUT. */
GStrv terms_of_names(GString *out, const Names *names, const char *prefix);

/* Coq's numbers start at 1. */
void append_index(GString *out, const char *before, guint index);

/* What stands before each item of a list, and after the last of LENGTH. */
GString *before_item(GString *out, guint item, guint length);
void end_list(GString *out, guint length);
/* ONLY is by term, or NULL for all. */
void append_terms(GString *out, GStrv terms, const gboolean *only);

/* A definition whose value is a list with one item on each line. */
typedef struct {
  const char *name, *type;
  GString *text, *part;
  guint parts;
} Listing;

Listing listing_new(const char *name, const char *type);
/* Where to write the next item. */
GString *listing_next(Listing *listing);
/* Frees LISTING. */
void listing_finish(Listing *listing, GString *out);
