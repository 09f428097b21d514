/* A refutation, from the start down to where the tokens are stuck. */
#include "viz/figures/kinds.h"

static const Pen DESCENDS = {VERMILION, "solid", 1.6}, STAYS = {INK, "dashed", 0.8},
                 GAP = {GREY, "dotted", 1.6}, SAMPLED = {BLUE, "solid", 2.4};

enum { LISTED_ACTIONS = 3 };

typedef struct {
  Drawing *drawing;
  const Cert *cert;
  Agnode_t **nodes; /* by loss */
  GArray *shown;    /* of guint */
  GArray *ends;     /* scratch */
  guint arrows;
  gboolean partial;
} Traps;

/* Where ACTION leads from LOSS, without LOSS itself. */
static const GArray *ends_of(Traps *traps, guint loss, guint action) {
  GArray *ends = g_array_set_size(traps->ends, 0);
  Proof *proof = traps->drawing->proof;
  if (proof_is_sampled(proof, loss)) /* whatever is played, its sample answers for it */
    return g_array_append_vals(ends, &(guint){proof_sample_of(proof, loss)}, 1);
  proof_fate(proof, loss, action, ends);
  for (guint i = ends->len; i-- > 0;)
    if (g_array_index(ends, guint, i) == loss)
      g_array_remove_index_fast(ends, i);
  return ends;
}

static gboolean is_stuck(Traps *traps, guint loss) {
  for (guint action = 0; action < traps->cert->model->n_actions; action++)
    if (ends_of(traps, loss, action)->len)
      return FALSE;
  return TRUE;
}

/* A shortest way from START to a stuck line, or else to the lowest rank that it can reach. */
static GArray *find_spine(Traps *traps, guint start) {
  const Cert *cert = traps->cert;
  g_autofree guint *parent = g_new0(guint, cert->losses.len); /* 1 + it */
  g_autofree guint *queue = g_new(guint, cert->losses.len);
  guint queued = 0, bottom = start;
  queue[queued++] = start;
  parent[start] = start + 1;
  for (guint i = 0; i < queued; i++) {
    gboolean stuck = TRUE;
    for (guint action = 0; action < cert->model->n_actions; action++) {
      const GArray *ends = ends_of(traps, queue[i], action);
      stuck = stuck && !ends->len;
      for (guint j = 0; j < ends->len; j++)
        if (!parent[g_array_index(ends, guint, j)])
          parent[queue[queued++] = g_array_index(ends, guint, j)] = queue[i] + 1;
    }
    if (stuck || cert->losses.at[queue[i]].rank < cert->losses.at[bottom].rank)
      bottom = queue[i];
    if (stuck)
      break;
  }
  GArray *spine = g_array_new(FALSE, FALSE, sizeof(guint)); /* from the bottom up */
  for (g_array_append_val(spine, bottom); bottom != start; g_array_append_val(spine, bottom))
    bottom = parent[bottom] - 1;
  return spine;
}

static void show(Traps *traps, guint loss) {
  const CertLoss *line = &traps->cert->losses.at[loss];
  gboolean stuck = is_stuck(traps, loss);
  Label *label = label_text(label_new(), "%s %u%s", line->is_sample ? "sample of rank" : "rank",
                            line->rank, stuck ? ", stuck" : "");
  traps->nodes[loss] =
      figure_box(traps->drawing->figure, stuck ? MIST : PAPER,
                 label_vector(label_break(label), traps->cert->model, line->vector, TRUE));
  if (stuck)
    figure_set(traps->nodes[loss], "penwidth", "2", NULL);
  if (line->is_sample)
    figure_set(traps->nodes[loss], "style", "filled", "color", BLUE, NULL);
  g_array_append_val(traps->shown, loss);
}

static void show_spine(Traps *traps, const GArray *spine) {
  guint most = MAX(2, traps->drawing->options.most);
  guint kept = spine->len <= most ? spine->len : MAX(2, most * 2 / 3), below = kept / 2;
  guint above = spine->len - (kept - below);
  for (guint i = spine->len; i-- > 0;)
    if (i >= above || i < below)
      show(traps, g_array_index(spine, guint, i));
  if (above == below)
    return;
  figure_edge(traps->drawing->figure, traps->nodes[g_array_index(spine, guint, above)],
              traps->nodes[g_array_index(spine, guint, below - 1)], GAP,
              label_text(label_new(), "  through %u more", above - below));
}

