#include "cert/coq/translate.h"

#include "cert/coq/terms.h"
#include "cert/text/statements.h"
#include "src/base/text.h"

/* Up to this many edges the names of a model are written as plain strings. */
enum { FEW_EDGES = 1000 };
/* Coq takes minutes and gigabytes to read a model of this size. */
enum { MOST_STATES = 32768, MOST_EDGES = 1 << 20 };

typedef struct {
  const Model *model;
  GStrv states, actions; /* their terms */
} Spelling;

static const char OPENING[] =
    "(* Written by Drover. Check it with coqc, which must end with \"Closed under the global "
    "context\".\n"
    "   The theorem at the end is about the_model, in the terms of Drover's Problem.v. *)\n\n"
    "Set Warnings \"-deprecated\". (* Rocq 9 would rather read Stdlib than Coq. *)\n"
    "From Coq Require Import List PArith String.\n"
    "From Drover Require Import Theorems Problem.\n"
    "Import ListNotations.\n"
    "Open Scope positive_scope.\n"
    "Open Scope string_scope.\n"
    "Open Scope list_scope.\n\n";

static void append_model(GString *out, const Spelling *spelling, gboolean weighted) {
  const Model *model = spelling->model;
  Listing listing = listing_new("the_edges", weighted ? "string * string * list (string * positive)"
                                                      : "string * string * list string");
  for (guint e = 0; e < model->n_edges;) {
    Edges edges = model_edges(model, model->edges[e].from, model->edges[e].action);
    GString *line = listing_next(&listing);
    g_string_append_printf(line, "(%s, %s, ", spelling->states[edges.at->from],
                           spelling->actions[edges.at->action]);
    for (guint i = 0; i < edges.len; i++)
      if (weighted)
        g_string_append_printf(before_item(line, i, edges.len), "(%s, %u)",
                               spelling->states[edges.at[i].to], edges.at[i].weight);
      else
        g_string_append(before_item(line, i, edges.len), spelling->states[edges.at[i].to]);
    end_list(line, edges.len);
    g_string_append_c(line, ')');
    e += edges.len;
  }
  listing_finish(&listing, out);
  append_terms(g_string_append(out, "Definition the_model : model := {|\n  actions := "),
               spelling->actions, NULL);
  append_terms(g_string_append(out, ";\n  initial := "), spelling->states, model->initial);
  append_terms(g_string_append(out, ";\n  target := "), spelling->states, model->target);
  g_string_append_printf(out, ";\n  edges := %sthe_edges |}.\n\n", weighted ? "weighted " : "");
}

/* A commit, as a row of a strategy. */
static void append_row(GString *out, const Spelling *spelling, const Statement *commit) {
  g_string_append_printf(out, "(%s, ", spelling->actions[commit->action]);
  for (guint i = 0; i < commit->vector.len; i++) {
    Count entry = commit->vector.at[i];
    g_string_append_printf(before_item(out, i, commit->vector.len), "(%s, ",
                           spelling->states[entry.state]);
    if (entry.count == OMEGA)
      g_string_append(out, "any_number)");
    else
      g_string_append_printf(out, "at_most %u)", entry.count);
  }
  end_list(out, commit->vector.len);
  g_string_append_c(out, ')');
}

/* Coq reads a constant in a third of the time that a pair takes, so each entry is defined once. */
typedef struct {
  GHashTable *defined;
  GString *definitions;
} Entries;

static void append_entry(GString *out, Entries *entries, Count entry) {
  gsize start = out->len;
  append_index(out, "e", entry.state);
  if (entry.count == OMEGA)
    g_string_append(out, "_w");
  else
    number_append(g_string_append_c(out, '_'), entry.count);
  const char *name = out->str + start;
  if (g_hash_table_contains(entries->defined, name))
    return;
  g_hash_table_add(entries->defined, g_strdup(name));
  g_string_append_printf(entries->definitions, "Definition %s := (%u, ", name, entry.state + 1);
  if (entry.count == OMEGA)
    g_string_append(entries->definitions, "omega).\n");
  else
    g_string_append_printf(entries->definitions, "exactly %u).\n", entry.count);
}

