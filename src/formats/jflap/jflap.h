/* Finite automata as JFLAP saves them. */
#pragma once

#include "src/formats/common/intake.h"

gboolean jflap_read(Intake *intake, const char *text);
