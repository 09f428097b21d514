/* One reading of a model: what the user has asked for, and what the reader has found so far. */
#pragma once

#include "src/formats/common/decode.h"
#include "src/formats/common/read_options.h"
#include "src/formats/expressions/scope.h"
#include "src/model/swarm.h"

/* What the names of a network stand for, for formulas in options. */
typedef struct {
  Names names;
  gint *meanings; /* by name: its bit in a state, or one of these */
  guint genes;
} Genome;

enum { HELD_AT_0 = -1, HELD_AT_1 = -2, AN_INPUT = -3 };

typedef struct {
  const Source *source;
  const ReadOptions *options;
  Builder *builder;
  GHashTable *labels, *ids; /* other names for states: text to GArray of guint */
  Scope *scope;             /* the variables of the states, if they have any */
  Genome *genome;           /* NULL unless it is a network */
  Swarm *map;               /* NULL unless it is a map */
  GError **error;
} Intake;

void intake_init(Intake *intake, const Source *source, const ReadOptions *options, GError **error);
void intake_clear(Intake *intake);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Intake, intake_clear)

/* STATE may be NOTHING, to declare a label that no state has. */
void intake_label(Intake *intake, const char *label, guint state);
void intake_id(Intake *intake, const char *id, guint state);

/* Sets the error, with the source's title and LINE unless that is 0, and is FALSE. */
#define DECLINE(intake, line, ...) REFUSE((intake)->source, line, (intake)->error, __VA_ARGS__)

/* Puts the title and LINE before the error of something that is not OK, and returns OK. */
gboolean intake_locate(const Intake *intake, guint line, gboolean ok);
