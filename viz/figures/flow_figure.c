/* A witness as a layered diagram, and the token flow that it gives for one population. */
#include "cert/play/token_flow.h"
#include "cert/play/walkthrough.h"
#include "viz/figures/kinds.h"
#include "viz/figures/snapshots.h"
#include "viz/layout/grid.h"

static const Pen COHORT = {SKY, "solid", 9}, ONE_TOKEN = {VERMILION, "dashed", 1.6},
                 INDIVIDUAL = {GREEN, "solid", 1.3}, BRACKET = {INK, "solid", 0.8};

enum { BRACKET_HEIGHT = 24, BRACKET_TICK = 5, BRACKET_INSET = 2 };

/* A folded flow has no moves of its own; a pump leaves its individuals where they are. */
static GArray *individual_moves(const CertFlow *flow) {
  GArray *moves = g_array_new(FALSE, FALSE, sizeof(Move));
  for (guint i = 0; flow->kind == FLOW_PUMP && i < flow->start.len; i++) {
    Move stay = {flow->start.at[i].state, flow->start.at[i].state, flow->start.at[i].count};
    g_array_append_val(moves, stay);
  }
  for (guint i = 0; flow->kind == FLOW_STEP && i < flow->len; i++) {
    Move *same = (Move *)(gpointer)moves->data;
    guint j = 0;
    while (j < moves->len &&
           (same[j].from != flow->moves[i].from || same[j].to != flow->moves[i].to))
      j++;
    if (j < moves->len)
      same[j].count += flow->moves[i].count;
    else
      g_array_append_val(moves, flow->moves[i]);
  }
  return moves;
}

static void want_moves(Grid *grid, const Move *moves, guint len) {
  for (guint i = 0; i < len; i++) {
    grid_want(grid, moves[i].from);
    grid_want(grid, moves[i].to);
  }
}

static void want_walkthrough(Grid *grid, const Cert *cert, const Walkthrough *steps) {
  for (guint i = 0; !steps->columns->len && i < steps->start.len; i++)
    grid_want(grid, steps->start.at[i].state);
  for (guint c = 0; c < steps->columns->len; c++) {
    const Column *column = &g_array_index(steps->columns, Column, c);
    g_autoptr(GArray) moves = individual_moves(&cert->flows.at[column->flow]);
    want_moves(grid, (const Move *)(gpointer)moves->data, moves->len);
    for (guint i = 0; i < column->strands->len; i++) {
      grid_want(grid, g_array_index(column->strands, Strand, i).from);
      grid_want(grid, g_array_index(column->strands, Strand, i).to);
    }
  }
  grid_fix_rows(grid);
}

static Label *pump_title(const Model *model, guint source, guint sink) {
  Label *title = label_text(label_new(), "pump");
  return source == NOTHING ? title : label_arrow(label_text(title, " "), model, source, sink);
}

static Label *heading_of(const Cert *cert, const Column *column) {
  const CertFlow *flow = &cert->flows.at[column->flow];
  if (flow->kind == FLOW_STEP)
    return label_name(label_new(), action_name(cert->model, cert->commits.at[flow->commit].action));
  if (column->source == NOTHING)
    return label_text(label_new(), "[%.20s]", flow->label.name);
  return label_text(
      label_arrow(label_text(label_new(), "["), cert->model, column->source, column->sink), "]");
}

static void add_headings(Grid *grid, const Cert *cert, const Walkthrough *steps) {
  g_autofree double *widths = g_new0(double, steps->columns->len + 1);
  for (guint b = 0; b < steps->brackets->len; b++) {
    const Bracket *bracket = &g_array_index(steps->brackets, Bracket, b);
    g_autoptr(Label) title = pump_title(cert->model, bracket->source, bracket->sink);
    double share =
        (figure_measure(grid->drawing->figure, title) + 8) / (bracket->end - bracket->first);
    for (guint c = bracket->first; c < bracket->end; c++)
      widths[c] = MAX(widths[c], share);
  }
  for (guint c = 0; c < steps->columns->len; c++)
    grid_add_step(grid, heading_of(cert, &g_array_index(steps->columns, Column, c)), widths[c]);
}

