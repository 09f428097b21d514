#include "src/formats/common/probability.h"

#include <float.h>
#include <string.h>

/* Exact arithmetic gives long fractions, and rounding a little more than 1. */
enum { LONGEST_NUMBER = 400 };
static const double MOST = 1.000001;

/* Digits with perhaps a point and an exponent. One too small for a double still is no zero. */
static gboolean parse_decimal(const char *text, double *value) {
  gsize mantissa = strspn(text, "0123456789.");
  char *end = NULL;
  if (!mantissa || text[strspn(text, "0123456789.eE+-")])
    return FALSE;
  *value = g_ascii_strtod(text, &end);
  if (*value < DBL_MIN && strcspn(text, "123456789") < mantissa)
    *value = DBL_MIN;
  return end > text && !*end;
}

gboolean probability_parse(const char *text, gsize length, double *value) {
  static const char *const vulgar[][2] = {
      {"½", "1/2"}, {"⅓", "1/3"}, {"⅔", "2/3"}, {"¼", "1/4"}, {"¾", "3/4"}};
  char number[LONGEST_NUMBER + 1];
  if (!length || length > LONGEST_NUMBER ||
      !(g_ascii_isdigit(*text) || *text == '.' || (guchar)*text >= 0x80))
    return FALSE;
  memcpy(number, text, length);
  number[length] = '\0';
  for (gsize i = 0; i < G_N_ELEMENTS(vulgar); i++)
    if (g_str_equal(number, vulgar[i][0]))
      g_strlcpy(number, vulgar[i][1], sizeof number);
  char *divider = strpbrk(number, "/%");
  double divisor = 1;
  if (divider && *divider == '%' && !divider[1])
    divisor = 100;
  else if (divider && (*divider == '%' || !parse_decimal(g_strchug(divider + 1), &divisor)))
    return FALSE;
  if (divider)
    *divider = '\0';
  if (!parse_decimal(g_strchomp(number), value) || divisor == 0)
    return FALSE;
  *value = *value > 0 ? MAX(*value / divisor, DBL_MIN) : 0;
  return *value <= MOST;
}
