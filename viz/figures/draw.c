#include "viz/figures/draw.h"

#include "src/base/word_list.h"
#include "viz/figures/kinds.h"
#include "viz/render/legend.h"
#include "viz/render/render.h"

enum { DEFAULT_TOKENS = 3, PAGE_HEIGHT = 680 };

typedef enum { NEEDS_NOTHING, NEEDS_ARENA, NEEDS_TRAPS, NEEDS_PLAN } Need;

typedef struct {
  const char *name, *description;
  gboolean (*draw)(Drawing *);
  Need need;
  guint most;      /* the usual size of an excerpt */
  gboolean placed; /* it gives all positions itself */
} Kind;

static const Kind KINDS[] = {{"model", "The automaton", draw_model, NEEDS_NOTHING, .most = 24},
                             {"arena", "A winning strategy, and where chance may lead under it",
                              draw_arena, NEEDS_ARENA, .most = 14},
                             {"flow", "A lucky path to the target, for any number of tokens",
                              draw_flow, NEEDS_ARENA, .most = 20, .placed = TRUE},
                             {"run", "The same path for a given number of tokens", draw_run,
                              NEEDS_ARENA, .most = 20, .placed = TRUE},
                             {"strategy", "The automaton once for each row of the strategy",
                              draw_strategy, NEEDS_ARENA, .most = 8, .placed = TRUE},
                             {"trap",
                              "The proof of a loss, from the start to where tokens are stuck",
                              draw_trap, NEEDS_TRAPS, .most = 14},
                             {"density", "A swarm on its map while a plan is played", draw_density,
                              NEEDS_PLAN, .most = 6, .placed = TRUE},
                             {"miss", "The chance that a plan misses a token, against its length",
                              draw_miss, NEEDS_PLAN, .placed = TRUE}};

const char *draw_kind_name(guint index) {
  return index < G_N_ELEMENTS(KINDS) ? KINDS[index].name : NULL;
}

const char *draw_kind_description(guint index) {
  return KINDS[index].description;
}

const char *draw_format_name(guint index) {
  static const char *const formats[] = {"svg", "pdf", "png", "dot", "tex"};
  return index < G_N_ELEMENTS(formats) ? formats[index] : NULL;
}

static const Kind *kind_named(const char *name, GError **error) {
  for (gsize i = 0; i < G_N_ELEMENTS(KINDS); i++)
    if (g_str_equal(name, KINDS[i].name))
      return &KINDS[i];
  g_autofree char *names = word_list_in_prose(draw_kind_name);
  error_set(error, FAULT_INPUT, "there is no figure \"%s\"; use %s", name, names);
  return NULL;
}

gboolean draw_check_kind(const char *kind, GError **error) {
  return kind_named(kind, error) != NULL;
}

gboolean draw_check_format(const char *format, GError **error) {
  if (word_list_has(draw_format_name, format))
    return TRUE;
  g_autofree char *names = word_list_in_prose(draw_format_name);
  return BAD_INPUT(error, "cannot draw as \"%s\"; use %s", format, names);
}

gboolean draw_needs_proof(const char *kind) {
  return kind_named(kind, NULL)->need != NEEDS_NOTHING;
}

/* The kinds that show what NEED stands for, as in "a, b or c". */
static char *kinds_for(Need need) {
  const char *names[G_N_ELEMENTS(KINDS) + 1] = {0};
  guint count = 0;
  for (gsize i = 0; i < G_N_ELEMENTS(KINDS); i++)
    if (KINDS[i].need == need)
      names[count++] = KINDS[i].name;
  return words_in_prose(names);
}

/* The region with the deepest pump, or NOTHING if the start has one as deep. */
static guint telling_region(const Cert *cert) {
  g_autofree guint *depth = g_new0(guint, cert->flows.len + 1);
  for (guint f = 0; f < cert->flows.len; f++) {
    const CertFlow *flow = &cert->flows.at[f];
    for (guint i = 0; flow->kind != FLOW_STEP && i < flow->len; i++)
      depth[f] = MAX(depth[f], depth[flow->parts[i]] + (flow->kind == FLOW_PUMP));
  }
  guint best = NOTHING, deepest = 0;
  for (guint r = cert_start_region(cert); r != THE_TARGET; r = cert->regions.at[r].next)
    deepest = MAX(deepest, depth[cert->regions.at[r].flow]);
  for (guint r = 0; r < cert->regions.len; r++) {
    best = depth[cert->regions.at[r].flow] > deepest ? r : best;
    deepest = MAX(deepest, depth[cert->regions.at[r].flow]);
  }
  return best;
}

