#include "src/formats/tikz/tex_macros.h"

#include "src/base/text.h"
#include "src/formats/tikz/bindings.h"
#include "src/formats/tikz/tex_scanner.h"

enum { MOST_FILES = 100 };

typedef struct {
  char *body, *fallback; /* the first argument is optional if it has a fallback */
  guint n_arguments;
  gboolean is_active; /* it is being expanded */
} Macro;

typedef struct {
  Intake *intake;
  TexScanner *document; /* it keeps the first error */
  Bindings macros;
  GArray *groups; /* that are open */
  guint depth, n_files, n_conditionals;
  gsize allowance; /* bytes still to be expanded, since macros can nest exponentially */
} Expander;

static void macro_free(gpointer data) {
  Macro *macro = data;
  g_free(macro->body);
  g_free(macro->fallback);
  g_free(macro);
}

static gboolean is_among(const char *word, const char *list) {
  for (const char *c = list; *word && (c = strstr(c, word)); c++)
    if ((c == list || c[-1] == ' ') && (!c[strlen(word)] || c[strlen(word)] == ' '))
      return TRUE;
  return FALSE;
}

/* A command must not run into the letters that come after it. */
static void append_apart(GString *out, const char *text) {
  gsize start = out->len;
  while (start && out->len - start < LONGEST_COMMAND && g_ascii_isalpha(out->str[start - 1]))
    start--;
  if (g_ascii_isalpha(*text) && start && start < out->len && out->str[start - 1] == '\\')
    g_string_append_c(out, ' ');
  g_string_append(out, text);
}

static char *scan_argument(TexScanner *scanner) {
  if (tex_peek(scanner) == '{')
    return tex_group(scanner, '{');
  return g_ascii_isalpha(*scanner->at) ? g_strndup(scanner->at++, 1) : tex_token(scanner);
}

static void expand(Expander *expander, TexScanner *scanner, GString *out);

static void expand_inner(Expander *expander, const char *text, GString *out) {
  gsize cost = strlen(text) + 16;
  if (expander->depth == MAX_NESTING || cost > expander->allowance) {
    tex_fail(expander->document, "the macros expand past the limit");
    return;
  }
  expander->allowance -= cost;
  TexScanner inner = {.source = expander->intake->source, .text = text, .at = text};
  expander->depth++;
  expand(expander, &inner, out);
  expander->depth--;
  if (inner.error)
    tex_fail(expander->document, "the braces do not match in what this line brings in");
  g_clear_error(&inner.error);
}

static char *expanded(Expander *expander, const char *text) {
  GString *out = g_string_new(NULL);
  expand_inner(expander, text, out);
  return g_string_free(out, FALSE);
}

static void call(Expander *expander, TexScanner *scanner, Macro *macro, GString *out) {
  g_autoptr(GPtrArray) arguments = g_ptr_array_new_with_free_func(g_free);
  for (guint i = 0; i < macro->n_arguments; i++) {
    const char *fallback = i ? NULL : macro->fallback;
    g_autofree char *argument = fallback ? tex_group(scanner, '[') : scan_argument(scanner);
    g_ptr_array_add(arguments, expanded(expander, argument ? argument : fallback ? fallback : ""));
  }
  if (!macro->n_arguments)
    scanner->at += strspn(scanner->at, " \t");
  g_autoptr(GString) body = g_string_new(NULL);
  for (const char *c = macro->body; *c && body->len <= expander->allowance; c++) {
    if (*c == '#' && c[1] > '0' && c[1] <= '0' + (int)arguments->len) {
      append_apart(body, arguments->pdata[*++c - '1']);
      if (g_ascii_isalpha(c[1]))
        append_apart(body, (char[]){*++c, '\0'});
    } else {
      g_string_append_c(body, *c);
      c += *c == '#' && c[1] == '#';
    }
  }
  macro->is_active = TRUE;
  expand_inner(expander, body->str, out);
  macro->is_active = FALSE;
}

static Macro *macro_new(const char *body, guint n_arguments, const char *fallback) {
  Macro *macro = g_new(Macro, 1);
  *macro = (Macro){g_strdup(body ? body : ""), g_strdup(fallback), MIN(n_arguments, 9), FALSE};
  return macro;
}

/* What follows the name in \newcommand. */
static Macro *scan_latex_macro(TexScanner *scanner) {
  g_autofree char *count = tex_group(scanner, '[');
  g_autofree char *fallback = tex_group(scanner, '[');
  g_autofree char *body = scan_argument(scanner);
  return macro_new(body, count ? (guint)g_ascii_strtoull(count, NULL, 10) : 0, fallback);
}

/* What follows the name in \def; NULL if its arguments have delimiters. */
static Macro *scan_plain_macro(Expander *expander, TexScanner *scanner, gboolean expands_now) {
  guint count = 0;
  for (; tex_accept(scanner, "#") && g_ascii_isdigit(*scanner->at); scanner->at++)
    count++;
  gboolean is_simple = tex_peek(scanner) == '{';
  while (tex_peek(scanner) && tex_peek(scanner) != '{')
    g_free(tex_token(scanner));
  g_autofree char *body = tex_group(scanner, '{');
  g_autofree char *now = body && expands_now ? expanded(expander, body) : NULL;
  return is_simple ? macro_new(now ? now : body, count, NULL) : NULL;
}

