/* Valid certificates, mutated at random. Whatever the checker still accepts must be true, and the
 * library's own validation must judge each mutant as the checker does. */
#include "cert/proof.h"
#include "tests/support/explicit.h"
#include "tests/support/support.h"

static char *any_of(GRand *chance, GPtrArray *items) {
  return g_ptr_array_index(items, below(chance, items->len));
}

/* A word of the same sort as WORD, so that most mutants get past the parser. */
static char *another_word(GRand *chance, const Model *model, const char *word) {
  static const char *const counts[] = {"1", "2", "3", "w", "w"};
  const char *state = any_of(chance, model->states.list), *sign = strpbrk(word, "=>");
  if (sign && *sign == '=' && g_rand_boolean(chance))
    return g_strdup_printf("%.*s=%s", (int)(sign - word), word,
                           counts[below(chance, G_N_ELEMENTS(counts))]);
  if (sign)
    return *sign == '>' && g_rand_boolean(chance)
               ? g_strdup_printf("%.*s>%s", (int)(sign - word), word, state)
               : g_strconcat(state, sign, NULL);
  if (names_find(&model->actions, word) != NOTHING)
    return g_strdup(any_of(chance, model->actions.list));
  if (strchr("CFR", word[0]) || g_ascii_isdigit(word[0]))
    return g_strdup_printf("%.*s%u", !g_ascii_isdigit(word[0]), word, 1 + below(chance, 5));
  if (g_str_equal(word, "lose") || g_str_equal(word, "sample"))
    return g_strdup(word[0] == 'l' ? "sample" : "lose");
  if (g_str_equal(word, "seq") || g_str_equal(word, "pump"))
    return g_strdup(word[0] == 's' ? "pump" : "seq");
  return g_strdup(names_find(&model->states, word) == NOTHING ? word : state);
}

static void mutate_line(GRand *chance, const Model *model, char **line) {
  g_auto(GStrv) words = g_strsplit(*line, " ", -1);
  guint length = g_strv_length(words), kind = below(chance, 8);
  if (!length)
    return;
  char **word =
      &words[kind < 3 ? length - 1 - below(chance, MIN(length, 2)) : below(chance, length)];
  g_autofree char *other = another_word(chance, model, *word);
  g_autofree char *old = *word;
  *word = kind == 0 ? g_strdup("") : kind < 3 ? g_strjoin(" ", old, other, NULL) : g_strdup(other);
  g_free(*line);
  *line = kind == 7 ? g_strdup("") : g_strjoinv(" ", words);
}

static char *mutant_of(GRand *chance, const Cert *cert) {
  g_autoptr(GString) text = cert_write(cert);
  g_autoptr(GRegex) comments = g_regex_new(" *#.*", 0, 0, NULL);
  g_autoptr(GRegex) gaps = g_regex_new("\n+", 0, 0, NULL);
  g_autofree char *bare = g_regex_replace_literal(comments, text->str, -1, 0, "", 0, NULL);
  g_auto(GStrv) lines = g_regex_split(gaps, g_strchomp(bare), 0);
  enum { FIRST_MARKS = 3 };
  for (guint changes = 1 + below(chance, 2); changes; changes--)
    mutate_line(chance, cert->model,
                &lines[FIRST_MARKS + below(chance, g_strv_length(lines) - FIRST_MARKS - 1)]);
  return g_strjoinv("\n", lines);
}

/* The checker's status. *CERT is the mutant, if the library can parse it. */
static int judge(const char *mutant, Cert **cert) {
  int status = checker_status(mutant, NULL);
  *cert = cert_parse(&(Source){"mutant", NULL}, mutant, NULL);
  g_autoptr(Proof) proof = *cert ? proof_new(*cert, "mutant", NULL) : NULL;
  if ((status == 0) != (proof != NULL))
    g_error("the checker's status is %d, and the library disagrees, on:\n%s", status, mutant);
  return status;
}

/* Its cut-off may be past the explicit oracle, so each line is put to the solver as a start. */
static gboolean every_line_loses(const Cert *cert) {
  for (guint i = 0; i < cert->losses.len; i++) {
    const CertLoss *loss = &cert->losses.at[i];
    if (loss->is_sample)
      continue;
    g_autoptr(Builder) builder = builder_of(cert->model);
    for (guint s = 0; s < cert->model->n_states; s++)
      builder->initial[s] = vector_get(loss->vector, s) > 0;
    g_autoptr(Model) model = builder_build(builder, NULL);
    g_auto(Solution) solution = solved(model, 0, 1);
    if (solution.verdict != VERDICT_UNCONTROLLABLE)
      return FALSE;
  }
  return TRUE;
}

static void test_sampled_mutants(void) {
  static const char *const firsts[] = {"force-one", "chain 1", "line 3"};
  g_autoptr(GRand) chance = seeded();
  guint statuses[4] = {0};
  for (guint original = 0; statuses[0] + statuses[1] + statuses[2] < cases(1500); original++) {
    g_autoptr(Model) model = original % 3 == 2
                                 ? interesting_model(chance, 12)
                                 : composed(COMPOSE_THEN,
                                            original % 3 ? random_model(chance, 3, 2)
                                                         : family("%s", firsts[original / 3 % 3]),
                                            family("majority 1"));
    g_auto(Solution) solution = solved_with_samples(model);
    for (guint i = 0; cert_format(solution.cert) == 2 && i < 25; i++) {
      g_autofree char *mutant = mutant_of(chance, solution.cert);
      g_autoptr(Cert) cert = NULL;
      int status = judge(mutant, &cert);
      if (status == 0 && !every_line_loses(cert))
        g_error("a forgery is accepted:\n%s", mutant);
      statuses[status]++;
    }
  }
  g_assert_cmpuint(statuses[0], >, cases(100));
  g_assert_cmpuint(statuses[1], >, cases(300));
}

static void test_mutants(gconstpointer claim) {
  static const char *const originals[][3] = {{"bottleneck 0", "pigeonhole 2", "majority 1"},
                                             {"force-one", "chain 1", "chain 2"}};
  gboolean controllable = claim != NULL;
  g_autoptr(GRand) chance = seeded();
  guint statuses[4] = {0};
  for (guint original = 0; statuses[0] + statuses[1] + statuses[2] < cases(2000); original++) {
    g_autoptr(Model) model = original % 2 ? random_model(chance, 4 + below(chance, 2), 2)
                                          : family("%s", originals[controllable][original / 2 % 3]);
    g_auto(Solution) solution = solved(model, 0, 1);
    for (guint i = 0; solution.cert->controllable == controllable && i < 25; i++) {
      g_autofree char *mutant = mutant_of(chance, solution.cert);
      g_autoptr(Cert) cert = NULL;
      int status = judge(mutant, &cert);
      if (status == 0 && (explicit_cutoff(cert->model, controllable ? 3 : MOST_EXPLICIT_TOKENS) ==
                          0) != controllable)
        g_error("a forgery is accepted:\n%s", mutant);
      statuses[status]++;
    }
  }
  g_test_message("%u accepted, %u wrong, %u malformed", statuses[0], statuses[1], statuses[2]);
  g_assert_cmpuint(statuses[0], >, cases(200));
  g_assert_cmpuint(statuses[1], >, cases(200));
}

int main(int count, char **arguments) {
  g_test_init(&count, &arguments, NULL);
  g_test_add_data_func("/forgeries/controllable", "controllable", test_mutants);
  g_test_add_data_func("/forgeries/uncontrollable", NULL, test_mutants);
  g_test_add_func("/forgeries/sampled", test_sampled_mutants);
  return g_test_run();
}
