/* Models from and to text in any format. */
#pragma once

#include "src/formats/common/intake.h"
#include "src/formats/detect.h"

/* TEXT is decoded. The extension of the source's title helps to tell the format. */
Model *model_parse(const Source *source, const char *text, const ReadOptions *options,
                   GError **error);

GString *model_write(const Model *model, const char *format, GError **error);
