/* A file in the PRISM language: as it is written, and then as it is run. */
#pragma once

#include "src/formats/common/intake.h"
#include "src/formats/expressions/scope.h"

enum { MOST_MODULES = 1000, MOST_VARIABLES = 4096, MOST_COMMANDS = 1 << 22 };

typedef struct {
  const char *name;
  guint line;
  Type type;
  const Expression *low, *high, *start; /* each may be NULL */
} Declaration;

typedef struct {
  const char *name;
  guint variable; /* once it is linked */
  const Expression *value;
} Assignment;

typedef struct {
  const Expression *probability; /* NULL for 1 */
  Assignment *at;
  guint len;
} Update;

typedef struct {
  const char *action; /* NULL if it has none */
  guint line;
  const Expression *guard;
  Update *at;
  guint len;
} Command;

typedef struct {
  const char *name;
  guint line;
  const char *original; /* of a copy, which has NAMES and nothing else */
  GHashTable *names;
  STACK(Declaration) variables;
  STACK(Command) commands;
} Module;

typedef struct {
  const char *name;
  guint line;
  const Expression *condition;
} LabelRule;

/* Its constants and formulas, and all of its memory but the lists, are in the intake's scope. */
typedef struct {
  gboolean is_chain;
  STACK(Declaration) globals;
  STACK(Module) modules;
  STACK(LabelRule) labels;
  const Expression *start; /* of init ... endinit, or NULL */
} Program;

gboolean program_parse(Intake *intake, const char *text, Program *program);
void program_clear(Program *program);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Program, program_clear)

/* Refuses the model for FAULT, on LINE, in the state with these VALUES. */
gboolean program_decline(Intake *intake, guint line, const gint32 *values, const char *fault);

typedef struct {
  gint32 low, high, start;
  guint module; /* NOTHING for a global one */
} Domain;

/* The commands of one module for one action. */
typedef struct {
  guint module;
  STACK(Command) commands;
} Part;

/* An action, with a part for each module that has it; or the commands of one module that have none. */
typedef struct {
  const char *name;
  STACK(Part) parts;
} Joint;

typedef struct {
  STACK(Domain) domains; /* by variable */
  STACK(Joint) joints;   /* those without a name come first, as in PRISM */
  const Expression *start;
  guint start_line;
} System;

/* Resolves every name, also in the program's labels. */
gboolean program_link(Intake *intake, Program *program, System *system);
void system_clear(System *system);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(System, system_clear)
