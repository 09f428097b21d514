/* --initial, --target and --avoid. */
#pragma once

#include "src/formats/common/intake.h"

gboolean marks_apply(Intake *intake);
