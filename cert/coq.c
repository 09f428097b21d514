/* Names from users appear only inside string literals, and never in comments, where Coq would read a
 * quote or a bracket. */
#include "cert/coq.h"

#include "cert/statements.h"
#include "src/base/text.h"

/* Coq is slow on a long term, and can overflow its stack. So a list is written in runs of so many
 * items, and a list of lines in definitions of about so many bytes. */
enum { LONGEST_RUN = 200, PART_BYTES = 8000 };

static const char OPENING[] =
    "(* Written by Drover. Check it with coqc, which must end with \"Closed under the global "
    "context\".\n"
    "   The theorem at the end is about the_model, in the terms of Drover's Problem.v. *)\n\n"
    "From Coq Require Import List PArith String.\n"
    "From Drover Require Import Theorems Problem.\n"
    "Import ListNotations.\n"
    "Open Scope positive_scope.\n"
    "Open Scope string_scope.\n"
    "Open Scope list_scope.\n\n";

static void append_text(GString *out, const char *text) {
  g_string_append_c(out, '"');
  for (const char *c = text; *c; c++)
    g_string_append_len(out, *c == '"' ? "\"\"" : c, *c == '"' ? 2 : 1);
  g_string_append_c(out, '"');
}

static void append_index(GString *out, const char *before, guint index) {
  number_append(g_string_append(out, before), index + 1);
}

/* What stands before each item of a list, and after the last of LENGTH. */
static GString *before_item(GString *out, guint item, guint length) {
  return g_string_append(out, !item                ? length > LONGEST_RUN ? "([" : "["
                              : item % LONGEST_RUN ? "; "
                                                   : "] ++\n    [");
}

static void end_list(GString *out, guint length) {
  g_string_append(out, !length ? "[]" : length > LONGEST_RUN ? "])" : "]");
}

/* ONLY is by name, or NULL for all. */
static void append_names(GString *out, const Names *names, const gboolean *only) {
  guint length = 0;
  for (guint i = 0; i < names->list->len; i++)
    length += !only || only[i];
  for (guint i = 0, item = 0; i < names->list->len; i++)
    if (!only || only[i])
      append_text(before_item(out, item++, length), names_at(names, i));
  end_list(out, length);
}

/* A definition whose value is a list with one item on each line. */
typedef struct {
  const char *name, *type;
  GString *text, *part;
  guint parts;
} Listing;

static Listing listing_new(const char *name, const char *type) {
  return (Listing){name, type, g_string_new(NULL), g_string_new(NULL), 0};
}

static void close_part(Listing *listing) {
  g_string_append_printf(listing->text, "Definition %s_%u : list (%s) := [%s].\n", listing->name,
                         ++listing->parts, listing->type, listing->part->str);
  g_string_truncate(listing->part, 0);
}

static GString *listing_next(Listing *listing) {
  if (listing->part->len > PART_BYTES)
    close_part(listing);
  return g_string_append(listing->part, listing->part->len ? ";\n  " : "\n  ");
}

/* Frees LISTING. */
static void listing_finish(Listing *listing, GString *out) {
  if (listing->parts)
    close_part(listing);
  g_string_append_printf(out, "%sDefinition %s : list (%s) := ", listing->text->str, listing->name,
                         listing->type);
  if (listing->parts) {
    g_string_append(out, "List.concat ");
    for (guint i = 0; i < listing->parts; i++)
      append_index(g_string_append(before_item(out, i, listing->parts), listing->name), "_", i);
    end_list(out, listing->parts);
  } else {
    g_string_append_printf(out, "[%s]", listing->part->str);
  }
  g_string_append(out, ".\n\n");
  g_string_free(listing->text, TRUE);
  g_string_free(listing->part, TRUE);
}

static void append_model(GString *out, const Model *model) {
  Listing listing = listing_new("the_edges", "string * string * list string");
  for (guint e = 0; e < model->n_edges;) {
    Edges edges = model_edges(model, model->edges[e].from, model->edges[e].action);
    GString *line = g_string_append_c(listing_next(&listing), '(');
    append_text(line, state_name(model, edges.at->from));
    append_text(g_string_append(line, ", "), action_name(model, edges.at->action));
    g_string_append(line, ", ");
    for (guint i = 0; i < edges.len; i++)
      append_text(before_item(line, i, edges.len), state_name(model, edges.at[i].to));
    end_list(line, edges.len);
    g_string_append_c(line, ')');
    e += edges.len;
  }
  listing_finish(&listing, out);
  append_names(g_string_append(out, "Definition the_model : model := {|\n  actions := "),
               &model->actions, NULL);
  append_names(g_string_append(out, ";\n  initial := "), &model->states, model->initial);
  append_names(g_string_append(out, ";\n  target := "), &model->states, model->target);
  g_string_append(out, ";\n  edges := the_edges |}.\n\n");
}

