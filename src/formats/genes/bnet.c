#include "src/formats/genes/bnet.h"

#include "src/formats/common/lines.h"
#include "src/formats/genes/formula.h"
#include "src/model/network.h"

/* Of the length of the rules times the assignments, in blocks of 64. */
enum { MOST_WORK = 1 << 29 };

typedef struct {
  Intake *intake;
  Names names;      /* genes and inputs, as they first appear */
  GPtrArray *rules; /* by gene */
  guint *bits;      /* by name */
  Word *tables;     /* by block of assignments, then by gene */
} Reading;

static gboolean is_header(const char *target, const char *rule) {
  return g_ascii_strcasecmp(target, "targets") == 0 &&
         (g_ascii_strncasecmp(rule, "factors", strlen("factors")) == 0 ||
          g_ascii_strncasecmp(rule, "functions", strlen("functions")) == 0);
}

static gboolean read_rule(Reading *reading, char *line, guint number, GHashTable *genes) {
  Intake *intake = reading->intake;
  line[strcspn(line, "#")] = '\0';
  char *comma = strchr(line, ',');
  if (!comma)
    return !*line || DECLINE(intake, number, "expected a gene, a comma and its rule");
  *comma = '\0';
  const char *gene = g_strchomp(line), *rule = g_strchug(comma + 1);
  if (!reading->rules->len && is_header(gene, rule))
    return TRUE;
  if (!*gene || formula_name_length(gene) < strlen(gene) ||
      gene[strspn(gene, "0123456789")] == '\0')
    return DECLINE(intake, number, "\"%.60s\" is no name for a gene; use letters, digits and _",
                   gene);
  if (!g_hash_table_add(genes, g_strdup(gene)))
    return DECLINE(intake, number,
                   "the gene %.60s has a second rule; probabilistic networks are not read", gene);
  GArray *formula = formula_parse(rule, &reading->names, intake->error);
  if (!formula)
    return intake_locate(intake, number, FALSE);
  g_ptr_array_add(reading->rules, formula);
  g_ptr_array_add(intake->genes, g_strdup(gene));
  return TRUE;
}

static gint alphabetically(gconstpointer left, gconstpointer right) {
  return strcmp(*(char *const *)left, *(char *const *)right);
}

/* The genes take the low bits, and each list starts with its highest. */
static void assign_bits(Reading *reading, const GPtrArray *list, guint lowest) {
  for (guint i = 0; i < list->len; i++) {
    guint name = names_find(&reading->names, g_ptr_array_index(list, i));
    if (name != NOTHING)
      reading->bits[name] = lowest + list->len - 1 - i;
  }
}

static guint update(gconstpointer data, guint state, guint action) {
  const Reading *reading = data;
  guint genes = reading->rules->len, assignment = action << genes | state, next = 0;
  for (guint gene = 0; gene < genes; gene++)
    next = next << 1 |
           (guint)(reading->tables[(gsize)assignment / 64 * genes + gene] >> (assignment % 64) & 1);
  return next;
}

static gboolean tabulate(Reading *reading, guint inputs) {
  guint genes = reading->rules->len, blocks = bits_words(1U << (genes + inputs));
  guint64 length = 0;
  for (guint gene = 0; gene < genes; gene++)
    length += ((const GArray *)reading->rules->pdata[gene])->len;
  if (length * blocks > MOST_WORK)
    return DECLINE(reading->intake, 0,
                   "the rules are too long for a network of this size; the limit is %u symbols",
                   MOST_WORK / blocks);
  reading->tables = g_new(Word, (gsize)blocks * genes);
  for (gsize i = 0; i < (gsize)blocks * genes; i++)
    reading->tables[i] =
        formula_values(reading->rules->pdata[i % genes], reading->bits, (guint)(i / genes));
  return TRUE;
}

static void remark_on_bits(Builder *builder, GPtrArray *genes, GPtrArray *inputs) {
  GString *remark = g_string_new("# A state gives the values of the genes:");
  for (guint i = 0; i < genes->len; i++)
    g_string_append_printf(remark, " %s", (const char *)genes->pdata[i]);
  g_string_append(remark, inputs->len ? "\n# An action gives the values of the inputs:" : "");
  for (guint i = 0; i < inputs->len; i++)
    g_string_append_printf(remark, " %s", (const char *)inputs->pdata[i]);
  builder->remark = g_string_free(g_string_append_c(remark, '\n'), FALSE);
}

static gboolean build(Reading *reading, GHashTable *genes) {
  Intake *intake = reading->intake;
  g_autoptr(GPtrArray) inputs = g_ptr_array_new();
  for (guint i = 0; i < reading->names.list->len; i++)
    if (!g_hash_table_contains(genes, names_at(&reading->names, i)))
      g_ptr_array_add(inputs, (gpointer)names_at(&reading->names, i));
  g_ptr_array_sort(inputs, alphabetically);
  GeneNetwork network = {reading->rules->len, inputs->len, update, reading};
  if (!network.genes)
    return DECLINE(intake, 0,
                   "there is no rule; write one line such as \"a, b & !c\" for each gene");
  if (!intake_locate(intake, 0, network_check_size(&network, intake->error)))
    return FALSE;
  if (!inputs->len)
    source_warn(intake->source, "every name has a rule, so the controller has no input; leave a "
                                "gene's rule out to control it");
  reading->bits = g_new0(guint, reading->names.list->len + 1);
  assign_bits(reading, intake->genes, 0);
  assign_bits(reading, inputs, network.genes);
  remark_on_bits(intake->builder, intake->genes, inputs);
  return tabulate(reading, inputs->len) &&
         intake_locate(intake, 0, network_build(&network, intake->builder, intake->error));
}

gboolean bnet_read(Intake *intake, const char *text) {
  g_autoptr(GPtrArray) rules = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
  g_autoptr(GHashTable) genes = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  Reading reading = {.intake = intake, .rules = rules};
  g_auto(Lines) lines;
  lines_init(&lines, text);
  names_init(&reading.names);
  intake->genes = g_ptr_array_new_with_free_func(g_free);
  gboolean read = TRUE;
  while (read && lines_next(&lines))
    read = read_rule(&reading, lines.line->str, lines.number, genes);
  read = read && build(&reading, genes);
  names_clear(&reading.names);
  g_free(reading.bits);
  g_free(reading.tables);
  return read;
}

gboolean bnet_mark(const Intake *intake, const char *formula, gboolean *marks, GError **error) {
  guint genes = intake->genes->len, bits[MOST_GENES] = {0};
  Names names;
  names_init(&names);
  for (guint i = 0; i < genes; i++)
    bits[names_add(&names, intake->genes->pdata[i])] = genes - 1 - i;
  g_autoptr(GArray) code = formula_parse(formula, &names, error);
  gboolean valid = code && (names.list->len == genes ||
                            BAD_INPUT(error, "%s is no gene with a rule; the first is called %s",
                                      names_at(&names, genes), names_at(&names, 0)));
  for (guint block = 0; valid && block < bits_words(1U << genes); block++) {
    Word values = formula_values(code, bits, block);
    for (guint i = 0; i < MIN(64, 1U << genes); i++)
      marks[64 * block + i] |= (gboolean)(values >> i & 1);
  }
  names_clear(&names);
  return valid;
}
