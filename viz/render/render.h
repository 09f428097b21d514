/* From a finished figure to the bytes of a file. */
#pragma once

#include "viz/canvas/figure.h"

/* FORMAT is svg, pdf, png, dot or tex. At a limit of METER, which may be NULL, *FIGURE becomes NULL: see
 * graphviz_run(). */
GBytes *figure_render(Figure **figure, const char *format, Meter *meter, GError **error);
