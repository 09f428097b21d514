#include "src/formats/tikz/tex_scanner.h"

#include "src/base/text.h"

guint tex_line(TexScanner *scanner) {
  for (; scanner->text + scanner->counted < scanner->at; scanner->counted++)
    scanner->line_ends += scanner->text[scanner->counted] == '\n';
  return scanner->line_ends + 1;
}

void tex_fail(TexScanner *scanner, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *message = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  if (!scanner->error)
    source_error(scanner->source, tex_line(scanner), &scanner->error, "%s", message);
}

const char *tex_comment_end(const char *percent_sign) {
  const char *c = percent_sign + strcspn(percent_sign, "\n");
  c += *c == '\n';
  return c + strspn(c, " \t");
}

char tex_peek(TexScanner *scanner) {
  if (scanner->error)
    return 0;
  while (*scanner->at == '%' || g_unichar_isspace(g_utf8_get_char(scanner->at)))
    scanner->at =
        *scanner->at == '%' ? tex_comment_end(scanner->at) : g_utf8_next_char(scanner->at);
  return *scanner->at;
}

char *tex_token(TexScanner *scanner) {
  if (!tex_peek(scanner))
    return g_strdup("");
  const char *start = scanner->at, *end = start + (start[0] == '\\' && start[1]);
  if (!g_ascii_isalpha(*end))
    end = g_utf8_next_char(end);
  else
    while (g_ascii_isalpha(*end))
      end++;
  scanner->at = end;
  return g_strndup(start, (gsize)(end - start));
}

gboolean tex_accept(TexScanner *scanner, const char *token) {
  gsize length = strlen(token);
  if (!tex_peek(scanner) || !text_starts(scanner->at, token) ||
      (g_ascii_isalpha(token[length - 1]) && g_ascii_isalpha(scanner->at[length])))
    return FALSE;
  scanner->at += length;
  return TRUE;
}

char *tex_group(TexScanner *scanner, char open) {
  if (tex_peek(scanner) != open)
    return NULL;
  const char *close = open == '{' ? "}" : open == '[' ? "]" : ")";
  GString *inside = g_string_new(NULL);
  gint braces = 0, parentheses = 0;
  const char *c = scanner->at + 1;
  while (*c && (*c != *close || braces || parentheses) && braces >= 0 && braces < MAX_NESTING) {
    if (*c == '%') {
      c = tex_comment_end(c);
      continue;
    }
    braces += (*c == '{') - (*c == '}');
    if (open == '(' && !braces)
      parentheses += (*c == '(') - (*c == ')');
    if (*c == '\\' && c[1])
      g_string_append_c(inside, *c++);
    g_string_append_c(inside, *c++);
  }
  if (braces == MAX_NESTING)
    tex_fail(scanner, "braces nest deeper than the limit of %d", MAX_NESTING);
  else if (*c != *close || braces)
    tex_fail(scanner, "this %c has no closing %s", open, close);
  else
    scanner->at = c + 1;
  return g_string_free(inside, FALSE);
}
