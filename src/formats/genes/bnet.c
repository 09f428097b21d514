#include "src/formats/genes/bnet.h"

#include "src/base/text.h"
#include "src/formats/genes/rules.h"
#include "src/model/network.h"

/* Of the length of the rules times the assignments, in blocks of 64. */
enum { MOST_WORK = 1 << 29 };

typedef struct {
  Intake *intake;
  Genome *genome;
  GArray *rules;           /* those of the genes that are held go */
  gboolean *is_controlled; /* by name */
  Word *tables;            /* by block of assignments, then by gene */
} Reading;

static Rule *rule_at(const Reading *reading, guint place) {
  return &g_array_index(reading->rules, Rule, place);
}

static gboolean is_held(gint meaning) {
  return meaning == HELD_AT_0 || meaning == HELD_AT_1;
}

/* WORD is A for --control, and A=0 or A=1 for --fix. */
static gboolean take_word(Reading *reading, char *word, gboolean is_fix) {
  const char *option = is_fix ? "--fix" : "--control";
  char *value = is_fix ? strchr(word, '=') : NULL;
  if (value)
    *value++ = '\0';
  guint name = names_find(&reading->genome->names, g_strstrip(word));
  if (name == NOTHING)
    return DECLINE(reading->intake, 0,
                   "%s: there is no gene or input \"%.60s\"; the first is called %s", option, word,
                   names_at(&reading->genome->names, 0));
  gint *meaning = &reading->genome->meanings[name];
  if (is_fix && (!value || (!g_str_equal(g_strstrip(value), "0") && !g_str_equal(value, "1"))))
    return DECLINE(reading->intake, 0, "--fix: write %.60s=0 or %.60s=1", word, word);
  if (is_held(*meaning))
    return DECLINE(reading->intake, 0, "%s: %.60s is held by --fix already", option, word);
  if (is_fix)
    *meaning = *value == '1' ? HELD_AT_1 : HELD_AT_0;
  reading->is_controlled[name] = !is_fix;
  return TRUE;
}

static gboolean take_lists(Reading *reading, char **lists, gboolean is_fix) {
  for (char **list = lists; list && *list; list++) {
    g_auto(GStrv) words = g_strsplit(*list, ",", -1);
    for (char **word = words; *word; word++)
      if (!take_word(reading, *word, is_fix))
        return FALSE;
  }
  return TRUE;
}

/* A gene whose rule becomes a constant is held too, unless the controller may clamp it. */
static void propagate(Reading *reading) {
  gint *meanings = reading->genome->meanings;
  for (guint before = NOTHING; before != reading->rules->len;) {
    before = reading->rules->len;
    for (guint i = reading->rules->len; i-- > 0;) {
      Rule *rule = rule_at(reading, i);
      formula_settle(rule->formula, meanings);
      guint first = g_array_index(rule->formula, guint, 0);
      if (first >= FORMULA_FALSE && !is_held(meanings[rule->gene]) &&
          !reading->is_controlled[rule->gene])
        meanings[rule->gene] = first == FORMULA_TRUE ? HELD_AT_1 : HELD_AT_0;
      if (is_held(meanings[rule->gene]))
        g_array_remove_index(reading->rules, i);
    }
  }
}

static gint alphabetically(gconstpointer left, gconstpointer right, gpointer unused G_GNUC_UNUSED) {
  return strcmp(*(char *const *)left, *(char *const *)right);
}

/* The genes in order, and then the inputs that a rule still has, alphabetically. The genes take the low
 * bits, and each list starts with its highest. */
