/* Copies the renamed modules, resolves all names, and groups the commands by action. */
#include "src/formats/prism/program.h"

/* A module as its text, and how that is renamed. */
typedef struct {
  const Module *text;
  const Renaming *renaming;
} Instance;

typedef struct {
  Intake *intake;
  Scope *scope;
  const Program *program;
  System *system;
  GHashTable *joints; /* an action to 1 + its joint */
  guint commands;
} Linker;

static const Module *module_named(const Program *program, const char *name) {
  for (guint m = 0; m < program->modules.len; m++)
    if (g_str_equal(program->modules.at[m].name, name))
      return &program->modules.at[m];
  return NULL;
}

static gboolean instantiate(Linker *linker, const Module *module, Instance *instance) {
  *instance = (Instance){module, NULL};
  if (module_named(linker->program, module->name) != module)
    return DECLINE(linker->intake, module->line, "the module %.60s is defined twice", module->name);
  for (guint copies = 0; instance->text->original; copies++) {
    const Module *copy = instance->text;
    instance->renaming = pool_copy(&linker->scope->pool,
                                   &(Renaming){copy->names, instance->renaming}, sizeof(Renaming));
    instance->text = module_named(linker->program, copy->original);
    if (!instance->text || copies == linker->program->modules.len)
      return DECLINE(linker->intake, copy->line, "there is no module %.60s to copy",
                     copy->original);
  }
  return TRUE;
}

static gboolean declare_variable(Linker *linker, const Declaration *variable,
                                 const Renaming *renaming, guint line) {
  const char *name = renaming_apply(renaming, variable->name);
  if (linker->scope->variables.len == MOST_VARIABLES)
    return DECLINE(linker->intake, line, "the model has more than the limit of %d variables",
                   MOST_VARIABLES);
  return scope_declare(linker->scope, (Symbol){.name = name,
                                               .kind = SYMBOL_VARIABLE,
                                               .type = variable->type,
                                               .line = line}) ||
         DECLINE(linker->intake, line, "the name %.60s is defined twice%s", name,
                 renaming ? "; a copy of a module must rename each of its variables" : "");
}

static gboolean add_domain(Linker *linker, const Declaration *variable, guint module) {
  Scope *scope = linker->scope;
  const char *name = scope->variables.at[linker->system->domains.len]->name;
  gboolean is_bool = variable->type == TYPE_BOOL;
  double low = is_bool ? 0 : G_MININT32, high = is_bool ? 1 : G_MAXINT32;
  if (variable->low &&
      !(scope_constant(scope, variable->low, TYPE_INT, "the end of a range", &low) &&
        scope_constant(scope, variable->high, TYPE_INT, "the end of a range", &high)))
    return FALSE;
  double start = variable->low ? low : 0;
  if (variable->start &&
      !scope_constant(scope, variable->start, variable->type, "the initial value", &start))
    return FALSE;
  if (variable->start && linker->program->start)
    return DECLINE(linker->intake, variable->line,
                   "%.60s has an initial value, but there is init ... endinit too; keep one", name);
  if (low < G_MININT32 || high > G_MAXINT32)
    return DECLINE(linker->intake, variable->line,
                   "the range of %.60s is past the limit of 32 bits", name);
  if (start < low || start > high)
    return DECLINE(linker->intake, variable->line,
                   "%.60s starts at %.0f, outside its range [%.0f..%.0f]", name, start, low, high);
  STACK_PUSH(linker->system->domains, ((Domain){(gint32)low, (gint32)high, (gint32)start, module}));
  return TRUE;
}

static gboolean link_update(Linker *linker, Update *update, guint module, guint line) {
  Scope *scope = linker->scope;
  if (update->probability && !(update->probability = scope_resolve(scope, update->probability,
                                                                   TYPE_REAL, "a probability")))
    return FALSE;
  update->at =
      update->len ? pool_copy(&scope->pool, update->at, update->len * sizeof(Assignment)) : NULL;
  for (guint i = 0; i < update->len; i++) {
    Assignment *assignment = &update->at[i];
    const char *name = assignment->name = renaming_apply(scope->renaming, assignment->name);
    const Symbol *symbol = scope_find(scope, name);
    if (!symbol || symbol->kind != SYMBOL_VARIABLE)
      return DECLINE(linker->intake, line, "there is no variable %.60s to update", name);
    guint owner = linker->system->domains.at[symbol->variable].module;
    if (owner != NOTHING && owner != module)
      return DECLINE(linker->intake, line, "only its own module can update %.60s", name);
    g_autofree char *what = g_strconcat("the new value of ", name, NULL);
    assignment->variable = symbol->variable;
    if (!(assignment->value = scope_resolve(scope, assignment->value, symbol->type, what)))
      return FALSE;
  }
  return TRUE;
}

