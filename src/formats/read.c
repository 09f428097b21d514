#include "src/formats/read.h"

#include "src/base/files.h"
#include "src/base/text.h"
#include "src/formats/dot/dot.h"
#include "src/formats/jflap/jflap.h"
#include "src/formats/native/nfa.h"
#include "src/formats/tikz/tikz.h"

const char *format_of_path(const char *path) {
  static const char *const extensions[][2] = {{".nfa", "nfa"},   {".dot", "dot"},  {".gv", "dot"},
                                              {".tikz", "tikz"}, {".tex", "tikz"}, {".jff", "jff"}};
  const char *extension = strrchr(path, '.');
  for (gsize i = 0; extension && i < G_N_ELEMENTS(extensions); i++)
    if (g_ascii_strcasecmp(extension, extensions[i][0]) == 0)
      return extensions[i][1];
  return NULL;
}

static const char *skip_hash_comments(const char *text) {
  while (g_ascii_isspace(*text) || *text == '#')
    text += *text == '#' ? strcspn(text, "\n") : 1;
  return text;
}

gboolean text_is_certificate(const char *text) {
  return text_starts(skip_hash_comments(text), "drover-certificate");
}

static const char *format_of_text(const char *text) {
  static const char *const starts[][2] = {{"states", "nfa"}, {"<", "jff"},     {"digraph", "dot"},
                                          {"strict", "dot"}, {"graph", "dot"}, {"/", "dot"},
                                          {"\\", "tikz"},    {"%", "tikz"}};
  const char *start = skip_hash_comments(text);
  for (gsize i = 0; i < G_N_ELEMENTS(starts); i++)
    if (g_ascii_strncasecmp(start, starts[i][0], strlen(starts[i][0])) == 0)
      return starts[i][1];
  return strstr(text, "tikzpicture") ? "tikz" : NULL;
}

static gboolean read_native(const Source *source, const char *text, gboolean needs_initial,
                            Builder *builder, GError **error) {
  Lexer lexer;
  lexer_init(&lexer, source, text);
  gboolean certificate = text_is_certificate(text);
  if (certificate)
    nfa_parse_certificate_header(&lexer);
  nfa_parse(&lexer, builder, needs_initial);
  if (certificate)
    lexer_expect(&lexer, "claim");
  else
    lexer_end_text(&lexer, "\"edge\"");
  return lexer_finish(&lexer, error);
}

static gboolean read_as(const Source *source, const char *text, const ReadOptions *options,
                        Builder *builder, GError **error) {
  const char *format = options->format;
  if (!format)
    format = text_is_certificate(text) ? "nfa" : format_of_path(source->title);
  if (!format)
    format = format_of_text(text);
  if (!*skip_hash_comments(text))
    return REFUSE(source, 0, error, "the file is empty");
  if (!format)
    return REFUSE(source, 0, error,
                  "cannot tell the format; name it with --from nfa, dot, tikz or jff");
  if (g_str_equal(format, "nfa"))
    return read_native(source, text, !options->initial, builder, error);
  if (strlen(text) > (gsize)MAX_DRAWING_MEGABYTES << 20)
    return REFUSE(source, 0, error, "a drawing may have at most %d MiB; use the nfa format",
                  MAX_DRAWING_MEGABYTES);
  if (g_str_equal(format, "dot"))
    return dot_read(source, text, builder, error);
  if (g_str_equal(format, "tikz"))
    return tikz_read(source, text, builder, error);
  if (g_str_equal(format, "jff"))
    return jflap_read(source, text, builder, error);
  return BAD_INPUT(error, "unknown format \"%s\"; use nfa, dot, tikz or jff", format);
}

static gboolean mark_state(const Names *states, const char *name, gboolean *marks) {
  guint state = names_find(states, name);
  if (state != NOTHING)
    marks[state] = TRUE;
  return state != NOTHING;
}

/* Each of LISTS is one name, or else several with commas between. */
static gboolean override_marks(const Source *source, const Names *states, char **lists,
                               const char *option, gboolean *marks, GError **error) {
  if (lists)
    memset(marks, 0, MAX_STATES * sizeof *marks);
  for (char **list = lists; list && *list; list++) {
    if (mark_state(states, *list, marks))
      continue;
    g_auto(GStrv) names = g_strsplit(*list, ",", -1);
    for (char **name = names; *name; name++)
      if (!mark_state(states, g_strstrip(*name), marks))
        return REFUSE(source, 0, error, "%s: there is no state \"%s\"%s%s%s", option, *name,
                      states->list->len ? "; the first is called \"" : "",
                      states->list->len ? names_at(states, 0) : "", states->list->len ? "\"" : "");
  }
  return TRUE;
}

static void warn_of_slips(const Source *source, const Model *model) {
  g_autofree guint *depth = model_depths(model);
  guint targets = 0;
  for (guint s = 0; s < model->n_states; s++) {
    targets += model->target[s] != 0;
    if (model->target[s] && depth[s] == NOTHING)
      source_warn(source, "the target \"%s\" cannot be reached from an initial state",
                  state_name(model, s));
  }
  if (!targets)
    source_warn(source, "the model has no target state; mark one, or pass --target STATE");
}

Model *model_parse(const Source *source, const char *text, const ReadOptions *options,
                   GError **error) {
  g_autoptr(Builder) builder = builder_new();
  const Names *states = &builder->states;
  if (!read_as(source, text, options, builder, error) ||
      !override_marks(source, states, options->initial, "--initial", builder->initial, error) ||
      !override_marks(source, states, options->target, "--target", builder->target, error))
    return NULL;
  Model *model = builder_build(builder, NULL);
  if (model)
    warn_of_slips(source, model);
  else
    source_error(source, 0, error,
                 "the model has no initial state; mark one, or pass --initial STATE");
  return model;
}

Model *model_read(const char *path, const ReadOptions *options, GPtrArray *warnings,
                  GError **error) {
  Source source = {file_title(path), warnings};
  g_autofree char *text = decode_file(&source, path, error);
  return text ? model_parse(&source, text, options, error) : NULL;
}

GString *model_write(const Model *model, const char *format, GError **error) {
  void (*write)(GString *, const Model *) = g_str_equal(format, "nfa")    ? nfa_write
                                            : g_str_equal(format, "dot")  ? dot_write
                                            : g_str_equal(format, "tikz") ? tikz_write
                                                                          : NULL;
  if (!write) {
    error_set(error, FAULT_INPUT, "cannot write \"%s\"; use nfa, dot or tikz", format);
    return NULL;
  }
  GString *out = g_string_new(NULL);
  write(out, model);
  return out;
}
