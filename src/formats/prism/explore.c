#include "src/formats/prism/explore.h"

#include "src/formats/expressions/condition_index.h"
#include "src/formats/prism/starts.h"

#include <float.h>
#include <math.h>

enum { MOST_VALUES = 1 << 28 };
static const double TOLERANCE = 1e-5; /* as in PRISM */

/* A command, with its place in the system. */
typedef struct {
  const Command *command;
  const Joint *joint;
  guint part;
} ListedCommand;

typedef struct {
  Intake *intake;
  const System *system;
  Space *space;
  STACK(ListedCommand) commands; /* joint by joint, and in each part by part */
  ConditionIndex *guards;        /* of those */
  GHashTable *seen;
  Valuation *next;
  Evaluation at; /* in the state whose choices are being listed */
  const Joint *joint;
  STACK(const Command *) enabled; /* part by part */
  guint ends[MOST_MODULES];       /* by part, of those */
  const Command *chosen[MOST_MODULES];
  gboolean *is_written;      /* by variable */
  GHashTable *rounded_lines; /* those on which an edge has been dropped as rounding */
} Explorer;

static guint hash_valuation(gconstpointer data) {
  const Valuation *valuation = data;
  guint64 hash = 0;
  for (guint v = 0; v < valuation->len; v++)
    hash = (hash + (guint32)valuation->values[v]) * 0x9E3779B97F4A7C15U;
  return (guint)(hash >> 32);
}

static gboolean same_values(gconstpointer left, gconstpointer right) {
  const Valuation *a = left, *b = right;
  return memcmp(a->values, b->values, a->len * sizeof(gint32)) == 0;
}

static gboolean G_GNUC_PRINTF(3, 4)
    decline(Explorer *explorer, guint line, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *fault = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  const Evaluation *at = &explorer->at; /* an earlier fault is the cause of this one */
  return program_decline(explorer->intake, at->fault ? at->fault_line : line, at->values,
                         at->fault ? at->fault : fault);
}

static gboolean is_sound(Explorer *explorer) {
  return !explorer->at.fault || decline(explorer, 0, "%s", "");
}

/* The number of the state NEXT, or NOTHING past a limit. */
static guint visit(Explorer *explorer) {
  Space *space = explorer->space;
  Valuation *next = explorer->next, *known = g_hash_table_lookup(explorer->seen, next);
  if (known)
    return known->number;
  guint most = MIN(MAX_STATES, MOST_VALUES / MAX(1, next->len));
  if (space->states.len == most) {
    source_error(explorer->intake->source, 0, explorer->intake->error,
                 "the model has more than the limit of %u states", most);
    return NOTHING;
  }
  next->number = space->states.len;
  known = pool_copy(&explorer->intake->scope->pool, next,
                    sizeof(Valuation) + next->len * sizeof(gint32));
  STACK_PUSH(space->states, known);
  g_hash_table_add(explorer->seen, known);
  return known->number;
}

static gboolean visit_start(const gint32 *values, gpointer context) {
  Explorer *explorer = context;
  memcpy(explorer->next->values, values, explorer->next->len * sizeof(gint32));
  return visit(explorer) != NOTHING;
}

static double probability_of(Explorer *explorer, const Update *update) {
  return update->probability ? expression_value(update->probability, &explorer->at) : 1;
}

static gboolean check_chances(Explorer *explorer, const Command *command) {
  double sum = 0;
  for (guint u = 0; u < command->len; u++) {
    double probability = probability_of(explorer, &command->at[u]);
    if (!(probability >= 0 && probability <= 1 + TOLERANCE))
      return decline(explorer, command->line, "%g is no probability", probability);
    sum += probability;
  }
  return fabs(sum - 1) <= TOLERANCE ||
         decline(explorer, command->line, "the probabilities add up to %g, and not to 1", sum);
}

static gboolean assign(Explorer *explorer, const Assignment *assignment, guint line) {
  Domain domain = explorer->system->domains.at[assignment->variable];
  double value = expression_value(assignment->value, &explorer->at);
  if (value < domain.low || value > domain.high)
    return decline(explorer, line, "%.60s would become %.0f, outside its range [%d..%d]",
                   assignment->name, value, domain.low, domain.high);
  if (explorer->is_written[assignment->variable])
    return decline(explorer, line, "%.60s is updated twice at once", assignment->name);
  explorer->is_written[assignment->variable] = TRUE;
  explorer->next->values[assignment->variable] = (gint32)value;
  return is_sound(explorer);
}

/* Each command is warned of once, however many states it has. */
static void warn_of_rounding(Explorer *explorer, const Command *command) {
  if (!g_hash_table_add(explorer->rounded_lines, GUINT_TO_POINTER(command->line)))
    return;
  g_autoptr(GString) state = g_string_new(NULL);
  scope_append_values(explorer->intake->scope, state, explorer->at.values);
  source_warn(explorer->intake->source,
              "line %u: an edge is dropped as rounding, since its probability cannot be told from "
              "0 in the state %.400s; if it is meant, write its probability out, as in 1e-16",
              command->line, state->str);
}

/* Adds a branch for each way to pick an update of the chosen commands from PART on. */
static gboolean add_branches(Explorer *explorer, guint part, double so_far) {
  Space *space = explorer->space;
  if (part == explorer->joint->parts.len) {
    guint to = visit(explorer);
    STACK_PUSH(space->branches, ((FoundBranch){to, so_far}));
    return to != NOTHING && (space->branches.len <= MAX_EDGES ||
                             DECLINE(explorer->intake, 0,
                                     "the model has more than the limit of %d edges", MAX_EDGES));
  }
  const Command *command = explorer->chosen[part];
  for (const Update *update = command->at; update < command->at + command->len; update++) {
    explorer->at.is_rounded = FALSE;
    double probability = probability_of(explorer, update);
    if (probability == 0 && explorer->at.is_rounded)
      warn_of_rounding(explorer, command);
    if (probability == 0)
      continue;
    for (guint i = 0; i < update->len; i++)
      if (!assign(explorer, &update->at[i], command->line))
        return FALSE;
    if (!add_branches(explorer, part + 1, MAX(so_far * probability, DBL_MIN)))
      return FALSE;
    for (guint i = 0; i < update->len; i++) {
      guint variable = update->at[i].variable;
      explorer->is_written[variable] = FALSE;
      explorer->next->values[variable] = explorer->at.values[variable];
    }
  }
  return TRUE;
}

