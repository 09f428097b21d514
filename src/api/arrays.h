/* Reads a model that a program holds in arrays. */
#pragma once

#include "src/api/drover.h"
#include "src/formats/common/intake.h"

gboolean arrays_read(Intake *intake, const DroverArrays *arrays);