static Macro *scan_alias(Expander *expander, TexScanner *scanner) {
  tex_accept(scanner, "=");
  g_autofree char *other = tex_token(scanner);
  const Macro *macro = bindings_get(&expander->macros, other);
  expander->allowance -= MIN(expander->allowance, macro ? strlen(macro->body) : 0);
  if (!expander->allowance)
    return NULL;
  return macro ? macro_new(macro->body, macro->n_arguments, macro->fallback)
               : macro_new(other, 0, NULL);
}

static void define(Expander *expander, TexScanner *scanner, const char *command) {
  tex_accept(scanner, "*");
  g_autofree char *name = g_strstrip(scan_argument(scanner));
  Macro *macro = g_str_equal(command, "\\let") ? scan_alias(expander, scanner)
                 : g_str_has_suffix(command, "def")
                     ? scan_plain_macro(expander, scanner, strchr("ex", command[1]) != NULL)
                     : scan_latex_macro(scanner);
  if (g_str_has_suffix(command, "environment")) {
    g_autofree char *end = scan_argument(scanner);
    g_autofree char *end_name = g_strconcat("end ", name, NULL);
    bindings_set(&expander->macros, end_name, macro_new(end, 0, NULL), FALSE);
  }
  gboolean is_known = bindings_get(&expander->macros, name) != NULL;
  /* The reader knows these better than their definitions do. */
  gboolean is_kept =
      text_starts(name, "\\drover") || (is_known && text_starts(command, "\\provide"));
  /* Conditions are not evaluated, so a second meaning under one leaves the macro with none. */
  if (is_kept || (is_known && expander->n_conditionals))
    g_clear_pointer(&macro, macro_free);
  if (!is_kept)
    bindings_set(&expander->macros, name, macro, is_among(command, "\\gdef \\xdef"));
}

static void bring_in(Expander *expander, const char *path, GString *out) {
  Source source = {.title = path, .warnings = expander->intake->source->warnings};
  if (++expander->n_files > MOST_FILES)
    tex_fail(expander->document, "this brings in more than the limit of %d files", MOST_FILES);
  g_autofree char *text =
      expander->document->error ? NULL : decode_file(&source, path, &expander->document->error);
  if (text && strlen(text) > (gsize)MAX_DRAWING_MEGABYTES << 20)
    tex_fail(expander->document, "%s has more than the limit of %d MiB", path,
             MAX_DRAWING_MEGABYTES);
  if (expander->document->error || !text)
    return;
  expander->allowance += strlen(text);
  expand_inner(expander, text, out);
  g_string_append_c(out, ' ');
}

/* Whether the file NAME is there, beside the document. */
static gboolean bring_in_named(Expander *expander, const char *name, const char *extension,
                               GString *out) {
  g_autofree char *folder = g_path_get_dirname(expander->intake->source->title);
  g_autofree char *bare =
      g_path_is_absolute(name) ? g_strdup(name) : g_build_filename(folder, name, NULL);
  g_autofree char *full = g_strconcat(bare, extension, NULL);
  const char *path =
      g_file_test(full, G_FILE_TEST_IS_REGULAR) || g_str_equal(extension, ".sty") ? full : bare;
  gboolean is_there =
      expander->intake->options->is_a_file && g_file_test(path, G_FILE_TEST_IS_REGULAR);
  if (is_there)
    bring_in(expander, path, out);
  return is_there;
}

static void scan_inclusion(Expander *expander, TexScanner *scanner, const char *command,
                           GString *out) {
  g_free(tex_group(scanner, '['));
  g_autofree char *name = tex_group(scanner, '{');
  if (!name) {
    name = g_strndup(scanner->at, strcspn(scanner->at, " \t\n%\\}"));
    scanner->at += strlen(name);
  }
  if (!text_starts(command, "\\in")) {
    g_auto(GStrv) packages = g_strsplit(name, ",", -1);
    for (char **package = packages; *package; package++)
      bring_in_named(expander, g_strstrip(*package), ".sty", out);
  } else if (!bring_in_named(expander, g_strstrip(name), ".tex", out)) {
    if (!expander->intake->options->preambles)
      source_warn(expander->intake->source,
                  "%s{%.80s} was not found; if it has styles or macros for the picture, pass it "
                  "with --preamble",
                  command, name);
    g_string_append(out, "\\input ");
  }
}

static void note_group(Expander *expander, gboolean opens) {
  guint group = bindings_open(&expander->macros);
  if (opens) {
    g_array_append_val(expander->groups, group);
  } else if (expander->groups->len) {
    bindings_close(&expander->macros,
                   g_array_index(expander->groups, guint, expander->groups->len - 1));
    g_array_set_size(expander->groups, expander->groups->len - 1);
  }
}

