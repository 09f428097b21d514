/* The lines and fields that the reports of several commands share. */
#pragma once

#include "src/jobs/result.h"

/* The lines on the model's size, and on how it was read. */
void summary_append_model(GString *out, const Result *result);
/* The lines on the certificate and its effort, if it has been written. */
void summary_append_certificate(GString *out, const Result *result);
/* The line for an answer whose proof a limit has prevented. ANSWER is a word such as "verdict". */
void summary_append_uncertified(GString *out, const Result *result, const char *answer);

/* Each of these fields is null unless the certificate has been written. */
void summary_add_claim(Record *record, const Result *result);
void summary_add_effort(Record *record, const Result *result);
