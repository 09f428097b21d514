/* What the system says of memory. */
#pragma once

#include <glib.h>

/* Now, where the system tells; elsewhere the peak. */
guint resident_megabytes(void);
/* Four fifths of what the machine, its control groups and the process's limits allow beyond HELD_MEGABYTES. */
guint usable_megabytes(guint held_megabytes);

/* The least limit of the groups in MEMBERSHIP (as in /proc/self/cgroup) and of their parents, under
 * ROOT; or G_MAXUINT64. */
guint64 cgroup_limit(const char *membership, const char *root);
