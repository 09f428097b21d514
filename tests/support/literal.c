#include "tests/support/literal.h"

#include <string.h>

/* Where the individuals are before and after, and for each state where one further token can go,
 * and where any number can. */
typedef struct {
  Tiny before, after;
  guint8 one[TINY + 1], many[TINY + 1];
} Element;

struct Semigroup {
  guint states;
  GHashTable *set;
  GPtrArray *elements;
  GHashTable *generators; /* by the individuals before: the steps, and the iterations */
};

gboolean tiny_below(Tiny small, Tiny large) {
  for (guint s = 0; s < TINY; s++)
    if (small.at[s] > large.at[s])
      return FALSE;
  return TRUE;
}

Tiny tiny_of_marks(const Model *model, const gboolean *marks) {
  Tiny vector = {0};
  for (guint s = 0; s < model->n_states; s++)
    vector.at[s] = marks[s] ? MANY : 0;
  return vector;
}

static Tiny finite_part(Tiny vector, guint *total) {
  *total = vector.action = 0;
  for (guint s = 0; s < TINY; s++) {
    vector.at[s] = vector.at[s] == MANY ? 0 : vector.at[s];
    *total += vector.at[s];
  }
  return vector;
}

static guint hash_bytes(gconstpointer data, gsize size) {
  guint hash = 0;
  for (gsize i = 0; i < size; i++)
    hash = hash * 131 + ((const guint8 *)data)[i];
  return hash;
}

static guint element_hash(gconstpointer element) {
  return hash_bytes(element, sizeof(Element));
}

static gboolean element_equal(gconstpointer a, gconstpointer b) {
  return memcmp(a, b, sizeof(Element)) == 0;
}

static guint tiny_hash(gconstpointer tiny) {
  return hash_bytes(tiny, sizeof(Tiny));
}

static gboolean tiny_equal(gconstpointer a, gconstpointer b) {
  return memcmp(a, b, sizeof(Tiny)) == 0;
}

/* Adds to OUT each way to move the individuals in LEFT, on top of those in MOVED. */
static void spread(const Model *model, guint action, Tiny left, Tiny moved, guint first_edge,
                   GHashTable *out) {
  guint s = 0;
  while (s < TINY && !left.at[s])
    s++;
  if (s == TINY) {
    g_hash_table_add(out, g_memdup2(&moved, sizeof moved));
    return;
  }
  Edges edges = model_edges(model, s, action);
  left.at[s]--;
  for (guint e = first_edge; e < edges.len; e++) {
    Tiny more = moved;
    more.at[edges.at[e].to]++;
    spread(model, action, left, more, left.at[s] ? e : 0, out);
  }
}

static GList *destinations(const Model *model, guint action, Tiny individuals) {
  g_autoptr(GHashTable) set = g_hash_table_new_full(tiny_hash, tiny_equal, g_free, NULL);
  spread(model, action, individuals, (Tiny){0}, 0, set);
  GList *list = g_hash_table_get_keys(set);
  g_hash_table_steal_all(set);
  return list;
}

static Element *add(Semigroup *semigroup, Element element) {
  if (g_hash_table_contains(semigroup->set, &element))
    return NULL;
  Element *copy = g_memdup2(&element, sizeof element);
  g_hash_table_add(semigroup->set, copy);
  g_ptr_array_add(semigroup->elements, copy);
  return copy;
}

static GPtrArray *generators_from(Semigroup *semigroup, Tiny *before) {
  if (!g_hash_table_contains(semigroup->generators, before))
    g_hash_table_insert(semigroup->generators, before, g_ptr_array_new());
  return g_hash_table_lookup(semigroup->generators, before);
}

static gboolean add_generator(Semigroup *semigroup, Element element) {
  Element *added = add(semigroup, element);
  if (added)
    g_ptr_array_add(generators_from(semigroup, &added->before), added);
  return added != NULL;
}

