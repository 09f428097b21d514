/* The last step of every reading: the options that apply to any model, such as --target. */
#pragma once

#include "src/formats/common/intake.h"

/* Applies those options to what the reader has found, builds the model, and warns of its likely slips. */
Model *intake_finish(Intake *intake);

/* Fails for an option that changes the model but is for one format's reader, such as --const. */
gboolean check_options_without_file(const Source *source, const ReadOptions *options,
                                    GError **error);

/* Gives MODEL as the options change it. */
Model *model_revise(const Source *source, const Model *model, const ReadOptions *options,
                    GError **error);
