#include "cert/text/statements.h"

#include "src/formats/native/nfa.h"

#include <string.h>

static guint parse_name(Statements *statements) {
  const char *name = lexer_name(&statements->lexer);
  guint number = names_find(&statements->names, name);
  return number == NOTHING ? names_add(&statements->names, name) : number;
}

static void parse_use(Statements *statements) {
  guint name = parse_name(statements);
  STACK_PUSH(statements->present.uses, name);
}

static void parse_vector(Statements *statements) {
  lexer_expect(&statements->lexer, ":");
  statements->present.vector = lexer_vector(&statements->lexer, &statements->model->states);
}

static void parse_commit(Statements *statements) {
  statements->present.action =
      lexer_known(&statements->lexer, &statements->model->actions, "action");
  parse_vector(statements);
}

static void parse_step(Statements *statements) {
  Lexer *lexer = &statements->lexer;
  parse_use(statements);
  for (lexer_expect(lexer, ":"); lexer_more(lexer);) {
    Move move = {lexer_known(lexer, &statements->model->states, "state"), 0, 1};
    lexer_expect(lexer, ">");
    move.to = lexer_known(lexer, &statements->model->states, "state");
    STACK_PUSH(statements->present.moves, move);
  }
}

static void parse_row(Statements *statements) {
  lexer_expect(&statements->lexer, ":");
  do
    parse_use(statements);
  while (lexer_more(&statements->lexer));
}

static void parse_region(Statements *statements) {
  lexer_expect(&statements->lexer, "by");
  parse_use(statements);
  if (lexer_accept(&statements->lexer, "to"))
    parse_use(statements);
  parse_vector(statements);
}

static void parse_arena_statement(Statements *statements) {
  static const struct {
    const char *keyword;
    void (*parse)(Statements *);
  } forms[] = {[SAYS_COMMIT] = {"commit", parse_commit},
               [SAYS_STEP] = {"step", parse_step},
               [SAYS_SEQ] = {"seq", parse_row},
               [SAYS_PUMP] = {"pump", parse_row},
               [SAYS_REGION] = {"region", parse_region}};
  for (Keyword keyword = SAYS_COMMIT; keyword <= SAYS_REGION; keyword++)
    if (lexer_accept(&statements->lexer, forms[keyword].keyword)) {
      statements->present.keyword = keyword;
      statements->present.name = parse_name(statements);
      forms[keyword].parse(statements);
      return;
    }
  lexer_fail_expecting(&statements->lexer, "commit, step, seq, pump, region or end");
}

static void parse_loss(Statements *statements) {
  Lexer *lexer = &statements->lexer;
  Statement *loss = &statements->present;
  gboolean knows_samples = statements->format >= FORMAT_WITH_SAMPLES;
  gboolean is_sample = knows_samples && lexer_accept(lexer, "sample");
  if (!is_sample && !lexer_accept(lexer, "lose"))
    lexer_fail_expecting(lexer, knows_samples ? "lose, sample or end" : "lose or end");
  loss->keyword = is_sample ? SAYS_SAMPLE : SAYS_LOSE;
  loss->rank = lexer_number(lexer);
  parse_vector(statements);
  if (is_sample && !vector_has_individuals(loss->vector, loss->vector))
    lexer_fail(lexer, "a sample has numbers only");
}

static void parse_play(Statements *statements) {
  Lexer *lexer = &statements->lexer;
  if (!lexer_accept(lexer, "play"))
    lexer_fail_expecting(lexer, "play or end");
  statements->present.keyword = SAYS_PLAY;
  statements->present.action = lexer_known(lexer, &statements->model->actions, "action");
  statements->present.times = lexer_number(lexer);
}

static void parse_miss(Statements *statements) {
  Lexer *lexer = &statements->lexer;
  lexer_end_statement(lexer);
  lexer_expect(lexer, "miss");
  if (lexer->kind != 'w' ||
      !g_regex_match_simple("^(1|0(\\.[0-9]{1,18})?)$", lexer->word->str, 0, 0))
    lexer_fail_expecting(lexer, "0, 1, or a decimal such as 0.001 with up to 18 places");
  const char *digit = lexer_name(lexer);
  for (guint64 worth = CERTAINTY; lexer_ok(lexer) && *digit; digit++)
    if (*digit != '.') {
      statements->miss += worth * (guint64)(*digit - '0');
      worth /= 10;
    }
}