/* The steps of COMMIT from each placing of LEFT more individuals on the states from FIRST on. */
static void add_steps(Semigroup *semigroup, const Model *model, Tiny commit, Tiny placed,
                      guint first, guint left) {
  for (guint s = first; left && s < model->n_states; s++) {
    Tiny more = placed;
    if (++more.at[s] <= commit.at[s])
      add_steps(semigroup, model, commit, more, s, left - 1);
  }
  if (left)
    return;
  Element step = {.before = placed};
  for (const Edge *edge = model->edges; edge < model->edges + model->n_edges; edge++)
    if (edge->action == commit.action && placed.at[edge->from] < commit.at[edge->from]) {
      step.one[edge->from] |= (guint8)(1U << edge->to);
      step.many[edge->from] |= (guint8)((guint)(commit.at[edge->from] == MANY) << edge->to);
    }
  GList *ends = destinations(model, commit.action, placed);
  for (const GList *end = ends; end; end = end->next) {
    step.after = *(Tiny *)end->data;
    add_generator(semigroup, step);
  }
  g_list_free_full(ends, g_free);
}

static Element product(const Element *a, const Element *b, guint states) {
  Element result = {.before = a->before, .after = b->after};
  for (guint s = 0; s < states; s++)
    for (guint m = 0; m < states; m++) {
      result.one[s] |= a->one[s] >> m & 1 ? b->one[m] : 0;
      result.many[s] |= a->many[s] >> m & 1 ? b->many[m] : 0;
    }
  return result;
}

/* Of an idempotent: s to t becomes unbounded if s reaches, without bound, a state that can pass one
 * token to a state that reaches t without bound. */
static Element iteration(const Element *idempotent, guint states) {
  Element passing = *idempotent, result = *idempotent;
  memcpy(passing.many, passing.one, sizeof passing.many);
  Element half = product(idempotent, &passing, states);
  Element whole = product(&half, idempotent, states);
  memcpy(result.many, whole.many, sizeof result.many);
  return result;
}

/* Multiplies every element by every generator. TRUE if that has found a new generator. */
static gboolean close_once(Semigroup *semigroup, guint most) {
  gboolean again = FALSE;
  for (guint i = 0; i < semigroup->elements->len && semigroup->elements->len <= most; i++) {
    Element *element = g_ptr_array_index(semigroup->elements, i);
    const GPtrArray *generators = generators_from(semigroup, &element->after);
    for (guint g = 0; g < generators->len; g++)
      add(semigroup, product(element, g_ptr_array_index(generators, g), semigroup->states));
    Element square = product(element, element, semigroup->states);
    if (!tiny_equal(&element->before, &element->after) || !element_equal(&square, element))
      continue;
    Element pumped = iteration(element, semigroup->states);
    Element *known = g_hash_table_lookup(semigroup->set, &pumped);
    if (known && known != element && !g_ptr_array_find((GPtrArray *)generators, known, NULL)) {
      g_ptr_array_add((GPtrArray *)generators, known);
      again = TRUE;
    }
    again |= add_generator(semigroup, pumped);
  }
  return again;
}

Semigroup *semigroup_new(const Model *model, const GArray *commits, guint individuals, guint most) {
  g_autoptr(Semigroup) semigroup = g_new(Semigroup, 1);
  *semigroup = (Semigroup){
      model->n_states, g_hash_table_new(element_hash, element_equal),
      g_ptr_array_new_with_free_func(g_free),
      g_hash_table_new_full(tiny_hash, tiny_equal, NULL, (GDestroyNotify)g_ptr_array_unref)};
  for (guint c = 0; c < commits->len; c++)
    add_steps(semigroup, model, g_array_index(commits, Tiny, c), (Tiny){0}, 0, individuals);
  while (close_once(semigroup, most))
    continue;
  return semigroup->elements->len <= most ? g_steal_pointer(&semigroup) : NULL;
}

void semigroup_free(Semigroup *semigroup) {
  g_hash_table_unref(semigroup->generators);
  g_hash_table_unref(semigroup->set);
  g_ptr_array_unref(semigroup->elements);
  g_free(semigroup);
}

gboolean semigroup_connects(const Semigroup *semigroup, Tiny start, Tiny goal) {
  guint total = 0, goal_cohorts = 0;
  Tiny individuals = finite_part(start, &total);
  for (guint s = 0; s < TINY; s++)
    goal_cohorts |= (guint)(goal.at[s] == MANY) << s;
  gboolean connects = tiny_below(start, goal);
  for (guint i = 0; i < semigroup->elements->len && !connects; i++) {
    const Element *element = g_ptr_array_index(semigroup->elements, i);
    connects = tiny_equal(&element->before, &individuals) && tiny_below(element->after, goal);
    for (guint s = 0; s < TINY && connects; s++)
      connects = start.at[s] != MANY || element->many[s] & goal_cohorts;
  }
  return connects;
}

