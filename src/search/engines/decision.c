#include "src/search/engines/decision.h"

void decision_clear(Decision *decision) {
  g_clear_pointer(&decision->arena, cert_free);
  g_clear_pointer(&decision->loser, closure_free);
  g_clear_pointer(&decision->pairs, pairs_free);
  g_clear_pointer(&decision->graph, graph_free);
  g_clear_pointer(&decision->part, model_unref);
}