/* Adds a choice for each way to pick an enabled command of the parts from PART on. */
static gboolean add_choices(Explorer *explorer, guint part) {
  Space *space = explorer->space;
  if (part == explorer->joint->parts.len) {
    FoundChoice choice = {explorer->joint->name, explorer->chosen[0]->line, space->branches.len, 0};
    gboolean added = add_branches(explorer, 0, 1);
    choice.branches = space->branches.len - choice.first_branch;
    STACK_PUSH(space->choices, choice);
    return added;
  }
  for (guint i = part ? explorer->ends[part - 1] : 0; i < explorer->ends[part]; i++) {
    explorer->chosen[part] = explorer->enabled.at[i];
    if (!add_choices(explorer, part + 1))
      return FALSE;
  }
  return TRUE;
}

/* Whether each part of JOINT has a command whose guard holds. CANDIDATES are the joint's own. */
static gboolean list_enabled(Explorer *explorer, const Joint *joint, Candidates candidates) {
  explorer->joint = joint;
  explorer->enabled.len = 0;
  guint next = 0;
  for (guint p = 0; p < joint->parts.len; p++) {
    guint before = explorer->enabled.len;
    for (; next < candidates.len && explorer->commands.at[candidates.at[next]].part == p; next++) {
      const Command *command = explorer->commands.at[candidates.at[next]].command;
      if (expression_value(command->guard, &explorer->at) != 0)
        STACK_PUSH(explorer->enabled, command);
    }
    explorer->ends[p] = explorer->enabled.len;
    if (explorer->enabled.len == before)
      return FALSE;
  }
  return TRUE;
}

static gboolean expand_joint(Explorer *explorer, const Joint *joint, Candidates candidates) {
  if (!list_enabled(explorer, joint, candidates))
    return TRUE;
  for (guint i = 0; i < explorer->enabled.len; i++)
    if (!check_chances(explorer, explorer->enabled.at[i]))
      return FALSE;
  return add_choices(explorer, 0);
}

static gboolean expand(Explorer *explorer, Valuation *state) {
  explorer->at.values = state->values;
  memcpy(explorer->next->values, state->values, state->len * sizeof(gint32));
  state->first_choice = explorer->space->choices.len;
  Candidates candidates = condition_index_find(explorer->guards, state->values);
  g_assert(candidates.len <= explorer->commands.len);
  for (guint first = 0, end = 0; first < candidates.len; first = end) {
    const Joint *joint = explorer->commands.at[candidates.at[first]].joint;
    while (end < candidates.len && explorer->commands.at[candidates.at[end]].joint == joint)
      end++;
    if (!expand_joint(explorer, joint, (Candidates){candidates.at + first, end - first}))
      return FALSE;
  }
  state->choices = explorer->space->choices.len - state->first_choice;
  return is_sound(explorer);
}

static void index_commands(Explorer *explorer) {
  const System *system = explorer->system;
  g_autoptr(GPtrArray) guards = g_ptr_array_new();
  for (guint j = 0; j < system->joints.len; j++) {
    const Joint *joint = &system->joints.at[j];
    for (guint p = 0; p < joint->parts.len; p++)
      for (guint c = 0; c < joint->parts.at[p].commands.len; c++) {
        const Command *command = &joint->parts.at[p].commands.at[c];
        STACK_PUSH(explorer->commands, ((ListedCommand){command, joint, p}));
        g_ptr_array_add(guards, (gpointer)command->guard);
      }
  }
  explorer->guards = condition_index_new((const Expression *const *)guards->pdata, guards->len);
}

gboolean space_explore(Intake *intake, const System *system, Space *space) {
  guint variables = system->domains.len;
  g_autoptr(GHashTable) seen = g_hash_table_new(hash_valuation, same_values);
  g_autofree Valuation *next = g_malloc0(sizeof(Valuation) + variables * sizeof(gint32));
  g_autofree gboolean *is_written = g_new0(gboolean, variables + 1);
  g_autoptr(GHashTable) rounded_lines = g_hash_table_new(NULL, NULL);
  Explorer explorer = {.intake = intake,
                       .system = system,
                       .space = space,
                       .seen = seen,
                       .next = next,
                       .is_written = is_written,
                       .rounded_lines = rounded_lines};
  index_commands(&explorer);
  next->len = variables;
  for (guint v = 0; v < variables; v++)
    next->values[v] = system->domains.at[v].start;
  gboolean ok = system->start ? starts_find(intake, system, visit_start, &explorer)
                              : visit(&explorer) != NOTHING;
  space->starts = space->states.len;
  if (ok && system->start && !space->starts)
    ok = DECLINE(intake, system->start_line, "no state satisfies init ... endinit");
  for (guint s = 0; ok && s < space->states.len; s++)
    ok = !meter_step(intake->source->meter, 1) && expand(&explorer, space->states.at[s]);
  g_free(explorer.enabled.at);
  g_free(explorer.commands.at);
  condition_index_free(explorer.guards);
  return ok;
}

void space_clear(Space *space) {
  g_free(space->states.at);
  g_free(space->choices.at);
  g_free(space->branches.at);
}
