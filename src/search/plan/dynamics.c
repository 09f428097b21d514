#include "src/search/plan/dynamics.h"

#include "src/search/plan/kernels.h"

#include <stdlib.h>

/* An edge, as a part of a diagonal. */
typedef struct {
  guint place, lane;
  float chance;
} LaneEdge;

typedef struct {
  Dynamics *dynamics;
  GHashTable *known; /* eight chances to 1 + their place in the palette */
  STACK(LaneEdge) entries;
} Maker;

static int by_place(const void *left, const void *right) {
  return (int)((const LaneEdge *)left)->place - (int)((const LaneEdge *)right)->place;
}

static void add_diagonal(Maker *maker, guint place, const float *chances) {
  Dynamics *dynamics = maker->dynamics;
  g_autoptr(GBytes) key = g_bytes_new(chances, STRIP * sizeof(float));
  guint known = GPOINTER_TO_UINT(g_hash_table_lookup(maker->known, key));
  if (!known) {
    known = 1 + dynamics->palette->len;
    g_array_append_vals(dynamics->palette, chances, STRIP);
    g_hash_table_insert(maker->known, g_bytes_ref(key), GUINT_TO_POINTER(known));
  }
  STACK_PUSH(dynamics->diagonals, ((Diagonal){place, known - 1}));
}

static void list_entries(Maker *maker, guint strip, guint action) {
  const Dynamics *dynamics = maker->dynamics;
  maker->entries.len = 0;
  if (strip == 0 || strip + 1 == dynamics->strips) /* These two are empty. */
    return;
  for (guint lane = 0; lane < STRIP; lane++) {
    guint state = (strip - 1) * STRIP + lane;
    gboolean is_a_state = state < dynamics->model->n_states;
    Edges edges = is_a_state ? model_edges(dynamics->model, state, action) : (Edges){0};
    double whole = edges_weight(edges);
    for (guint i = 0; i < edges.len; i++)
      STACK_PUSH(maker->entries, ((LaneEdge){place_of(edges.at[i].to) - lane, lane,
                                             (float)(edges.at[i].weight / whole)}));
    /* A token without an edge is lost, and one that is lost stays so. */
    if (!edges.len && (is_a_state || strip * STRIP == lost_place(dynamics)))
      STACK_PUSH(maker->entries, ((LaneEdge){lost_place(dynamics), lane, 1}));
  }
}

static void add_diagonals(Maker *maker) {
  const LaneEdge *entries = maker->entries.at;
  if (maker->entries.len)
    qsort(maker->entries.at, maker->entries.len, sizeof(LaneEdge), by_place);
  for (guint start = 0, end = 0; start < maker->entries.len; start = end) {
    float chances[STRIP] = {0};
    for (; end < maker->entries.len && entries[end].place == entries[start].place; end++)
      chances[entries[end].lane] = entries[end].chance;
    add_diagonal(maker, entries[start].place, chances);
  }
}

Dynamics *dynamics_new(const Model *model) {
  Dynamics *dynamics = g_new0(Dynamics, 1);
  dynamics->model = model;
  dynamics->strips = (model->n_states + STRIP - 1) / STRIP + 3;
  dynamics->places = STRIP * dynamics->strips;
  dynamics->first = g_new0(guint, (gsize)model->n_actions * dynamics->strips + 1);
  dynamics->palette = g_array_new(FALSE, FALSE, sizeof(float));
  dynamics->kernels = kernels_fastest();
  g_autoptr(GHashTable) known =
      g_hash_table_new_full(g_bytes_hash, g_bytes_equal, (GDestroyNotify)g_bytes_unref, NULL);
  Maker maker = {dynamics, known, {0}};
  for (guint action = 0; action < model->n_actions; action++)
    for (guint strip = 0; strip < dynamics->strips; strip++) {
      list_entries(&maker, strip, action);
      add_diagonals(&maker);
      dynamics->first[(gsize)action * dynamics->strips + strip + 1] = dynamics->diagonals.len;
    }
  g_free(maker.entries.at);
  return dynamics;
}

void dynamics_free(Dynamics *dynamics) {
  g_free(dynamics->first);
  g_free(dynamics->diagonals.at);
  g_array_unref(dynamics->palette);
  g_free(dynamics);
}

Distribution distribution_new(const Dynamics *dynamics) {
  return (Distribution){value_vectors_new(dynamics, 1), g_new0(guint, dynamics->strips), 0};
}

void distribution_clear(Distribution *distribution) {
  g_free(distribution->mass);
  g_free(distribution->strips);
}
