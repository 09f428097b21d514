/* Maps: rows of cells, on which a swarm moves. A map is read in two steps.
 *
 * The first finds the rows and cells, and makes a grid of *marks*, which are the texts in the cells
 * (grid.h). The second gives each mark its meaning, such as wall or floor (legend.h). */
#pragma once

#include "src/formats/common/intake.h"

gboolean map_read(Intake *intake, const char *text);

/* Whether TEXT can be nothing but a map. */
gboolean map_is_evident(const char *text);
/* Whether TEXT, which is in no other format, is regular enough to be a map with marks of its own. */
gboolean map_is_plausible(const char *text);

/* Lines that show MAP with the starts, targets and avoided cells of its MODEL; NULL if it is large. */
char *map_picture(const Swarm *map, const Model *model);
