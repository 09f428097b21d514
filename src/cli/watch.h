/* Holds the limits for the whole of a command. A search stops by itself and reports what it has. All
 * else cannot be asked to stop, so a second thread ends the program, with a *farewell*. */
#pragma once

#include "src/base/budget.h"

/* By Stop, what to print as the result. For NULL there is a line on standard error. */
typedef struct {
  char *texts[STOP_DEPTH];
  int status;
} Farewells;

void watch_install(void);
/* Starts BUDGET, and takes the texts. Until watch_searching(), a limit ends the program on the spot. */
void watch_start(Budget *budget, Limits limits, Farewells farewells);
void watch_replace_farewells(Farewells farewells);
/* From here on a limit leaves a moment to stop; with PATIENCE, as long as that takes. */
void watch_searching(gboolean patience);
/* Back to work that cannot be asked to stop. */
void watch_closely(void);

/* The program is not ended between these two, so that it leaves no temporary file behind. */
void watch_hold(void);
void watch_release(void);

void watch_clear_line(void);
/* The result is out, so no limit matters any more. */
void watch_done(void);
