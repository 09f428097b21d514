#include "src/formats/expressions/scanner.h"

#include "src/base/text.h"

void scanner_fail(Scanner *scanner, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *message = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  if (!scanner->error)
    source_error(scanner->source, scanner->line, &scanner->error, "%s", message);
  scanner->kind = TOKEN_END;
  scanner->start = scanner->rest = "";
}

void scanner_fail_expecting(Scanner *scanner, const char *wanted) {
  if (scanner->kind == TOKEN_END)
    scanner_fail(scanner, "expected %s, but the text ends", wanted);
  else
    scanner_fail(scanner, "expected %s, but found \"%.*s\"", wanted,
                 (int)MIN(scanner->rest - scanner->start, 60), scanner->start);
}

static const char *skip_blanks(Scanner *scanner, const char *at) {
  for (;;) {
    if (text_starts(at, "//"))
      at += strcspn(at, "\n");
    if (!g_unichar_isspace(g_utf8_get_char(at)))
      return at;
    scanner->line += scanner->line && *at == '\n';
    at = g_utf8_next_char(at);
  }
}

static const char *skip_digits(const char *at) {
  while (g_ascii_isdigit(*at))
    at++;
  return at;
}

/* The points of 0..3 are no part of a number. */
static const char *skip_number(const char *at) {
  at = skip_digits(at);
  if (*at == '.' && at[1] != '.')
    at = skip_digits(at + 1);
  if (*at != 'e' && *at != 'E')
    return at;
  const char *exponent = at + 1 + (at[1] == '+' || at[1] == '-');
  return g_ascii_isdigit(*exponent) ? skip_digits(exponent) : at;
}

static const char *skip_sign(const char *at) {
  static const char *const signs[] = {"<=>", "=>", "->", "<=", ">=", "!=", ".."};
  for (gsize i = 0; i < G_N_ELEMENTS(signs); i++)
    if (text_starts(at, signs[i]))
      return at + strlen(signs[i]);
  return g_utf8_next_char(at);
}

void scanner_advance(Scanner *scanner) {
  guint line = scanner->line;
  const char *at = scanner->start = skip_blanks(scanner, scanner->rest);
  scanner->kind = !*at                                 ? TOKEN_END
                  : g_ascii_isalpha(*at) || *at == '_' ? TOKEN_NAME
                  : g_ascii_isdigit(at[*at == '.'])    ? TOKEN_NUMBER
                  : *at == '"'                         ? TOKEN_QUOTED
                                                       : TOKEN_SIGN;
  while (scanner->kind == TOKEN_NAME && (g_ascii_isalnum(*at) || *at == '_'))
    at++;
  if (scanner->kind == TOKEN_QUOTED)
    at += 1 + strcspn(at + 1, "\"\n");
  scanner->rest = scanner->kind == TOKEN_NUMBER ? skip_number(at)
                  : scanner->kind == TOKEN_SIGN
                      ? skip_sign(at)
                      : at + (scanner->kind == TOKEN_QUOTED && *at == '"');
  if (scanner->kind == TOKEN_QUOTED && *at != '"')
    scanner_fail(scanner, "a label has no closing quote");
  /* This error only ends the parsing. meter_check() later replaces it by one that names the limit. */
  if (meter_step(scanner->source->meter, 1))
    scanner_fail(scanner, "a limit was reached");
  if (!*scanner->start)
    scanner->line = line;
}

void scanner_init(Scanner *scanner, const Source *source, Pool *pool, const char *text,
                  guint line) {
  *scanner = (Scanner){.source = source, .pool = pool, .rest = text, .line = line};
  if (g_utf8_validate(text, -1, NULL))
    scanner_advance(scanner);
  else
    scanner_fail(scanner, "this is not UTF-8 text");
}

gboolean scanner_finish(Scanner *scanner, GError **error) {
  if (!scanner->error)
    return TRUE;
  g_propagate_error(error, g_steal_pointer(&scanner->error));
  return FALSE;
}

gboolean scanner_sees(const Scanner *scanner, const char *word) {
  return *scanner->start == *word && text_starts(scanner->start, word) &&
         scanner->start + strlen(word) == scanner->rest;
}

gboolean scanner_accept(Scanner *scanner, const char *word) {
  if (!scanner_sees(scanner, word))
    return FALSE;
  scanner_advance(scanner);
  return TRUE;
}

void scanner_expect(Scanner *scanner, const char *word) {
  if (scanner_accept(scanner, word))
    return;
  g_autofree char *quoted = g_strdup_printf("\"%s\"", word);
  scanner_fail_expecting(scanner, quoted);
}

gboolean scanner_foresees(const Scanner *scanner, guint distance, const char *word) {
  Scanner ahead = *scanner;
  ahead.error = NULL;
  while (distance--)
    scanner_advance(&ahead);
  return scanner_finish(&ahead, NULL) && scanner_sees(&ahead, word);
}

const char *scanner_take(Scanner *scanner, TokenKind kind) {
  if (scanner->kind != kind) {
    scanner_fail_expecting(scanner, kind == TOKEN_QUOTED ? "a name in quotes" : "a name");
    return "";
  }
  gsize quotes = kind == TOKEN_QUOTED,
        length = (gsize)(scanner->rest - scanner->start) - 2 * quotes;
  char *text = memcpy(pool_alloc(scanner->pool, length + 1), scanner->start + quotes, length);
  scanner_advance(scanner);
  return text;
}
