/* Regions and commits as a graph of ideals, with the lucky path from the start picked out. */
#include "cert/play/walkthrough.h"
#include "viz/figures/kinds.h"

static const Pen LUCKY = {BLUE, "solid", 2.2}, PLAYS = {INK, "solid", 0.8},
                 CHANCE = {GREY, "dashed", 0.8};

/* A commit may have very many successors, of which the first are enough for an excerpt. */
enum { MOST_SUCCESSORS = 2000, MOST_COVERS = 6 };

typedef struct {
  gboolean is_commit;
  guint index;
} Item;

typedef struct {
  Drawing *drawing;
  const Cert *cert;
  Agnode_t **regions, **commits, *target;
  GArray *shown;      /* of Item, in the order of their arrival */
  GHashTable *linked; /* the pairs of nodes with an arrow */
  gboolean partial;
} Arena;

/* NULL if the figure is full. */
static Agnode_t *node_of(Arena *arena, Item item) {
  if (item.index == THE_TARGET)
    return arena->target;
  Agnode_t **node = item.is_commit ? &arena->commits[item.index] : &arena->regions[item.index];
  if (*node || arena->shown->len >= arena->drawing->options.most) {
    arena->partial |= !*node;
    return *node;
  }
  const Cert *cert = arena->cert;
  Label *label = label_new();
  if (item.is_commit)
    label_name(label_text(label, "play "),
               action_name(cert->model, cert->commits.at[item.index].action));
  else
    label_text(label, "region %.40s", cert->regions.at[item.index].label.name);
  label_vector(label_break(label), cert->model,
               item.is_commit ? cert->commits.at[item.index].vector
                              : cert->regions.at[item.index].vector,
               TRUE);
  *node = figure_box(arena->drawing->figure, item.is_commit ? MIST : PAPER, label);
  if (item.is_commit)
    figure_set(*node, "style", "filled", NULL);
  g_array_append_val(arena->shown, item);
  return *node;
}

static gpointer pair_key(Agnode_t *from, Agnode_t *to) {
  return GUINT_TO_POINTER((guint)AGSEQ(from) << 16 | AGSEQ(to));
}

/* An arrow to an earlier node is made the other way round and drawn backwards, so that it does not
 * pull that node down the page. */
static Agedge_t *add_arrow(Arena *arena, Agnode_t *from, Agnode_t *to, Pen pen, Label *label) {
  g_assert(from && to);
  g_hash_table_add(arena->linked, pair_key(from, to));
  if (to == arena->target || AGSEQ(to) >= AGSEQ(from))
    return figure_edge(arena->drawing->figure, from, to, pen, label);
  Agedge_t *edge = figure_edge(arena->drawing->figure, to, from, pen, label);
  figure_set(edge, "dir", "back", NULL);
  return edge;
}

/* TRUE if the arrow is new. */
static gboolean link_once(Arena *arena, Agnode_t *from, Agnode_t *to, Pen pen,
                          const char *meaning) {
  if (!to || g_hash_table_contains(arena->linked, pair_key(from, to)))
    return FALSE;
  add_arrow(arena, from, to, pen, NULL);
  figure_key(arena->drawing->figure, pen, meaning);
  return TRUE;
}

static guint commit_at(const Arena *arena, const Walkthrough *steps, guint column) {
  return cert_first_step(arena->cert, g_array_index(steps->columns, Column, column).flow)->commit;
}

static void add_lucky_step(Arena *arena, Agnode_t *from, Agnode_t *to, Label *label) {
  figure_set(add_arrow(arena, from, to, LUCKY, label), "weight", "4", NULL);
  figure_key(arena->drawing->figure, LUCKY, "a lucky path to the target, step by step");
}

/* It may take half of the figure. Its steps are numbered, since it can pass a commit twice. */
static void add_lucky_path(Arena *arena, guint region, Agnode_t *start) {
  guint most = MAX(1, arena->drawing->options.most / 2), step = 0;
  g_autoptr(Walkthrough) steps = walkthrough_new(
      arena->drawing->proof, (WalkRequest){region, FALSE, most, 0, G_MAXUINT, {0}, NULL});
  gboolean skips = FALSE;
  Agnode_t *at = start;
  for (; step < steps->columns->len; step++) {
    Agnode_t *next = node_of(arena, (Item){TRUE, commit_at(arena, steps, step)});
    if (!next)
      break;
    add_lucky_step(arena, at, next, label_text(label_new(), skips ? " … %u" : " %u", step + 1));
    skips =
        arena->cert->flows.at[g_array_index(steps->columns, Column, step).flow].kind != FLOW_STEP;
    at = next;
  }
  skips |= step < steps->total;
  add_lucky_step(arena, at, arena->target,
                 label_text(label_new(), skips ? " … %u" : " %u", step + 1));
  if (steps->folded || step < steps->total)
    figure_note(arena->drawing->figure,
                label_text(label_new(), "… stands for steps that are left out."));
}

