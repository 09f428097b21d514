/* What "drover plan" reports. The findings of its result are a Shortfall. */
#pragma once

#include "src/jobs/result.h"

/* The miss for each token, in units, that the settings allow. */
guint64 plan_allowed_miss(const Settings *settings);
gboolean plan_meets_risk(const Result *result);

void plan_append_text(GString *out, const Result *result);
void plan_add_fields(Record *record, const Result *result);
