/* What the C tests share. Each property test has a fixed seed; DROVER_TEST_SEED picks another, and
 * DROVER_TEST_SCALE multiplies the number of cases. */
#pragma once

#include "cert/text/text.h"
#include "src/api/drover.h"
#include "src/families/compose.h"
#include "src/formats/read.h"
#include "src/model/builder.h"
#include "src/search/verdict/solve.h"

GRand *seeded(void);
guint cases(guint usual);

static inline guint below(GRand *chance, guint bound) {
  return (guint)g_rand_int_range(chance, 0, (gint32)bound);
}

/* A path in the source tree. */
char *source_path(const char *relative);
char *source_text(const char *relative);

Model *model_of(const char *text);
/* WORDS are as for "drover generate". */
Model *family(const char *words, ...) G_GNUC_PRINTF(1, 2);
char *text_of(const Model *model);

Model *random_model(GRand *chance, guint states, guint actions);
/* Adds, removes or bends one to three edges. */
Model *mutated(GRand *chance, const Model *model);
/* In a new order, under new names, and among EXTRA more states that no token can reach. */
Model *disguised(GRand *chance, const Model *model, guint extra);
/* In turn a random model and a mutant of a small family, since random ones are mostly trivial. */
Model *interesting_model(GRand *chance, guint number);

/* In turn a maze, a gene network, a line and systems of small parts. */
Model *everyday_model(GRand *chance, guint number);

/* It takes the two models. */
Model *composed(Composition how, Model *first, Model *second);

/* With a certificate, and without the DISABLED techniques. */
Solution solved(const Model *model, guint64 disabled, guint threads);
/* The same on all cores. It fails the test unless the proof passes assert_sound(). */
Solution soundly_solved(const Model *model, guint64 disabled);
/* As solved(), on the bisimulation quotient, however easy MODEL is. It must have one. */
Solution solved_by_classes(const Model *model);
/* As solved(), with samples wherever a cohort splits in a trap. */
Solution solved_with_samples(const Model *model);

/* The size of the proof for MODEL, which must be controllable, without the model itself. */
gsize proof_bytes(const Model *model);

/* What to disable so that every verdict which one token does not settle comes from ENGINE. */
guint64 all_deciders_but(Technique engine);

/* The exit status of drover-check on CERTIFICATE and, unless it is NULL, the text of a MODEL. */
int checker_status(const char *certificate, const char *model);
/* The same without a model. If a rule is broken, *RULE becomes its name. */
int checker_rule(const char *certificate, char **rule);
/* Fails the test unless the checker accepts CERT as a proof about MODEL. */
void assert_accepted(const Cert *cert, const Model *model);

/* The same for the proof of SOLUTION, which both validators must accept as one of its verdict. */
void assert_sound(const Model *model, const Solution *solution);

/* Fails the test, and shows the model. */
#define assert_on(model, condition)                                                                \
  do {                                                                                             \
    if (!(condition))                                                                              \
      g_error("%s: not %s for:\n%s", G_STRLOC, #condition, text_of(model));                        \
  } while (0)
