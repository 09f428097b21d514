/* The reason for a loss in a few sentences, as the summary, the JSON and the report all give it. */
#pragma once

#include "cert/data/reason.h"

/* One line of plain text, in the model's own names. */
char *reason_text(const Reason *reason);
