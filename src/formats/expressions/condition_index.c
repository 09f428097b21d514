#include "src/formats/expressions/condition_index.h"

#include <stdlib.h>

/* Only this many requirements of a condition are indexed. That bounds the depth of the search, and is
 * enough to tell any two states apart in practice. */
enum { MOST_REQUIREMENTS = 256 };

/* A condition is false unless this variable has this value. */
typedef struct {
  guint variable;
  gint32 value;
} Requirement;

typedef struct {
  guint place;
  const Requirement *requirements; /* sorted */
  guint len;
} Entry;

struct ConditionIndex {
  Entry *entries; /* sorted by their requirements, as words are in a dictionary */
  guint len;
  Pool pool;
  STACK(guint) found;
};

static gboolean is_leaf(const Expression *expression) {
  return expression->op == OP_VALUE || expression->op == OP_VARIABLE;
}

/* Whether CONDITION is b, !b, x=3 or 3=x. */
static gboolean is_requirement(const Expression *condition, Requirement *requirement) {
  const Expression *variable = condition;
  double value = 1;
  if (condition->op == OP_NOT) {
    variable = condition->operands[0];
    value = 0;
  } else if (condition->op == OP_EQUAL) {
    gboolean is_reversed = condition->operands[0]->op == OP_VALUE;
    const Expression *constant = condition->operands[is_reversed ? 0 : 1];
    if (constant->op != OP_VALUE || constant->type == TYPE_REAL ||
        ABS(constant->value) > G_MAXINT32)
      return FALSE;
    variable = condition->operands[is_reversed ? 1 : 0];
    value = constant->value;
  }
  if (variable->op != OP_VARIABLE)
    return FALSE;
  *requirement = (Requirement){variable->variable, (gint32)value};
  return TRUE;
}

/* Adds the requirements in a conjunction from the left. It stops, and is FALSE, at the first part that
 * may have a fault, because a requirement after that must not hide the fault. */
static gboolean collect_requirements(const Expression *condition, GArray *requirements) {
  Requirement requirement;
  if (requirements->len == MOST_REQUIREMENTS)
    return FALSE;
  if (is_requirement(condition, &requirement)) {
    g_array_append_val(requirements, requirement);
    return TRUE;
  }
  if (operator_is_comparison(condition->op))
    return is_leaf(condition->operands[0]) && is_leaf(condition->operands[1]);
  if (condition->op != OP_AND)
    return is_leaf(condition);
  for (guint i = 0; i < condition->len; i++)
    if (!collect_requirements(condition->operands[i], requirements))
      return FALSE;
  return TRUE;
}

static int compare_requirements(const void *left, const void *right) {
  const Requirement *a = left, *b = right;
  if (a->variable != b->variable)
    return a->variable < b->variable ? -1 : 1;
  return (a->value > b->value) - (a->value < b->value);
}

static int compare_entries(const void *left, const void *right) {
  const Entry *a = left, *b = right;
  for (guint i = 0; i < MIN(a->len, b->len); i++) {
    int order = compare_requirements(&a->requirements[i], &b->requirements[i]);
    if (order)
      return order;
  }
  return (a->len > b->len) - (a->len < b->len);
}

ConditionIndex *condition_index_new(const Expression *const *conditions, guint count) {
  ConditionIndex *index = g_new0(ConditionIndex, 1);
  index->entries = g_new0(Entry, count + 1);
  index->len = count;
  g_autoptr(GArray) requirements = g_array_sized_new(FALSE, FALSE, sizeof(Requirement), 1);
  for (guint place = 0; place < count; place++) {
    collect_requirements(conditions[place], g_array_set_size(requirements, 0));
    g_array_sort(requirements, compare_requirements);
    const Requirement *kept =
        pool_copy(&index->pool, requirements->data, requirements->len * sizeof(Requirement));
    index->entries[place] = (Entry){place, kept, requirements->len};
  }
  qsort(index->entries, count, sizeof(Entry), compare_entries);
  return index;
}

void condition_index_free(ConditionIndex *index) {
  if (!index)
    return;
  g_free(index->entries);
  g_free(index->found.at);
  pool_clear(&index->pool);
  g_free(index);
}

/* The first entry from FIRST on whose requirement at DEPTH does not come before VARIABLE=VALUE, or END. */
static const Entry *skip_before(const Entry *first, const Entry *end, guint depth, guint variable,
                                gint64 value) {
  while (first < end) {
    const Entry *middle = first + (end - first) / 2;
    Requirement own = middle->requirements[depth];
    if (own.variable < variable || (own.variable == variable && own.value < value))
      first = middle + 1;
    else
      end = middle;
  }
  return first;
}

/* The entries from FIRST up to END have the same first DEPTH requirements, and VALUES meet those. */
static void find_among(ConditionIndex *index, const Entry *first, const Entry *end, guint depth,
                       const gint32 *values) {
  for (; first < end && first->len == depth; first++)
    STACK_PUSH(index->found, first->place);
  while (first < end) {
    guint variable = first->requirements[depth].variable;
    const Entry *met = skip_before(first, end, depth, variable, values[variable]);
    const Entry *unmet = skip_before(met, end, depth, variable, (gint64)values[variable] + 1);
    find_among(index, met, unmet, depth + 1, values);
    first = skip_before(unmet, end, depth, variable, G_MAXINT64);
  }
}

static int compare_places(const void *left, const void *right) {
  guint a = *(const guint *)left, b = *(const guint *)right;
  return (a > b) - (a < b);
}

Candidates condition_index_find(ConditionIndex *index, const gint32 *values) {
  index->found.len = 0;
  find_among(index, index->entries, index->entries + index->len, 0, values);
  if (index->found.len > 1)
    qsort(index->found.at, index->found.len, sizeof(guint), compare_places);
  return (Candidates){index->found.at, index->found.len};
}
