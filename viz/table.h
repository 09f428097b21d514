/* The commits of an arena as a table, with one column for each state. */
#pragma once

#include "cert/cert.h"

gboolean table_check_format(const char *format, GError **error);

/* FORMAT is text, csv or tex. */
void table_append(GString *out, const Cert *arena, const char *format);