static void choose_witness(Drawing *drawing) {
  const Cert *cert = drawing->proof->cert;
  if (!drawing->options.region)
    drawing->region = telling_region(cert);
  guint region = drawing->region == NOTHING ? cert_start_region(cert) : drawing->region;
  if (region != THE_TARGET)
    figure_note(drawing->figure,
                label_text(label_new(), "The lucky path from %sregion %.40s.",
                           drawing->region == NOTHING && cert->holds_start ? "the start, in " : "",
                           cert->regions.at[region].label.name));
}

static gboolean check_request(const Kind *kind, Drawing *drawing) {
  const Cert *cert = drawing->proof ? drawing->proof->cert : NULL;
  const char *region = drawing->options.region;
  if (kind->need == NEEDS_NOTHING)
    return TRUE;
  Need met = !cert                       ? NEEDS_NOTHING
             : cert->claim == CLAIM_PLAN ? NEEDS_PLAN
             : cert_has_arena(cert)      ? NEEDS_ARENA
                                         : NEEDS_TRAPS;
  if (met != NEEDS_PLAN && kind->need == NEEDS_PLAN)
    return BAD_INPUT(drawing->error,
                     "the %s figure needs a plan; write one with drover plan -c FILE", kind->name);
  g_autofree char *fitting = kinds_for(met);
  if (met == NEEDS_PLAN && kind->need != NEEDS_PLAN)
    return BAD_INPUT(drawing->error, "a plan has no %s; draw %s instead", kind->name, fitting);
  if (!cert || met != kind->need)
    return BAD_INPUT(drawing->error, "the model is %s, so it has no %s; draw %s instead",
                     kind->need == NEEDS_ARENA ? "uncontrollable" : "controllable", kind->name,
                     fitting);
  if (drawing->options.tokens > MOST_DRAWN_TOKENS)
    return BAD_INPUT(drawing->error, "a run may have at most %d tokens", MOST_DRAWN_TOKENS);
  for (guint r = 0; region && r < cert->regions.len; r++)
    if (g_str_equal(region, cert->regions.at[r].label.name))
      drawing->region = r;
  return !region || drawing->region != NOTHING ||
         BAD_INPUT(drawing->error,
                   "the certificate has no region \"%s\"; the arena figure shows their names",
                   region);
}

GBytes *draw(const char *kind_name, const Model *model, Proof *proof, const DrawOptions *options,
             const char *format, GError **error) {
  const Kind *kind = kind_named(kind_name, error);
  if (kind && kind->need == NEEDS_TRAPS && proof && proof->refutation) {
    proof = proof->refutation;
    if (proof_losing_start(proof) == NOTHING) {
      error_set(error, FAULT_INPUT, "the certificate has no losing line, so it has no trap");
      return NULL;
    }
  }
  Drawing drawing = {NULL, model, proof, *options, NOTHING, error, FALSE};
  if (!kind || !draw_check_format(format, error) || !check_request(kind, &drawing))
    return NULL;
  drawing.options.most = options->most ? options->most : kind->most;
  drawing.options.tokens = options->tokens ? options->tokens : DEFAULT_TOKENS;
  if (meter_step(options->meter, model->n_states) && !meter_check(options->meter, error))
    return NULL;
  g_autoptr(Figure) figure = figure_new(kind->placed, options->meter, error);
  if (!figure)
    return NULL;
  drawing.figure = figure;
  figure->bare = options->caption || options->badges;
  figure->width = options->width;
  if (kind->draw == draw_flow || kind->draw == draw_run)
    choose_witness(&drawing);
  gboolean is_drawn = kind->draw(&drawing);
  if (!meter_check(options->meter, error) || !is_drawn)
    return NULL;
  GBytes *bytes = figure_render(&figure, format, options->meter, error);
  if (!bytes)
    return NULL;
  if (options->caption)
    legend_append_caption(options->caption, figure, g_str_equal(format, "tex"));
  if (options->hints && figure->crowded)
    g_string_append_printf(options->hints,
                           "%u of the labels have found no free place; see --max and --layout\n",
                           figure->crowded);
  if (options->hints && figure->height > PAGE_HEIGHT)
    g_string_append(options->hints,
                    "At this width the figure is taller than a page; see --max and --skip\n");
  return bytes;
}