static guint bracket_levels(const Walkthrough *steps) {
  guint levels = 0;
  for (guint b = 0; b < steps->brackets->len; b++)
    levels = MAX(levels, g_array_index(steps->brackets, Bracket, b).depth + 1);
  return levels;
}

/* An end without a tick goes on in the next band, or outside the excerpt. */
static void add_bracket(Grid *grid, const Bracket *bracket, double height) {
  for (guint first = bracket->first, end = first; first < bracket->end; first = end) {
    while (end < bracket->end && grid_step(grid, end).top == grid_step(grid, first).top)
      end++;
    double y = grid_step(grid, first).top + height;
    double left = grid_step(grid, first).left + BRACKET_INSET,
           right = grid_step(grid, end - 1).right - BRACKET_INSET;
    guint open_left = bracket->open_left || first > bracket->first,
          open_right = bracket->open_right || end < bracket->end;
    Spot corners[] = {{left, y - BRACKET_TICK}, {left, y}, {right, y}, {right, y - BRACKET_TICK}};
    figure_line(grid->drawing->figure, corners + open_left, 4U - open_left - open_right, FALSE,
                BRACKET);
    Label *title = pump_title(grid->drawing->model, bracket->source, bracket->sink);
    if (figure_measure(grid->drawing->figure, title) <= right - left + 8)
      figure_write(grid->drawing->figure, (Spot){(left + right) / 2, y + 9}, 0, title);
    else
      label_free(title);
  }
}

static void add_brackets(Grid *grid, const Walkthrough *steps) {
  guint levels = bracket_levels(steps);
  for (guint b = 0; b < steps->brackets->len; b++) {
    const Bracket *bracket = &g_array_index(steps->brackets, Bracket, b);
    add_bracket(grid, bracket,
                HEADING_Y + 14 + (double)BRACKET_HEIGHT * (levels - 1 - bracket->depth));
  }
}

static void add_strands(Grid *grid, const Walkthrough *steps, gboolean cohorts) {
  for (guint c = 0; c < steps->columns->len; c++) {
    const GArray *strands = g_array_index(steps->columns, Column, c).strands;
    for (guint i = 0; i < strands->len; i++) {
      Strand strand = g_array_index(strands, Strand, i);
      if (strand.cohort != cohorts)
        continue;
      grid_add_line(grid, c, strand.from, strand.to, cohorts ? COHORT : ONE_TOKEN,
                    cohorts ? 0 : 1.5, 0);
      figure_key(grid->drawing->figure, cohorts ? COHORT : ONE_TOKEN,
                 cohorts ? "any number of tokens" : "one token in each round of the loop");
    }
  }
}

static gboolean check_skip(const Drawing *drawing, guint64 total) {
  return !drawing->options.skip || drawing->options.skip < total ||
         BAD_INPUT(drawing->error, "there are only %" G_GUINT64_FORMAT " steps to skip", total);
}

/* At the end of a pump, tokens may also stand where the next round has room for them. */
static void add_room(Grid *grid, const Cert *cert, const Walkthrough *steps, guint column) {
  g_autoptr(GArray) counts = counts_new();
  Vector room = walkthrough_room(cert, steps, column);
  g_array_append_vals(counts, room.at, room.len);
  const GArray *strands = column ? g_array_index(steps->columns, Column, column - 1).strands : NULL;
  for (guint i = 0; strands && i < strands->len; i++) {
    Strand strand = g_array_index(strands, Strand, i);
    counts_add(counts, strand.to, strand.cohort ? OMEGA : !vector_get(room, strand.to));
  }
  grid_add_vertices(grid, column, vector_gather(counts));
}