static GPtrArray *assign_bits(Reading *reading) {
  Genome *genome = reading->genome;
  GPtrArray *names = g_ptr_array_sized_new(1); /* so that even an empty list is there */
  guint genes = genome->genes = reading->rules->len;
  for (guint i = 0; i < genes; i++) {
    genome->meanings[rule_at(reading, i)->gene] = (gint)(genes - 1 - i);
    g_ptr_array_add(names, (gpointer)names_at(&genome->names, rule_at(reading, i)->gene));
  }
  for (guint i = 0; i < genes; i++)
    for (guint k = 0; k < rule_at(reading, i)->formula->len; k++) {
      guint name = g_array_index(rule_at(reading, i)->formula, guint, k);
      if (name < FORMULA_FALSE && genome->meanings[name] == AN_INPUT) {
        genome->meanings[name] = 0;
        g_ptr_array_add(names, (gpointer)names_at(&genome->names, name));
      }
    }
  if (names->len > genes)
    g_qsort_with_data(names->pdata + genes, (gint)(names->len - genes), sizeof(gpointer),
                      alphabetically, NULL);
  for (guint i = genes; i < names->len; i++)
    genome->meanings[names_find(&genome->names, names->pdata[i])] =
        (gint)(genes + names->len - 1 - i);
  return names;
}

static guint update(gconstpointer data, guint state, guint inputs) {
  const Reading *reading = data;
  guint genes = reading->rules->len, assignment = inputs << genes | state, next = 0;
  for (guint gene = 0; gene < genes; gene++)
    next = next << 1 |
           (guint)(reading->tables[(gsize)assignment / 64 * genes + gene] >> (assignment % 64) & 1);
  return next;
}

static gboolean tabulate(Reading *reading, guint inputs) {
  guint genes = reading->rules->len, blocks = bits_words(1U << (genes + inputs));
  guint64 length = 0;
  for (guint gene = 0; gene < genes; gene++)
    length += rule_at(reading, gene)->formula->len;
  if (length * blocks > MOST_WORK)
    return DECLINE(reading->intake, 0,
                   "the rules are too long for a network of this size; the limit is %u symbols",
                   MOST_WORK / blocks);
  reading->tables = g_new(Word, (gsize)blocks * genes + 1);
  for (guint block = 0; block < blocks; block++)
    for (guint gene = 0; gene < genes; gene++)
      reading->tables[(gsize)block * genes + gene] =
          formula_values(rule_at(reading, gene)->formula, reading->genome->meanings, block);
  return TRUE;
}

static void remark_on_names(const Reading *reading, const GeneNetwork *network,
                            const GPtrArray *names) {
  const Genome *genome = reading->genome;
  GString *remark = g_string_new("# A state gives the values of the genes:");
  for (guint i = 0; i < (network->names ? network->genes : names->len); i++)
    g_string_append_printf(
        remark, "%s %s", i == network->genes ? "\n# An action gives the values of the inputs:" : "",
        (const char *)names->pdata[i]);
  g_string_append(remark, reading->intake->options->fixed ? "\n# These are held:" : "");
  for (guint name = 0; name < genome->names.list->len; name++)
    if (is_held(genome->meanings[name]))
      g_string_append_printf(remark, " %s=%d", names_at(&genome->names, name),
                             genome->meanings[name] == HELD_AT_1);
  reading->intake->builder->remark = g_string_free(g_string_append_c(remark, '\n'), FALSE);
}

static char *legend_of(const GeneNetwork *network, const GPtrArray *names) {
  GString *legend = g_string_new(NULL);
  g_string_printf(legend, "%u gene%s, %s", network->genes, PLURAL(network->genes),
                  network->inputs ? "the inputs" : "no input");
  for (guint i = network->genes; i < names->len; i++)
    g_string_append_printf(legend, " %s", (const char *)names->pdata[i]);
  g_string_append(legend, network->controlled ? ", clamps on" : "");
  for (guint i = 0; i < network->genes; i++)
    if (network->controlled >> (network->genes - 1 - i) & 1)
      g_string_append_printf(legend, " %s", (const char *)names->pdata[i]);
  return g_string_free(legend, FALSE);
}

