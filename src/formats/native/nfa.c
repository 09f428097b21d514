#include "src/formats/native/nfa.h"

#include "src/base/text.h"

void nfa_parse_declaration(Lexer *lexer, const char *keyword, Builder *builder, DeclareFunc *add) {
  lexer_expect(lexer, keyword);
  lexer_expect(lexer, ":");
  for (guint declared = 0; lexer_more(lexer); declared++) {
    g_autoptr(GError) cause = NULL;
    const char *name = lexer_name(lexer);
    guint number = add(builder, name, &cause);
    lexer_adopt(lexer, cause);
    if (number != declared)
      lexer_fail(lexer, "\"%s\" is listed twice", name);
  }
  lexer_end_statement(lexer);
}

/* WEIGHTS is NULL, or receives that of each state that is listed, or 0. */
static guint parse_state_set(Lexer *lexer, const Names *states, gboolean *marks, guint *listed,
                             guint32 *weights) {
  guint count = 0;
  lexer_expect(lexer, ":");
  while (lexer_more(lexer)) {
    guint state = lexer_known(lexer, states, "state");
    if (!lexer_ok(lexer))
      break;
    if (marks[state])
      lexer_fail(lexer, "\"%s\" is listed twice", names_at(states, state));
    else
      listed[count++] = state;
    marks[state] = TRUE;
    if (weights && lexer_ok(lexer))
      weights[count - 1] = lexer_accept(lexer, "=") ? lexer_number(lexer) : 0;
  }
  return count;
}

static guint parse_marks(Lexer *lexer, const char *keyword, const Names *states, gboolean *marks) {
  g_autofree guint *listed = g_new(guint, states->list->len + 1);
  lexer_expect(lexer, keyword);
  return parse_state_set(lexer, states, marks, listed, NULL);
}

void nfa_parse_edges(Lexer *lexer, Builder *builder) {
  g_autofree gboolean *marks = g_new0(gboolean, builder->states.list->len + 1);
  g_autofree guint *listed = g_new(guint, builder->states.list->len + 1);
  g_autofree guint32 *weights = g_new0(guint32, builder->states.list->len + 1);
  while (lexer_accept(lexer, "edge")) {
    guint from = lexer_known(lexer, &builder->states, "state");
    guint action = lexer_known(lexer, &builder->actions, "action");
    guint count = parse_state_set(lexer, &builder->states, marks, listed,
                                  lexer->knows_weights ? weights : NULL);
    guint64 sum = 0;
    if (!count)
      lexer_fail(lexer, "an edge needs a successor; leave the line out if the action loses here");
    for (guint i = 0; i < count && lexer_ok(lexer); i++) {
      g_autoptr(GError) cause = NULL;
      marks[listed[i]] = FALSE;
      if (builder_edge(builder, from, action, listed[i], &cause) && weights[i])
        builder_weigh_last_edge(builder, weights[i]);
      sum += MAX(1, weights[i]);
      lexer_adopt(lexer, cause);
    }
    if (sum >= WEIGHT_LIMIT)
      lexer_fail(lexer, "the weights add up to %d or more", WEIGHT_LIMIT);
    lexer_end_statement(lexer);
  }
}

guint nfa_parse_certificate_header(Lexer *lexer) {
  lexer_expect(lexer, "drover-certificate");
  guint format = lexer_accept(lexer, "3") ? 3 : lexer_accept(lexer, "2") ? 2 : 1;
  lexer->knows_weights = format > 2;
  if (format == 1 && !lexer_accept(lexer, "1"))
    lexer_fail_expecting(lexer, "format version 1, 2 or 3");
  lexer_end_statement(lexer);
  return format;
}

void nfa_parse_marked_edges(Lexer *lexer, Builder *builder, gboolean needs_initial) {
  if (!parse_marks(lexer, "initial", &builder->states, builder->initial) && needs_initial)
    lexer_fail(lexer, "the model has no initial state; list at least one");
  lexer_end_statement(lexer);
  parse_marks(lexer, "target", &builder->states, builder->target);
  lexer_end_statement(lexer);
  nfa_parse_edges(lexer, builder);
}

#define POSITIONS_COMMENT "\n# drover positions :"

/* It is a comment, so a fault in it costs only the layout. */
static void parse_positions(const char *text, Builder *builder) {
  const char *list = strstr(text, POSITIONS_COMMENT);
  Lexer lexer;
  lexer_init(&lexer, &(Source){.title = ""}, list ? list + strlen(POSITIONS_COMMENT) : "");
  while (lexer_more(&lexer)) {
    guint state = names_find(&builder->states, lexer_name(&lexer));
    lexer_expect(&lexer, "=");
    Position position = position_parse(lexer_name(&lexer));
    if (state != NOTHING)
      builder->positions[state] = position;
  }
  lexer_finish(&lexer, NULL);
}

void nfa_parse(Lexer *lexer, Builder *builder, gboolean needs_initial) {
  const char *text = lexer->rest;
  nfa_parse_declaration(lexer, "states", builder, builder_state);
  parse_positions(text, builder);
  nfa_parse_declaration(lexer, "actions", builder, builder_action);
  nfa_parse_marked_edges(lexer, builder, needs_initial);
}

Model *nfa_parse_model(Lexer *lexer) {
  g_autoptr(Builder) builder = builder_new();
  nfa_parse(lexer, builder, TRUE);
  g_autoptr(GError) cause = NULL;
  Model *model = lexer_ok(lexer) ? builder_build(builder, &cause) : NULL;
  lexer_adopt(lexer, cause);
  return model;
}

void nfa_append_names(GString *out, const Names *names, const gboolean *only) {
  for (guint i = 0; i < names->list->len; i++)
    if (!only || only[i])
      name_append(g_string_append_c(out, ' '), names_at(names, i));
}

static gboolean is_uneven(Edges edges) {
  for (guint i = 0; i < edges.len; i++)
    if (edges.at[i].weight != 1)
      return TRUE;
  return FALSE;
}

void nfa_write(GString *out, const Model *model, gboolean with_weights) {
  gboolean is_weighted = FALSE;
  g_string_append(out, model->remark ? model->remark : "");
  nfa_append_names(g_string_append(out, "states :"), &model->states, NULL);
  nfa_append_names(g_string_append(out, "\nactions :"), &model->actions, NULL);
  nfa_append_names(g_string_append(out, "\ninitial :"), &model->states, model->initial);
  nfa_append_names(g_string_append(out, "\ntarget :"), &model->states, model->target);
  for (guint e = 0; e < model->n_edges; e++) {
    const Edge *edge = &model->edges[e];
    if (!e || edge[-1].from != edge->from || edge[-1].action != edge->action) {
      name_append(g_string_append(out, "\nedge "), state_name(model, edge->from));
      name_append(g_string_append_c(out, ' '), action_name(model, edge->action));
      g_string_append(out, " :");
      is_weighted = with_weights && is_uneven(model_edges(model, edge->from, edge->action));
    }
    name_append(g_string_append_c(out, ' '), state_name(model, edge->to));
    if (is_weighted)
      number_append(g_string_append_c(out, '='), edge->weight);
  }
  for (guint s = 0; model->positions && s < model->n_states; s++) {
    name_append(g_string_append(out, s ? " " : POSITIONS_COMMENT " "), state_name(model, s));
    g_string_append_printf(out, "=%d,%d", (int)model->positions[s].x, (int)model->positions[s].y);
  }
  g_string_append_c(out, '\n');
}
