/* The checker, on any bytes as a certificate. */
#include "tests/fuzz/fuzz.h"
#include "tests/support/embedded_checker.h"

/* This is so little that no input takes long. */
enum { MOST_WORK = 2000000 };

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  embedded_check((const char *)data, size, MOST_WORK);
  return 0;
}
