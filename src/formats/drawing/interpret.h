/* From a sketch to a model. */
#pragma once

#include "src/formats/drawing/sketch.h"

/* Fills the intake's empty builder. Each end of an edge must be a state or a choice point. */
gboolean sketch_interpret(Sketch *sketch, Intake *intake);
