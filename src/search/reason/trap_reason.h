/* The reason where it takes several tokens to lose, read off a refutation. */
#pragma once

#include "cert/data/cert.h"
#include "cert/data/reason.h"
#include "src/search/reductions/one_token.h"

/* GAME is that of the refutation's model, and has no doomed start. */
void reason_from_traps(Reason *reason, const Cert *refutation, const OneToken *game);
