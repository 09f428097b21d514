/* From statements to a certificate, in which names have given way to indices. */
#include "cert/text/statements.h"
#include "cert/text/text.h"
#include "src/model/classes.h"

typedef enum { UNDEFINED, COMMIT, FLOW, REGION } Sort;

typedef struct {
  Sort sort;
  guint index;
} Meaning;

typedef struct {
  Statements statements;
  Cert *cert;
  STACK(Meaning) meanings; /* by name */
} Reader;

static guint earlier(Reader *reader, guint name, Sort sort) {
  static const char *const sorts[] = {[COMMIT] = "commit", [FLOW] = "flow", [REGION] = "region"};
  if (reader->meanings.at[name].sort != sort)
    lexer_fail(&reader->statements.lexer, "no %s named \"%s\" is declared before this line",
               sorts[sort], names_at(&reader->statements.names, name));
  return reader->meanings.at[name].index;
}

static gboolean is_well(const Reader *reader) {
  return lexer_ok(&reader->statements.lexer);
}

static Meaning add_flow(Reader *reader, const Statement *said, CertLabel label) {
  CertFlow flow = {.label = label};
  g_autofree guint *parts = NULL;
  if (said->keyword == SAYS_STEP) {
    flow.kind = FLOW_STEP;
    flow.commit = earlier(reader, said->uses.at[0], COMMIT);
    flow.len = said->moves.len;
    flow.moves = said->moves.at;
  } else {
    flow.kind = said->keyword == SAYS_SEQ ? FLOW_SEQ : FLOW_PUMP;
    flow.len = said->uses.len;
    flow.parts = parts = g_new(guint, flow.len);
    for (guint i = 0; i < flow.len; i++)
      parts[i] = earlier(reader, said->uses.at[i], FLOW);
  }
  return (Meaning){FLOW, is_well(reader) ? cert_add_flow(reader->cert, flow) : 0};
}

static Meaning add_region(Reader *reader, const Statement *said, CertLabel label) {
  CertRegion region = {label, earlier(reader, said->uses.at[0], FLOW), THE_TARGET, said->vector};
  if (said->uses.len > 1)
    region.next = earlier(reader, said->uses.at[1], REGION);
  return (Meaning){REGION, is_well(reader) ? cert_add_region(reader->cert, region) : 0};
}

/* The name gets its meaning last, so that a statement cannot refer to itself. */
static void define(Reader *reader, const Statement *said) {
  const Names *names = &reader->statements.names;
  CertLabel label = {names_at(names, said->name), reader->statements.lexer.line};
  while (reader->meanings.len < names->list->len)
    STACK_PUSH(reader->meanings, ((Meaning){UNDEFINED, 0}));
  Meaning meaning = {COMMIT, 0};
  if (said->keyword == SAYS_COMMIT)
    meaning.index = cert_add_commit(reader->cert, (CertCommit){label, said->action, said->vector});
  else
    meaning = (said->keyword == SAYS_REGION ? add_region : add_flow)(reader, said, label);
  if (reader->meanings.at[said->name].sort != UNDEFINED)
    lexer_fail(&reader->statements.lexer, "\"%s\" is already defined", label.name);
  reader->meanings.at[said->name] = meaning;
}

Cert *cert_parse(const Source *source, const char *text, GError **error) {
  Reader reader = {0};
  Statements *statements = &reader.statements;
  statements_open(statements, source, text);
  g_autoptr(Model) merged = is_well(&reader) && statements->heads
                                ? model_merged(statements->model, statements->heads)
                                : NULL;
  if (is_well(&reader) && statements->heads && !merged)
    lexer_fail(&statements->lexer, "above this line, a class has states that do not act alike");
  if (is_well(&reader)) {
    reader.cert = cert_new(merged ? merged : statements->model, statements->claim);
    reader.cert->miss = statements->miss;
  }
  if (merged)
    cert_set_classes(reader.cert, statements->model, statements->heads);
  gboolean is_bound = CLAIMS[statements->claim].is_bound;
  g_autoptr(Cert) refutation =
      is_well(&reader) && is_bound ? cert_new(statements->model, CLAIM_UNCONTROLLABLE) : NULL;
  for (const Statement *said = NULL; (said = statements_next(statements));)
    if (said->keyword == SAYS_PLAY)
      STACK_PUSH(reader.cert->plays, ((CertPlay){said->action, said->times}));
    else if (statements->is_refuting)
      cert_add_loss(refutation ? refutation : reader.cert,
                    (CertLoss){statements->lexer.line, said->rank, said->vector,
                               said->keyword == SAYS_SAMPLE});
    else
      define(&reader, said);
  g_free(reader.meanings.at);
  if (is_well(&reader) && statements->claim == CLAIM_ARENA)
    cert_claim_arena(reader.cert);
  if (is_well(&reader) && is_bound)
    cert_claim_bound(reader.cert, statements->claim, statements->cutoff,
                     g_steal_pointer(&refutation));
  if (!statements_close(statements, error))
    g_clear_pointer(&reader.cert, cert_free);
  return reader.cert;
}
