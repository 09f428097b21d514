#include "src/search/reason/maybe_mdp.h"

#include "src/model/components.h"

/* The search for end components may pass over this many edges, or over the model this many times. */
enum { MOST_EDGES_PASSED = 10000000, MOST_PASSES = 4 };

static Edges choice_at(const Model *model, guint edge) {
  return model_edges(model, model->edges[edge].from, model->edges[edge].action);
}

/* Takes the choices that may leave their state's COMPONENT out of IS_KEPT. FALSE if there were none. */
static gboolean drop_exits(const Model *model, const guint *component, gboolean *is_kept) {
  gboolean has_dropped = FALSE;
  for (guint first = 0; first < model->n_edges;) {
    Edges edges = choice_at(model, first);
    gboolean leaves = FALSE;
    for (guint i = 0; i < edges.len && is_kept[first]; i++)
      leaves |= component[edges.at[i].to] != component[edges.at[i].from];
    for (guint i = 0; i < edges.len && leaves; i++)
      is_kept[first + i] = FALSE;
    has_dropped |= leaves;
    first += edges.len;
  }
  return has_dropped;
}

/* By state, a number that only the states of one maximal end component share; NULL if that takes too
 * long. IS_KEPT has the edges of the maybe states, and STRONG their strongly connected components. */
static guint *find_end_components(const Model *model, const guint *strong, gboolean *is_kept) {
  guint most_passes = MAX(MOST_PASSES, MOST_EDGES_PASSED / (model->n_edges + model->n_states));
  guint *component = g_memdup2(strong, model->n_states * sizeof(guint));
  for (guint passes = 0; drop_exits(model, component, is_kept); passes++) {
    g_free(component);
    if (passes == most_passes)
      return NULL;
    component = model_components(model, is_kept);
  }
  return component;
}

/* A maybe state, with what it is sorted by. */
typedef struct {
  guint strong; /* its strongly connected component */
  guint height; /* the least in its group */
  guint group;  /* any number that is its group's alone */
  State state;
} Member;

static gint in_order(gconstpointer left, gconstpointer right) {
  const Member *a = left, *b = right;
  if (a->strong != b->strong)
    return a->strong < b->strong ? -1 : 1;
  if (a->height != b->height)
    return a->height < b->height ? -1 : 1;
  return (a->group > b->group) - (a->group < b->group);
}

/* The maybe states, group by group. In this order one pass settles a model without cycles, and a group's
 * neighbours are near it, which keeps an elimination sparse. */
static GArray *sort_members(MaybeMdp *mdp, const OneToken *game, const guint *heights) {
  const Model *model = game->model;
  g_autofree guint *depths = model_depths(model);
  g_autofree gboolean *is_kept = g_new0(gboolean, model->n_edges + 1);
  GArray *members = g_array_new(FALSE, FALSE, sizeof(Member));
  for (guint s = 0; s < model->n_states; s++) {
    if (!game->rank[s] || heights[s] == NOTHING || depths[s] == NOTHING)
      continue;
    Member member = {.state = s};
    g_array_append_val(members, member);
    for (guint e = model->first_edge[s]; e < model->first_edge[s + 1]; e++)
      is_kept[e] = TRUE;
  }
  g_autofree guint *strong = model_components(model, is_kept);
  g_autofree guint *end_component = find_end_components(model, strong, is_kept);
  mdp->has_end_components = !end_component;

  /* A maybe state is no target, so a height of 0 means that none has been seen. */
  g_autofree guint *least_height = g_new0(guint, model->n_states);
  for (guint i = 0; i < members->len; i++) {
    Member *member = &g_array_index(members, Member, i);
    member->strong = strong[member->state];
    member->group = end_component ? end_component[member->state] : member->state;
    guint *least = &least_height[member->group];
    *least = *least ? MIN(*least, heights[member->state]) : heights[member->state];
  }
  for (guint i = 0; i < members->len; i++)
    g_array_index(members, Member, i).height =
        least_height[g_array_index(members, Member, i).group];
  g_array_sort(members, in_order);
  return members;
}

static void add_exit(MaybeMdp *mdp, const OneToken *game, Edges edges) {
  guint own = mdp->group_of[edges.at->from];
  double leaving = 0;
  for (const Edge *edge = edges.at; edge < edges.at + edges.len; edge++)
    if (mdp->group_of[edge->to] != own)
      leaving += edge->weight;
  if (leaving == 0)
    return;
  Exit exit = {.first_link = mdp->links.len};
  for (const Edge *edge = edges.at; edge < edges.at + edges.len; edge++) {
    GroupLink link = {mdp->group_of[edge->to], edge->weight / leaving};
    if (link.group == NOTHING && game->rank[edge->to])
      exit.lose += link.chance;
    else if (link.group == NOTHING)
      exit.win += link.chance;
    else if (link.group != own)
      STACK_PUSH(mdp->links, link);
  }
  exit.n_links = mdp->links.len - exit.first_link;
  STACK_PUSH(mdp->exits, exit);
}

MaybeMdp maybe_mdp_new(const OneToken *game, const guint *heights) {
  const Model *model = game->model;
  MaybeMdp mdp = {.group_of = g_new(guint, model->n_states)};
  g_autoptr(GArray) sorted = sort_members(&mdp, game, heights);
  const Member *members = (const Member *)(gpointer)sorted->data;
  for (guint s = 0; s < model->n_states; s++)
    mdp.group_of[s] = NOTHING;
  for (guint i = 0; i < sorted->len; i++) {
    if (!i || members[i].group != members[i - 1].group)
      mdp.n_groups++;
    mdp.group_of[members[i].state] = mdp.n_groups - 1;
  }
  mdp.first_exit = g_new0(guint, mdp.n_groups + 1);
  for (guint i = 0; i < sorted->len; i++) {
    guint state = members[i].state;
    for (guint e = model->first_edge[state]; e < model->first_edge[state + 1];
         e += choice_at(model, e).len)
      add_exit(&mdp, game, choice_at(model, e));
    mdp.first_exit[mdp.group_of[state] + 1] = mdp.exits.len;
  }
  return mdp;
}

void maybe_mdp_clear(MaybeMdp *mdp) {
  g_free(mdp->group_of);
  g_free(mdp->first_exit);
  g_free(mdp->exits.at);
  g_free(mdp->links.at);
}

guint best_exit(const MaybeMdp *mdp, guint group, const double *chances) {
  guint best = mdp->first_exit[group];
  double best_chance = -1;
  for (guint e = best; e < mdp->first_exit[group + 1]; e++) {
    double chance = exit_chance(mdp, &mdp->exits.at[e], chances);
    if (chance > best_chance) {
      best = e;
      best_chance = chance;
    }
  }
  return best;
}