static void append_vector(GString *out, Entries *entries, Vector vector) {
  for (guint i = 0; i < vector.len; i++)
    append_entry(before_item(out, i, vector.len), entries, vector.at[i]);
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

static void append_statement(GString *out, Entries *entries, const Statement *said) {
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
    append_vector(out, entries, said->vector);
  }
}

/* Returns its name. */
static const char *append_theorem(GString *out, Claim claim, gboolean has_classes) {
  static const struct {
    const char *name, *statement, *reason, *arguments;
  } theorems[] = {
      [CLAIM_CONTROLLABLE] = {"the_model_is_controllable", "controllable the_model", "controllable",
                              "the_certificate"},
      [CLAIM_ARENA] = {"the_strategy_is_winning", "winning the_model the_strategy", "winning",
                       "the_strategy the_certificate"},
      [CLAIM_UNCONTROLLABLE] = {"the_model_is_uncontrollable", "~ controllable the_model",
                                "uncontrollable", "the_certificate"},
      [CLAIM_AT_LEAST] = {"the_cutoff_is_no_less", "cutoff_at_least the_model the_cutoff",
                          "at_least", "the_cutoff the_certificate"},
      [CLAIM_CUTOFF] = {"the_cutoff_is_exact", "cutoff the_model the_cutoff", "cutoff",
                        "the_cutoff the_certificate the_losses"},
      [CLAIM_REGION] = {"the_strategy_is_greatest",
                        "winning_region the_model the_states the_strategy", "winning_region",
                        "the_strategy the_certificate the_losses"}};
  g_string_append_printf(
      out,
      "Theorem %s : %s.\n"
      "Proof. apply (proves_%s%s the_model the_states %s%s). run_the_check. Qed.\n\n",
      theorems[claim].name, theorems[claim].statement, has_classes ? "merged_" : "",
      theorems[claim].reason, has_classes ? "the_classes " : "", theorems[claim].arguments);
  return theorems[claim].name;
}

/* A winning region also proves what the claim "controllable" or the claim "arena" would, and under the
 * same name. Returns that name. */
static const char *append_consequence_of_region(GString *out, gboolean holds_start) {
  if (holds_start) {
    g_string_append(out, "Theorem the_model_is_controllable : controllable the_model.\n"
                         "Proof. apply (region_holds_start _ _ _ the_strategy_is_greatest). "
                         "run_the_check. Qed.\n\n");
    return "the_model_is_controllable";
  }
  g_string_append(out, "Theorem the_strategy_is_winning : winning the_model the_strategy.\n"
                       "Proof. exact (proj1 the_strategy_is_greatest). Qed.\n\n");
  return "the_strategy_is_winning";
}

static void append_states(GString *out, const Spelling *spelling) {
  append_terms(g_string_append(out, "Definition the_states : list string := "), spelling->states,
               NULL);
  g_string_append(out, ".\n\n");
}

static void append_classes(GString *out, const Statements *statements) {
  Listing classes = listing_new("the_classes", "positive * list positive");
  for (guint s = 0; s < statements->model->n_states; s++)
    if (statements->heads[s] != s)
      g_string_append_printf(listing_next(&classes), "(%u, [%u])", statements->heads[s] + 1, s + 1);
  listing_finish(&classes, out);
}

