#include "src/formats/explicit/companions.h"

#include "src/base/text.h"
#include "src/formats/explicit/numbered.h"

gboolean companion_is_heading(const Lines *lines) {
  static const char *const headings[] = {"Transitions", "States",       "Labels",
                                         "Reward",      "Observations", NULL};
  return g_str_equal(lines_word(lines, 0), "#") && g_strv_contains(headings, lines_word(lines, 1));
}

static gboolean next_row(Lines *lines, gboolean *more) {
  do
    *more = lines_next(lines);
  while (*more && lines->line->str[0] == '#' && !companion_is_heading(lines));
  return *more && !companion_is_heading(lines);
}

/* PRISM: 0="init" 1="goal", and then rows such as 4: 0 1. */
static gboolean read_numbered_labels(Intake *intake, Lines *lines, gboolean *more) {
  g_autoptr(GHashTable) names = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
  for (guint i = 0; i < lines->words->len; i++) {
    const char *word = lines_word(lines, i), *equals = strchr(word, '=');
    if (!equals)
      return DECLINE(intake, lines->number, "expected labels such as 0=\"init\", or #DECLARATION");
    g_hash_table_insert(names, g_strndup(word, (gsize)(equals - word)), g_strdup(equals + 1));
    numbered_label(intake, equals + 1, NOTHING);
  }
  while (next_row(lines, more)) {
    guint state = 0;
    g_auto(GStrv) words = g_strsplit_set(lines->line->str, ": \t", -1);
    if (!numbered_state(intake, words[0], TRUE, lines->number, &state))
      return FALSE;
    for (char **word = words + 1; *word; word++) {
      const char *name = g_hash_table_lookup(names, *word);
      if (name)
        numbered_label(intake, name, state);
      else if (**word)
        return DECLINE(intake, lines->number, "no label has the number \"%.20s\"", *word);
    }
  }
  return TRUE;
}

/* By state, where its choices begin. They are in the order of the states. */
static guint *first_choices(const Choices *choices) {
  guint n_states = choices->intake->builder->states.list->len, *first = g_new0(guint, n_states + 1);
  for (guint s = 0; s < n_states; s++)
    first[s + 1] = first[s] + choices_of(choices, s);
  return first;
}

static gboolean name_choice(Choices *choices, const Lines *lines, guint state, const guint *first) {
  guint index = 0;
  if (!parse_index(lines_word(lines, 1), choices_of(choices, state), &index))
    return DECLINE(choices->intake, lines->number, "the state %u has no choice \"%.20s\"", state,
                   lines_word(lines, 1));
  if (lines->words->len > 3 || choices->choices.at[first[state] + index].action != NOTHING)
    return DECLINE(choices->intake, lines->number,
                   "this choice has several names; keep the one that is its action");
  return lines->words->len < 3 ||
         choices_name(choices, first[state] + index, lines_word(lines, 2), lines->number);
}

/* Storm: #DECLARATION, the names, #END, and then rows such as 4 goal; for a choice, 4 0 east. */
static gboolean read_declared_labels(Choices *choices, Lines *lines, gboolean *more) {
  Intake *intake = choices->intake;
  g_autoptr(GHashTable) names = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  g_autofree guint *first = first_choices(choices);
  while (lines_next(lines) && !g_str_equal(lines->line->str, "#END"))
    for (guint i = 0; i < lines->words->len; i++)
      g_hash_table_add(names, g_strdup(lines_word(lines, i)));
  if (!g_str_equal(lines->line->str, "#END"))
    return DECLINE(intake, lines->number, "#DECLARATION has no #END");
  while (next_row(lines, more)) {
    guint state = 0;
    gboolean is_of_choice = lines->words->len > 1 &&
                            !g_hash_table_contains(names, lines_word(lines, 1)) &&
                            g_ascii_isdigit(*lines_word(lines, 1));
    if (!numbered_state(intake, lines_word(lines, 0), TRUE, lines->number, &state) ||
        (is_of_choice && !name_choice(choices, lines, state, first)))
      return FALSE;
    for (guint i = 1; !is_of_choice && i < lines->words->len; i++) {
      if (!g_hash_table_contains(names, lines_word(lines, i)))
        return DECLINE(intake, lines->number, "the label \"%.60s\" is not declared",
                       lines_word(lines, i));
      numbered_label(intake, lines_word(lines, i), state);
    }
  }
  return TRUE;
}

gboolean companion_read_labels(Choices *choices, Lines *lines, gboolean *more) {
  return g_str_equal(lines->line->str, "#DECLARATION")
             ? read_declared_labels(choices, lines, more)
             : read_numbered_labels(choices->intake, lines, more);
}

/* The words between the brackets of TEXT, or NULL. */
static char **tuple_of(const char *text) {
  gsize length = strlen(text);
  if (length < 2 || text[0] != '(' || text[length - 1] != ')')
    return NULL;
  g_autofree char *inside = g_strndup(text + 1, length - 2);
  return g_strsplit(inside, ",", -1);
}

/* Names the states in order, so that their numbers stay. */
static gboolean rename_states(Intake *intake, const GPtrArray *names, guint line) {
  Builder *builder = intake->builder;
  names_clear(&builder->states);
  names_init(&builder->states);
  for (guint s = 0; s < names->len; s++) {
    guint made = builder_state(builder, g_ptr_array_index(names, s), intake->error);
    if (made != s)
      return made == NOTHING
                 ? intake_locate(intake, line, FALSE)
                 : DECLINE(intake, line, "the states %u and %u have the same values", made, s);
  }
  return TRUE;
}

