#include "cert/text.h"
#include "src/formats/native/nfa.h"

typedef struct {
  Lexer lexer;
  Cert *cert;
  guint format;
  Names commits, flows, regions; /* numbered as in the certificate */
} Parser;

/* The name is entered last, so that a statement cannot refer to itself. */
static CertLabel define(Parser *parser, Names *names, const char *name) {
  if (names_find(&parser->commits, name) != NOTHING ||
      names_find(&parser->flows, name) != NOTHING || names_find(&parser->regions, name) != NOTHING)
    lexer_fail(&parser->lexer, "\"%s\" is already defined", name);
  else
    names_add(names, name);
  return (CertLabel){name, parser->lexer.line};
}

static Vector parse_vector(Parser *parser) {
  lexer_expect(&parser->lexer, ":");
  return lexer_vector(&parser->lexer, &parser->cert->model->states);
}

static void parse_commit(Parser *parser, const char *name) {
  CertCommit commit = {0};
  commit.action = lexer_known(&parser->lexer, &parser->cert->model->actions, "action");
  commit.vector = parse_vector(parser);
  commit.label = define(parser, &parser->commits, name);
  if (lexer_ok(&parser->lexer))
    cert_add_commit(parser->cert, commit);
}

static void parse_step(Parser *parser, const char *name) {
  Lexer *lexer = &parser->lexer;
  g_autoptr(GArray) moves = g_array_new(FALSE, FALSE, sizeof(Move));
  CertFlow step = {.kind = FLOW_STEP, .commit = lexer_known(lexer, &parser->commits, "commit")};
  for (lexer_expect(lexer, ":"); lexer_more(lexer);) {
    Move move = {lexer_known(lexer, &parser->cert->model->states, "state"), 0, 1};
    lexer_expect(lexer, ">");
    move.to = lexer_known(lexer, &parser->cert->model->states, "state");
    g_array_append_val(moves, move);
  }
  step.moves = (const Move *)(gpointer)moves->data;
  step.len = moves->len;
  step.label = define(parser, &parser->flows, name);
  if (lexer_ok(lexer))
    cert_add_flow(parser->cert, step);
}

static void parse_row(Parser *parser, const char *name, FlowKind kind) {
  g_autoptr(GArray) parts = g_array_new(FALSE, FALSE, sizeof(guint));
  lexer_expect(&parser->lexer, ":");
  do {
    guint part = lexer_known(&parser->lexer, &parser->flows, "flow");
    g_array_append_val(parts, part);
  } while (lexer_more(&parser->lexer));
  CertFlow row = {.label = define(parser, &parser->flows, name),
                  .kind = kind,
                  .len = parts->len,
                  .parts = (const guint *)(gpointer)parts->data};
  if (lexer_ok(&parser->lexer))
    cert_add_flow(parser->cert, row);
}

static void parse_seq(Parser *parser, const char *name) {
  parse_row(parser, name, FLOW_SEQ);
}

static void parse_pump(Parser *parser, const char *name) {
  parse_row(parser, name, FLOW_PUMP);
}

static void parse_region(Parser *parser, const char *name) {
  Lexer *lexer = &parser->lexer;
  lexer_expect(lexer, "by");
  CertRegion region = {.flow = lexer_known(lexer, &parser->flows, "flow")};
  region.next =
      lexer_accept(lexer, "to") ? lexer_known(lexer, &parser->regions, "region") : THE_TARGET;
  region.vector = parse_vector(parser);
  region.label = define(parser, &parser->regions, name);
  if (lexer_ok(lexer))
    cert_add_region(parser->cert, region);
}

static void parse_arena_statement(Parser *parser) {
  static const struct {
    const char *keyword;
    void (*parse)(Parser *, const char *);
  } statements[] = {{"commit", parse_commit},
                    {"step", parse_step},
                    {"seq", parse_seq},
                    {"pump", parse_pump},
                    {"region", parse_region}};
  for (gsize i = 0; i < G_N_ELEMENTS(statements); i++)
    if (lexer_accept(&parser->lexer, statements[i].keyword)) {
      g_autofree char *name = g_strdup(lexer_name(&parser->lexer));
      statements[i].parse(parser, name);
      return;
    }
  lexer_fail_expecting(&parser->lexer, "commit, step, seq, pump, region or end");
}

static void parse_loss(Parser *parser) {
  gboolean is_sample = parser->format > 1 && lexer_accept(&parser->lexer, "sample");
  if (!is_sample && !lexer_accept(&parser->lexer, "lose"))
    lexer_fail_expecting(&parser->lexer,
                         parser->format > 1 ? "lose, sample or end" : "lose or end");
  CertLoss loss = {.line = parser->lexer.line, .rank = lexer_number(&parser->lexer)};
  loss.vector = parse_vector(parser);
  loss.is_sample = is_sample;
  if (is_sample && !vector_has_individuals(loss.vector, loss.vector))
    lexer_fail(&parser->lexer, "a sample has numbers only");
  cert_add_loss(parser->cert, loss);
}

static void parse_proof(Parser *parser, const Model *model) {
  Lexer *lexer = &parser->lexer;
  lexer_expect(lexer, "claim");
  gboolean claims_arena = parser->format > 1 && lexer_accept(lexer, "arena");
  parser->cert = cert_new(model, claims_arena || lexer_accept(lexer, "controllable"));
  if (!parser->cert->controllable && !lexer_accept(lexer, "uncontrollable"))
    lexer_fail_expecting(lexer, "controllable or uncontrollable");
  for (lexer_end_statement(lexer); lexer_ok(lexer) && !lexer_accept(lexer, "end");
       lexer_end_statement(lexer))
    (parser->cert->controllable ? parse_arena_statement : parse_loss)(parser);
  if (claims_arena)
    cert_claim_arena(parser->cert);
  lexer_end_statement(lexer);
  lexer_end_text(lexer, "only comments after \"end\"");
}

Cert *cert_parse(const Source *source, const char *text, GError **error) {
  Parser parser = {0};
  Names *tables[] = {&parser.commits, &parser.flows, &parser.regions};
  for (gsize i = 0; i < G_N_ELEMENTS(tables); i++)
    names_init(tables[i]);
  lexer_init(&parser.lexer, source, text);
  parser.format = nfa_parse_certificate_header(&parser.lexer);
  g_autoptr(Model) model = nfa_parse_model(&parser.lexer);
  if (model)
    parse_proof(&parser, model);
  for (gsize i = 0; i < G_N_ELEMENTS(tables); i++)
    names_clear(tables[i]);
  if (!lexer_finish(&parser.lexer, error))
    g_clear_pointer(&parser.cert, cert_free);
  return parser.cert;
}
