#include "cert/play/simulate.h"

#include "cert/data/members.h"
#include "src/base/text.h"

enum { ROUNDS_PER_WHIM = 16 };

static guint pick(Simulation *simulation, guint choices) {
  return choices > 1 ? (guint)g_rand_int_range(simulation->chance, 0, (gint32)choices) : 0;
}

/* How many of TOKENS take each of CHOICES ways. */
static guint *share_out(Simulation *simulation, guint tokens, guint choices) {
  guint *shares = g_new0(guint, choices);
  if (choices == 1)
    shares[0] = tokens;
  for (guint token = 0; choices > 1 && token < tokens; token++)
    shares[pick(simulation, choices)]++;
  return shares;
}

gboolean simulation_check(const Cert *cert, guint tokens, gboolean is_guided, GError **error) {
  if (cert->claim == CLAIM_PLAN)
    return !is_guided ||
           BAD_INPUT(error,
                     "a plan is one fixed word, which nothing can guide; leave out --guided");
  if (cert->holds_start || tokens < cert->cutoff)
    return TRUE;
  if (cert->claim == CLAIM_UNCONTROLLABLE)
    return BAD_INPUT(error, "the model is uncontrollable, so there is no strategy to play");
  if (cert->cutoff)
    return BAD_INPUT(error, "its strategy is for fewer than %u token%s, so it cannot play %u",
                     cert->cutoff, PLURAL(cert->cutoff), tokens);
  return BAD_INPUT(
      error,
      "its strategy is not claimed to win from the initial states, so there is nowhere to begin");
}

static void place_tokens(Simulation *simulation, guint tokens) {
  const Model *model = simulation->model;
  g_autofree guint *shares = share_out(simulation, tokens, model_count_initial(model));
  guint next_share = 0;
  for (guint state = 0; state < model->n_states; state++)
    if (model->initial[state])
      counts_add(simulation->counts, state, shares[next_share++]);
  simulation->tokens = vector_gather(simulation->counts);
}

/* The tokens as the commits count them. Valid until the next call. */
static Vector tokens_in_proof(Simulation *simulation) {
  if (simulation->model == simulation->cert->model)
    return simulation->tokens;
  return cert_vector_on_heads(simulation->cert, simulation->tokens, simulation->head_counts);
}

Simulation *simulation_new(Proof *proof, SimulationOptions options) {
  const Cert *cert = proof->cert;
  Simulation *simulation = g_new(Simulation, 1);
  *simulation = (Simulation){.cert = cert,
                             .model = options.on_own_states ? cert_own_model(cert) : cert->model,
                             .counts = counts_new(),
                             .next_counts = counts_new(),
                             .head_counts = counts_new(),
                             .commits = g_new0(Lookup, cert->model->n_actions),
                             .chance = g_rand_new_with_seed(options.seed)};
  for (guint c = 0; c < cert->commits.len; c++) {
    Lookup *lookup = &simulation->commits[cert->commits.at[c].action];
    lookup->above = TRUE;
    lookup_add(lookup, cert->commits.at[c].vector, c, 0);
  }
  place_tokens(simulation, options.tokens);
  /* The proof of a cut-off has no region for all starts, but it has one for these tokens. */
  Vector start = cert->holds_start ? cert->initial : tokens_in_proof(simulation);
  if (options.is_guided)
    simulation->adviser = adviser_new(proof, cert_region_above(cert, start));
  return simulation;
}

void simulation_free(Simulation *simulation) {
  for (guint a = 0; a < simulation->cert->model->n_actions; a++)
    lookup_clear(&simulation->commits[a]);
  g_free(simulation->commits);
  g_array_unref(simulation->counts);
  g_array_unref(simulation->next_counts);
  g_array_unref(simulation->head_counts);
  g_clear_pointer(&simulation->adviser, adviser_free);
  g_rand_free(simulation->chance);
  g_free(simulation);
}

gboolean simulation_is_won(const Simulation *simulation) {
  return vector_below(simulation->tokens, simulation->cert->target);
}

/* Unless the tokens have just gained, the advice is sometimes ignored, so that it cannot hold them. */
static guint advice(Simulation *simulation, Vector tokens) {
  guint last = simulation->adviser->place, action = adviser_action(simulation->adviser, tokens);
  gboolean gains = simulation->adviser->place > last;
  if (action == NOTHING || (!gains && pick(simulation, ROUNDS_PER_WHIM) == 0))
    return NOTHING;
  return lookup_find(&simulation->commits[action], tokens) == NOTHING ? NOTHING : action;
}

static guint choose(Simulation *simulation) {
  const Model *model = simulation->model;
  Vector tokens = tokens_in_proof(simulation);
  guint action = simulation->adviser ? advice(simulation, tokens) : NOTHING;
  if (action != NOTHING)
    return action;
  for (guint a = 0, permitted = 0; a < model->n_actions; a++)
    if (lookup_find(&simulation->commits[a], tokens) != NOTHING &&
        pick(simulation, ++permitted) == 0)
      action = a;
  g_assert(action != NOTHING); /* the tokens are below a region, whose first step permits one */
  return action;
}

guint simulation_play(Simulation *simulation) {
  const Model *model = simulation->model;
  guint action = choose(simulation);
  GArray *next = g_array_set_size(simulation->next_counts, 0);
  for (guint i = 0; i < simulation->tokens.len; i++) {
    Edges edges = model_edges(model, simulation->tokens.at[i].state, action);
    g_autofree guint *shares = share_out(simulation, simulation->tokens.at[i].count, edges.len);
    for (guint e = 0; e < edges.len; e++)
      counts_add(next, edges.at[e].to, shares[e]);
  }
  simulation->next_counts = simulation->counts;
  simulation->counts = next;
  simulation->tokens = vector_gather(next);
  return action;
}
