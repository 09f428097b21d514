/* The arrays take the same way as the choices of an MDP in a file, so they get the same warnings. */
#include "src/api/arrays.h"

#include "src/formats/common/choices.h"
#include "src/formats/native/nfa.h"

#include <math.h>

static gboolean declare_names(Intake *intake, DeclareFunc *declare, const char *const *names,
                              guint count) {
  for (guint i = 0; i < count; i++) {
    guint number = declare(intake->builder, names[i], intake->error);
    if (number == NOTHING)
      return intake_locate(intake, 0, FALSE);
    if (number != i)
      return DECLINE(intake, 0, "\"%s\" is listed twice", names[i]);
  }
  return TRUE;
}

static gboolean check_numbers(Intake *intake, const DroverArrays *arrays) {
  guint64 ends = 0;
  for (guint c = 0; c < arrays->choice_count; c++) {
    const DroverChoice *choice = &arrays->choices[c];
    if (choice->state >= arrays->state_count || choice->action >= arrays->action_count)
      return DECLINE(intake, 0, "choice %u has a state or an action that is not listed", c);
    ends += choice->end_count;
  }
  if (ends != arrays->end_count)
    return DECLINE(intake, 0, "the choices have %" G_GUINT64_FORMAT " ends, but %u are listed",
                   ends, arrays->end_count);
  for (guint e = 0; e < arrays->end_count; e++)
    if (arrays->ends[e] >= arrays->state_count)
      return DECLINE(intake, 0, "end %u is a state that is not listed", e);
  return TRUE;
}

/* CHANCES is NULL if the choice has none. */
static gboolean add_choice(Choices *choices, const DroverArrays *arrays, const DroverChoice *choice,
                           const guint32 *ends, const double *chances) {
  const char *action = arrays->actions[choice->action];
  guint place = choices_open(choices, choice->state, action, 0);
  if (place == NOTHING)
    return FALSE;
  for (guint e = 0; e < choice->end_count; e++) {
    double chance = chances ? chances[e] : 1.0 / choice->end_count;
    if (!isfinite(chance) || chance < 0)
      return DECLINE(choices->intake, 0,
                     "the probability of the edge \"%s\" -> \"%s\" under \"%s\" is %g, and must be "
                     "from 0 to 1",
                     arrays->states[choice->state], arrays->states[ends[e]], action, chance);
    if (!choices_branch(choices, place, ends[e], chance))
      return FALSE;
  }
  return TRUE;
}

gboolean arrays_read(Intake *intake, const DroverArrays *arrays) {
  if (!declare_names(intake, builder_state, arrays->states, arrays->state_count) ||
      !declare_names(intake, builder_action, arrays->actions, arrays->action_count) ||
      !check_numbers(intake, arrays))
    return FALSE;

  g_auto(Choices) choices = {.intake = intake};
  gboolean assumes_chances = FALSE;
  const guint32 *ends = arrays->ends;
  const double *chances = arrays->chances;
  for (guint c = 0; c < arrays->choice_count; c++) {
    const DroverChoice *choice = &arrays->choices[c];
    if (choice->end_count == 0)
      continue;
    if (!add_choice(&choices, arrays, choice, ends, choice->has_chances ? chances : NULL))
      return FALSE;
    ends += choice->end_count;
    if (choice->has_chances)
      chances += choice->end_count;
    else if (choice->end_count > 1)
      assumes_chances = TRUE;
  }
  if (!choices_finish(&choices))
    return FALSE;
  if (assumes_chances)
    intake->builder->assumed_chances =
        "where none are given, the successors that are listed are taken as equally likely";
  return TRUE;
}
