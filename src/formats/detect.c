#include "src/formats/detect.h"

#include "src/base/text.h"
#include "src/formats/formats.h"
#include "src/formats/maps/map.h"
#include "src/formats/transitions/transitions.h"

/* Only the start of a file is looked at. */
enum { SNIFFED_BYTES = 4096 };

gboolean path_has_extension(const char *path, const char *extensions) {
  const char *dot = strrchr(path, '.');
  g_auto(GStrv) list = g_strsplit(extensions, " ", -1);
  g_autofree char *extension = g_ascii_strdown(dot ? dot + 1 : "", -1);
  return *extension && g_strv_contains((const char *const *)list, extension);
}

static const char *skip_comments(const char *text, gboolean slashes_too) {
  for (;;) {
    while (g_ascii_isspace(*text))
      text++;
    if (*text != '#' && !(slashes_too && text_starts(text, "//")))
      return text;
    text += strcspn(text, "\n");
  }
}

gboolean text_starts_like(const char *text, const char *pattern) {
  text = skip_comments(text, TRUE);
  g_autofree char *start = g_utf8_make_valid(text, (gssize)strnlen(text, SNIFFED_BYTES));
  return g_regex_match_simple(pattern, start, G_REGEX_ANCHORED | G_REGEX_MULTILINE, 0);
}

const char *format_of_path(const char *path) {
  for (const Format *format = FORMATS; format->name; format++)
    if (path_has_extension(path, format->extensions))
      return format->name;
  return NULL;
}

const char *format_of_text(const char *text) {
  if (map_is_evident(text))
    return "map";
  for (const Format *format = FORMATS; format->name; format++)
    if (format->pattern && text_starts_like(text, format->pattern))
      return format->name;
  if (strstr(text, "tikzpicture"))
    return "tikz";
  return transitions_are_evident(text) ? "csv" : NULL;
}

gboolean text_is_certificate(const char *text) {
  return text_starts(skip_comments(text, FALSE), "drover-certificate");
}

gboolean text_is_empty(const char *text) {
  return !*skip_comments(text, FALSE);
}
