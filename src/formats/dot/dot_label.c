/* From a DOT label, plain or HTML-like, to the text that it shows. */
#include "src/base/tex.h"
#include "src/base/text.h"
#include "src/formats/dot/dot.h"

typedef struct {
  const char *name;
  gunichar letter;
} Entity;

static gunichar look_up(const Entity *table, const char *name) {
  for (; table->name; table++)
    if (g_str_equal(table->name, name))
      break;
  return table->letter;
}

static gunichar entity_letter(const char *name) {
  static const Entity plain[] = {{"amp", '&'},    {"lt", '<'},       {"gt", '>'},
                                 {"quot", '"'},   {"apos", '\''},    {"nbsp", ' '},
                                 {"szlig", 0xDF}, {"prime", 0x2032}, {NULL, 0}};
  static const Entity accents[] = {{"grave", 0x300}, {"acute", 0x301}, {"circ", 0x302},
                                   {"tilde", 0x303}, {"uml", 0x308},   {"ring", 0x30A},
                                   {"cedil", 0x327}, {NULL, 0}};
  gunichar letter = look_up(plain, name);
  if (name[0] == '#') {
    gboolean hex = g_ascii_tolower(name[1]) == 'x';
    guint64 code = 0;
    g_ascii_string_to_unsigned(name + 1 + hex, hex ? 16 : 10, 1, 0x10FFFF, &code, NULL);
    return g_unichar_validate((gunichar)code) ? (gunichar)code : 0;
  }
  if (letter || g_unichar_compose((gunichar)name[0], look_up(accents, name + 1), &letter))
    return letter;
  return symbol_named(name);
}

/* Each of these three consumes the construct at *AT, and leaves *AT on its last byte. */

static gboolean append_entity(GString *out, const char **at, GError **error) {
  gsize length = 0;
  while (length < 12 && (g_ascii_isalnum((*at)[length + 1]) || (*at)[length + 1] == '#'))
    length++;
  if (!length || (*at)[length + 1] != ';') {
    g_string_append_c(out, '&');
    return TRUE;
  }
  g_autofree char *name = g_strndup(*at + 1, length);
  gunichar letter = entity_letter(name);
  if (!letter)
    return BAD_INPUT(error, "its label has the unknown entity &%s; - write the character itself",
                     name);
  g_string_append_unichar(out, letter);
  *at += length + 1;
  return TRUE;
}

static void append_tag(GString *out, const char **at) {
  static const struct {
    const char *tag;
    char text;
  } meanings[] = {{"br", '\n'}, {"/td", '\n'}, {"sub", '_'}, {"sup", '^'}};
  const char *tag = *at + 1;
  for (gsize i = 0; i < G_N_ELEMENTS(meanings); i++) {
    gsize length = strlen(meanings[i].tag);
    if (g_ascii_strncasecmp(tag, meanings[i].tag, length) == 0 && !g_ascii_isalpha(tag[length]))
      g_string_append_c(out, meanings[i].text);
  }
  *at = tag + strcspn(tag, ">");
  if (!**at)
    --*at;
}

static gboolean append_escape(GString *out, const char **at, const char *name, GError **error) {
  const char *escaped = *at + 1;
  if (text_starts(escaped, "lambda") || !strchr("nlrNEGTHL\\", *escaped) || !*escaped) {
    g_string_append_c(out, '\\'); /* most likely TeX, for dot2tex */
    return TRUE;
  }
  ++*at;
  if (*escaped == 'N' && name)
    g_string_append(out, name);
  else if (g_ascii_isupper(*escaped))
    return BAD_INPUT(error, "its label has the escape \\%c; write the name out", *escaped);
  else
    g_string_append_c(out, *escaped == '\\' ? '\\' : '\n');
  return TRUE;
}

char *dot_label_text(const char *label, gboolean html, const char *name, GError **error) {
  g_autoptr(GString) out = g_string_new(NULL);
  gboolean understood = TRUE;
  for (const char *c = label; *c && understood; c++) {
    if (*c == '&')
      understood = append_entity(out, &c, error);
    else if (*c == '<' && html)
      append_tag(out, &c);
    else if (*c == '\\' && (!html || (name && c[1] == 'N')))
      understood = append_escape(out, &c, name, error);
    else
      g_string_append_c(out, html && *c == '\n' ? ' ' : *c);
    if (name && out->len > (gsize)4 * MAX_NAME_BYTES)
      understood = understood && BAD_INPUT(error, "its label is too long for a name");
  }
  return understood ? g_strdup(out->str) : NULL;
}
