#include "src/formats/drawing/action_names.h"

#include "src/base/text.h"

/* How far past a comma to look for a closing bracket, so that reading stays linear. */
enum { LONGEST_TUPLE = 100 };

/* The end of the first action of LABEL. A comma inside matched brackets belongs to the name. */
static const char *action_end(const char *label) {
  const char *first_comma = NULL, *c = label;
  guint depth = 0;
  for (; *c && *c != '\n'; c++) {
    if (*c == ',' && !depth)
      return c;
    if (*c == ',' && !first_comma)
      first_comma = c;
    if (strchr("([{", *c))
      depth++;
    else if (strchr(")]}", *c) && depth)
      depth--;
    if (depth && first_comma && c - first_comma > LONGEST_TUPLE)
      break;
  }
  return depth && first_comma ? first_comma : c;
}

GPtrArray *label_pieces(const char *label, GError **error) {
  g_autoptr(GPtrArray) pieces = g_ptr_array_new_with_free_func(g_free);
  for (const char *start = label; *start;) {
    const char *end = action_end(start);
    g_autofree char *raw = g_strndup(start, (gsize)(end - start));
    g_autofree char *piece = text_squeeze(raw);
    if (!*piece && *end == ',' && error) {
      error_set(error, FAULT_INPUT, "its label has a comma with no action before it");
      return NULL;
    }
    if (*piece)
      g_ptr_array_add(pieces, g_steal_pointer(&piece));
    start = *end ? end + 1 : end;
  }
  return g_steal_pointer(&pieces);
}

gboolean action_name_is_epsilon(const char *name) {
  static const char *const spellings[] = {
      "ε",      "ϵ",        "ɛ",       "𝜀",   "𝜖",     "λ",         "Λ",
      "eps",    "epsilon",  "Epsilon", "EPS", "<eps>", "\\epsilon", "\\varepsilon",
      "lambda", "\\lambda", NULL};
  return g_strv_contains(spellings, name);
}

static gboolean is_shorthand(const char *name) {
  gsize length = strlen(name);
  return strstr(name, "Σ") || strstr(name, "…") || strstr(name, "...") ||
         (length > 1 && name[0] == '{' && name[length - 1] == '}');
}

/* As other tools spell it, also as the input of a transducer. */
static gboolean reads_epsilon(const char *name) {
  name += strspn(name, "@<_$\\");
  g_autofree char *input = g_ascii_strdown(name, (gssize)strcspn(name, ":/>@$"));
  return action_name_is_epsilon(g_strchomp(input)) || g_str_equal(input, "epsilon_symbol_") ||
         g_str_equal(input, "varepsilon") || (g_str_equal(input, "0") && name[1] == '@');
}

/* a-z, [0-9] or 1..5, but not go-left. */
static gboolean is_range(const char *name) {
  name += *name == '[';
  gsize dash = !*name                        ? 0
               : name[1] == '-'              ? 1
               : text_starts(name + 1, "..") ? 2
               : text_starts(name + 1, "–")  ? 3
                                             : 0;
  return dash && g_ascii_isalnum(name[0]) && g_ascii_isalnum(name[dash + 1]) &&
         name[0] < name[dash + 1] && g_ascii_isdigit(name[0]) == g_ascii_isdigit(name[dash + 1]) &&
         (!name[dash + 2] || name[dash + 2] == ']');
}

static gboolean is_formula(const char *name) {
  return (*name == '!' && name[1]) || (strchr(name, '&') && name[1]) || strstr(name, "¬") ||
         strstr(name, "∧") || strstr(name, "∨");
}

static gboolean ends_in_a_number(const char *name) {
  const char *colon = strrchr(name, ':');
  return colon && g_ascii_isdigit(colon[1]) && !colon[1 + strspn(colon + 1, "0123456789.")];
}

/* As PRISM numbers the choices of a transition system, or gives a rate. */
static gboolean starts_with_a_number(const char *name) {
  return g_ascii_isdigit(*name) && name[strspn(name, "0123456789.")] == ':';
}

static gboolean is_interval(const char *name) {
  const char *open = strrchr(name, '[');
  return open && strchr(open, ',') && strchr(open, '.') &&
         g_str_equal(open + 1 + strspn(open + 1, "0123456789., "), "]");
}

/* One sign, or letters and digits with the marks that names have between them. */
static gboolean is_plain(const char *name) {
  if (g_utf8_strlen(name, -1) == 1)
    return TRUE;
  for (const char *c = name; *c; c = g_utf8_next_char(c)) {
    gunichar letter = g_utf8_get_char(c);
    gboolean is_inside = c > name && g_ascii_isalpha(c[1]);
    if (!g_unichar_isalnum(letter) && !g_unichar_ismark(letter) && !strchr("_'", *c) &&
        letter != 0x2032 && !(*c == '-' && c > name && c[1]) && !(*c == '.' && is_inside))
      return FALSE;
  }
  return TRUE;
}

gboolean action_name_needs_literal(const char *name) {
  g_autofree char *squeezed = text_squeeze(name);
  return !*name || !g_str_equal(squeezed, name) || strpbrk(name, ",()[]{} |/;:.%") ||
         reads_epsilon(name) || action_name_is_epsilon(name) || is_shorthand(name) ||
         is_range(name) || is_formula(name) || g_str_equal(name, "*") ||
         (!g_ascii_isalpha(*name) && name[strspn(name, "0123456789")]);
}

gboolean action_name_vet(const Source *source, const char *name, gboolean converted,
                         GError **error) {
  if (action_name_is_epsilon(name) || (!converted && reads_epsilon(name)))
    return BAD_INPUT(error,
                     "it is an epsilon edge (\"%s\"), but tokens move only on an action; "
                     "remove the epsilon edges, or rename the action",
                     name);
  if (is_shorthand(name))
    return BAD_INPUT(error, "the label \"%s\" looks like a set of actions; list them with commas",
                     name);
  if (!converted && is_interval(name))
    return BAD_INPUT(error, "\"%s\" looks like an interval of probabilities; write one probability",
                     name);
  if (starts_with_a_number(name))
    source_warn(
        source,
        "\"%s\" is read as one action, with its number; remove that if it is no part of the name",
        name);
  else if (is_formula(name))
    source_warn(source,
                "\"%s\" looks like a Boolean formula, but is read as one action; list the "
                "valuations that satisfy it",
                name);
  else if (is_range(name))
    source_warn(
        source,
        "\"%s\" looks like a range, but is read as one action; list its actions with commas", name);
  else if (ends_in_a_number(name))
    source_warn(source, "\"%s\" is read as one action, and not as one with a probability", name);
  else if (strchr(name, '/') && name[1])
    source_warn(
        source,
        "\"%s\" is read as one action; if it is an input and an output, write the input alone",
        name);
  else if (strpbrk(name, ", |/;") || g_str_equal(name, "*"))
    source_warn(source, "\"%s\" is read as one action; separate several with commas", name);
  else if (!converted && !is_plain(name))
    source_warn(source,
                "\"%s\" is not plainly a name, but is read as one action; if it holds a guard, an "
                "output, a cost or a probability, write the action alone, or action:probability",
                name);
  return TRUE;
}