static void append_proof(GString *out, const Spelling *spelling, Statements *statements) {
  Claim claim = statements->claim;
  Listing certificate =
      listing_new("the_certificate", claim == CLAIM_UNCONTROLLABLE ? "loss" : "statement");
  gboolean has_both_parts = CLAIMS[claim].has_arena && CLAIMS[claim].has_losses;
  Listing losses = has_both_parts ? listing_new("the_losses", "loss") : (Listing){0};
  Listing strategy = claim == CLAIM_ARENA || claim == CLAIM_REGION
                         ? listing_new("the_strategy", "string * list (string * limit)")
                         : (Listing){0};
  g_autoptr(GHashTable) defined = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr(GString) definitions = g_string_new(NULL);
  Entries entries = {defined, definitions};
  const Model *model = statements->model;
  Pool pool = {0};
  Vector start = vector_of_marks(&pool, model->initial, model->n_states);
  gboolean holds_start =
      vector_below(start, vector_of_marks(&pool, model->target, model->n_states));
  for (const Statement *said = NULL; (said = statements_next(statements));) {
    append_statement(listing_next(losses.name && statements->is_refuting ? &losses : &certificate),
                     &entries, said);
    if (strategy.name && said->keyword == SAYS_COMMIT) {
      append_row(listing_next(&strategy), spelling, said);
      holds_start |= vector_below(start, said->vector);
    }
  }
  pool_clear(&pool);
  if (strategy.name)
    listing_finish(&strategy, out);
  if (statements->cutoff)
    g_string_append_printf(out, "Definition the_cutoff : positive := %u.\n\n", statements->cutoff);
  append_states(out, spelling);
  g_string_append_printf(out,
                         "(* The certificate, which needs no reading. It numbers states and "
                         "actions from 1. *)\n\n%s\n",
                         definitions->str);
  listing_finish(&certificate, out);
  if (losses.name)
    listing_finish(&losses, out);
  if (statements->heads)
    append_classes(out, statements);
  const char *last = append_theorem(out, claim, statements->heads != NULL);
  if (claim == CLAIM_REGION)
    last = append_consequence_of_region(out, holds_start);
  /* The last theorem rests on any that is before it, so this covers both. */
  g_string_append_printf(out, "Print Assumptions %s.\n", last);
}

static void append_plan(GString *out, const Spelling *spelling, Statements *statements) {
  Listing word = listing_new("the_word", "string * positive");
  for (const Statement *said = NULL; (said = statements_next(statements));)
    g_string_append_printf(listing_next(&word), "(%s, %u)", spelling->actions[said->action],
                           said->times);
  listing_finish(&word, out);
  g_string_append_printf(
      out,
      "Definition the_miss := QArith_base.Qmake (BinInt.Z.of_N %" G_GUINT64_FORMAT
      "%%N) (10 ^ 18).\n\n",
      statements->miss);
  append_states(out, spelling);
  g_string_append(out, "Theorem the_word_is_a_plan : plan the_model the_word the_miss.\n"
                       "Proof. apply (proves_plan the_states). run_the_check. Qed.\n\n"
                       "Print Assumptions the_word_is_a_plan.\n");
}

gboolean coq_accepts_model(const Source *source, const Model *model, GError **error) {
  return (model->n_states <= MOST_STATES && model->n_edges <= MOST_EDGES) ||
         REFUSE(source, 0, error,
                "a theorem may have at most %d states and %d edges, and this model has %u and %u; "
                "use drover-check",
                MOST_STATES, MOST_EDGES, model->n_states, model->n_edges);
}

GString *coq_translate(const Source *source, const char *text, GError **error) {
  Statements statements;
  statements_open(&statements, source, text);
  g_autoptr(GString) out = g_string_new(OPENING);
  const Model *model = statements.model;
  if (lexer_ok(&statements.lexer) && !coq_accepts_model(source, model, error)) {
    statements_close(&statements, NULL);
    return NULL;
  }
  if (lexer_ok(&statements.lexer)) {
    gboolean is_large = model->n_edges > FEW_EDGES, is_plan = statements.claim == CLAIM_PLAN;
    g_string_append(
        out,
        is_plan ? "From Coq Require Import NArith.\nFrom Drover Require Import CheckPlan Plan.\n\n"
        : CLAIMS[statements.claim].is_bound ? "From Drover Require Import CheckBounds Bounds.\n\n"
                                            : "");
    g_auto(GStrv) states = terms_of_names(out, &model->states, is_large ? "s_" : NULL);
    g_auto(GStrv) actions = terms_of_names(out, &model->actions, is_large ? "a_" : NULL);
    Spelling spelling = {model, states, actions};
    append_model(g_string_append(out, is_large ? "\n" : ""), &spelling, is_plan);
    (is_plan ? append_plan : append_proof)(out, &spelling, &statements);
  }
  return statements_close(&statements, error) ? g_steal_pointer(&out) : NULL;
}
