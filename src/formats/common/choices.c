#include "src/formats/common/choices.h"

#include "src/base/bits.h"

#include <float.h>
#include <math.h>

/* Whether all its probabilities are numbers, and those do not add up to 1. */
static gboolean choice_has_wrong_sum(const Choice *choice) {
  static const double tolerance = 0.011; /* Three times 0.33 is meant to be 1. */
  return choice->sum >= 0 && fabs(choice->sum - 1) > tolerance;
}

void choices_clear(Choices *choices) {
  g_free(choices->choices.at);
  g_free(choices->branches.at);
  g_free(choices->latest.at);
}

gboolean choices_name(Choices *choices, guint choice, const char *name, guint line) {
  Intake *intake = choices->intake;
  choices->choices.at[choice].action = builder_action(intake->builder, name, intake->error);
  return intake_locate(intake, line, choices->choices.at[choice].action != NOTHING);
}

guint choices_open(Choices *choices, guint state, const char *name, guint line) {
  if (choices_of(choices, state) == MAX_ACTIONS || choices->choices.len == MAX_EDGES) {
    source_error(choices->intake->source, line, choices->intake->error,
                 "there are more choices than the limit of %d for a state, or %d in all",
                 MAX_ACTIONS, MAX_EDGES);
    return NOTHING;
  }
  while (choices->latest.len <= state)
    STACK_PUSH(choices->latest, NOTHING);
  guint place = choices->choices.len;
  Choice choice = {.state = state,
                   .index = choices_of(choices, state),
                   .line = line,
                   .action = NOTHING,
                   .sibling = choices->latest.at[state],
                   .leader = place};
  STACK_PUSH(choices->choices, choice);
  choices->latest.at[state] = place;
  return !name || choices_name(choices, place, name, line) ? place : NOTHING;
}

gboolean choices_branch(Choices *choices, guint choice, guint to, double probability) {
  Choice *own = &choices->choices.at[choice];
  own->sum = own->sum < 0 || probability < 0 ? SOME_CHANCE : own->sum + probability;
  if (probability != SOME_CHANCE)
    choices->has_probabilities = TRUE;
  if (probability != 0) {
    if (own->branches > 0 && own->last_end != to)
      own->has_several_ends = TRUE;
    own->last_end = to;
    own->branches++;
    STACK_PUSH(choices->branches, ((Branch){choice, to, probability}));
  }
  return choices->branches.len <= MAX_EDGES ||
         DECLINE(choices->intake, choices->choices.at[choice].line,
                 "the model has more than the limit of %d edges", MAX_EDGES);
}

static gboolean settle_name(Choices *choices, guint place) {
  Intake *intake = choices->intake;
  const Choice *choice = &choices->choices.at[place];
  const char *state = names_at(&intake->builder->states, choice->state);
  if (choice->action != NOTHING)
    return TRUE;
  if (intake->options->unnamed == UNNAMED_BY_INDEX) {
    g_autofree char *number = g_strdup_printf("%u", choice->index);
    return choices_name(choices, place, number, choice->line);
  }
  if (intake->options->unnamed == UNNAMED_REFUSED)
    return DECLINE(
        intake, choice->line,
        "a choice of the state \"%s\" has probabilities but no name, and the controller "
        "plays one named action for all tokens; name the choices, or pass --unnamed index "
        "to take each one's number as its action, or --unnamed any to play a state's only "
        "choice under every action",
        state);
  return choices_of(choices, choice->state) == 1 ||
         DECLINE(intake, choice->line,
                 "--unnamed any is for a state's only choice, but \"%s\" has %u; name them", state,
                 choices_of(choices, choice->state));
}

static gboolean vet(const Choices *choices, Choice *choice, Word *taken) {
  const Intake *intake = choices->intake;
  const char *state = names_at(&intake->builder->states, choice->state);
  const char *action =
      choice->action == NOTHING ? "" : names_at(&intake->builder->actions, choice->action);
  if (choice_has_wrong_sum(choice))
    source_warn(intake->source,
                "the probabilities of \"%s\" in the state \"%s\" add up to %g, and not to 1",
                action, state, choice->sum);
  if (choice->action == NOTHING)
    return TRUE;
  taken += (gsize)choice->state * bits_words(intake->builder->actions.list->len);
  if (bits_has(taken, choice->action) && intake->options->same_name) {
    const Choice *other = &choices->choices.at[choice->sibling];
    while (other->action != choice->action)
      other = &choices->choices.at[other->sibling];
    choice->leader = other->leader;
  } else if (bits_has(taken, choice->action))
    return DECLINE(
        intake, choice->line,
        "the state \"%s\" has two choices named \"%s\", and the controller could not tell "
        "them apart; give them different names, or pass --same-name random to let chance pick one",
        state, action);
  bits_add(taken, choice->action);
  return TRUE;
}

