/* The automaton that every token runs on. It never changes once built. */
#pragma once

#include "src/base/error.h"
#include "src/model/positions.h"

/* The number of a state, wherever many are stored. Nothing is sized by the limits. */
typedef guint32 State;

enum { MAX_STATES = 1 << 21, MAX_ACTIONS = 4096, MAX_EDGES = 1 << 25, MAX_NAME_BYTES = 1024 };

/* The index of no state, action or statement. */
#define NOTHING G_MAXUINT

typedef struct {
  State from;
  guint action;
  State to;
  /* The edges of one state and action have their chances in proportion to these, which have no common
   * factor and add up to less than WEIGHT_LIMIT. */
  guint32 weight;
} Edge;

/* No weight is greater than the greatest number that a file may hold. */
enum { GREATEST_WEIGHT = 999999999, WEIGHT_LIMIT = 1 << 30 };

typedef struct {
  const Edge *at;
  guint len;
} Edges;

/* The chance of one of them is its weight over this. */
static inline double edges_weight(Edges edges) {
  double total = 0;
  for (guint e = 0; e < edges.len; e++)
    total += edges.at[e].weight;
  return total;
}

/* Distinct names, numbered in the order of their arrival. */
typedef struct {
  GPtrArray *list;
  GStringChunk *texts;
  GHashTable *numbers;
} Names;

typedef struct DroverModel {
  guint n_states, n_actions, n_edges;
  Names states, actions;
  gboolean *initial, *target; /* by state; some state is initial */
  Edge *edges;                /* distinct, sorted by source, action and destination */
  guint *first_edge;          /* by state, with one more for the end */
  guint *first_by_action;     /* the same by state and action; NULL where few pairs have an edge */
  Position *positions;        /* by state, or NULL */
  /* The weights are written with the model: its file is native and has some, or the user asks. */
  gboolean spells_weights;
  /* NULL if the weights are probabilities that the file or the user has given. Otherwise this is a constant sentence,
   * which says what they were taken to be. */
  const char *assumed_chances;
  /* NULL, unless the file gives probabilities but leaves some unknown. Then this is a message that names the first such
   * edge, and the weights of its choice are made up. That does not matter to a verdict. */
  char *unknown_chance;
  char *legend;  /* NULL, or a few words on how the marks or names of its file were taken */
  char *picture; /* NULL, or a key and lines that show the small map which it was read from */
  char *remark;  /* NULL, or comment lines on where the model comes from */
} Model;

void names_init(Names *names);
void names_clear(Names *names);
guint names_add(Names *names, const char *name);
/* NOTHING if absent. */
guint names_find(const Names *names, const char *name);

static inline const char *names_at(const Names *names, guint number) {
  return g_ptr_array_index(names->list, number);
}

static inline const char *state_name(const Model *model, guint state) {
  return names_at(&model->states, state);
}

static inline const char *action_name(const Model *model, guint action) {
  return names_at(&model->actions, action);
}

Model *model_ref(const Model *model);
void model_unref(Model *model);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Model, model_unref)

Edges model_search_edges(const Model *model, guint state, guint action);

static inline Edges model_edges(const Model *model, guint state, guint action) {
  if (!model->first_by_action)
    return model_search_edges(model, state, action);
  const guint *first = model->first_by_action + (gsize)state * model->n_actions + action;
  return (Edges){model->edges + first[0], first[1] - first[0]};
}

/* Whether STATE has an edge for some action. */
static inline gboolean state_has_edges(const Model *model, guint state) {
  return model->first_edge[state] < model->first_edge[state + 1];
}

guint model_count_initial(const Model *model);
guint model_count_targets(const Model *model);

/* The edges again, sorted by destination. *FIRST becomes, by state and one more, where its own begin. */
Edge *model_incoming(const Model *model, guint **first);

/* Whether no state has two edges for one action. */
gboolean model_is_sure(const Model *model);
/* Whether some edges of one state and action differ in weight. */
gboolean model_is_weighted(const Model *model);

/* For whatever depends on the weights. It fails if some of them are made up. */
gboolean model_check_chances(const Model *model, GError **error);

gboolean model_has_edge(const Model *model, guint from, guint action, guint to);

/* By state, the length of a shortest path to a target, or NOTHING. */
guint *model_heights(const Model *model);
/* By state, the length of a shortest path from an initial state, or NOTHING. */
guint *model_depths(const Model *model);
