/* The document around a picture, and the statements of the picture. */
#include "src/base/text.h"
#include "src/formats/drawing/interpret.h"
#include "src/formats/tikz/tex_macros.h"
#include "src/formats/tikz/tikz.h"
#include "src/formats/tikz/tikz_path.h"

#include <string.h>

/* Skips a command that draws nothing, with its arguments. */
static gboolean skip_harmless(TexScanner *scanner, const char *command) {
  static const char *const with_arguments[] = {"\\usetikzlibrary", "\\definecolor", "\\colorlet",
                                               "\\color",          "\\label",       NULL};
  if (!g_strv_contains(with_arguments, command))
    return *command == ';' || (*command == '\\' && tex_is_cosmetic(command + 1));
  guint arguments =
      g_str_equal(command, "\\definecolor") ? 3 : 1U + g_str_equal(command, "\\colorlet");
  while (arguments--)
    g_free(tex_group(scanner, '{'));
  return TRUE;
}

/* The name of the environment that COMMAND begins or ends, or NULL. */
static char *environment_of(TexScanner *scanner, const char *command) {
  gboolean delimits = g_str_equal(command, "\\begin") || g_str_equal(command, "\\end");
  return delimits ? tex_group(scanner, '{') : NULL;
}

static void scan_picture(Picture *picture, Looks outer) {
  TexScanner *scanner = picture->scanner;
  Looks scopes[MAX_NESTING + 1] = {outer};
  guint groups[MAX_NESTING + 1];
  guint depth = 0;
  options_apply(picture->styles, "every picture", &scopes[0], NULL, NULL);
  options_scan(picture->styles, &scopes[0], NULL, NULL);
  while (tex_peek(scanner)) {
    g_autofree char *command = tex_token(scanner);
    g_autofree char *environment = environment_of(scanner, command);
    gboolean begins = g_str_equal(command, "\\begin");
    gboolean scope = !g_strcmp0(environment, "scope") || !g_strcmp0(environment, "pgfonlayer");
    if (!begins && !g_strcmp0(environment, "tikzpicture"))
      return;
    if ((scope && begins) || command[0] == '{') {
      if (depth == MAX_NESTING) {
        tex_fail(scanner, "scopes nest deeper than the limit of %d", MAX_NESTING);
        return;
      }
      scopes[depth + 1] = scopes[depth];
      groups[depth] = bindings_open(&picture->styles->lists);
      if (!g_strcmp0(environment, "scope"))
        options_apply(picture->styles, "every scope", &scopes[depth + 1], NULL, NULL);
      if (!g_strcmp0(environment, "pgfonlayer"))
        g_free(tex_group(scanner, '{'));
      options_scan(picture->styles, &scopes[++depth], NULL, NULL);
    } else if ((scope || command[0] == '}') && depth) {
      bindings_close(&picture->styles->lists, groups[--depth]);
    } else if (!tikz_scan_path(picture, command, scopes[depth]) &&
               !options_scan_definition(picture->styles, command, &scopes[depth]) &&
               !skip_harmless(scanner, command)) {
      tex_fail(scanner, "%s could hide a state or an edge; write those out with \\node and \\path",
               environment ? environment : command);
    }
  }
  tex_fail(scanner, "the file ends before \\end{tikzpicture}");
}

/* A fault matters only in the picture that is chosen, so it stays there. Returns whether the picture
 * may be an automaton. */
static gboolean scan_apart(Picture *picture, Looks outer) {
  TexScanner *scanner = picture->scanner;
  const char *start = scanner->at;
  guint group = bindings_open(&picture->styles->lists);
  scan_picture(picture, outer);
  bindings_close(&picture->styles->lists, group);
  picture->error = g_steal_pointer(&scanner->error);
  if (!picture->error)
    return picture_has_states(picture);
  const char *end = strstr(scanner->at, "\\end{tikzpicture}");
  scanner->at = end ? end + strlen("\\end{tikzpicture}") : scanner->at + strlen(scanner->at);
  g_autofree char *text = g_strndup(start, (gsize)(scanner->at - start));
  return picture_has_states(picture) ||
         g_regex_match_simple("state|initial|accepting|circle", text, 0, 0);
}

typedef struct {
  const char *start; /* a preamble's pictures come before it, and do not count */
  GPtrArray *pictures;
  GArray *automata; /* the numbers of the pictures that may be one */
  char *environment,
      *host; /* the last that began, and the first that has a \node outside a picture */
} Document;

