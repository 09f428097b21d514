/* The texts of --help and --techniques. They are made from the library's lists, and doc/drover.bash reads its
 * completions from them. */
#pragma once

#include "src/cli/request.h"

char *help_overview(const GPtrArray *commands);
char *help_on_command(const Request *request);
char *help_on_techniques(void);
