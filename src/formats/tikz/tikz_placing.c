#include "src/formats/tikz/tikz_placing.h"

#include "src/base/text.h"

#include <math.h>

static const double CENTIMETRE = 28.45, STATE_WIDTH = 25;

/* NAN unless TEXT starts with a length that ends at one of STOPS. A bare number is in UNIT. */
static double length_of(const char *text, double unit, const char *stops) {
  static const struct {
    const char *name;
    double points;
  } units[] = {{"cm", 28.45}, {"mm", 2.845}, {"pt", 1},  {"bp", 1},
               {"in", 72.27}, {"em", 10},    {"ex", 4.3}};
  char *end = NULL;
  double number = g_ascii_strtod(text, &end);
  const char *rest = end + strspn(end, " ");
  for (gsize i = 0; i < G_N_ELEMENTS(units); i++)
    if (text_starts(rest, units[i].name))
      return number * units[i].points;
  return end > text && strchr(stops, *rest) ? number * unit : NAN;
}

Position coordinate_parse(const char *text) {
  const char *middle = strpbrk(text, ",:");
  if (!middle)
    return (Position){0};
  double first = length_of(text, *middle == ',' ? CENTIMETRE : G_PI / 180, ",:"),
         second = length_of(middle + 1, CENTIMETRE, ")");
  return *middle == ',' ? (Position){first, second, TRUE}
                        : (Position){second * cos(first), second * sin(first), TRUE};
}

/* "1cm", or "1cm and 2cm" with the vertical part first. */
static void scan_distances(const char *text, double *x, double *y) {
  const char *second = strstr(text, "and ");
  *y = length_of(text, CENTIMETRE, "ao");
  *x = second ? length_of(second + 4, CENTIMETRE, "o") : *y;
}

/* "right of=p" is between centres, and "right=of p" between borders. */
static void place_beside(Placing *placing, const char *key, const char *value,
                         GStringChunk *strings) {
  int right = !!strstr(key, "right") - !!strstr(key, "left"),
      up = !!strstr(key, "above") - !!strstr(key, "below");
  gboolean is_old_form = g_str_has_suffix(key, " of");
  const char *of = is_old_form ? value : strstr(value, "of ");
  if (!of)
    return;
  double x = placing->distance_x != 0 ? placing->distance_x : CENTIMETRE,
         y = placing->distance_y != 0 ? placing->distance_y : CENTIMETRE;
  if (of > value)
    scan_distances(value, &x, &y);
  double slant = right && up ? G_SQRT2 / 2 : 1,
         border = is_old_form || placing->on_grid ? 0 : STATE_WIDTH * slant;
  placing->offset_x = right * (x * (is_old_form ? slant : 1) + border);
  placing->offset_y = up * (y * (is_old_form ? slant : 1) + border);
  placing->of =
      g_string_chunk_insert_const(strings, is_old_form ? of : of + 2 + strspn(of + 2, " "));
}

void placing_apply(Placing *placing, const char *key, const char *value, GStringChunk *strings) {
  if (text_starts(key, "right") || text_starts(key, "left") || text_starts(key, "above") ||
      text_starts(key, "below")) {
    place_beside(placing, key, value, strings);
  } else if (g_str_equal(key, "node distance")) {
    scan_distances(value, &placing->distance_x, &placing->distance_y);
  } else if (g_str_equal(key, "on grid")) {
    placing->on_grid = !g_str_equal(value, "false");
  } else if (g_str_equal(key, "xshift") || g_str_equal(key, "yshift")) {
    *(*key == 'x' ? &placing->shift_x : &placing->shift_y) += length_of(value, 1, "");
  } else if (g_str_equal(key, "shift")) {
    Position shift = coordinate_parse(value + (*value == '('));
    placing->shift_x += shift.is_known ? shift.x : NAN;
    placing->shift_y += shift.y;
  } else if (g_str_equal(key, "at") && *value == '(') {
    g_autofree char *inside = g_strndup(value + 1, strcspn(value + 1, ")"));
    placing->at = g_string_chunk_insert_const(strings, inside);
  }
}
