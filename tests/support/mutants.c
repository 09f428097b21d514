#include "tests/support/mutants.h"

#include "cert/validate/proof.h"

static char *any_of(GRand *chance, GPtrArray *items) {
  return g_ptr_array_index(items, below(chance, items->len));
}

/* A word of the same sort as WORD, so that most mutants get past the parser. */
static char *another_word(GRand *chance, const Model *model, const char *word) {
  static const char *const counts[] = {"1", "2", "3", "w", "w"};
  const char *state = any_of(chance, model->states.list), *sign = strpbrk(word, "=>");
  if (g_str_has_prefix(word, "0."))
    return g_strdup_printf("%.*s", 3 + below(chance, 4), word);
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

char *mutant_of(GRand *chance, const Cert *cert) {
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

int judge_mutant(const char *mutant, Cert **cert) {
  int status = checker_status(mutant, NULL);
  *cert = cert_parse(&(Source){.title = "mutant"}, mutant, NULL);
  g_autoptr(Proof) proof = *cert ? proof_new(*cert, "mutant", NULL, NULL) : NULL;
  if ((status == 0) != (proof != NULL))
    g_error("the checker's status is %d, and the library disagrees, on:\n%s", status, mutant);
  return status;
}
