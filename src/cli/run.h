/* Running the jobs of a request, and sending what they find to files and to the standard streams. */
#pragma once

#include "src/cli/request.h"

/* It prints its own errors, and returns the exit status. */
DroverStatus run_request(const Request *request);