static void skip_past(TexScanner *scanner, const char *end) {
  const char *found = strstr(scanner->at, end);
  scanner->at = found ? found + strlen(end) : scanner->at + strlen(scanner->at);
}

static void scan_environment(Expander *expander, TexScanner *scanner, gboolean begins,
                             GString *out) {
  g_autofree char *name = tex_group(scanner, '{');
  g_autofree char *key = g_strconcat(begins ? "" : "end ", name, NULL);
  Macro *macro = bindings_get(&expander->macros, key);
  if (name && begins && is_among(name, "comment verbatim verbatim* lstlisting minted")) {
    g_autofree char *end = g_strdup_printf("\\end{%s}", name);
    skip_past(scanner, end);
    return;
  }
  if (begins)
    note_group(expander, TRUE);
  if (macro && !macro->is_active)
    call(expander, scanner, macro, out);
  else
    g_string_append_printf(out, "\\%s{%s}", begins ? "begin" : "end",
                           name ? g_strdelimit(name, "\n", ' ') : "");
  if (!begins)
    note_group(expander, FALSE);
}

static gboolean is_conditional(const char *command, const char *after) {
  return text_starts(command, "\\if") && !g_str_equal(command, "\\iff") && *after != '{';
}

static void skip_false_branch(TexScanner *scanner) {
  for (guint depth = 1; depth && tex_peek(scanner);) {
    g_autofree char *token = tex_token(scanner);
    depth += (guint)is_conditional(token, scanner->at);
    depth -= g_str_equal(token, "\\fi") || (depth == 1 && g_str_equal(token, "\\else"));
  }
}

static void scan_command(Expander *expander, TexScanner *scanner, GString *out) {
  g_autofree char *command = tex_token(scanner);
  Macro *macro = bindings_get(&expander->macros, command);
  if (macro && !macro->is_active) {
    call(expander, scanner, macro, out);
  } else if (is_among(command, "\\newcommand \\renewcommand \\providecommand "
                               "\\DeclareRobustCommand \\DeclareMathOperator \\newenvironment "
                               "\\renewenvironment \\def \\gdef \\edef \\xdef \\let")) {
    define(expander, scanner, command);
  } else if (is_among(command, "\\input \\include \\usepackage \\RequirePackage")) {
    scan_inclusion(expander, scanner, command, out);
  } else if (is_among(command, "\\begin \\end")) {
    scan_environment(expander, scanner, command[1] == 'b', out);
  } else if (g_str_equal(command, "\\iffalse")) {
    skip_false_branch(scanner);
  } else if (g_str_equal(command, "\\verb") && g_ascii_ispunct(*scanner->at)) {
    char end[] = {*scanner->at++, '\0'};
    skip_past(scanner, end);
  } else {
    if (g_str_equal(command, "\\newif"))
      g_free(tex_token(scanner));
    expander->n_conditionals += (guint)is_conditional(command, scanner->at);
    expander->n_conditionals -= expander->n_conditionals && g_str_equal(command, "\\fi");
    g_string_append(out, g_strdelimit(command, "\n", ' '));
  }
}

/* Line ends are written in the document alone; those that a command swallows become comments. */
static void expand(Expander *expander, TexScanner *scanner, GString *out) {
  for (gboolean after_command = TRUE;
       *scanner->at && !scanner->error && !expander->document->error;) {
    const char *start = scanner->at;
    if (*start == '\\') {
      scan_command(expander, scanner, out);
    } else if (*start == '%') {
      scanner->at = tex_comment_end(start);
    } else {
      if (*start == '{' || *start == '}')
        note_group(expander, *start == '{');
      char plain[] = {*scanner->at++, '\0'};
      if (after_command)
        append_apart(out, expander->depth && *start == '\n' ? " " : plain);
      else
        g_string_append_c(out, expander->depth && *start == '\n' ? ' ' : *start);
    }
    after_command = *start == '\\' || *start == '%';
    for (; after_command && !expander->depth && start < scanner->at; start++)
      g_string_append(out, *start == '\n' ? "%\n" : "");
  }
}

char *tex_expand(Intake *intake, const char *text, gsize *preamble) {
  TexScanner document = {.source = intake->source, .text = text, .at = text};
  g_autoptr(GArray) groups = g_array_new(FALSE, FALSE, sizeof(guint));
  Expander expander = {.intake = intake,
                       .document = &document,
                       .groups = groups,
                       .allowance = (1 << 22) + 16 * strlen(text)};
  bindings_init(&expander.macros, macro_free);
  GString *out = g_string_new(NULL);
  for (char **path = intake->options->preambles; path && *path; path++)
    bring_in(&expander, *path, out);
  *preamble = out->len;
  expand(&expander, &document, out);
  bindings_clear(&expander.macros);
  if (document.error)
    g_propagate_error(intake->error, document.error);
  return g_string_free(out, document.error != NULL);
}
