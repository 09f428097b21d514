#include "viz/text/reason_text.h"

#include "cert/data/successors.h"
#include "src/base/text.h"

#include <math.h>

/* What a reader takes in at once. A list that is longer is cut short, and says by how much. */
enum { MOST_SPELT_STEPS = 3, MOST_LISTED = 4, MOST_FAULTS = 3 };

/* A longer name, such as a valuation in PRISM, is written only once, and only where the path ends. */
enum { LONGEST_REPEATED_NAME = 24 };

static void append_state(GString *out, const Model *model, guint state) {
  const char *name = state_name(model, state);
  gboolean needs_quotes = !*name || strchr(name, ' ');
  g_string_append_printf(out, needs_quotes ? "\"%s\"" : "%s", name);
}

static void append_action(GString *out, const Model *model, guint action) {
  g_string_append_printf(out, "`%s`", action_name(model, action));
}

/* As in "one on p and 2 on q". */
static void append_tokens(GString *out, const Model *model, Vector tokens) {
  guint shown = MIN(tokens.len, MOST_LISTED), items = shown + (shown < tokens.len ? 1 : 0);
  for (guint i = 0; i < shown; i++) {
    list_separator_append(out, i, items, " and ");
    if (tokens.at[i].count == 1 || tokens.at[i].count == OMEGA)
      g_string_append(out, tokens.at[i].count == 1 ? "one on " : "many on ");
    else
      g_string_append_printf(out, "%u on ", tokens.at[i].count);
    append_state(out, model, tokens.at[i].state);
  }
  if (shown < tokens.len)
    g_string_append_printf(out, " and some on %u more state%s", tokens.len - shown,
                           PLURAL(tokens.len - shown));
}

static gboolean has_long_names(const Reason *reason) {
  for (guint i = 0; i < reason->trouble.len; i++)
    if (strlen(state_name(reason->model, reason->trouble.at[i].state)) > LONGEST_REPEATED_NAME)
      return TRUE;
  return FALSE;
}

/* STATE is one of the trouble's, which has just been listed. */
static void append_state_again(GString *out, const Reason *reason, guint state) {
  static const char *const ordinals[MOST_LISTED] = {"first", "second", "third", "fourth"};
  gsize place = (gsize)(vector_find(reason->trouble, state) - reason->trouble.at);
  if (!has_long_names(reason) || place >= MOST_LISTED)
    append_state(out, reason->model, state);
  else if (reason->trouble.len == 1)
    g_string_append(out, "that state");
  else
    g_string_append_printf(out, "the %s state", ordinals[place]);
}

/* The actions of the first COUNT steps, as in "`a`, `b` 3 times and 7 more actions". */
static void append_word(GString *out, const Reason *reason, guint count) {
  const ReasonStep *steps = reason->steps.at;
  for (guint first = 0, end = 0, listed = 0; first < count; first = end, listed++) {
    while (end < count && steps[end].action == steps[first].action)
      end++;
    if (listed == MOST_LISTED && end < count) {
      g_string_append_printf(out, " and %u more actions", count - first);
      return;
    }
    if (listed)
      g_string_append(out, end == count ? " and " : ", ");
    append_action(out, reason->model, steps[first].action);
    if (end - first > 1)
      g_string_append_printf(out, " %u times", end - first);
  }
}

static void append_outcome(GString *out, const Reason *reason, Vector tokens) {
  if (reason->kind == REASON_ONE_TOKEN) {
    append_state(g_string_append(out, " can take it to "), reason->model, tokens.at[0].state);
    return;
  }
  append_tokens(g_string_append(out, " can leave "), reason->model, tokens);
}

/* Of a long path, only the last chance move is spelt out. */
static void append_path(GString *out, const Reason *reason) {
  guint count = reason->steps.len, first = count > MOST_SPELT_STEPS ? count - 2 : 0;
  if (has_long_names(reason))
    first = count - 1;
  append_word(out, reason, first + 1);
  append_outcome(out, reason, reason->steps.at[first].tokens);
  for (guint i = first + 1; i < count; i++) {
    append_action(g_string_append(out, "; then "), reason->model, reason->steps.at[i].action);
    append_outcome(out, reason, reason->steps.at[i].tokens);
  }
}

/* CHANCE is rounded to four digits by ROUNDING, which is floor, round or ceil. */
static void append_chance(GString *out, double chance, double (*rounding)(double)) {
  double scale = pow(10, 3 - floor(log10(chance)));
  char digits[G_ASCII_DTOSTR_BUF_SIZE];
  g_string_append(out,
                  g_ascii_formatd(digits, sizeof digits, "%.4g", rounding(chance * scale) / scale));
}

