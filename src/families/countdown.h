/* Countdown games, and the paper's reduction from them: its lower bound. */
#pragma once

#include "src/formats/common/decode.h"
#include "src/model/model.h"

/* At FROM, Player 1 may name WEIGHT, and Player 2 may then go to TO. */
typedef struct {
  guint from, weight, to;
} GameEdge;

typedef struct {
  Names vertices;
  guint start, counter;
  GArray *edges; /* of GameEdge, by source and weight */
} Game;

void game_free(Game *game);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Game, game_free)

Game *game_parse(const Source *source, const char *text, GError **error);
/* Three weights below 8 at each vertex, each with two edges. */
Game *game_random(guint vertices, guint counter, guint32 seed);

/* Controllable exactly if Player 1 can count down to zero. */
Model *game_reduce(const Game *game, GError **error);
