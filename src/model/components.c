/* Tarjan's algorithm, with a stack of its own, since a path may have millions of states. */
#include "src/model/components.h"

#include "src/base/pool.h"

typedef struct {
  State state;
  guint next_edge;
  guint lowest; /* the least visit number that it is known to reach among the unassigned states */
} Frame;

typedef struct {
  const Model *model;
  const gboolean *is_kept;
  guint *component; /* by state; NOTHING while it is unassigned */
  guint *visit;     /* by state, from 1; 0 before it is visited */
  guint visits, components;
  STACK(Frame) frames;
  STACK(State) unassigned; /* those that are visited, in that order */
} Search;

static void enter(Search *search, State state) {
  search->visit[state] = ++search->visits;
  STACK_PUSH(search->frames, ((Frame){state, search->model->first_edge[state], search->visits}));
  STACK_PUSH(search->unassigned, state);
}

static void leave(Search *search) {
  Frame frame = search->frames.at[--search->frames.len];
  if (frame.lowest < search->visit[frame.state]) {
    Frame *caller = &search->frames.at[search->frames.len - 1];
    caller->lowest = MIN(caller->lowest, frame.lowest);
    return;
  }
  while (search->component[frame.state] == NOTHING)
    search->component[search->unassigned.at[--search->unassigned.len]] = search->components;
  search->components++;
}

static void search_from(Search *search, State root) {
  const Model *model = search->model;
  for (enter(search, root); search->frames.len;) {
    Frame *frame = &search->frames.at[search->frames.len - 1];
    if (frame->next_edge == model->first_edge[frame->state + 1]) {
      leave(search);
      continue;
    }
    guint edge = frame->next_edge++;
    State next = model->edges[edge].to;
    if (!search->is_kept[edge] || search->component[next] != NOTHING)
      continue;
    if (search->visit[next])
      frame->lowest = MIN(frame->lowest, search->visit[next]);
    else
      enter(search, next);
  }
}

guint *model_components(const Model *model, const gboolean *is_kept) {
  g_autofree guint *visit = g_new0(guint, model->n_states);
  Search search = {.model = model, .is_kept = is_kept, .visit = visit};
  search.component = g_new(guint, model->n_states);
  for (guint s = 0; s < model->n_states; s++)
    search.component[s] = NOTHING;
  for (guint s = 0; s < model->n_states; s++)
    if (!visit[s])
      search_from(&search, s);
  g_free(search.frames.at);
  g_free(search.unassigned.at);
  return search.component;
}