/* The chance is known to be above 0 and below 1, and must not be rounded to either. */
static void append_chance_bounds(GString *out, ChanceBounds chance) {
  static const double close_enough = 1e-5;
  if (chance.high < LEAST_SHOWN_CHANCE) {
    g_string_append(out, "less than one in a million");
  } else if (chance.low > GREATEST_SHOWN_CHANCE) {
    g_string_append(out, "above 0.9999, but below 1");
  } else if (chance.high - chance.low <= close_enough * chance.high) {
    append_chance(out, (chance.low + chance.high) / 2, round);
  } else {
    if (chance.low >= LEAST_SHOWN_CHANCE) {
      append_chance(g_string_append(out, "at least "), chance.low, floor);
      g_string_append(out, " and ");
    }
    if (chance.high > GREATEST_SHOWN_CHANCE)
      g_string_append(out, "below 1");
    else
      append_chance(g_string_append(out, "at most "), chance.high, ceil);
  }
}

static void append_hopeless_start(GString *out, const Model *model, guint start) {
  if (!model_count_targets(model)) {
    g_string_append(out, "no state is a target.");
    return;
  }
  append_state(g_string_append(out, "its best chance of reaching a target is 0, since "), model,
               start);
  g_string_append(out, state_has_edges(model, start) ? " has no path to one." : " has no edge.");
}

static void append_one_token(GString *out, const Reason *reason) {
  const Model *model = reason->model;
  guint start = reason->start.at[0].state;
  g_string_append(out, "One token already loses: ");
  if (reason->has_path && !reason->steps.len) {
    append_hopeless_start(out, model, start);
    return;
  }
  append_state(g_string_append(out, "from "), model, start);
  append_chance_bounds(g_string_append(out, ", its best chance of reaching a target is "),
                       reason->chance);
  if (!model_is_weighted(model))
    g_string_append(out, ", with the edges of each action equally likely");
  else if (model->unknown_chance)
    g_string_append(out, ", with edges equally likely where the file gives no probabilities");
  g_string_append_c(out, '.');
  if (!reason->has_path)
    return;
  append_path(g_string_append(out, " For instance, "), reason);
  g_string_append(out, state_has_edges(model, reason->trouble.at[0].state)
                           ? ", from where no path leads to a target."
                           : ", which has no edge for any action.");
}

/* The actions that are unsafe in one and the same way. */
typedef struct {
  guint state, end;
  guint actions[MOST_LISTED];
  guint count;
} SharedFault;

/* Fills FAULTS with the first of those that are missing edges, or of the others. Returns how many. */
static guint group_faults(const Reason *reason, gboolean are_missing,
                          SharedFault faults[MOST_FAULTS]) {
  guint count = 0;
  for (guint i = 0; i < reason->unsafe.len; i++) {
    UnsafeAction unsafe = reason->unsafe.at[i];
    if ((unsafe.end == NOTHING) != are_missing)
      continue;
    if (are_missing && lacked_by_some(reason->model, reason->trouble, unsafe.action) == NOTHING)
      continue;
    guint f = 0;
    while (f < count && (faults[f].state != unsafe.state || faults[f].end != unsafe.end))
      f++;
    if (f == MOST_FAULTS)
      continue;
    if (f == count)
      faults[count++] = (SharedFault){.state = unsafe.state, .end = unsafe.end};
    if (faults[f].count < MOST_LISTED)
      faults[f].actions[faults[f].count] = unsafe.action;
    faults[f].count++;
  }
  return count;
}

static void append_actions(GString *out, const Model *model, const SharedFault *fault,
                           const char *before_last) {
  guint shown = fault->count > MOST_LISTED ? MOST_LISTED - 1 : fault->count;
  for (guint i = 0; i < shown; i++) {
    list_separator_append(out, i, shown < fault->count ? shown + 1 : shown, before_last);
    append_action(out, model, fault->actions[i]);
  }
  if (shown < fault->count)
    g_string_append_printf(out, "%s%u other actions", before_last, fault->count - shown);
}

/* As in "p has no edge for `a`, and q none for `b`". Returns how many actions that covers. */
static guint append_missing_edges(GString *out, const Reason *reason, const char *opening) {
  SharedFault faults[MOST_FAULTS];
  guint count = group_faults(reason, TRUE, faults), covered = 0;
  for (guint f = 0; f < count; f++) {
    list_separator_append(g_string_append(out, f ? "" : opening), f, count, ", and ");
    append_state_again(out, reason, faults[f].state);
    g_string_append(out, f ? " none for " : " has no edge for ");
    append_actions(out, reason->model, &faults[f], " or ");
    covered += faults[f].count;
  }
  g_string_append(out, count ? "." : "");
  return covered;
}

