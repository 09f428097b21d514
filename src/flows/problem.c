#include "src/flows/problem.h"

#include "src/formats/native/nfa.h"
#include "src/search/arena/dynamic_flow.h"

static Vector parse_vector(Lexer *lexer, Cert *arena) {
  lexer_expect(lexer, ":");
  return vector_copy(&arena->pool, lexer_vector(lexer, &arena->model->states));
}

static void parse_question(Lexer *lexer, DynamicProblem *problem) {
  Cert *arena = problem->arena;
  for (; lexer_accept(lexer, "commit"); lexer_end_statement(lexer)) {
    CertCommit commit = {.action = lexer_known(lexer, &arena->model->actions, "action")};
    commit.vector = parse_vector(lexer, arena);
    cert_add_commit(arena, commit);
  }
  if (!lexer_accept(lexer, "start"))
    lexer_fail_expecting(lexer, "\"commit\" or \"start\"");
  problem->start = parse_vector(lexer, arena);
  guint64 individuals = 0;
  for (guint i = 0; i < problem->start.len; i++)
    individuals += problem->start.at[i].count == OMEGA ? 0 : problem->start.at[i].count;
  if (individuals > MOST_START_TOKENS)
    lexer_fail(lexer, "the start has more than the limit of %d individuals", MOST_START_TOKENS);
  lexer_end_statement(lexer);
  lexer_expect(lexer, "goal");
  do {
    Vector goal = parse_vector(lexer, arena);
    g_array_append_val(problem->goals, goal);
    lexer_end_statement(lexer);
  } while (lexer_accept(lexer, "goal"));
  lexer_end_text(lexer, "\"goal\"");
}

static void parse_states(Lexer *lexer, Builder *builder) {
  lexer_end_statement(lexer);
  nfa_parse_declaration(lexer, "states", builder, builder_state);
  if (!builder->states.list->len)
    lexer_fail(lexer, "the list of states before this line is empty");
}

static DynamicProblem *parse_dynamic(Lexer *lexer) {
  g_autoptr(Builder) builder = builder_new();
  parse_states(lexer, builder);
  nfa_parse_declaration(lexer, "actions", builder, builder_action);
  nfa_parse_edges(lexer, builder);
  builder->initial[0] = TRUE;
  g_autoptr(Model) model = lexer_ok(lexer) ? builder_build(builder, NULL) : NULL;
  if (!model)
    return NULL;
  DynamicProblem *problem = g_new0(DynamicProblem, 1);
  problem->arena = cert_new(model, CLAIM_ARENA);
  problem->goals = g_array_new(FALSE, FALSE, sizeof(Vector));
  parse_question(lexer, problem);
  return problem;
}

/* SEEN holds the pairs of this list so far. */
static StatePair parse_pair(Lexer *lexer, const Names *states, GHashTable *seen) {
  StatePair pair = {.from = lexer_known(lexer, states, "state")};
  lexer_expect(lexer, ">");
  pair.to = lexer_known(lexer, states, "state");
  if (!g_hash_table_add(seen, g_strdup_printf("%u %u", pair.from, pair.to)))
    lexer_fail(lexer, "a pair of states is listed twice");
  return pair;
}

static void parse_capacity(Lexer *lexer, Builder *builder, GArray *channels) {
  g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr(GError) cause = NULL;
  guint earlier = builder->actions.list->len;
  guint capacity = builder_action(builder, lexer_name(lexer), &cause);
  lexer_adopt(lexer, cause);
  if (capacity != earlier)
    lexer_fail(lexer, "this capacity is already defined");
  for (lexer_expect(lexer, ":"); lexer_more(lexer);) {
    StatePair pair = parse_pair(lexer, &builder->states, seen);
    lexer_expect(lexer, "=");
    Channel channel = {capacity, pair.from, pair.to, lexer_count(lexer)};
    g_array_append_val(channels, channel);
  }
  lexer_end_statement(lexer);
}

/* Without a section of its own, the language has every word. */
static Model *parse_language(Lexer *lexer, const Names *capacities) {
  g_autoptr(Builder) builder = builder_new();
  for (guint i = 0; i < capacities->list->len; i++)
    names_add(&builder->actions, names_at(capacities, i));
  if (lexer_accept(lexer, "language")) {
    parse_states(lexer, builder);
    nfa_parse_marked_edges(lexer, builder, TRUE);
    lexer_end_text(lexer, "\"edge\"");
  } else {
    lexer_end_text(lexer, "\"language\"");
    builder_add_state(builder, "any");
    builder->initial[0] = builder->target[0] = TRUE;
    for (guint i = 0; i < capacities->list->len; i++)
      builder_edge(builder, 0, i, 0, NULL);
  }
  return lexer_ok(lexer) ? builder_build(builder, NULL) : NULL;
}

static SequentialProblem *parse_sequential(Lexer *lexer) {
  g_autoptr(Builder) builder = builder_new();
  g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  SequentialProblem *problem = g_new0(SequentialProblem, 1);
  problem->channels = g_array_new(FALSE, FALSE, sizeof(Channel));
  problem->pairs = g_array_new(FALSE, FALSE, sizeof(StatePair));
  parse_states(lexer, builder);
  while (lexer_accept(lexer, "capacity"))
    parse_capacity(lexer, builder, problem->channels);
  if (!lexer_accept(lexer, "pairs"))
    lexer_fail_expecting(lexer, "\"capacity\" or \"pairs\"");
  lexer_expect(lexer, ":");
  do {
    StatePair pair = parse_pair(lexer, &builder->states, seen);
    g_array_append_val(problem->pairs, pair);
  } while (lexer_more(lexer));
  lexer_end_statement(lexer);
  problem->language = parse_language(lexer, &builder->actions);
  problem->n_states = builder->states.list->len;
  return problem;
}

Problem *problem_parse(const Source *source, const char *text, GError **error) {
  g_autoptr(Problem) problem = g_new0(Problem, 1);
  Lexer lexer;
  lexer_init(&lexer, source, text);
  lexer_expect(&lexer, "problem");
  if (lexer_accept(&lexer, "dynamic-flow"))
    problem->dynamic = parse_dynamic(&lexer);
  else if (lexer_accept(&lexer, "sequential-flow"))
    problem->sequential = parse_sequential(&lexer);
  else
    lexer_fail_expecting(&lexer, "dynamic-flow or sequential-flow");
  return lexer_finish(&lexer, error) ? g_steal_pointer(&problem) : NULL;
}

void problem_free(Problem *problem) {
  if (problem->dynamic) {
    cert_free(problem->dynamic->arena);
    g_array_unref(problem->dynamic->goals);
  }
  if (problem->sequential) {
    g_array_unref(problem->sequential->channels);
    g_array_unref(problem->sequential->pairs);
    model_unref(problem->sequential->language);
  }
  g_free(problem->dynamic);
  g_free(problem->sequential);
  g_free(problem);
}
