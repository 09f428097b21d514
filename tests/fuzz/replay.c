/* Feeds each file on the command line to a fuzz target, with any compiler and without libFuzzer. */
#include "tests/fuzz/fuzz.h"

#include <glib.h>

int main(int count, char **paths) {
  for (int i = 1; i < count; i++) {
    g_autofree char *data = NULL;
    gsize size = 0;
    if (!g_file_get_contents(paths[i], &data, &size, NULL) ||
        LLVMFuzzerTestOneInput((const uint8_t *)data, size))
      return 1;
  }
  return count > 1 ? 0 : 1;
}
