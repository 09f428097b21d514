#include "viz/report/play.h"

#include "src/base/text.h"
#include "viz/figures/draw.h"

enum { MOST_ENTRIES = 600000 };

static const char STYLE[] =
    "<style>\n"
    "#play button, #play input { font: inherit; min-height: 2.2em; margin: .15em .3em .15em 0 }\n"
    "#play input { width: 6em } #play button { padding: 0 .7em; max-width: 100% }\n"
    "#play-actions { max-height: 14em; overflow-y: auto; padding: .2em }\n"
    "#play .permitted { border: 2px solid #0072b2; background: #a8d8f4; font-weight: bold }\n"
    "#play small { font-weight: normal } #play svg { width: 40em; max-height: 60vh; overflow: "
    "visible }\n"
    "#play-tokens circle { fill: #b34700; stroke: #fff }\n"
    "#play-tokens text { fill: #fff; font: bold 9px sans-serif; text-anchor: middle }\n"
    "</style>\n";

static const char CONTROLS[] =
    "<p id=\"play-actions\" role=\"group\" aria-label=\"Actions\"></p>\n"
    "<p><button id=\"play-step\" type=\"button\">One step of the strategy</button>"
    "<button id=\"play-run\" type=\"button\">Let it play</button></p>\n"
    "<p id=\"play-status\" role=\"status\"></p>\n<p id=\"play-reason\"></p>\n</section>\n";

static void append_names(GString *out, const char *field, const Names *names) {
  g_string_append_printf(out, "\"%s\":[", field);
  for (guint i = 0; i < names->list->len; i++)
    json_append(g_string_append(out, i ? "," : ""), names_at(names, i));
  g_string_append(out, "],\n");
}

/* Pairs of a state and its count, with -1 for ω. */
static void append_vector(GString *out, Vector vector) {
  g_string_append_c(out, '[');
  for (guint i = 0; i < vector.len; i++)
    g_string_append_printf(out, "%s[%u,%d]", i ? "," : "", vector.at[i].state,
                           vector.at[i].count == OMEGA ? -1 : (int)vector.at[i].count);
  g_string_append_c(out, ']');
}

static void append_proof(GString *out, const Cert *cert) {
  g_string_append(out, ",\n\"commits\":[");
  for (guint c = 0; c < cert->commits.len; c++) {
    json_append(g_string_append(out, c ? ",\n{\"name\":" : "{\"name\":"),
                cert->commits.at[c].label.name);
    g_string_append_printf(out, ",\"action\":%u,\"vector\":", cert->commits.at[c].action);
    append_vector(out, cert->commits.at[c].vector);
    g_string_append_c(out, '}');
  }
  g_string_append(out, "],\n\"lines\":[");
  for (guint i = 0; i < cert->losses.len; i++) {
    const CertLoss *loss = &cert->losses.at[i];
    g_string_append_printf(out, "%s{\"rank\":%u,\"sample\":%d,\"vector\":", i ? ",\n" : "",
                           loss->rank, loss->is_sample);
    append_vector(out, loss->vector);
    g_string_append_c(out, '}');
  }
  g_string_append(out, cert->claim == CLAIM_PLAN ? "],\n\"word\":[" : "");
  for (guint i = 0; i < cert->plays.len; i++)
    g_string_append_printf(out, "%s[%u,%u]", i ? "," : "", cert->plays.at[i].action,
                           cert->plays.at[i].times);
  g_string_append_c(out, ']');
}

static GString *game_as_json(Proof *proof, const GArray *badges) {
  const Cert *cert = proof->cert;
  const Model *model = cert->model;
  GString *out = g_string_new("{");
  append_names(out, "states", &model->states);
  append_names(out, "actions", &model->actions);
  g_string_append(out, "\"edges\":[");
  for (guint e = 0; e < model->n_edges; e++)
    g_string_append_printf(out, "%s%u,%u,%u", e ? "," : "", model->edges[e].from,
                           model->edges[e].action, model->edges[e].to);
  g_string_append(out, "],\n\"weights\":[");
  for (guint e = 0; cert->claim == CLAIM_PLAN && e < model->n_edges; e++)
    g_string_append_printf(out, "%s%u", e ? "," : "", model->edges[e].weight);
  g_string_append(out, "],\n\"spots\":[");
  for (guint i = 0; i < badges->len; i++)
    g_string_append_printf(out, "%s%d", i ? "," : "", g_array_index(badges, int, i));
  append_vector(g_string_append(out, "],\n\"start\":"),
                !cert->losses.len ? cert->initial
                                  : cert->losses.at[proof_losing_start(proof)].vector);
  append_vector(g_string_append(out, ",\n\"target\":"), cert->target);
  append_proof(out, cert);
  /* No name may end the script, or open a comment in it. */
  g_string_replace(out, "<", "\\u003c", 0);
  return g_string_append_c(out, '}');
}

static gboolean is_too_large(const Cert *cert) {
  guint64 entries = cert->model->n_edges + cert_plan_length(cert) / 8;
  for (guint c = 0; c < cert->commits.len; c++)
    entries += cert->commits.at[c].vector.len;
  for (guint i = 0; i < cert->losses.len; i++)
    entries += cert->losses.at[i].vector.len;
  return entries > MOST_ENTRIES;
}

gboolean play_append(Document *document, Proof *proof, Meter *meter, GError **error) {
  if (is_too_large(proof->cert))
    return TRUE;
  g_autoptr(GArray) badges = g_array_new(FALSE, FALSE, sizeof(int));
  g_autoptr(GBytes) board = draw("model", proof->cert->model, proof,
                                 &(DrawOptions){.meter = meter, .badges = badges}, "svg", error);
  if (!board)
    return FALSE;
  g_autoptr(GString) game = game_as_json(proof, badges);
  g_string_append_printf(document->out,
                         "%s<section id=\"play\" hidden>\n<h2>Play</h2>\n"
                         "<p><label>Tokens <input id=\"play-population\" type=\"number\" min=\"1\" "
                         "max=\"10000\"></label>"
                         "<button id=\"play-reset\" type=\"button\">Start again</button></p>\n",
                         STYLE);
  document_figure(document, board,
                  label_text(label_new(), "A disc shows how many tokens a state holds."));
  g_string_append_printf(
      document->out, "%s<script id=\"play-game\" type=\"application/json\">%s</script>\n<script>\n",
      CONTROLS, game->str);
  for (const char *const *line = PLAY_SCRIPT; *line; line++)
    g_string_append(document->out, *line);
  g_string_append(document->out, "</script>\n");
  return TRUE;
}
