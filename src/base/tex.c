#include "src/base/tex.h"

#include "src/base/text.h"

#include <string.h>

const char TEX_PRELUDE[] = "\\providecommand{\\droverchar}[2]{\\ifdefined\\Umathchar#2\\else"
                           "{\\ttfamily\\tiny[U+#1]}\\fi}%\n";

static const struct {
  char letter;
  const char *tex;
} ESCAPES[] = {
    {'\\', "\\textbackslash{}"},
    {'_', "\\_"},
    {'%', "\\%"},
    {'#', "\\#"},
    {'{', "\\{"},
    {'}', "\\}"},
    {'&', "\\&"},
    {'$', "\\$"},
    {'|', "\\textbar{}"},
    {'<', "\\textless{}"},
    {'>', "\\textgreater{}"},
    {'~', "\\textasciitilde{}"},
    {'^', "\\textasciicircum{}"},
    {'"', "\\texttt{\\char34}"},
    {'`', "\\texttt{\\char18}"},
    {'-', "{-}"}, /* no dashes by ligature */
    {'[', "{[}"}, /* no optional argument after \\ or \item */
    {']', "{]}"},
    {'*', "{*}"},
};

/* The first name of a character is TeX's. */
static const struct {
  const char *name;
  gunichar letter;
} SYMBOLS[] = {
    {"alpha", 0x3B1},       {"beta", 0x3B2},     {"gamma", 0x3B3},     {"delta", 0x3B4},
    {"varepsilon", 0x3B5},  {"epsilon", 0x3B5},  {"zeta", 0x3B6},      {"eta", 0x3B7},
    {"theta", 0x3B8},       {"iota", 0x3B9},     {"kappa", 0x3BA},     {"lambda", 0x3BB},
    {"mu", 0x3BC},          {"nu", 0x3BD},       {"xi", 0x3BE},        {"pi", 0x3C0},
    {"rho", 0x3C1},         {"sigma", 0x3C3},    {"tau", 0x3C4},       {"upsilon", 0x3C5},
    {"varphi", 0x3C6},      {"phi", 0x3C6},      {"chi", 0x3C7},       {"psi", 0x3C8},
    {"omega", 0x3C9},       {"Gamma", 0x393},    {"Delta", 0x394},     {"Theta", 0x398},
    {"Lambda", 0x39B},      {"Xi", 0x39E},       {"Pi", 0x3A0},        {"Sigma", 0x3A3},
    {"Phi", 0x3A6},         {"Psi", 0x3A8},      {"Omega", 0x3A9},     {"bot", 0x22A5},
    {"perp", 0x22A5},       {"top", 0x22A4},     {"emptyset", 0x2205}, {"empty", 0x2205},
    {"varnothing", 0x2205}, {"ell", 0x2113},     {"infty", 0x221E},    {"infin", 0x221E},
    {"rightarrow", 0x2192}, {"to", 0x2192},      {"rarr", 0x2192},     {"leftarrow", 0x2190},
    {"larr", 0x2190},       {"uparrow", 0x2191}, {"uarr", 0x2191},     {"downarrow", 0x2193},
    {"darr", 0x2193},       {"times", 0xD7},     {"cdot", 0xB7},       {"middot", 0xB7},
    {"neg", 0xAC},          {"not", 0xAC},       {"leq", 0x2264},      {"le", 0x2264},
    {"geq", 0x2265},        {"ge", 0x2265},      {"ldots", 0x2026},    {"dots", 0x2026},
    {"hellip", 0x2026},     {"star", 0x22C6},    {"sharp", 0x266F},    {"langle", 0x27E8},
    {"rangle", 0x27E9},
};

gunichar symbol_named(const char *name) {
  for (gsize i = 0; i < G_N_ELEMENTS(SYMBOLS); i++)
    if (g_str_equal(name, SYMBOLS[i].name))
      return SYMBOLS[i].letter;
  return 0;
}

/* What LaTeX sets with its default fonts. */
static gboolean is_plain(gunichar letter) {
  return letter < 0x7F || (letter >= 0xC0 && letter <= 0xFF && g_unichar_isalpha(letter) &&
                           !g_utf8_strchr("ÐÞðþ", -1, letter));
}

static void append_letter(GString *out, gunichar letter) {
  for (gsize i = 0; i < G_N_ELEMENTS(ESCAPES); i++)
    if (letter == (gunichar)ESCAPES[i].letter) {
      g_string_append(out, ESCAPES[i].tex);
      return;
    }
  if (is_plain(letter)) {
    g_string_append_unichar(out, letter);
    return;
  }
  for (gsize i = 0; i < G_N_ELEMENTS(SYMBOLS); i++)
    if (letter == SYMBOLS[i].letter) {
      g_string_append_printf(out, "\\ensuremath{\\%s}", SYMBOLS[i].name);
      return;
    }
  g_string_append_printf(out, "\\droverchar{%04X}{", letter);
  g_string_append_c(g_string_append_unichar(out, letter), '}');
}

void tex_append(GString *out, const char *text) {
  for (const char *c = text; *c; c = g_utf8_next_char(c)) {
    if (*c == ' ' && c[1] == ' ')
      g_string_append(out, "\\ ");
    else
      append_letter(out, g_utf8_get_char(c));
  }
}

/* The character that the TeX at the start of TEX would stand for, if tex_append() wrote it. */
static gunichar guess_letter(const char *tex) {
  for (gsize i = 0; i < G_N_ELEMENTS(ESCAPES); i++)
    if (text_starts(tex, ESCAPES[i].tex))
      return (gunichar)ESCAPES[i].letter;
  if (text_starts(tex, "\\droverchar{"))
    return (gunichar)g_ascii_strtoull(tex + strlen("\\droverchar{"), NULL, 16);
  if (!text_starts(tex, "\\ensuremath{\\"))
    return g_utf8_get_char(tex);
  tex += strlen("\\ensuremath{\\");
  g_autofree char *name = g_strndup(tex, strcspn(tex, "}"));
  return symbol_named(name);
}

char *tex_unescape(const char *tex) {
  g_autoptr(GString) text = g_string_new(NULL);
  g_autoptr(GString) spelling = g_string_new(NULL);
  while (*tex) {
    if (tex[0] == '\\' && tex[1] == ' ')
      tex++;
    gunichar letter = guess_letter(tex);
    if (!letter || !g_unichar_validate(letter))
      return NULL;
    append_letter(g_string_truncate(spelling, 0), letter);
    if (strncmp(tex, spelling->str, spelling->len) != 0)
      return NULL;
    tex += spelling->len;
    g_string_append_unichar(text, letter);
  }
  return g_strdup(text->str);
}
