#include "src/formats/native/lexer.h"

#include "src/base/text.h"

/* Unicode's White_Space property. */
static gboolean is_blank(const char *text) {
  if ((guchar)*text < 0x80)
    return *text == ' ' || (*text >= '\t' && *text <= '\r');
  gunichar letter = g_utf8_get_char(text);
  return letter == 0x85 || g_unichar_isspace(letter);
}

static const char *bare_word_end(const char *text) {
  for (;; text = g_utf8_next_char(text))
    if (!*text || *text == '"' || *text == '#' || *text == ':' || *text == '=' || *text == '>' ||
        is_blank(text))
      return text;
}

static void scan_quoted(Lexer *lexer) {
  const char *c = lexer->rest + 1;
  for (; *c != '"'; c++) {
    if (!*c || *c == '\n') {
      lexer_fail(lexer, "a quoted name has no closing quote");
      return;
    }
    if (*c == '\\' && *++c != '"' && *c != '\\') {
      lexer_fail(lexer, "a quoted name has an unknown escape; write \\\\ for a backslash");
      return;
    }
    g_string_append_c(lexer->word, *c);
  }
  lexer->kind = 'q';
  lexer->rest = c + 1;
}

static void advance(Lexer *lexer) {
  if (!lexer_ok(lexer))
    return;
  lexer->line += lexer->kind == '\n';
  const char *c = lexer->rest;
  while (*c != '\n' && is_blank(c))
    c = g_utf8_next_char(c);
  if (*c == '#')
    c += strcspn(c, "\n");
  g_string_truncate(lexer->word, 0);
  lexer->rest = c;
  if (*c == '"') {
    scan_quoted(lexer);
    return;
  }
  const char *end = bare_word_end(c);
  lexer->kind = (char)(end > c ? 'w' : *c);
  lexer->rest = end > c || !*c ? end : c + 1;
  g_string_append_len(lexer->word, c, lexer->rest - c);
}

static void skip_empty_lines(Lexer *lexer) {
  while (lexer->kind == '\n')
    advance(lexer);
}

void lexer_init(Lexer *lexer, const Source *source, const char *text) {
  *lexer = (Lexer){.source = source,
                   .rest = text,
                   .kind = '\n',
                   .word = g_string_new(NULL),
                   .taken = g_string_new(NULL),
                   .counts = counts_new()};
  skip_empty_lines(lexer);
}

gboolean lexer_finish(Lexer *lexer, GError **error) {
  g_string_free(lexer->word, TRUE);
  g_string_free(lexer->taken, TRUE);
  g_array_unref(lexer->counts);
  if (lexer_ok(lexer))
    return TRUE;
  g_propagate_error(error, lexer->error);
  return FALSE;
}

void lexer_fail(Lexer *lexer, const char *format, ...) {
  if (!lexer_ok(lexer))
    return;
  va_list arguments;
  va_start(arguments, format);
  lexer->error = g_error_new_valist(FAULT_DOMAIN, FAULT_INPUT, format, arguments);
  va_end(arguments);
  source_locate(lexer->source, lexer->line, &lexer->error);
  lexer->kind = 0;
}

void lexer_adopt(Lexer *lexer, const GError *cause) {
  if (cause)
    lexer_fail(lexer, "%s", cause->message);
}

void lexer_fail_expecting(Lexer *lexer, const char *wanted) {
  g_autofree char *start = g_utf8_make_valid(lexer->word->str, MIN((gssize)lexer->word->len, 60));
  if (lexer_more(lexer))
    lexer_fail(lexer, "expected %s, but found \"%s\"", wanted, start);
  else
    lexer_fail(lexer, "expected %s, but the %s ends", wanted, lexer->kind ? "line" : "file");
}

gboolean lexer_more(const Lexer *lexer) {
  return lexer->kind && lexer->kind != '\n';
}

gboolean lexer_accept(Lexer *lexer, const char *word) {
  if (!lexer_more(lexer) || lexer->kind == 'q' || !g_str_equal(lexer->word->str, word))
    return FALSE;
  advance(lexer);
  return TRUE;
}