/* A commit, as a row of a strategy. */
static void append_row(GString *out, const Model *model, const Statement *commit) {
  append_text(g_string_append_c(out, '('), action_name(model, commit->action));
  g_string_append(out, ", ");
  for (guint i = 0; i < commit->vector.len; i++) {
    Count entry = commit->vector.at[i];
    append_text(g_string_append_c(before_item(out, i, commit->vector.len), '('),
                state_name(model, entry.state));
    if (entry.count == OMEGA)
      g_string_append(out, ", any_number)");
    else
      g_string_append_printf(out, ", at_most %u)", entry.count);
  }
  end_list(out, commit->vector.len);
  g_string_append_c(out, ')');
}

static void append_vector(GString *out, Vector vector) {
  for (guint i = 0; i < vector.len; i++) {
    append_index(before_item(out, i, vector.len), "(", vector.at[i].state);
    if (vector.at[i].count == OMEGA)
      g_string_append(out, ", omega)");
    else
      g_string_append_printf(out, ", exactly %u)", vector.at[i].count);
  }
  end_list(out, vector.len);
}

static void append_moves(GString *out, const Statement *step) {
  for (guint i = 0; i < step->moves.len; i++) {
    append_index(before_item(out, i, step->moves.len), "(", step->moves.at[i].from);
    append_index(out, ", ", step->moves.at[i].to);
    g_string_append_c(out, ')');
  }
  end_list(out, step->moves.len);
}

static void append_statement(GString *out, const Statement *said) {
  static const char *const constructors[] = {"Commit ", "Step ", "Seq ",   "Pump ",
                                             "Region ", "Lose ", "Sample "};
  append_index(out, constructors[said->keyword],
               said->keyword >= SAYS_LOSE ? said->rank - 1 : said->name);
  if (said->keyword == SAYS_COMMIT)
    append_index(out, " ", said->action);
  if (said->keyword == SAYS_STEP || said->keyword == SAYS_REGION)
    append_index(out, " ", said->uses.at[0]);
  if (said->keyword == SAYS_REGION && said->uses.len > 1)
    g_string_append_printf(out, " (Some %u)", said->uses.at[1] + 1);
  else if (said->keyword == SAYS_REGION)
    g_string_append(out, " None");
  g_string_append_c(out, ' ');
  if (said->keyword == SAYS_STEP) {
    append_moves(out, said);
  } else if (said->keyword == SAYS_SEQ || said->keyword == SAYS_PUMP) {
    for (guint i = 0; i < said->uses.len; i++)
      append_index(before_item(out, i, said->uses.len), "", said->uses.at[i]);
    end_list(out, said->uses.len);
  } else {
    append_vector(out, said->vector);
  }
}

static void append_theorem(GString *out, Claim claim) {
  static const struct {
    const char *name, *statement, *reason, *strategy;
  } theorems[] = {[CLAIM_CONTROLLABLE] = {"the_model_is_controllable", "controllable the_model",
                                          "proves_controllable", ""},
                  [CLAIM_ARENA] = {"the_strategy_is_winning", "winning the_model the_strategy",
                                   "proves_winning", " the_strategy"},
                  [CLAIM_UNCONTROLLABLE] = {"the_model_is_uncontrollable",
                                            "~ controllable the_model", "proves_uncontrollable",
                                            ""}};
  g_string_append_printf(
      out,
      "Theorem %s : %s.\n"
      "Proof. apply (%s the_model the_states%s the_certificate). run_the_check. Qed.\n\n"
      "Print Assumptions %s.\n",
      theorems[claim].name, theorems[claim].statement, theorems[claim].reason,
      theorems[claim].strategy, theorems[claim].name);
}

static void append_proof(GString *out, Statements *statements) {
  Listing certificate = listing_new(
      "the_certificate", statements->claim == CLAIM_UNCONTROLLABLE ? "loss" : "statement");
  Listing strategy = {0};
  if (statements->claim == CLAIM_ARENA)
    strategy = listing_new("the_strategy", "string * list (string * limit)");
  for (const Statement *said = NULL; (said = statements_next(statements));) {
    append_statement(listing_next(&certificate), said);
    if (strategy.name && said->keyword == SAYS_COMMIT)
      append_row(listing_next(&strategy), statements->model, said);
  }
  if (strategy.name)
    listing_finish(&strategy, out);
  g_string_append(
      out,
      "(* The certificate, which needs no reading. It numbers states and actions from 1. *)\n\n"
      "Definition the_states : list string := ");
  append_names(out, &statements->model->states, NULL);
  listing_finish(&certificate, g_string_append(out, ".\n\n"));
}

GString *coq_translate(const Source *source, const char *text, GError **error) {
  Statements statements;
  statements_open(&statements, source, text);
  g_autoptr(GString) out = g_string_new(OPENING);
  if (lexer_ok(&statements.lexer)) {
    append_model(out, statements.model);
    append_proof(out, &statements);
    append_theorem(out, statements.claim);
  }
  return statements_close(&statements, error) ? g_steal_pointer(&out) : NULL;
}

gboolean coq_accepts_path(const char *path) {
  g_autofree char *name = g_path_get_basename(path);
  return g_regex_match_simple("^[\\p{L}_][\\p{L}\\p{N}_']*\\.v$", name, 0, 0);
}