gboolean draw_flow(Drawing *drawing) {
  const Cert *cert = drawing->proof->cert;
  WalkRequest request = {
      drawing->region, FALSE, drawing->options.most, drawing->options.skip, G_MAXUINT, {0}, NULL};
  gboolean is_large = needs_snapshots(drawing);
  g_autoptr(Walkthrough) steps = walkthrough_new(
      drawing->proof, is_large ? (WalkRequest){.region = drawing->region, .deepest = 1} : request);
  if (!check_skip(drawing, steps->total))
    return FALSE;
  if (is_large) {
    snapshots_of_flow(drawing, steps->total);
    return TRUE;
  }
  g_autoptr(Grid) grid = grid_new(drawing);
  grid->headroom = (double)BRACKET_HEIGHT * bracket_levels(steps) + BRACKET_TICK;
  guint shown = steps->columns->len;
  want_walkthrough(grid, cert, steps);
  add_headings(grid, cert, steps);
  add_brackets(grid, steps);
  add_strands(grid, steps, TRUE);
  add_strands(grid, steps, FALSE);
  for (guint c = 0; c < shown; c++) {
    guint flow = g_array_index(steps->columns, Column, c).flow;
    g_autoptr(GArray) moves = individual_moves(&cert->flows.at[flow]);
    for (guint i = 0; i < moves->len; i++) {
      Move move = g_array_index(moves, Move, i);
      grid_add_line(grid, c, move.from, move.to, INDIVIDUAL, -1.5, move.count > 1 ? move.count : 0);
      figure_key(drawing->figure, INDIVIDUAL, "a single token");
    }
    add_room(grid, cert, steps, c);
  }
  add_room(grid, cert, steps, shown);
  figure_note(
      drawing->figure,
      label_text(label_new(),
                 "A vertex shows how many tokens the strategy permits there; ω is any number."));
  if (steps->folded)
    note_excerpt(drawing, label_text(label_new(), "[ ] stands for an inner loop that is not shown"),
                 "--max");
  note_steps(drawing, steps->skipped, shown, steps->total);
  return TRUE;
}

gboolean draw_run(Drawing *drawing) {
  const Cert *cert = drawing->proof->cert;
  g_autoptr(Run) run =
      run_new(drawing->proof, drawing->region, drawing->options.tokens, drawing->error);
  if (!run || !check_skip(drawing, run->steps.len))
    return FALSE;
  if (needs_snapshots(drawing)) {
    snapshots_of_run(drawing, run);
    return TRUE;
  }
  guint skip = drawing->options.skip, shown = MIN(run->steps.len - skip, drawing->options.most);
  g_autoptr(Grid) grid = grid_new(drawing);
  g_autoptr(GArray) counts = counts_new();
  Vector first = run_tokens_after(run, skip, counts);
  for (guint i = 0; i < first.len; i++)
    grid_want(grid, first.at[i].state);
  for (guint c = 0; c < shown; c++)
    want_moves(grid, run->steps.at[skip + c].moves, run->steps.at[skip + c].len);
  grid_fix_rows(grid);
  for (guint c = 0; c < shown; c++) {
    const RunStep *step = &run->steps.at[skip + c];
    grid_add_step(
        grid,
        label_name(label_new(), action_name(cert->model, cert->commits.at[step->commit].action)),
        drawing->options.tokens < 10 ? 0 : 84);
    for (guint i = 0; i < step->len; i++) {
      Pen pen = {BLUE, "solid", 0.8 + 3.2 * step->moves[i].count / drawing->options.tokens};
      grid_add_line(grid, c, step->moves[i].from, step->moves[i].to, pen, 0, step->moves[i].count);
    }
  }
  for (guint c = 0; c <= shown; c++)
    grid_add_vertices(grid, c, run_tokens_after(run, skip + c, counts));
  note_steps(drawing, skip, shown, run->steps.len);
  return TRUE;
}