static void add_successors(Arena *arena, guint index) {
  const CertCommit *commit = &arena->cert->commits.at[index];
  g_auto(Successors) successors = {0};
  Agnode_t *node = arena->commits[index];
  successors_start(&successors, arena->cert->model, commit->vector, commit->action);
  guint tried = 0, covers = 0;
  do {
    if (tried++ == MOST_SUCCESSORS || covers == MOST_COVERS) {
      arena->partial = TRUE;
      return;
    }
    covers += (guint)link_once(
        arena, node,
        node_of(arena, (Item){FALSE, proof_cover(arena->drawing->proof, successors.vector)}),
        CHANCE, "where chance may lead");
  } while (successors_next(&successors));
}

/* Its first commit, and some others of its witness that no other node leads to. */
static void add_witness(Arena *arena, guint region) {
  g_autoptr(Walkthrough) steps = walkthrough_new(
      arena->drawing->proof,
      (WalkRequest){region, TRUE, arena->drawing->options.most, 0, G_MAXUINT, {0}, NULL});
  guint room = 1 + arena->drawing->options.most / 4;
  for (guint i = 0; i < steps->columns->len; i++) {
    guint commit = commit_at(arena, steps, i);
    if (i && arena->commits[commit])
      continue;
    arena->partial |= !room;
    if (room)
      room -= (guint)link_once(arena, arena->regions[region], node_of(arena, (Item){TRUE, commit}),
                               PLAYS, "played on the lucky path from this region");
  }
}

/* Draws the region that the figure begins with, and the lucky path from it. A winning region or the arena
 * of a cut-off need not hold the model's start. It then begins with its last region, which is not initial. */
static void add_beginning(Arena *arena) {
  Drawing *drawing = arena->drawing;
  const Cert *cert = arena->cert;
  Pool pool = {0};
  Vector initial = vector_of_marks(&pool, cert->model->initial, cert->model->n_states);
  guint region = drawing->region;
  gboolean begins_at_start = region == NOTHING && cert_region_above(cert, initial) != NOTHING;
  if (region == NOTHING)
    region = begins_at_start ? cert_region_above(cert, initial) : cert_start_region(cert);
  Agnode_t *first = node_of(arena, (Item){FALSE, region});
  if (begins_at_start) {
    Label *label =
        label_vector(label_break(label_text(label_new(), "initial")), cert->model, initial, TRUE);
    figure_edge(drawing->figure, figure_box(drawing->figure, SKY, label), first, PLAYS,
                label_text(label_new(), " is in"));
  } else if (drawing->region == NOTHING) {
    figure_note(drawing->figure, label_text(label_new(), "No region holds the whole start."));
  }
  if (region != THE_TARGET)
    add_lucky_path(arena, region, first);
  pool_clear(&pool);
}

gboolean draw_arena(Drawing *drawing) {
  const Cert *cert = drawing->proof->cert;
  g_autofree Agnode_t **nodes = g_new0(Agnode_t *, cert->regions.len + cert->commits.len + 1);
  g_autoptr(GArray) shown = g_array_new(FALSE, FALSE, sizeof(Item));
  g_autoptr(GHashTable) linked = g_hash_table_new(NULL, NULL);
  Arena arena = {drawing, cert, nodes, nodes + cert->regions.len, NULL, shown, linked, FALSE};
  arena.target = figure_box(drawing->figure, PAPER,
                            label_vector(label_break(label_text(label_new(), "target")),
                                         cert->model, cert->target, TRUE));
  figure_set(arena.target, "peripheries", "2", NULL);
  Agraph_t *bottom = agsubg(drawing->figure->graph, (char *)"bottom", TRUE);
  figure_set(bottom, "rank", "max", NULL);
  agsubnode(bottom, arena.target, TRUE);
  add_beginning(&arena);
  for (guint i = 0; i < shown->len; i++) {
    Item item = g_array_index(shown, Item, i);
    (item.is_commit ? add_successors : add_witness)(&arena, item.index);
  }
  guint total = cert->regions.len + cert->commits.len;
  if (arena.partial)
    note_excerpt(
        drawing,
        label_text(label_new(), "An excerpt: %u of %u regions and commits", shown->len, total),
        "--max");
  else if (shown->len < total)
    figure_note(drawing->figure,
                label_text(label_new(), "%u of %u regions and commits; chance leads to no others.",
                           shown->len, total));
  return TRUE;
}