/* Leaves the lexer at the first statement after them. */
static void parse_classes(Statements *statements) {
  Lexer *lexer = &statements->lexer;
  for (lexer_end_statement(lexer);
       statements->format >= FORMAT_WITH_CLASSES && CLAIMS[statements->claim].allows_classes &&
       lexer_accept(lexer, "class");
       lexer_end_statement(lexer)) {
    const Model *model = statements->model;
    if (!statements->heads) {
      statements->heads = g_new(State, model->n_states);
      for (guint s = 0; s < model->n_states; s++)
        statements->heads[s] = s;
    }
    guint head = lexer_known(lexer, &model->states, "state");
    g_autoptr(GHashTable) listed = g_hash_table_new(NULL, NULL);
    for (lexer_expect(lexer, ":"); lexer_more(lexer);) {
      guint member = lexer_known(lexer, &model->states, "state");
      if (lexer_ok(lexer) && !g_hash_table_add(listed, GUINT_TO_POINTER(member)))
        lexer_fail(lexer, "a state is listed twice");
      if (lexer_ok(lexer))
        statements->heads[member] = head;
    }
  }
}

/* Whether the name of a claim of FORMAT is WORDS, or begins with those words. */
static gboolean begins_a_claim(const char *words, guint format) {
  for (Claim claim = 0; claim < N_CLAIMS; claim++) {
    const char *name = CLAIMS[claim].name;
    if (CLAIMS[claim].format <= format && g_str_has_prefix(name, words) &&
        (name[strlen(words)] == ' ' || name[strlen(words)] == '\0'))
      return TRUE;
  }
  return FALSE;
}

/* One name may begin with another, so this takes as many words as fit a name. */
static char *parse_claim_words(Lexer *lexer, guint format) {
  char *words = g_strdup("");
  while (lexer_ok(lexer) && lexer->kind == 'w') {
    g_autofree char *longer = g_strconcat(words, *words ? " " : "", lexer->word->str, NULL);
    if (!begins_a_claim(longer, format))
      break;
    lexer_name(lexer);
    g_free(words);
    words = g_steal_pointer(&longer);
  }
  return words;
}

static void fail_for_lack_of_claim(Lexer *lexer, guint format) {
  g_autoptr(GString) wanted = g_string_new(NULL);
  g_string_printf(wanted, "a claim of format %u", format);
  const char *before = " (";
  for (Claim claim = 0; claim < N_CLAIMS; claim++)
    if (CLAIMS[claim].format <= format) {
      g_string_append_printf(wanted, "%s%s", before, CLAIMS[claim].name);
      before = ", ";
    }
  lexer_fail_expecting(lexer, g_string_append_c(wanted, ')')->str);
}

static void parse_claim(Statements *statements) {
  Lexer *lexer = &statements->lexer;
  lexer_expect(lexer, "claim");
  g_autofree char *words = parse_claim_words(lexer, statements->format);
  Claim claim = 0;
  while (claim < N_CLAIMS && !g_str_equal(words, CLAIMS[claim].name))
    claim++;
  if (claim == N_CLAIMS || CLAIMS[claim].format > statements->format) {
    fail_for_lack_of_claim(lexer, statements->format);
    return;
  }
  statements->claim = claim;
  if (CLAIMS[claim].has_number)
    statements->cutoff = lexer_number(lexer);
  if (claim == CLAIM_PLAN)
    parse_miss(statements);
}

void statements_open(Statements *statements, const Source *source, const char *text) {
  *statements = (Statements){0};
  Lexer *lexer = &statements->lexer;
  names_init(&statements->names);
  lexer_init(lexer, source, text);
  statements->format = nfa_parse_certificate_header(lexer);
  statements->model = nfa_parse_model(lexer);
  parse_claim(statements);
  parse_classes(statements);
}

const Statement *statements_next(Statements *statements) {
  Lexer *lexer = &statements->lexer;
  if (statements->has_begun)
    lexer_end_statement(lexer);
  statements->has_begun = TRUE;
  if (!lexer_ok(lexer) || lexer_accept(lexer, "end"))
    return NULL;
  statements->present.uses.len = statements->present.moves.len = 0;
  const ClaimKind *claim = &CLAIMS[statements->claim];
  gboolean is_a_loss = lexer->kind == 'w' && (g_str_equal(lexer->word->str, "lose") ||
                                              g_str_equal(lexer->word->str, "sample"));
  if (claim->has_losses && (is_a_loss || !claim->has_arena))
    statements->is_refuting = TRUE;
  (statements->claim == CLAIM_PLAN ? parse_play
   : statements->is_refuting       ? parse_loss
                                   : parse_arena_statement)(statements);
  return lexer_ok(lexer) ? &statements->present : NULL;
}

gboolean statements_close(Statements *statements, GError **error) {
  lexer_end_statement(&statements->lexer);
  lexer_end_text(&statements->lexer, "only comments after \"end\"");
  g_free(statements->heads);
  g_free(statements->present.uses.at);
  g_free(statements->present.moves.at);
  names_clear(&statements->names);
  g_clear_pointer(&statements->model, model_unref);
  return lexer_finish(&statements->lexer, error);
}
