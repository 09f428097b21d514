#include "src/formats/detect.h"

#include "src/base/text.h"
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

static const struct {
  const char *format, *extensions, *pattern;
} READ[] = {
    /* If a separator follows, "states" is the title of a column in a table. */
    {"nfa", "nfa", "(?i)states(?![ \\t]*[,;|])"},
    {"jff", "jff jflap", "<"},
    {"dot", "dot gv", "(?i)digraph|strict|graph|/\\*"},
    /* A % begins a comment, unless the line looks like the row of a map whose wall is %. */
    {"tikz", "tikz tex", "\\\\|%(?![%. ]*$|[%.])"},
    {"drn", "drn", "@type"},
    /* A header of two to four numbers, or the type, and then a transition. A line with more than six
     * numbers is the row of a map below its size. */
    {"tra", "tra pexp",
     "([1-9]\\d*([ \\t]+\\d+){1,3}|(?i)mdp|dtmc)[ \\t]*\\n\\s*(?!(\\d+[ \\t]+){6})\\d+[ \\t]"},
    {"prism", "prism nm pm sm",
     "(mdp|dtmc|nondeterministic|probabilistic|ctmc|pomdp|pta|smg)\\s+(?!\\d)\\S|(module|"
     "const|formula|global|label)\\s"},
    {"bnet", "bnet", "(?i)targets\\s*,|[\\w.]+[ \\t]*,[^\\n>]*[&|!]"}};

const char *format_of_path(const char *path) {
  if (path_has_extension(path, "map"))
    return "map";
  for (gsize i = 0; i < G_N_ELEMENTS(READ); i++)
    if (path_has_extension(path, READ[i].extensions))
      return READ[i].format;
  return NULL;
}

const char *format_of_text(const char *text) {
  if (map_is_evident(text))
    return "map";
  for (gsize i = 0; i < G_N_ELEMENTS(READ); i++)
    if (text_starts_like(text, READ[i].pattern))
      return READ[i].format;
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
