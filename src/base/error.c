#include "src/base/error.h"

void error_set(GError **error, Fault code, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_propagate_error(error, g_error_new_valist(FAULT_DOMAIN, (gint)code, format, arguments));
  va_end(arguments);
}