static GArray *maximal_among(const GArray *commits) {
  GArray *maximal = g_array_new(FALSE, FALSE, sizeof(Tiny));
  for (guint i = 0; i < commits->len; i++) {
    Tiny commit = g_array_index(commits, Tiny, i);
    guint above = 0;
    for (guint j = 0; j < commits->len; j++)
      above += g_array_index(commits, Tiny, j).action == commit.action &&
               tiny_below(commit, g_array_index(commits, Tiny, j));
    g_array_append_vals(maximal, &commit, above == 1);
  }
  return maximal;
}

/* The target counts as inside the arena, even where no action is safe in it. */
static gboolean is_inside(const Model *model, const GArray *arena, Tiny vector) {
  gboolean inside = tiny_below(vector, tiny_of_marks(model, model->target));
  for (guint i = 0; i < arena->len && !inside; i++)
    inside = tiny_below(vector, g_array_index(arena, Tiny, i));
  return inside;
}

gboolean literal_holds_start(const Model *model, const GArray *arena) {
  return is_inside(model, arena, tiny_of_marks(model, model->initial));
}

/* Line 3 of the algorithm. */
static gboolean stays_inside(const Model *model, const GArray *arena, Tiny commit) {
  guint total = 0;
  GList *ends = destinations(model, commit.action, finite_part(commit, &total));
  gboolean stays = TRUE;
  for (guint s = 0; s < model->n_states; s++)
    stays = stays && (!commit.at[s] || model_edges(model, s, commit.action).len);
  for (const GList *end = ends; end && stays; end = end->next) {
    Tiny successor = *(Tiny *)end->data;
    for (const Edge *edge = model->edges; edge < model->edges + model->n_edges; edge++)
      if (edge->action == commit.action && commit.at[edge->from] == MANY)
        successor.at[edge->to] = MANY;
    stays = is_inside(model, arena, successor);
  }
  g_list_free_full(ends, g_free);
  return stays;
}

static GArray *all_commits(const Model *model, guint bound) {
  GArray *commits = g_array_new(FALSE, FALSE, sizeof(Tiny));
  for (Tiny commit = {0}; commit.action < model->n_actions;) {
    g_array_append_val(commits, commit);
    guint s = 0;
    for (; s < model->n_states && commit.at[s] == MANY; s++)
      commit.at[s] = 0;
    if (s == model->n_states)
      commit.action++;
    else
      commit.at[s] = commit.at[s] == bound ? MANY : (guint8)(commit.at[s] + 1);
  }
  return commits;
}

/* Line 5. FALSE if a semigroup is too large. */
static gboolean remove_pathless(const Model *model, GArray *commits, const GArray *arena,
                                guint bound, guint most) {
  for (guint individuals = 0; individuals <= bound * model->n_states; individuals++) {
    g_autoptr(Semigroup) semigroup = NULL;
    for (guint i = commits->len; i-- > 0;) {
      Tiny commit = g_array_index(commits, Tiny, i);
      guint total = 0;
      finite_part(commit, &total);
      if (total != individuals)
        continue;
      semigroup = semigroup ? semigroup : semigroup_new(model, arena, individuals, most);
      if (!semigroup)
        return FALSE;
      if (!semigroup_connects(semigroup, commit, tiny_of_marks(model, model->target)))
        g_array_remove_index_fast(commits, i);
    }
  }
  return TRUE;
}

GArray *literal_arena(const Model *model, guint bound, guint most) {
  g_assert(model->n_states <= TINY && model->n_actions < MANY);
  g_autoptr(GArray) commits = all_commits(model, bound);
  for (;;) {
    g_autoptr(GArray) arena = maximal_among(commits);
    guint before = commits->len;
    for (guint i = commits->len; i-- > 0;)
      if (!stays_inside(model, arena, g_array_index(commits, Tiny, i)))
        g_array_remove_index_fast(commits, i);
    if (commits->len == before && !remove_pathless(model, commits, arena, bound, most))
      return NULL;
    if (commits->len == before)
      return g_steal_pointer(&arena);
  }
}
