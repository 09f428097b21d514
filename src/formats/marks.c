#include "src/formats/marks.h"

#include "src/formats/genes/bnet.h"

#include <string.h>

enum { LISTED_LABELS = 8 };

/* A state's name comes first, then a label, then a node's id. */
static gboolean mark_word(const Intake *intake, const char *word, gboolean *marks) {
  guint state = names_find(&intake->builder->states, word);
  const GArray *labelled = g_hash_table_lookup(intake->labels, word);
  const GArray *identified = g_hash_table_lookup(intake->ids, word);
  const GArray *named = &(GArray){(char *)&state, 1};
  const GArray *chosen = state != NOTHING ? named : labelled ? labelled : identified;
  if (!chosen)
    return FALSE;
  for (guint i = 0; i < chosen->len; i++)
    marks[g_array_index(chosen, guint, i)] = TRUE;
  if (identified && !marks[g_array_index(identified, guint, 0)])
    source_warn(intake->source,
                "\"%s\" is taken as the text of a node, though it is the id of another", word);
  return TRUE;
}

static gint by_text(gconstpointer left, gconstpointer right) {
  return strcmp(left, right);
}

static gboolean decline_word(const Intake *intake, const char *option, const char *word) {
  const Names *states = &intake->builder->states;
  g_autoptr(GString) hint = g_string_new(NULL);
  g_autoptr(GList) labels = g_list_sort(g_hash_table_get_keys(intake->labels), by_text);
  if (states->list->len)
    g_string_printf(hint, "; the first is called \"%s\"", names_at(states, 0));
  guint listed = 0;
  for (const GList *label = labels; label && listed <= LISTED_LABELS; label = label->next, listed++)
    g_string_append_printf(hint, "%s%.40s", listed ? ", " : ", and the labels are: ",
                           listed < LISTED_LABELS ? (const char *)label->data : "...");
  return DECLINE(intake, 0, "%s: there is no state \"%s\"%s", option, word, hint->str);
}

static gboolean is_known(const Intake *intake, const char *word) {
  return names_find(&intake->builder->states, word) != NOTHING ||
         g_hash_table_contains(intake->labels, word) || g_hash_table_contains(intake->ids, word);
}

/* Whether WORD is more than a name, or the name of something other than states. */
static gboolean is_expression(const Intake *intake, const char *word) {
  return scope_find(intake->scope, word) || g_str_equal(word, "true") ||
         g_str_equal(word, "false") ||
         (strpbrk(word, "&|!=<>\"(") &&
          (intake->scope->variables.len || g_hash_table_size(intake->labels)));
}

static gboolean mark_expression(const Intake *intake, const char *option, const char *text,
                                gboolean *marks) {
  Scope *scope = intake->scope;
  g_autofree char *title = g_strconcat(intake->source->title, ": ", option, NULL);
  Source source = {.title = title};
  Scanner scanner;
  scanner_init(&scanner, &source, &scope->pool, text, 0);
  const Expression *condition = expression_parse(&scanner);
  if (scanner.kind != TOKEN_END)
    scanner_fail_expecting(&scanner, "an operator such as & or |");
  while (scope->states.len < intake->builder->states.list->len)
    STACK_PUSH(scope->states, NULL);
  scope->labels = intake->labels;
  scope_enter(scope, &source, NULL, intake->error);
  if (!scanner_finish(&scanner, intake->error) ||
      !(condition = scope_resolve(scope, condition, TYPE_BOOL, "a set of states")))
    return FALSE;
  gboolean is_met = FALSE;
  for (guint s = 0; s < scope->states.len; s++) {
    Evaluation at = {.values = scope->states.at[s], .state = s};
    if (expression_value(condition, &at) != 0)
      marks[s] = is_met = TRUE;
    if (at.fault)
      return REFUSE(&source, 0, intake->error, "%s, in the state %s", at.fault,
                    names_at(&intake->builder->states, s));
  }
  if (!is_met)
    source_warn(intake->source, "%s: no state satisfies %.200s", option, text);
  return TRUE;
}

/* The words between commas. One inside brackets parts nothing, unless the pieces are names. */
static GPtrArray *words_of(const Intake *intake, const char *list) {
  GPtrArray *words = g_ptr_array_new_with_free_func(g_free);
  gint depth = 0;
  for (const char *start = list, *at = list; *list; at++) {
    depth += (*at == '(') - (*at == ')');
    if (*at && *at != ',')
      continue;
    g_autofree char *word = g_strstrip(g_strndup(start, (gsize)(at - start)));
    if (*at && depth > 0 && !is_known(intake, word))
      continue;
    g_ptr_array_add(words, g_steal_pointer(&word));
    start = at + 1;
    depth = 0;
    if (!*at)
      break;
  }
  return words;
}