static void scan_document(Styles *styles, Document *document) {
  TexScanner *scanner = styles->scanner;
  Looks looks = {0};
  g_autoptr(GArray) groups = g_array_new(FALSE, FALSE, sizeof(guint));
  for (gboolean is_argument = FALSE; tex_peek(scanner);) {
    g_autofree char *command = tex_token(scanner);
    g_autofree char *environment = environment_of(scanner, command);
    gboolean begins = environment && g_str_equal(command, "\\begin");
    if (begins && g_str_equal(environment, "tikzpicture")) {
      Picture *picture = picture_new(styles);
      gboolean counts = scanner->at > document->start,
               may_be_automaton = scan_apart(picture, looks);
      g_ptr_array_add(document->pictures, picture);
      if (!counts)
        g_ptr_array_set_size(document->pictures, 0);
      else if (may_be_automaton)
        g_array_append_val(document->automata, document->pictures->len);
    } else if (begins || *command == '{') {
      /* The braces of an argument, as after \AtBeginDocument, end no style. */
      guint group = !begins && is_argument ? NOTHING : bindings_open(&styles->lists);
      g_array_append_val(groups, group);
      if (begins) {
        g_free(document->environment);
        document->environment = g_strdup(environment);
      }
    } else if ((environment || *command == '}') && groups->len) {
      bindings_close(&styles->lists, g_array_index(groups, guint, groups->len - 1));
      g_array_set_size(groups, groups->len - 1);
    } else if (g_str_equal(command, "\\node") && !document->host) {
      document->host = g_strdup(document->environment);
    } else {
      options_scan_definition(styles, command, &looks);
    }
    is_argument = *command == '\\' && !environment && !tex_is_cosmetic(command + 1);
  }
}

enum { MOST_PICTURES_LISTED = 20 };

/* NULL on an error. */
static const Picture *choose_picture(const Document *document, Intake *intake) {
  const GPtrArray *pictures = document->pictures;
  const GArray *automata = document->automata;
  guint wanted = intake->options->picture;
  if (!wanted && (pictures->len == 1 || automata->len == 1))
    wanted = automata->len ? g_array_index(automata, guint, 0) : 1;
  if (wanted && wanted <= pictures->len)
    return pictures->pdata[wanted - 1];
  g_autoptr(GString) list = g_string_new(NULL);
  guint count = automata->len ? automata->len : pictures->len;
  for (guint i = 0; i < MIN(count, MOST_PICTURES_LISTED); i++) {
    guint number = automata->len ? g_array_index(automata, guint, i) : i + 1;
    g_string_append_printf(list, "%s%u (line %u)", i ? ", " : "", number,
                           ((Picture *)pictures->pdata[number - 1])->line);
  }
  if (pictures->len)
    source_error(intake->source, 0, intake->error, "%s; choose one with --picture: %s%s",
                 wanted ? "there are not that many pictures"
                 : automata->len
                     ? "several pictures may be automata"
                     : "no picture has state nodes (styles from another file need --preamble)",
                 list->str, count > MOST_PICTURES_LISTED ? ", ..." : "");
  else if (document->host)
    source_error(intake->source, 0, intake->error,
                 "the nodes are in the environment %.80s, which is not defined here; pass the file "
                 "that defines it with --preamble",
                 document->host);
  else
    source_error(intake->source, 0, intake->error, "there is no \\begin{tikzpicture}");
  return NULL;
}

static gboolean read_picture(const Picture *picture, const char *comment, Intake *intake) {
  if (picture->error) {
    g_propagate_error(intake->error, g_error_copy(picture->error));
    return FALSE;
  }
  g_auto(Sketch) sketch;
  sketch_init(&sketch);
  if (comment) {
    comment += strlen(TIKZ_ACTIONS_COMMENT);
    sketch.actions = g_strndup(comment, strcspn(comment, "\n"));
  }
  gboolean read = picture_sketch(picture, &sketch, intake) && sketch_interpret(&sketch, intake);
  if (comment && text_starts(comment + strlen(sketch.actions), "\n" TIKZ_AUTO_COMMENT))
    intake->builder->positions[0].is_known = FALSE;
  return read;
}

/* The comment with the actions belongs to the picture after it. NULL if none stands there. */
static const char *actions_comment(const char *text, const GPtrArray *pictures,
                                   const Picture *chosen) {
  guint index = 0, line = 1;
  g_ptr_array_find((GPtrArray *)pictures, chosen, &index);
  for (guint from = index ? ((Picture *)pictures->pdata[index - 1])->line : 0;
       *text && line <= from; text++)
    line += *text == '\n';
  const char *comment = strstr(text, TIKZ_ACTIONS_COMMENT);
  return comment && (pictures->len == 1 || line + line_of(text, comment) - 1 <= chosen->line)
             ? comment
             : NULL;
}

gboolean tikz_read(Intake *intake, const char *text) {
  gsize preamble = 0;
  g_autofree char *expanded = tex_expand(intake, text, &preamble);
  if (!expanded)
    return FALSE;
  TexScanner scanner = {.source = intake->source, .text = expanded, .at = expanded};
  g_autoptr(GStringChunk) strings = g_string_chunk_new(64);
  Styles styles = {
      .scanner = &scanner, .strings = strings, .allowance = (1 << 20) + 16 * strlen(expanded)};
  bindings_init(&styles.lists, g_free);
  g_autoptr(GPtrArray) pictures = g_ptr_array_new_with_free_func(picture_free);
  g_autoptr(GArray) automata = g_array_new(FALSE, FALSE, sizeof(guint));
  Document document = {.pictures = pictures, .automata = automata, .start = expanded + preamble};
  scan_document(&styles, &document);
  if (scanner.error)
    g_propagate_error(intake->error, scanner.error);
  const Picture *picture = scanner.error ? NULL : choose_picture(&document, intake);
  gboolean read =
      picture && read_picture(picture, actions_comment(text, pictures, picture), intake);
  bindings_clear(&styles.lists);
  g_free(document.environment);
  g_free(document.host);
  return read;
}