/* As in "`a` may take a token from p to q". Returns how many actions that covers. */
static guint append_risks(GString *out, const Reason *reason, const char *opening) {
  SharedFault faults[MOST_FAULTS];
  guint count = group_faults(reason, FALSE, faults), covered = 0;
  gboolean are_dead_ends = TRUE;
  for (guint f = 0; f < count; f++) {
    list_separator_append(g_string_append(out, f ? "" : opening), f, count, ", and ");
    append_actions(out, reason->model, &faults[f], " or ");
    append_state_again(g_string_append(out, f ? " from " : " may take a token from "), reason,
                       faults[f].state);
    append_state(g_string_append(out, " to "), reason->model, faults[f].end);
    are_dead_ends &= !state_has_edges(reason->model, faults[f].end);
    covered += faults[f].count;
  }
  if (count)
    g_string_append(out, are_dead_ends ? ", where no action has an edge."
                                       : ", from where even one token loses.");
  return covered;
}

static void append_trouble(GString *out, const Reason *reason) {
  guint named = append_missing_edges(out, reason, " Then ");
  named += append_risks(out, reason, named ? " Also, " : " Then ");
  const char *others = named ? " Every other action" : " Then every action";
  gboolean has_more_unsafe = named < reason->unsafe.len;
  gboolean has_safe = reason->unsafe.len < reason->model->n_actions;
  if (!reason->safe_actions_are_idle)
    g_string_append(
        out,
        " From there, no play brings them all to targets at once without the risk of losing one.");
  else if (has_more_unsafe)
    g_string_append_printf(out, "%s may lose a token%s.", others,
                           has_safe ? ", or moves none" : "");
  else if (has_safe)
    g_string_append_printf(out, "%s leaves them where they are.", others);
}

/* Where loops would help but the end of the path lacks no edge, the last that the path has met is named. */
static void append_earlier_missing_edge(GString *out, const Reason *reason) {
  const Model *model = reason->model;
  for (guint step = reason->steps.len + 1; step-- > 0;) {
    Vector tokens = step ? reason->steps.at[step - 1].tokens : reason->start;
    for (guint action = 0; action < model->n_actions; action++) {
      guint state = lacked_by_some(model, tokens, action);
      if (state == NOTHING)
        continue;
      if (step < reason->steps.len) {
        append_state(g_string_append(out, " On the way, "), model, state);
        append_action(g_string_append(out, " has no edge for "), model, action);
        g_string_append_c(out, '.');
      }
      return;
    }
  }
}

static void append_several_tokens(GString *out, const Reason *reason) {
  gboolean is_counted = vector_has_individuals(reason->start, reason->start);
  if (is_counted)
    g_string_append_printf(out, "With %" G_GUINT64_FORMAT " tokens, ",
                           vector_individuals(reason->start));
  else
    g_string_append(out, "With enough tokens, ");
  if (!reason->steps.len) {
    g_string_append(out,
                    reason->has_path ? "the start can have " : "the game is lost, as it is with ");
    append_tokens(out, reason->model, reason->trouble);
  } else {
    if (model_count_initial(reason->model) > 1) {
      append_tokens(g_string_append(out, "starting with "), reason->model, reason->start);
      g_string_append(out, ", ");
    }
    append_path(out, reason);
  }
  g_string_append_c(out, '.');
  append_trouble(out, reason);
  if (reason->wins_if_missing_stay)
    append_earlier_missing_edge(out, reason);
  if (reason->has_classes)
    g_string_append(out, " Each state here stands for those that act alike.");
  if (!is_counted && reason->population)
    g_string_append_printf(out, " A population of %u is enough to lose.", reason->population);
}

static void append_unexplained(GString *out, const Reason *reason) {
  if (reason->population == 1)
    g_string_append(out, "One token already loses.");
  else if (reason->population)
    g_string_append_printf(out, "With %u tokens, no strategy is sure to gather them.",
                           reason->population);
  else
    g_string_append(out, "With enough tokens, no strategy is sure to gather them.");
  g_string_append(
      out, " No example is at hand; one comes with a certificate (-c), if no limit is reached.");
}

char *reason_text(const Reason *reason) {
  GString *out = g_string_new(NULL);
  switch (reason->kind) {
  case REASON_ONE_TOKEN:
    append_one_token(out, reason);
    break;
  case REASON_SEVERAL_TOKENS:
    append_several_tokens(out, reason);
    break;
  case REASON_THEOREM_SIX:
    g_string_append(out,
                    "No arena with constants up to the number of states wins, so by Theorem 6 none "
                    "does. No losing population has been found.");
    break;
  case REASON_UNEXPLAINED:
    append_unexplained(out, reason);
    break;
  }
  if (reason->wins_if_missing_stay)
    g_string_append(out, " If a disabled action should do nothing, use `--missing stay`: then "
                         "every population wins.");
  return g_string_free(out, FALSE);
}