static void warn_of_union(const Intake *intake, const char *option, const GPtrArray *words) {
  g_autofree char *first = NULL;
  for (guint i = 0; i < words->len; i++) {
    const char *word = words->pdata[i];
    g_autofree char *name = g_strchomp(g_strndup(word, strcspn(word, "=<>!")));
    if (g_str_equal(name, word) || (!intake->genome && !scope_find(intake->scope, name)))
      continue;
    if (first && !g_str_equal(first, name)) {
      source_warn(intake->source,
                  "%s: the comma makes a union, so a state need only meet the condition on %.60s "
                  "or that on %.60s; write & to ask for both",
                  option, first, name);
      return;
    }
    first = first ? first : g_steal_pointer(&name);
  }
}

/* LIST is one word, or several with commas between. A word may be an expression. */
static gboolean mark_list(const Intake *intake, const char *option, const char *list,
                          gboolean *marks) {
  if (mark_word(intake, list, marks))
    return TRUE;
  g_autoptr(GPtrArray) words = words_of(intake, list);
  for (guint i = 0; i < words->len; i++) {
    const char *word = words->pdata[i];
    if (mark_word(intake, word, marks))
      continue;
    if (intake->genome && !bnet_mark(intake->genome, word, marks, intake->error)) {
      g_prefix_error(intake->error, "%s: %s: ", intake->source->title, option);
      return FALSE;
    }
    if (!intake->genome &&
        !(is_expression(intake, word) ? mark_expression(intake, option, word, marks)
                                      : decline_word(intake, option, word)))
      return FALSE;
  }
  warn_of_union(intake, option, words);
  return TRUE;
}

static gboolean replace_marks(const Intake *intake, const char *option, char **lists,
                              gboolean *marks) {
  if (lists)
    memset(marks, 0, intake->builder->states.list->len * sizeof *marks);
  for (char **list = lists; list && *list; list++)
    if (!mark_list(intake, option, *list, marks))
      return FALSE;
  return TRUE;
}

/* A token that enters one is lost: it has no edge, and is no target. */
static void avoid(Intake *intake, const gboolean *avoided) {
  Builder *builder = intake->builder;
  gboolean starts_anywhere = intake->genome && !intake->options->initial;
  for (guint s = 0; s < builder->states.list->len; s++) {
    if (!avoided[s])
      continue;
    builder->initial[s] &= !starts_anywhere;
    if (builder->initial[s])
      source_warn(intake->source,
                  "the initial state \"%s\" is to be avoided, so the game is lost at once",
                  names_at(&builder->states, s));
    builder->target[s] = FALSE;
  }
  Edge *edges = (Edge *)(gpointer)builder->edges->data;
  guint kept = 0;
  for (guint e = 0; e < builder->edges->len; e++)
    if (!avoided[edges[e].from])
      edges[kept++] = edges[e];
  g_array_set_size(builder->edges, kept);
}

static gboolean let_stay(Intake *intake, const gboolean *avoided) {
  Builder *builder = intake->builder;
  guint states = builder->states.list->len, actions = builder->actions.list->len;
  if ((guint64)states * actions > MAX_EDGES)
    return DECLINE(intake, 0, "with --missing stay the model has more than the limit of %d edges",
                   MAX_EDGES);
  g_autofree Word *defined = bits_new(bits_words(states * actions));
  for (guint e = 0; e < builder->edges->len; e++) {
    Edge edge = g_array_index(builder->edges, Edge, e);
    bits_add(defined, edge.from * actions + edge.action);
  }
  for (guint s = 0; s < states; s++)
    for (guint action = 0; !avoided[s] && action < actions; action++)
      if (!bits_has(defined, s * actions + action) &&
          !builder_edge(builder, s, action, s, intake->error))
        return intake_locate(intake, 0, FALSE);
  return TRUE;
}

gboolean marks_apply(Intake *intake) {
  const ReadOptions *options = intake->options;
  g_autofree gboolean *avoided = g_new0(gboolean, intake->builder->states.list->len + 1);
  if (!replace_marks(intake, "--initial", options->initial, intake->builder->initial) ||
      !replace_marks(intake, "--target", options->target, intake->builder->target) ||
      !replace_marks(intake, "--avoid", options->avoid, avoided))
    return FALSE;
  if (options->avoid)
    avoid(intake, avoided);
  return options->missing != MISSING_STAYS || let_stay(intake, avoided);
}
