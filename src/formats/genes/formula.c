#include "src/formats/genes/formula.h"

#include "src/formats/common/decode.h"

/* Exported rules nest a bracket for each term. */
enum { MOST_DEPTH = 2000 };

typedef struct {
  const char *at;
  Names *names;
  GArray *code;
  guint depth;
  GError **error;
} Parser;

gsize formula_name_length(const char *text) {
  const char *c = text;
  while (*c == '_' || *c == '.' || (*c && g_unichar_isalnum(g_utf8_get_char(c))))
    c = g_utf8_next_char(c);
  return (gsize)(c - text);
}

/* & and | may be doubled. */
static gboolean accept(Parser *parser, char sign) {
  while (*parser->at && g_unichar_isspace(g_utf8_get_char(parser->at)))
    parser->at = g_utf8_next_char(parser->at);
  if (*parser->at != sign)
    return FALSE;
  parser->at += sign ? 1 + (strchr("&|", sign) && parser->at[1] == sign) : 0;
  return TRUE;
}

static gboolean emit(Parser *parser, guint operation) {
  return g_array_append_val(parser->code, operation) != NULL;
}

static gboolean expected(Parser *parser, const char *what) {
  g_autofree char *rest = g_utf8_make_valid(parser->at, (gssize)strnlen(parser->at, 20));
  return *rest ? BAD_INPUT(parser->error,
                           "expected %s, but found \"%s\"; a formula has names, ! & | and brackets",
                           what, rest)
               : BAD_INPUT(parser->error, "expected %s, but the formula ends", what);
}

static gboolean parse_or(Parser *parser);

static gboolean parse_atom(Parser *parser) {
  if (accept(parser, '(')) {
    if (++parser->depth > MOST_DEPTH)
      return BAD_INPUT(parser->error, "brackets nest deeper than the limit of %d", MOST_DEPTH);
    gboolean parsed = parse_or(parser) && (accept(parser, ')') || expected(parser, "&, | or )"));
    parser->depth--;
    return parsed;
  }
  g_autofree char *name = g_strndup(parser->at, formula_name_length(parser->at));
  if (!*name)
    return expected(parser, "a name");
  parser->at += strlen(name);
  if (g_str_equal(name, "0") || g_ascii_strcasecmp(name, "false") == 0)
    return emit(parser, FORMULA_FALSE);
  if (g_str_equal(name, "1") || g_ascii_strcasecmp(name, "true") == 0)
    return emit(parser, FORMULA_TRUE);
  guint number = names_find(parser->names, name);
  return emit(parser, number == NOTHING ? names_add(parser->names, name) : number);
}

static gboolean parse_not(Parser *parser) {
  gboolean negated = FALSE;
  while (accept(parser, '!'))
    negated = !negated;
  return parse_atom(parser) && (!negated || emit(parser, FORMULA_NOT));
}

static gboolean parse_and(Parser *parser) {
  gboolean parsed = parse_not(parser);
  while (parsed && accept(parser, '&'))
    parsed = parse_not(parser) && emit(parser, FORMULA_AND);
  return parsed;
}

static gboolean parse_or(Parser *parser) {
  gboolean parsed = parse_and(parser);
  while (parsed && accept(parser, '|'))
    parsed = parse_and(parser) && emit(parser, FORMULA_OR);
  return parsed;
}

GArray *formula_parse(const char *text, Names *names, GError **error) {
  g_autoptr(GArray) code = g_array_new(FALSE, FALSE, sizeof(guint));
  Parser parser = {text, names, code, 0, error};
  return parse_or(&parser) && (accept(&parser, '\0') || expected(&parser, "& or |"))
             ? g_steal_pointer(&code)
             : NULL;
}

static Word values_of_bit(guint bit, guint block) {
  static const Word low[] = {0xAAAAAAAAAAAAAAAAU, 0xCCCCCCCCCCCCCCCCU, 0xF0F0F0F0F0F0F0F0U,
                             0xFF00FF00FF00FF00U, 0xFFFF0000FFFF0000U, 0xFFFFFFFF00000000U};
  return bit < G_N_ELEMENTS(low) ? low[bit] : -(Word)(block >> (bit - G_N_ELEMENTS(low)) & 1);
}

Word formula_values(const GArray *formula, const guint *bits, guint block) {
  Word stack[2 * MOST_DEPTH + 4]; /* each bracket waits with at most one & and one | */
  Word top = 0;
  guint height = 0;
  for (guint i = 0; i < formula->len; i++) {
    guint operation = g_array_index(formula, guint, i);
    if (operation == FORMULA_NOT) {
      top = ~top;
    } else if (operation >= FORMULA_AND && height) {
      top = operation == FORMULA_AND ? top & stack[--height] : top | stack[--height];
    } else {
      stack[height++] = top;
      top = operation < FORMULA_FALSE ? values_of_bit(bits[operation], block)
                                      : -(Word)(operation == FORMULA_TRUE);
    }
  }
  return top;
}
