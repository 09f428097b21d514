#include "src/formats/genes/rules.h"

#include "src/formats/common/lines.h"
#include "src/formats/common/probability.h"

typedef struct {
  Intake *intake;
  Names *names;
  GArray *rules;
  GHashTable *genes; /* by name in lower case, a gene */
  GHashTable *ruled;
} Reading;

static gboolean is_header(const char *target, const char *rule) {
  return g_ascii_strcasecmp(target, "targets") == 0 &&
         (g_ascii_strncasecmp(rule, "factors", strlen("factors")) == 0 ||
          g_ascii_strncasecmp(rule, "functions", strlen("functions")) == 0);
}

/* Removes BoolNet's third column, a probability, from RULE. FALSE if that is there and is not 1. */
static gboolean strip_probability_of_one(char *rule) {
  char *comma = strrchr(rule, ',');
  if (!comma || strchr(comma, ')') || !strpbrk(comma, "0123456789"))
    return TRUE;
  *comma = '\0';
  const char *number = g_strstrip(comma + 1);
  double probability = 0;
  return probability_parse(number, strlen(number), &probability) && probability == 1;
}

static gboolean read_rule(Reading *reading, char *line, guint number) {
  Intake *intake = reading->intake;
  line[strcspn(line, "#")] = '\0';
  char *comma = strchr(line, ',');
  if (!comma)
    return !*line || DECLINE(intake, number, "expected a gene, a comma and its rule");
  *comma = '\0';
  const char *gene = g_strchomp(line);
  char *rule = g_strchug(comma + 1);
  if (!reading->rules->len && is_header(gene, rule))
    return TRUE;
  if (!*gene || formula_name_length(gene) < strlen(gene) ||
      gene[strspn(gene, "0123456789")] == '\0')
    return DECLINE(intake, number, "\"%.60s\" is no name for a gene; use letters, digits and _",
                   gene);
  if (!g_hash_table_add(reading->ruled, g_strdup(gene)) || !strip_probability_of_one(rule))
    return DECLINE(
        intake, number,
        "the gene %.60s has a second rule or a probability below 1, but probabilistic networks "
        "are not read; give each gene one rule, or write the network in the PRISM language",
        gene);
  guint known = names_find(reading->names, gene);
  Rule made = {known == NOTHING ? names_add(reading->names, gene) : known, NULL, FALSE};
  if (!(made.formula = formula_parse(rule, reading->names, intake->error)))
    return intake_locate(intake, number, FALSE);
  made.is_own_copy = made.formula->len == 1 && g_array_index(made.formula, guint, 0) == made.gene;
  g_array_append_val(reading->rules, made);
  g_hash_table_insert(reading->genes, g_utf8_casefold(gene, -1),
                      (gpointer)names_at(reading->names, made.gene));
  return TRUE;
}

static void warn_of_typos(const Reading *reading) {
  for (guint i = 0; i < reading->names->list->len; i++) {
    const char *name = names_at(reading->names, i);
    if (g_hash_table_contains(reading->ruled, name))
      continue;
    char *folded = g_utf8_casefold(name, -1);
    const char *other = g_hash_table_lookup(reading->genes, folded);
    if (other)
      source_warn(reading->intake->source,
                  "the input %.60s differs from the %s %.60s only in case; if they are the same, "
                  "spell them alike",
                  name, g_hash_table_contains(reading->ruled, other) ? "gene" : "input", other);
    g_hash_table_insert(reading->genes, folded, (gpointer)(other ? other : name));
  }
}

static void rule_clear(gpointer rule) {
  g_array_unref(((Rule *)rule)->formula);
}

GArray *rules_read(Intake *intake, const char *text, Names *names) {
  g_autoptr(GArray) rules = g_array_new(FALSE, FALSE, sizeof(Rule));
  g_autoptr(GHashTable) genes = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr(GHashTable) ruled = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  g_array_set_clear_func(rules, rule_clear);
  Reading reading = {intake, names, rules, genes, ruled};
  g_auto(Lines) lines;
  lines_init(&lines, text, NULL);
  while (lines_next(&lines))
    if (!read_rule(&reading, lines.line->str, lines.number))
      return NULL;
  if (!rules->len) {
    source_error(intake->source, 0, intake->error,
                 "there is no rule; write one line such as \"a, b & !c\" for each gene");
    return NULL;
  }
  warn_of_typos(&reading);
  return g_steal_pointer(&rules);
}
