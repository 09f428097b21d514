/* Signals, and the promise that a limit ends the command within a second.
 *
 * A job stops by itself at a limit, and reports what it has. But some work cannot be asked to stop, such
 * as a write to a pipe that nobody reads, and an allocation may fail. A second thread, the *watchdog*,
 * then ends the program. It prints a *fallback report* that was made beforehand, when that was still safe. */
#pragma once

#include "src/api/drover.h"

void watch_install(void);

/* Borrows JOB until watch_end(), and cancels it at Ctrl-C. A batch must go on after one of its jobs has
 * reached a limit, so there only Ctrl-C makes the watchdog end the program. */
void watch_begin(DroverJob *job, gboolean is_part_of_batch);
/* The result is out, so no limit matters any more. */
void watch_end(void);

/* Takes REPORTS, a table from the name of a limit to the text for standard output. For a limit that it
 * lacks, and if it is NULL, there is a line on standard error. */
void watch_set_fallback(GHashTable *reports, DroverStatus status);

/* The program is not ended between these two, so that it leaves no temporary file behind. */
void watch_hold(void);
void watch_release(void);
