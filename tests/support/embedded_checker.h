/* Runs the checker's own source in this process, where that is quick and its work can be seen. */
#pragma once

#include <stddef.h>
#include <stdint.h>

typedef struct {
  int status;
  uint64_t work;            /* that it has spent */
  uint64_t usual_allowance; /* for a file of this length */
} EmbeddedCheck;

/* The check of the certificate TEXT stops at MOST_WORK, whatever the usual allowance. */
EmbeddedCheck embedded_check(const char *text, size_t length, uint64_t most_work);
