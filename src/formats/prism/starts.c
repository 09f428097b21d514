/* The variables are set one after the other. A part of a variable's range is skipped as soon as the
 * condition is sure to fail on it, so that x=0 costs little even where x has a billion values. */
#include "src/formats/prism/starts.h"

enum { MOST_TRIES = 1 << 26 };

/* A range with fewer values is gone through, since halving it would take more tries than it saves. */
enum { SHORT_RANGE = 32 };

typedef struct {
  Intake *intake;
  const System *system;
  StartFunc *found;
  gpointer context;
  gint32 *values; /* by variable */
  guint tries;
} Search;

/* The valuations that agree with the search's values before VARIABLE, have that from LOW to HIGH, and
 * have any values after it. */
typedef struct {
  guint variable;
  gint64 low, high;
} Range;

static gboolean is_variable(const Expression *expression, guint variable) {
  return expression->op == OP_VARIABLE && expression->variable == variable;
}

/* If CONDITION compares the range's variable with something that is known, that; otherwise NULL. */
static const Expression *bound_in(const Expression *condition, Range range) {
  if (!operator_is_comparison(condition->op))
    return NULL;
  const Expression *left = condition->operands[0], *right = condition->operands[1];
  if (is_variable(left, range.variable) && right->reach <= range.variable)
    return right;
  if (is_variable(right, range.variable) && left->reach <= range.variable)
    return left;
  return NULL;
}

/* A comparison takes each of its values at an end of the range, or next to its bound. */
static gboolean comparison_may_be(Search *search, const Expression *comparison, gboolean truth,
                                  Range range, Evaluation *at) {
  double bound = expression_value(bound_in(comparison, range), at);
  gboolean is_inside = bound > (double)range.low && bound < (double)range.high;
  gint64 samples[] = {range.low, range.high, is_inside ? (gint64)bound : range.low};
  for (gsize i = 0; i < G_N_ELEMENTS(samples); i++) {
    search->values[range.variable] = (gint32)samples[i];
    if ((expression_value(comparison, at) != 0) == truth)
      return TRUE;
  }
  return FALSE;
}

/* FALSE only if CONDITION has the value TRUTH nowhere in RANGE. */
static gboolean may_be(Search *search, const Expression *condition, gboolean truth, Range range,
                       Evaluation *at) {
  guint known = range.low == range.high ? range.variable + 1 : range.variable;
  if (condition->reach <= known) {
    search->values[range.variable] = (gint32)range.low;
    return (expression_value(condition, at) != 0) == truth;
  }
  if (bound_in(condition, range))
    return comparison_may_be(search, condition, truth, range, at);
  if (condition->op == OP_NOT)
    return may_be(search, condition->operands[0], !truth, range, at);
  if (condition->op != OP_AND && condition->op != OP_OR)
    return TRUE;
  gboolean one_is_enough = (condition->op == OP_OR) == truth;
  for (guint i = 0; i < condition->len; i++)
    if (may_be(search, condition->operands[i], truth, range, at) == one_is_enough)
      return one_is_enough;
  return !one_is_enough;
}

static gboolean try_valuation(Search *search) {
  Evaluation at = {.values = search->values};
  gboolean holds = expression_value(search->system->start, &at) != 0;
  if (at.fault)
    return program_decline(search->intake, at.fault_line, at.values, at.fault);
  return !holds || search->found(search->values, search->context);
}

static gboolean search_range(Search *search, Range range);

/* The variables before VARIABLE are set. */
static gboolean search_from(Search *search, guint variable) {
  if (variable == search->system->domains.len)
    return try_valuation(search);
  Domain domain = search->system->domains.at[variable];
  return search_range(search, (Range){variable, domain.low, domain.high});
}

static gboolean search_range(Search *search, Range range) {
  if (++search->tries > MOST_TRIES)
    return DECLINE(search->intake, search->system->start_line,
                   "init ... endinit leaves more than the limit of %d valuations to try",
                   MOST_TRIES);
  /* A fault is reported once a whole valuation shows it, so until then nothing is skipped for it. */
  Evaluation at = {.values = search->values};
  if (!may_be(search, search->system->start, TRUE, range, &at) && !at.fault)
    return TRUE;
  if (range.low == range.high) {
    search->values[range.variable] = (gint32)range.low;
    return search_from(search, range.variable + 1);
  }
  gint64 size = range.high - range.low + 1;
  gint64 step = size < SHORT_RANGE ? 1 : size / 2;
  for (gint64 low = range.low; low <= range.high; low += step)
    if (!search_range(search, (Range){range.variable, low, MIN(low + step - 1, range.high)}))
      return FALSE;
  return TRUE;
}

gboolean starts_find(Intake *intake, const System *system, StartFunc *found, gpointer context) {
  g_autofree gint32 *values = g_new0(gint32, system->domains.len + 1);
  Search search = {intake, system, found, context, values, 0};
  return search_from(&search, 0);
}