static gboolean declare_variables(Intake *intake, const Lines *lines) {
  g_auto(GStrv) names = tuple_of(lines->line->str);
  if (!names)
    return DECLINE(intake, lines->number, "expected the variables, as in (x,y)");
  scope_free(intake->scope);
  intake->scope = scope_new();
  for (char **name = names; *name; name++) {
    const char *kept = pool_copy(&intake->scope->pool, *name, strlen(g_strstrip(*name)) + 1);
    if (!scope_declare(intake->scope, (Symbol){.name = kept, .kind = SYMBOL_VARIABLE}))
      return DECLINE(intake, lines->number, "the variable %.60s is listed twice", kept);
  }
  return TRUE;
}

/* The first row settles the types. A value of none, such as red, makes the label colour=red and stands as
 * the least whole number. Returns the state's name. */
static char *add_values(Intake *intake, char **texts) {
  Scope *scope = intake->scope;
  GString *name = g_string_new(NULL);
  gint32 *values = POOL_NEW(&scope->pool, gint32, scope->variables.len);
  for (guint v = 0; v < scope->variables.len; v++) {
    Symbol *variable = scope->variables.at[v];
    gint64 number = g_str_equal(g_strstrip(texts[v]), "true");
    Type type = number || g_str_equal(texts[v], "false") ? TYPE_BOOL : TYPE_INT;
    variable->type = scope->states.len ? variable->type : type;
    gsize label = g_string_append(name, v ? "," : "")->len;
    g_string_append_printf(name, "%s=%s", variable->name, texts[v]);
    gboolean is_odd = type != variable->type ||
                      (type == TYPE_INT && !g_ascii_string_to_signed(texts[v], 10, G_MININT32,
                                                                     G_MAXINT32, &number, NULL));
    if (is_odd)
      intake_label(intake, name->str + label, scope->states.len);
    values[v] = is_odd ? G_MININT32 : (gint32)number;
  }
  scope_shorten_name(scope, scope->states.len, name);
  STACK_PUSH(scope->states, values);
  return g_string_free(name, FALSE);
}

/* (x,y), and then rows such as 4:(1,true). That state is named x=1,y=true. */
gboolean companion_read_states(Intake *intake, Lines *lines, gboolean *more) {
  if (!declare_variables(intake, lines))
    return FALSE;
  const Scope *scope = intake->scope;
  g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
  guint count = scope->variables.len, n_states = intake->builder->states.list->len;
  while (next_row(lines, more)) {
    g_autofree char *start = g_strdup_printf("%u:", scope->states.len);
    g_auto(GStrv) values = text_starts(lines->line->str, start)
                               ? tuple_of(g_strchug(lines->line->str + strlen(start)))
                               : NULL;
    if (!values || g_strv_length(values) != count || scope->states.len == n_states)
      return DECLINE(intake, lines->number,
                     "expected %s and %u value%s in brackets, for one of %u states", start, count,
                     PLURAL(count), n_states);
    g_ptr_array_add(names, add_values(intake, values));
  }
  if (scope->states.len != n_states)
    return DECLINE(intake, lines->number, "%u states are listed, but the model has %u",
                   scope->states.len, n_states);
  return rename_states(intake, names, lines->number);
}

static gboolean read_file(Choices *choices, const char *path) {
  Intake *intake = choices->intake;
  const Source *own = intake->source;
  Source source = {path, own->warnings, own->meter};
  g_autofree char *text = decode_file(&source, path, intake->error);
  g_auto(Lines) lines;
  lines_init(&lines, text ? text : "", source.meter);
  gboolean more = lines_next(&lines);
  while (more && lines.line->str[0] == '#' && !g_str_equal(lines.line->str, "#DECLARATION"))
    more = lines_next(&lines);
  intake->source = &source;
  gboolean read = text && (!more || (lines.line->str[0] == '('
                                         ? companion_read_states(intake, &lines, &more)
                                         : companion_read_labels(choices, &lines, &more)));
  intake->source = own;
  return read;
}

gboolean companions_read(Choices *choices) {
  static const char *const extensions[] = {"lab", "sta", "chl", "chlab", "choicelab", "choice.lab"};
  const Intake *intake = choices->intake;
  for (char **path = intake->options->companions; path && *path; path++)
    if (!read_file(choices, *path))
      return FALSE;
  if (intake->options->companions || !intake->options->is_a_file ||
      !g_str_has_suffix(intake->source->title, ".tra"))
    return TRUE;
  g_autofree char *folder = g_path_get_dirname(intake->source->title);
  g_autofree char *stem = g_path_get_basename(intake->source->title);
  stem[strlen(stem) - strlen("tra")] = '\0';
  for (gsize i = 0; i < G_N_ELEMENTS(extensions); i++) {
    g_autofree char *name = g_strconcat(stem, extensions[i], NULL);
    g_autofree char *beside = g_build_filename(folder, name, NULL);
    /* As Storm's examples are. */
    g_autofree char *sorted = g_build_filename(folder, "..", "lab", name, NULL);
    const char *path = g_file_test(beside, G_FILE_TEST_IS_REGULAR) ? beside : sorted;
    if (g_file_test(path, G_FILE_TEST_IS_REGULAR) && !read_file(choices, path))
      return FALSE;
  }
  return TRUE;
}
