/* What stands beside the transitions of a .tra file: labels, values of states, names of choices. */
#pragma once

#include "src/formats/common/choices.h"
#include "src/formats/common/lines.h"

/* Each reads a section from the present line of LINES. It stops on the heading of the next section,
 * where *MORE becomes TRUE, or at the end. */
gboolean companion_read_labels(Choices *choices, Lines *lines, gboolean *more);
gboolean companion_read_states(Intake *intake, Lines *lines, gboolean *more);

/* Whether the present line heads a section of a .pexp file. */
gboolean companion_is_heading(const Lines *lines);

/* Reads the files that the options name, or else those beside the source. */
gboolean companions_read(Choices *choices);
