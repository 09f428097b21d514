#include "src/base/error.h"

GQuark drover_error_quark(void) {
  return g_quark_from_static_string("drover-error-quark");
}

void error_set(GError **error, DroverError code, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_propagate_error(error, g_error_new_valist(DROVER_ERROR, (gint)code, format, arguments));
  va_end(arguments);
}
