/* The arena as at a blackboard: a small copy of the automaton for each commit. */
#include "viz/figures/kinds.h"
#include "viz/layout/diagram.h"
#include "viz/layout/map.h"
#include "viz/layout/panels.h"

gboolean draw_strategy(Drawing *drawing) {
  const Cert *cert = drawing->proof->cert;
  g_auto(Layout) layout = layout_any(drawing);
  gboolean needs_map = layout_needs_map(&layout, drawing->model);
  g_autoptr(Map) map = needs_map ? map_new(drawing, &layout, panel_width(drawing)) : NULL;
  g_autoptr(Diagram) diagram = needs_map ? NULL : diagram_new(drawing, &layout, TRUE);
  guint skip = MIN(drawing->options.skip, cert->commits.len),
        shown = MIN(cert->commits.len - skip, drawing->options.most);
  for (guint i = 0; i < shown; i++) {
    const CertCommit *commit = &cert->commits.at[skip + i];
    Label *heading = label_name(label_text(label_new(), "%.20s: play ", commit->label.name),
                                action_name(drawing->model, commit->action));
    if (map)
      map_draw(map, commit->vector, panel_open(drawing, i, map->size, heading));
    if (!diagram)
      continue;
    Spot corner = panel_open(
        drawing, i, (Spot){diagram->high.x - diagram->low.x, diagram->high.y - diagram->low.y},
        heading);
    diagram_draw_commit(diagram, commit,
                        (Spot){corner.x - diagram->low.x, corner.y - diagram->high.y});
  }
  figure_note(drawing->figure,
              label_text(label_new(), "%s",
                         !cert->commits.len ? "No action is needed."
                         : map ? "The action may be played if the tokens fit: any number on a blue "
                                 "cell, and as many as a disc says."
                               : "The action may be played if no state has more tokens than it "
                                 "shows; ω is any number."));
  if (shown < cert->commits.len)
    note_excerpt(drawing,
                 label_text(label_new(), "An excerpt: %u of %u commits", shown, cert->commits.len),
                 "--max and --skip");
  return TRUE;
}
