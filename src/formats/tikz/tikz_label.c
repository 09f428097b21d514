/* From the TeX in a node to the text that it shows. */
#include "src/base/tex.h"
#include "src/base/text.h"
#include "src/formats/tikz/tikz.h"

gboolean tex_is_cosmetic(const char *command) {
  static const char *const commands[] = {"text",
                                         "textrm",
                                         "textit",
                                         "textbf",
                                         "texttt",
                                         "textsf",
                                         "textsc",
                                         "textnormal",
                                         "emph",
                                         "mbox",
                                         "hbox",
                                         "mathrm",
                                         "mathit",
                                         "mathbf",
                                         "mathtt",
                                         "mathsf",
                                         "mathcal",
                                         "mathbb",
                                         "bm",
                                         "rm",
                                         "it",
                                         "bf",
                                         "tt",
                                         "sf",
                                         "ttfamily",
                                         "bfseries",
                                         "itshape",
                                         "sffamily",
                                         "tiny",
                                         "scriptsize",
                                         "small",
                                         "footnotesize",
                                         "large",
                                         "Large",
                                         "normalsize",
                                         "left",
                                         "right",
                                         "quad",
                                         "ensuremath",
                                         "strut",
                                         "substack",
                                         "shortstack",
                                         "boldsymbol",
                                         "scriptstyle",
                                         "displaystyle",
                                         "operatorname",
                                         "rmfamily",
                                         "mdseries",
                                         "upshape",
                                         "slshape",
                                         "scshape",
                                         "normalfont",
                                         "LARGE",
                                         "huge",
                                         "Huge",
                                         "em",
                                         "sl",
                                         "sc",
                                         "cal",
                                         "boldmath",
                                         "selectfont",
                                         "textstyle",
                                         "scriptscriptstyle",
                                         "textup",
                                         "textsl",
                                         "textmd",
                                         "mathnormal",
                                         "mathscr",
                                         "mathfrak",
                                         "qquad",
                                         "xspace",
                                         "relax",
                                         "centering",
                                         "enspace",
                                         "thinspace",
                                         "protect",
                                         NULL};
  return g_strv_contains(commands, command);
}

typedef struct {
  GString *out;
  const char *at;
  gboolean on_edge, math;
} Label;

/* The digits of one argument of a fraction, or NULL if it is anything else. */
static char *scan_digits(const char **at) {
  const char *c = *at + strspn(*at, " ");
  if (g_ascii_isdigit(*c)) {
    *at = c + 1;
    return g_strndup(c, 1);
  }
  gsize length = *c == '{' ? strspn(c + 1, "0123456789 ") : 0;
  if (!length || c[length + 1] != '}')
    return NULL;
  *at = c + length + 2;
  return g_strstrip(g_strndup(c + 1, length));
}

static gboolean append_fraction(Label *label) {
  const char *at = label->at;
  g_autofree char *above = scan_digits(&at), *below = above ? scan_digits(&at) : NULL;
  if (!below)
    return FALSE;
  gboolean touches = label->out->len && g_ascii_isalnum(label->out->str[label->out->len - 1]);
  g_string_append_printf(label->out, "%s%s/%s", touches ? " " : "", above, below);
  label->at = at;
  return TRUE;
}

static void skip_argument(Label *label) {
  label->at += strcspn(label->at, "}");
  label->at += *label->at != '\0';
}

static gboolean append_word_command(Label *label, GError **error) {
  const char *start = label->at;
  while (g_ascii_isalpha(*label->at))
    label->at++;
  g_autofree char *command = g_strndup(start, (gsize)(label->at - start));
  label->at += strspn(label->at, " \t\n");
  if (g_str_equal(command, "color") || g_str_equal(command, "textcolor") ||
      g_str_equal(command, "hspace")) {
    skip_argument(label);
  } else if (g_str_equal(command, "fontsize")) {
    skip_argument(label);
    skip_argument(label);
  } else if (g_str_has_suffix(command, "frac") && append_fraction(label)) {
    return TRUE;
  } else if (g_str_equal(command, "colon") || g_str_equal(command, "mid")) {
    g_string_append_c(label->out, *command == 'c' ? ':' : '|');
  } else if (g_str_equal(command, "prime")) {
    g_string_append_c(label->out, '\'');
  } else if (symbol_named(command)) {
    g_string_append_unichar(label->out, symbol_named(command));
  } else if (!tex_is_cosmetic(command)) {
    if (label->on_edge)
      return BAD_INPUT(error,
                       "the label of an edge uses \\%s, whose meaning is unknown here; "
                       "write the actions out, or pass its definition with --preamble",
                       command);
    g_string_append_printf(label->out, "\\%s", command);
  }
  return TRUE;
}

static gboolean append_command(Label *label, GError **error) {
  char c = *label->at;
  if (g_ascii_isalpha(c))
    return append_word_command(label, error);
  if (!c || (guchar)c >= 0x80)
    return TRUE;
  label->at++;
  if (c == '(' || c == ')') {
    label->math = c == '(';
  } else if (c == '\\') {
    g_string_append_c(label->out, '\n');
    gsize spacing = *label->at == '[' ? strspn(label->at + 1, "0123456789.- cemptx") : 0;
    if (spacing && label->at[spacing + 1] == ']') /* as in \\[2pt] */
      label->at += spacing + 2;
  } else if (strchr(",;: ", c)) {
    g_string_append_c(label->out, ' ');
  } else if (c != '!') {
    g_string_append_c(label->out, c);
  }
  return TRUE;
}

/* NULL unless TEX is a lone \drovername{...} as Drover writes it. */
static char *literal_name(const char *tex) {
  gsize start = strlen(TIKZ_LITERAL_MACRO "{"), length = strlen(tex);
  if (!text_starts(tex, TIKZ_LITERAL_MACRO "{") || tex[length - 1] != '}')
    return NULL;
  g_autofree char *inside = g_strndup(tex + start, length - start - 1);
  return tex_unescape(inside);
}

char *tikz_label_text(const char *tex, gboolean on_edge, gboolean *literal, GError **error) {
  char *name = literal_name(tex);
  *literal = name != NULL;
  if (name)
    return name;
  g_autoptr(GString) out = g_string_new(NULL);
  Label label = {out, tex, on_edge, FALSE};
  /* The comma of q_{1,2} separates no actions, so braces that hold one after _ or ^ stay. */
  gboolean kept[MAX_NESTING + 1] = {FALSE};
  guint depth = 0;
  while (*label.at) {
    char c = *label.at++;
    gboolean script = out->len && strchr("_^", out->str[out->len - 1]);
    if (c == '\\') {
      if (!append_command(&label, error))
        return NULL;
    } else if (c == '{' && text_starts(label.at, ",}") && g_ascii_isdigit(label.at[2]) &&
               out->len && out->str[out->len - 1] == '0') {
      g_string_append_c(out, '.'); /* a decimal comma */
      label.at += 2;
    } else if (c == '$') {
      label.math = !label.math;
    } else if (c == '{' && depth < MAX_NESTING) {
      kept[++depth] = script && label.at[strcspn(label.at, ",}")] == ',';
      g_string_append(out, kept[depth] ? "{" : "");
    } else if (c == '}' && depth) {
      g_string_append(out, kept[depth--] ? "}" : "");
    } else if (!g_ascii_isspace(c) || !label.math) {
      g_string_append_c(out, g_ascii_isspace(c) || c == '~' ? ' ' : c);
    }
  }
  return on_edge ? g_strdup(out->str) : text_squeeze(out->str);
}
