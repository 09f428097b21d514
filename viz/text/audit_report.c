#include "viz/text/audit_report.h"

#include "src/base/text.h"
#include "src/formats/native/lexer.h"
#include "viz/text/commit_table.h"

const char *audit_status_name(AuditStatus status) {
  static const char *const names[] = {"passed", "failed", "unknown"};
  return names[status];
}

const char *flaw_name(FlawKind kind) {
  static const char *const names[] = {NULL, "undefined", "not closed", "no path"};
  return names[kind];
}

static const struct {
  const char *name, *sentence;
} MAXIMALITIES[] = {
    {NULL, NULL},
    {"no", "maximal: no, a winning arena with constants up to %u permits more\n"},
    {"at least for its constant",
     "maximal: for its constant %u; whether larger constants permit more was not decided\n"},
    {"for its constant", "maximal: for its constant %u, but larger constants permit more\n"},
    {"yes", "maximal: yes, whatever the constants\n"}};

static GString *append_bracketed(GString *out, const Model *model, Vector vector) {
  gsize space = out->len;
  brief_vector_append(out, model, vector);
  if (out->len == space)
    return g_string_append(out, "(no tokens)");
  out->str[space] = '(';
  return g_string_append_c(out, ')');
}

static void append_reason(GString *out, const Cert *arena, Flaw flaw) {
  const Model *model = arena->model;
  if (flaw.kind == FLAW_NO_PATH) {
    g_string_append(append_bracketed(out, model, flaw.cause),
                    " has no path to the target inside the arena");
    return;
  }
  name_append(out, action_name(model, arena->commits.at[flaw.row].action));
  if (flaw.kind == FLAW_UNDEFINED)
    name_append(g_string_append(out, " is not defined on "),
                state_name(model, flaw.cause.at->state));
  else
    g_string_append(append_bracketed(g_string_append(out, " can lead to "), model, flaw.cause),
                    ", which is below no row and not in the target");
}

static void append_flaw(GString *out, const char *title, const Cert *arena, Flaw flaw) {
  const CertCommit *row = &arena->commits.at[flaw.row];
  g_string_append_printf(out, "row: %s:%u: ", title, row->label.line);
  name_append(out, action_name(arena->model, row->action));
  brief_vector_append(g_string_append(out, " :"), arena->model, row->vector);
  g_string_append_printf(out, "\nreason: %s: ", flaw_name(flaw.kind));
  append_reason(out, arena, flaw);
  guint64 tokens = vector_individuals(flaw.smallest);
  if (tokens) {
    g_string_append_printf(out, "\nsmallest population: %" G_GUINT64_FORMAT ", %s ", tokens,
                           flaw.kind == FLAW_NOT_CLOSED ? "arriving at" : "at");
    append_bracketed(out, arena->model, flaw.smallest);
  }
  g_string_append_c(out, '\n');
}

void audit_append_text(GString *out, const char *title, const Table *table, const Audit *audit) {
  guint rows = table->arena->commits.len;
  g_string_append_printf(out, "arena: %u row%s, %s, %s the start\n", rows, PLURAL(rows),
                         audit->wins        ? "winning"
                         : audit->flaw.kind ? "not winning"
                                            : "not judged",
                         audit->holds_start ? "holds" : "misses");
  if (audit->flaw.kind)
    append_flaw(out, title, table->arena, audit->flaw);
  if (answer_is_wrong(table, audit))
    g_string_append_printf(out, "answer: %s, which is wrong: the model is %s\n",
                           verdict_name(table->answer), verdict_name(audit->verdict));
  else if (table->answer != VERDICT_UNKNOWN)
    g_string_append_printf(out, "answer: %s, which is %s\n", verdict_name(table->answer),
                           audit->verdict == VERDICT_UNKNOWN ? "not judged" : "right");
  if (audit->missing) {
    g_string_append_printf(out, "missing from the greatest arena: %s\n",
                           audit->missing->commits.len ? "these commits" : "nothing");
    commits_append(out, audit->missing, "commit ");
  }
  if (audit->maximality)
    g_string_append_printf(out, MAXIMALITIES[audit->maximality].sentence, audit->constant);
  if (audit->stop)
    g_string_append_printf(out, "limit: %s\n", stop_sentence(audit->stop));
}

void audit_add_fields(Record *record, const Table *table, const Audit *audit) {
  const Cert *arena = table->arena;
  Flaw flaw = audit->flaw;
  g_autoptr(GString) reason = g_string_new(NULL);
  if (flaw.kind)
    append_reason(reason, arena, flaw);
  guint64 tokens = vector_individuals(flaw.smallest);
  record_add_text(record, "limit", stop_name(audit->stop));
  record_add_number(record, "rows", arena != NULL, arena ? arena->commits.len : 0);
  record_add_truth(record, "winning", audit->wins || flaw.kind, audit->wins);
  record_add_truth(record, "holds_start", arena != NULL, audit->holds_start);
  record_add_text(record, "fault", flaw_name(flaw.kind));
  record_add_number(record, "line", flaw.kind != FLAW_NONE,
                    flaw.kind ? arena->commits.at[flaw.row].label.line : 0);
  record_add_text(record, "reason", flaw.kind ? reason->str : NULL);
  record_add_number(record, "population", tokens && tokens <= G_MAXUINT, (guint)tokens);
  record_add_text(record, "answer",
                  arena && table->answer != VERDICT_UNKNOWN ? verdict_name(table->answer) : NULL);
  record_add_text(record, "verdict",
                  audit->verdict != VERDICT_UNKNOWN ? verdict_name(audit->verdict) : NULL);
  commits_add_field(record, "missing", audit->missing, G_MAXUINT);
  record_add_text(record, "maximal", MAXIMALITIES[audit->maximality].name);
}