/* The first joints are the modules' own. */
static Part *part_for(Linker *linker, const char *action, guint module) {
  System *system = linker->system;
  if (action && !g_hash_table_contains(linker->joints, action)) {
    STACK_PUSH(system->joints, ((Joint){.name = action}));
    g_hash_table_insert(linker->joints, (gpointer)action, GUINT_TO_POINTER(system->joints.len));
  }
  Joint *joint =
      &system->joints
           .at[action ? GPOINTER_TO_UINT(g_hash_table_lookup(linker->joints, action)) - 1 : module];
  if (!joint->parts.len || joint->parts.at[joint->parts.len - 1].module != module)
    STACK_PUSH(joint->parts, ((Part){.module = module}));
  return &joint->parts.at[joint->parts.len - 1];
}

static gboolean link_command(Linker *linker, Command command, guint module) {
  Scope *scope = linker->scope;
  if (++linker->commands > MOST_COMMANDS)
    return DECLINE(linker->intake, command.line, "the model has more than the limit of %d commands",
                   MOST_COMMANDS);
  if (!(command.guard = scope_resolve(scope, command.guard, TYPE_BOOL, "a guard")))
    return FALSE;
  command.at = pool_copy(&scope->pool, command.at, command.len * sizeof(Update));
  for (guint i = 0; i < command.len; i++)
    if (!link_update(linker, &command.at[i], module, command.line))
      return FALSE;
  Part *part = part_for(
      linker, command.action ? renaming_apply(scope->renaming, command.action) : NULL, module);
  STACK_PUSH(part->commands, command);
  return TRUE;
}

static gboolean link_modules(Linker *linker, Instance *instances) {
  const Program *program = linker->program;
  Intake *intake = linker->intake;
  gboolean ok = TRUE;
  for (guint v = 0; ok && v < program->globals.len; v++)
    ok = declare_variable(linker, &program->globals.at[v], NULL, program->globals.at[v].line);
  for (guint m = 0; ok && m < program->modules.len; m++) {
    const Module *module = &program->modules.at[m];
    STACK_PUSH(linker->system->joints, ((Joint){0}));
    ok = instantiate(linker, module, &instances[m]);
    for (guint v = 0; ok && v < instances[m].text->variables.len; v++) {
      const Declaration *variable = &instances[m].text->variables.at[v];
      ok = declare_variable(linker, variable, instances[m].renaming,
                            module->original ? module->line : variable->line);
    }
  }
  scope_enter(linker->scope, intake->source, NULL, intake->error);
  for (guint v = 0; ok && v < program->globals.len; v++)
    ok = add_domain(linker, &program->globals.at[v], NOTHING);
  for (guint m = 0; ok && m < program->modules.len; m++) {
    scope_enter(linker->scope, intake->source, instances[m].renaming, intake->error);
    for (guint v = 0; ok && v < instances[m].text->variables.len; v++)
      ok = add_domain(linker, &instances[m].text->variables.at[v], m);
  }
  for (guint m = 0; ok && m < program->modules.len; m++) {
    scope_enter(linker->scope, intake->source, instances[m].renaming, intake->error);
    for (guint c = 0; ok && c < instances[m].text->commands.len; c++)
      ok = link_command(linker, instances[m].text->commands.at[c], m);
  }
  scope_enter(linker->scope, intake->source, NULL, intake->error);
  return ok;
}

gboolean program_link(Intake *intake, Program *program, System *system) {
  g_autoptr(GHashTable) joints = g_hash_table_new(g_str_hash, g_str_equal);
  g_autofree Instance *instances = g_new0(Instance, program->modules.len);
  Linker linker = {intake, intake->scope, program, system, joints, 0};
  if (!link_modules(&linker, instances))
    return FALSE;
  for (guint i = 0; i < program->labels.len; i++) {
    const Expression **condition = &program->labels.at[i].condition;
    if (!(*condition = scope_resolve(intake->scope, *condition, TYPE_BOOL, "a label")))
      return FALSE;
  }
  system->start_line = program->start ? program->start->line : 0;
  return !program->start || (system->start = scope_resolve(intake->scope, program->start, TYPE_BOOL,
                                                           "init ... endinit"));
}

void system_clear(System *system) {
  for (guint j = 0; j < system->joints.len; j++) {
    const Joint *joint = &system->joints.at[j];
    for (guint p = 0; p < joint->parts.len; p++)
      g_free(joint->parts.at[p].commands.at);
    g_free(joint->parts.at);
  }
  g_free(system->joints.at);
  g_free(system->domains.at);
}
