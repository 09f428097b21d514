#include "viz/figures/snapshots.h"

#include "cert/play/walkthrough.h"
#include "viz/layout/map.h"
#include "viz/layout/panels.h"

enum { MANY_STATES = 100, PANELS = 6 };

gboolean needs_snapshots(const Drawing *drawing) {
  g_auto(Layout) layout = layout_given(drawing);
  return drawing->model->n_states >= MANY_STATES ||
         (layout.is_a_grid && layout_needs_map(&layout, drawing->model));
}

/* The steps after which the tokens are shown. */
typedef struct {
  guint64 after[PANELS], total;
  guint count;
} Moments;

static Moments moments_of(const Drawing *drawing, guint64 total) {
  guint64 first = MIN(drawing->options.skip, total);
  Moments moments = {.total = total, .count = (guint)MIN(PANELS, total - first + 1)};
  for (guint i = 0; i < moments.count; i++)
    moments.after[i] = first + (i + 1 == moments.count
                                    ? total - first
                                    : (guint64)((double)(total - first) * i / (moments.count - 1)));
  return moments;
}

static void draw_panels(Drawing *drawing, const Moments *moments, const Vector *tokens,
                        const char *note) {
  g_auto(Layout) layout = layout_any(drawing);
  g_autoptr(Map) map = map_new(drawing, &layout, panel_width(drawing));
  for (guint i = 0; i < moments->count; i++) {
    Label *heading = moments->after[i] ? label_text(label_new(), "after step %" G_GUINT64_FORMAT,
                                                    moments->after[i])
                                       : label_text(label_new(), "at first");
    map_draw(map, tokens[i], panel_open(drawing, i, map->size, heading));
  }
  if (moments->count <= moments->total)
    note_excerpt(
        drawing,
        label_text(label_new(), "Some moments out of %" G_GUINT64_FORMAT " steps", moments->total),
        "--skip");
  figure_note(drawing->figure, label_text(label_new(), "%s", note));
}

static Vector tokens_after(const Cert *cert, const Column *column, Pool *pool) {
  g_autoptr(GArray) counts = counts_new();
  Vector individuals = cert->flows.at[column->flow].end;
  g_array_append_vals(counts, individuals.at, individuals.len);
  for (guint i = 0; i < column->strands->len; i++) {
    Strand strand = g_array_index(column->strands, Strand, i);
    counts_add(counts, strand.to, strand.cohort ? OMEGA : 1);
  }
  return vector_copy(pool, vector_gather(counts));
}

void snapshots_of_flow(Drawing *drawing, guint64 total) {
  Moments moments = moments_of(drawing, total);
  guint at_start = moments.after[0] == 0;
  guint64 picks[PANELS] = {0};
  for (guint i = at_start; i < moments.count; i++)
    picks[i - at_start] = moments.after[i] - 1;
  g_autoptr(Walkthrough) steps =
      walkthrough_new(drawing->proof, (WalkRequest){.region = drawing->region,
                                                    .most = moments.count - at_start,
                                                    .deepest = 1,
                                                    .picks = picks});
  Pool pool = {0};
  Vector tokens[PANELS] = {steps->start};
  moments.count = at_start + steps->columns->len;
  for (guint c = 0; c < steps->columns->len; c++)
    tokens[at_start + c] =
        tokens_after(drawing->proof->cert, &g_array_index(steps->columns, Column, c), &pool);
  draw_panels(drawing, &moments, tokens, "A blue cell holds any number of tokens.");
  pool_clear(&pool);
}

void snapshots_of_run(Drawing *drawing, const Run *run) {
  Moments moments = moments_of(drawing, run->steps.len);
  g_autoptr(GArray) counts = counts_new();
  Pool pool = {0};
  Vector tokens[PANELS] = {{0}};
  for (guint i = 0; i < moments.count; i++)
    tokens[i] = vector_copy(&pool, run_tokens_after(run, (guint)moments.after[i], counts));
  draw_panels(drawing, &moments, tokens, "A disc is a token, or as many as it says.");
  pool_clear(&pool);
}
