#include "src/base/text.h"
#include "src/cli/cli.h"
#include "src/search/verdict/cutoff.h"

static gboolean is_exact(Cutoff cutoff) {
  return cutoff.lost == cutoff.won + 1;
}

static GString *as_text(Cutoff cutoff) {
  GString *out = g_string_new(NULL);
  if (cutoff.verdict == VERDICT_CONTROLLABLE)
    return g_string_append(out, "no cutoff\nevery population can be controlled\n");
  if (is_exact(cutoff)) {
    g_string_append_printf(out, "cutoff %u\n", cutoff.lost);
    return out;
  }
  g_string_append_printf(out, "unknown\nreason: %s\nat least: %u\n",
                         cutoff.stop ? stop_sentence(cutoff.stop)
                                     : "the largest population to try was reached",
                         cutoff.won + 1);
  if (cutoff.lost)
    g_string_append_printf(out, "at most: %u\n", cutoff.lost);
  return g_string_append(out, cutoff.verdict == VERDICT_UNCONTROLLABLE
                                  ? "the model is uncontrollable, so there is a cutoff\n"
                                  : "there may be no cutoff\n");
}

static GString *as_json(const char *path, Cutoff cutoff) {
  GString *out = g_string_new("{\"model\":");
  json_append(out, path);
  g_string_append_printf(out, ",\"verdict\":\"%s\"", verdict_name(cutoff.verdict));
  json_append_number(out, "cutoff", is_exact(cutoff), cutoff.lost);
  json_append_number(out, "at_least", cutoff.verdict != VERDICT_CONTROLLABLE, cutoff.won + 1);
  json_append_number(out, "at_most", cutoff.lost > 0, cutoff.lost);
  json_append_text(out, "limit", is_exact(cutoff) ? NULL : stop_name(cutoff.stop));
  return g_string_append(out, "}\n");
}

static GString *render(const Invocation *call, Cutoff cutoff) {
  return call->json ? as_json(call->arguments[0], cutoff) : as_text(cutoff);
}

int command_cutoff(Invocation *call) {
  guint most = MOST_CUTOFF;
  const NumberOption numbers[] = {{"max", 1, MOST_CUTOFF, "Try no larger population", "N", &most},
                                  {0}};
  if (!invocation_parse(call, NULL, numbers, NULL))
    return failure(call);
  g_autoptr(GString) timed_out =
      render(call, (Cutoff){.verdict = VERDICT_UNKNOWN, .stop = STOP_TIMEOUT});
  g_autoptr(GString) interrupted =
      render(call, (Cutoff){.verdict = VERDICT_UNKNOWN, .stop = STOP_INTERRUPTED});
  watch_reading(call, timed_out->str, interrupted->str);
  g_autoptr(Model) model = input_model(call, call->arguments[0]);
  if (!model)
    return failure(call);
  Cutoff cutoff = cutoff_find(model, most, call->threads, &call->budget);
  g_autoptr(GString) text = render(call, cutoff);
  return output_print(call, text,
                      cutoff.verdict == VERDICT_CONTROLLABLE ? STATUS_YES
                      : is_exact(cutoff)                     ? STATUS_NO
                                                             : STATUS_UNKNOWN);
}