static void warn_of_control(const Reading *reading, const GeneNetwork *network) {
  const Source *source = reading->intake->source;
  for (guint i = 0; i < reading->rules->len; i++) {
    const Rule *rule = rule_at(reading, i);
    const char *name = names_at(&reading->genome->names, rule->gene);
    if (rule->is_own_copy && !reading->is_controlled[rule->gene])
      source_warn(source,
                  "\"%.60s, %.60s\" is how PyBoolNet writes an input, but it is read as a gene "
                  "that never changes; to set it, pass --control %.60s or --fix %.60s=1",
                  name, name, name, name);
  }
  if (!network->inputs && !network->controlled)
    source_warn(source, "the network has no input, so the controller has no choice; pass --control "
                        "GENE,... to let her clamp genes");
}

static gboolean build(Reading *reading) {
  Intake *intake = reading->intake;
  const ReadOptions *options = intake->options;
  if (!take_lists(reading, options->fixed, TRUE) ||
      !take_lists(reading, options->controlled, FALSE))
    return FALSE;
  if (options->fixed)
    propagate(reading);
  g_autoptr(GPtrArray) names = assign_bits(reading);
  GeneNetwork network = {
      reading->rules->len, names->len - reading->rules->len, update, reading, 0, NULL};
  for (guint i = 0; i < MIN(network.genes, MOST_GENES); i++)
    network.controlled =
        network.controlled << 1 | (guint)reading->is_controlled[rule_at(reading, i)->gene];
  if (options->fixed || options->controlled)
    network.names = (const char *const *)names->pdata;
  if (!intake_locate(intake, 0, network_check_size(&network, intake->error)))
    return FALSE;
  warn_of_control(reading, &network);
  remark_on_names(reading, &network, names);
  intake->builder->legend = legend_of(&network, names);
  return tabulate(reading, network.inputs) &&
         intake_locate(intake, 0, network_build(&network, intake->builder, intake->error));
}

gboolean bnet_read(Intake *intake, const char *text) {
  Genome *genome = intake->genome = g_new0(Genome, 1);
  names_init(&genome->names);
  g_autoptr(GArray) rules = rules_read(intake, text, &genome->names);
  if (!rules)
    return FALSE;
  guint count = genome->names.list->len;
  g_autofree gboolean *is_controlled = g_new0(gboolean, count);
  genome->meanings = g_new(gint, count);
  for (guint name = 0; name < count; name++)
    genome->meanings[name] = AN_INPUT;
  Reading reading = {intake, genome, rules, is_controlled, NULL};
  gboolean read = build(&reading);
  g_free(reading.tables);
  return read;
}

static gboolean mark_formula(const Genome *genome, GArray *code, const Names *names,
                             gboolean *marks, GError **error) {
  g_autofree gint *meanings = g_new0(gint, names->list->len + 1);
  for (guint i = 0; i < names->list->len; i++) {
    guint name = names_find(&genome->names, names_at(names, i));
    meanings[i] = name == NOTHING ? AN_INPUT : genome->meanings[name];
    if (meanings[i] == AN_INPUT || meanings[i] >= (gint)genome->genes)
      return BAD_INPUT(error, "%s is no gene with a rule; the first is called %s",
                       names_at(names, i), names_at(&genome->names, 0));
  }
  formula_settle(code, meanings);
  for (guint block = 0; block < bits_words(1U << genome->genes); block++) {
    Word values = formula_values(code, meanings, block);
    for (guint i = 0; i < MIN(64, 1U << genome->genes); i++)
      marks[64 * block + i] |= (gboolean)(values >> i & 1);
  }
  return TRUE;
}

gboolean bnet_mark(const Genome *genome, const char *formula, gboolean *marks, GError **error) {
  Names names;
  names_init(&names);
  g_autoptr(GArray) code = formula_parse(formula, &names, error);
  gboolean valid = code && mark_formula(genome, code, &names, marks, error);
  names_clear(&names);
  return valid;
}