void lexer_expect(Lexer *lexer, const char *word) {
  if (lexer_accept(lexer, word))
    return;
  g_autofree char *wanted = g_strdup_printf("\"%s\"", word);
  lexer_fail_expecting(lexer, wanted);
}

void lexer_end_statement(Lexer *lexer) {
  if (lexer_more(lexer))
    lexer_fail_expecting(lexer, "the end of the line");
  /* This error only ends the parsing. meter_check() later replaces it by one that names the limit. */
  if (meter_step(lexer->source->meter, 1))
    lexer_fail(lexer, "a limit was reached");
  skip_empty_lines(lexer);
}

void lexer_end_text(Lexer *lexer, const char *wanted) {
  if (lexer->kind)
    lexer_fail_expecting(lexer, wanted);
}

const char *lexer_name(Lexer *lexer) {
  if (lexer->kind != 'w' && lexer->kind != 'q') {
    lexer_fail_expecting(lexer, "a name");
    return "";
  }
  GString *name = lexer->word;
  lexer->word = lexer->taken;
  lexer->taken = name;
  advance(lexer);
  return name->str;
}

guint lexer_known(Lexer *lexer, const Names *names, const char *what) {
  const char *name = lexer_name(lexer);
  guint number = names_find(names, name);
  if (number != NOTHING)
    return number;
  lexer_fail(lexer, "no %s named \"%s\" is declared before this line", what, name);
  return 0;
}

guint32 lexer_number(Lexer *lexer) {
  guint64 number = 0;
  if (lexer->kind != 'w' || lexer->word->str[0] == '0' ||
      !g_ascii_string_to_unsigned(lexer->word->str, 10, 1, MAX_NUMBER, &number, NULL))
    lexer_fail_expecting(lexer, "a number from 1 to 999999999");
  advance(lexer);
  return (guint32)number;
}

guint32 lexer_count(Lexer *lexer) {
  return lexer_accept(lexer, "w") || lexer_accept(lexer, "ω") ? OMEGA : lexer_number(lexer);
}

Vector lexer_vector(Lexer *lexer, const Names *states) {
  g_array_set_size(lexer->counts, 0);
  while (lexer_more(lexer)) {
    guint state = lexer_known(lexer, states, "state");
    lexer_expect(lexer, "=");
    counts_add(lexer->counts, state, lexer_count(lexer));
  }
  guint given = lexer->counts->len;
  Vector vector = vector_gather(lexer->counts);
  if (vector.len != given)
    lexer_fail(lexer, "a vector gives one state twice");
  return vector;
}

void name_append(GString *out, const char *name) {
  const char *end = bare_word_end(name);
  if (end > name && !*end) {
    g_string_append_len(out, name, end - name);
    return;
  }
  g_string_append_c(out, '"');
  for (const char *c = name; *c; c++) {
    if (*c == '"' || *c == '\\')
      g_string_append_c(out, '\\');
    g_string_append_c(out, *c);
  }
  g_string_append_c(out, '"');
}

void vector_append(GString *out, const Names *states, Vector vector) {
  for (guint i = 0; i < vector.len; i++) {
    g_string_append_c(out, ' ');
    name_append(out, names_at(states, vector.at[i].state));
    g_string_append_c(out, '=');
    if (vector.at[i].count == OMEGA)
      g_string_append_c(out, 'w');
    else
      number_append(out, vector.at[i].count);
  }
}

gboolean vector_append_by_exceptions(GString *out, const Names *states, Vector vector, guint most) {
  g_autoptr(GArray) others = counts_new();
  Vector exceptions = vector_exceptions(vector, states->list->len, others);
  if (exceptions.len > most || states->list->len - exceptions.len <= most)
    return FALSE;
  vector_append(g_string_append(out, exceptions.len ? " every state but" : " every state"), states,
                exceptions);
  return TRUE;
}
