/* Setting a GError and returning FALSE in one expression. */
#pragma once

#include <glib.h>

/* The library's header gives these under its own names, with the same values. */
typedef enum { FAULT_INPUT, FAULT_IO, FAULT_PROOF, FAULT_LIMIT } Fault;

#define FAULT_DOMAIN (g_quark_from_static_string("drover-error-quark"))

void error_set(GError **error, Fault code, const char *format, ...) G_GNUC_PRINTF(3, 4);

#define FAIL(error, code, ...) (error_set(error, code, __VA_ARGS__), FALSE)
#define BAD_INPUT(error, ...) FAIL(error, FAULT_INPUT, __VA_ARGS__)
