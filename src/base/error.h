/* Setting a GError and returning FALSE in one expression. */
#pragma once

#include "src/api/drover.h"

void error_set(GError **error, DroverError code, const char *format, ...) G_GNUC_PRINTF(3, 4);

#define FAIL(error, code, ...) (error_set(error, code, __VA_ARGS__), FALSE)
#define BAD_INPUT(error, ...) FAIL(error, DROVER_ERROR_INPUT, __VA_ARGS__)