/* The chance of a branch within its own choice, or SOME_CHANCE. */
static double share_of(const Choice *choice, Branch branch) {
  if (choice->sum > 0)
    return MAX(branch.probability / choice->sum, DBL_MIN);
  return choice->has_several_ends ? SOME_CHANCE : 1.0 / choice->branches;
}

/* Sorts the branches by the leaders of their choices. Returns, by leader and one more, where its own begin. */
static guint *group_branches(const Choices *choices, State *ends, double *chances) {
  guint *first = g_new0(guint, choices->choices.len + 1);
  for (guint b = 0; b < choices->branches.len; b++)
    first[choices->choices.at[choices->branches.at[b].choice].leader]++;
  for (guint c = 0; c < choices->choices.len; c++)
    first[c + 1] += first[c];
  for (guint b = choices->branches.len; b-- > 0;) {
    Branch branch = choices->branches.at[b];
    const Choice *choice = &choices->choices.at[branch.choice];
    guint place = --first[choice->leader];
    ends[place] = branch.to;
    chances[place] = choices->has_probabilities ? share_of(choice, branch) : SOME_CHANCE;
  }
  return first;
}

static gboolean add_edges(const Choices *choices) {
  Intake *intake = choices->intake;
  g_autofree State *ends = g_new0(State, choices->branches.len + 1);
  g_autofree double *chances = g_new0(double, choices->branches.len + 1);
  g_autofree guint *first = group_branches(choices, ends, chances);
  for (guint c = 0; c < choices->choices.len; c++) {
    const Choice *choice = &choices->choices.at[c];
    const double *known = chances + first[c];
    for (guint b = first[c]; b < first[c + 1]; b++)
      known = chances[b] > 0 ? known : NULL;
    guint end = choice->action == NOTHING ? intake->builder->actions.list->len : choice->action + 1;
    for (guint action = choice->action == NOTHING ? 0 : choice->action; action < end; action++)
      if (!builder_choice(intake->builder, choice->state, action, ends + first[c], known,
                          first[c + 1] - first[c], intake->error))
        return intake_locate(intake, choice->line, FALSE);
  }
  return TRUE;
}

/* Why the probability of BRANCH is not known, and what to do about it; or NULL. An edge needs no number if its choice
 * has no other end. */
static char *doubt_about(const Choice *choice, Branch branch) {
  if (branch.probability == SYMBOLIC_CHANCE)
    return g_strdup("it is a symbol; write a number");
  if (branch.probability == SOME_CHANCE && choice->has_several_ends)
    return g_strdup("it has none, though the file gives others; write it");
  if (choice_has_wrong_sum(choice))
    return g_strdup_printf("those of this action add up to %g; make them add up to 1", choice->sum);
  return NULL;
}

/* For the model's UNKNOWN_CHANCE. */
static char *first_unknown_chance(const Choices *choices) {
  const Builder *builder = choices->intake->builder;
  for (guint b = 0; choices->has_probabilities && b < choices->branches.len; b++) {
    Branch branch = choices->branches.at[b];
    const Choice *choice = &choices->choices.at[branch.choice];
    g_autofree char *doubt = doubt_about(choice, branch);
    if (!doubt)
      continue;
    g_autofree char *action =
        choice->action == NOTHING
            ? g_strdup("")
            : g_strdup_printf(" under \"%s\"", names_at(&builder->actions, choice->action));
    g_autoptr(GError) located = NULL;
    source_error(choices->intake->source, choice->line, &located,
                 "the probability of the edge \"%s\" -> \"%s\"%s is not known: %s",
                 names_at(&builder->states, choice->state), names_at(&builder->states, branch.to),
                 action, doubt);
    return g_strdup(located->message);
  }
  return NULL;
}

gboolean choices_finish(Choices *choices) {
  Intake *intake = choices->intake;
  Builder *builder = intake->builder;
  for (guint c = 0; c < choices->choices.len; c++)
    if (!settle_name(choices, c))
      return FALSE;
  g_autofree Word *taken =
      g_new0(Word, (gsize)builder->states.list->len * bits_words(builder->actions.list->len) + 1);
  for (guint c = 0; c < choices->choices.len; c++)
    if (!vet(choices, &choices->choices.at[c], taken))
      return FALSE;
  if (choices->choices.len && !builder->actions.list->len)
    builder_action(builder, "step", NULL);
  builder->unknown_chance = first_unknown_chance(choices);
  return add_edges(choices);
}