/* ACTIONS is by the place of the arrow's head in SHOWN. */
static void collect_arrows(Traps *traps, guint loss, gboolean grow, GArray **actions) {
  guint most = traps->drawing->options.most;
  guint room =
      grow ? MIN(most, traps->shown->len + 1 + most / 4) : 0; /* so that no row gets wide */
  for (guint action = 0; action < traps->cert->model->n_actions; action++) {
    const GArray *ends = ends_of(traps, loss, action);
    for (guint j = 0; j < ends->len; j++) {
      guint end = g_array_index(ends, guint, j), place = 0;
      while (place < traps->shown->len && g_array_index(traps->shown, guint, place) != end)
        place++;
      if (place == traps->shown->len && place >= room) {
        traps->partial = TRUE;
        continue;
      }
      if (!actions[place])
        actions[place] = g_array_new(FALSE, FALSE, sizeof(guint));
      if (!actions[place]->len ||
          g_array_index(actions[place], guint, actions[place]->len - 1) != action)
        g_array_append_val(actions[place], action);
      if (place == traps->shown->len) { /* this overwrites ENDS, so the action starts again */
        show(traps, end);
        ends = ends_of(traps, loss, action);
      }
    }
  }
}

static void add_arrows(Traps *traps, guint loss, gboolean grow) {
  Drawing *drawing = traps->drawing;
  g_autofree GArray **actions = g_new0(GArray *, drawing->options.most + 2);
  collect_arrows(traps, loss, grow, actions);
  for (guint place = 0; place < traps->shown->len; place++) {
    g_autoptr(GArray) listed = actions[place];
    if (!listed)
      continue;
    guint end = g_array_index(traps->shown, guint, place);
    if (proof_is_sampled(drawing->proof, loss)) {
      figure_edge(drawing->figure, traps->nodes[loss], traps->nodes[end], SAMPLED, NULL);
      figure_key(drawing->figure, SAMPLED, "a few tokens that stand for many");
      continue;
    }
    gboolean descends = traps->cert->losses.at[end].rank < traps->cert->losses.at[loss].rank;
    gboolean reaches_new = !agfstin(drawing->figure->graph, traps->nodes[end]);
    if (!reaches_new && traps->arrows++ >= drawing->options.most * 3 / 2) {
      traps->partial = TRUE;
      continue;
    }
    Label *label =
        label_actions(label_text(label_new(), " "), drawing->model, listed, LISTED_ACTIONS, TRUE);
    Agedge_t *back =
        agedge(drawing->figure->graph, traps->nodes[end], traps->nodes[loss], NULL, FALSE);
    Agedge_t *edge = figure_edge(drawing->figure, traps->nodes[loss], traps->nodes[end],
                                 descends ? DESCENDS : STAYS, label_text(label, " "));
    if (back && g_str_equal(agget(back, (char *)"label"), agget(edge, (char *)"label"))) {
      figure_set(back, "dir", "both", NULL);
      agdeledge(drawing->figure->graph, edge);
    }
    figure_key(drawing->figure, descends ? DESCENDS : STAYS,
               descends ? "with bad luck, leads to a loss of lower rank"
                        : "cannot leave these losses");
  }
}

/* The refutation of a winning region begins with its last line, which need not be a start. */
static gboolean is_on_initial_states(const Model *model, Vector vector) {
  for (guint i = 0; i < vector.len; i++)
    if (!model->initial[vector.at[i].state])
      return FALSE;
  return TRUE;
}

gboolean draw_trap(Drawing *drawing) {
  const Cert *cert = drawing->proof->cert;
  g_autofree Agnode_t **nodes = g_new0(Agnode_t *, cert->losses.len);
  g_autoptr(GArray) shown = g_array_new(FALSE, FALSE, sizeof(guint));
  g_autoptr(GArray) ends = g_array_new(FALSE, FALSE, sizeof(guint));
  Traps traps = {drawing, cert, nodes, shown, ends, 0, FALSE};
  guint start = proof_losing_start(drawing->proof);
  g_autoptr(GArray) spine = find_spine(&traps, start);
  show_spine(&traps, spine);
  if (is_on_initial_states(cert->model, cert->losses.at[start].vector))
    figure_mark_initial(drawing->figure, nodes[start]);
  gboolean whole_spine = shown->len == spine->len;
  for (guint i = 0; i < shown->len; i++)
    add_arrows(&traps, g_array_index(shown, guint, i), whole_spine);
  figure_note(
      drawing->figure,
      label_text(label_new(), "Each box loses with at least these tokens, where ω means enough."));
  for (guint i = 0, said = FALSE; i < shown->len && !said; i++) {
    guint loss = g_array_index(shown, guint, i);
    said = cert->losses.at[loss].is_sample != FALSE;
    if (said)
      figure_note(drawing->figure,
                  label_text(label_new(),
                             "In a sample of rank %u, %" G_GUINT64_FORMAT
                             " tokens on one state stand for ω.",
                             cert->losses.at[loss].rank, drawing->proof->crowds[loss]));
  }
  if (shown->len == cert->losses.len && !traps.partial)
    figure_note(
        drawing->figure,
        label_text(label_new(), "The actions that are not shown lose a token, or change nothing."));
  else
    note_excerpt(drawing,
                 label_text(label_new(), "An excerpt: %u of %u lines, and some of their arrows",
                            shown->len, cert->losses.len),
                 "--max");
  return TRUE;
}
