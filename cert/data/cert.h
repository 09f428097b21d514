/* A certificate as data. Statements refer to each other by their index, and only to earlier ones. */
#pragma once

#include "cert/data/claims.h"
#include "src/model/vector.h"

/* As a destination or a cover: the target vector, in place of a region. */
#define THE_TARGET (NOTHING - 1)

typedef struct {
  const char *name;
  guint line; /* in the file, or 0 */
} CertLabel;

typedef struct {
  CertLabel label;
  guint action;
  Vector vector;
} CertCommit;

/* COUNT individuals take one edge. */
typedef struct {
  guint from, to, count;
} Move;

typedef enum { FLOW_STEP, FLOW_SEQ, FLOW_PUMP } FlowKind;

typedef struct {
  CertLabel label;
  FlowKind kind;
  guint commit; /* of a step */
  guint len;    /* of the moves of a step, or the parts of the others */
  const Move *moves;
  const guint *parts;
  guint source, sink; /* what a pump drains, for its comment; equal if that is not known */
  Vector start, end;  /* the individuals; cert_add_flow() works them out */
} CertFlow;

typedef struct {
  CertLabel label;
  guint flow, next;
  Vector vector;
} CertRegion;

/* A "lose" line, or a sample, which claims no loss. */
typedef struct {
  guint line, rank;
  Vector vector;
  gboolean is_sample;
} CertLoss;

/* One action of a plan, so many times in a row. */
typedef struct {
  guint action, times;
} CertPlay;

/* Zeroed, it is the start of a word. Its next action is that of PLAY, which has been played TIME times. */
typedef struct {
  guint play, time;
} PlanPlace;

/* Chances in a plan are whole numbers of units, and this many make 1. */
#define CERTAINTY G_GUINT64_CONSTANT(1000000000000000000)

typedef struct DroverCertificate {
  Model *model;
  /* Both NULL, unless it has classes. Then MODEL is model_merged() of these. */
  Model *whole;
  State *heads;
  struct OwnCommits *own_commits; /* NULL until cert_own_commits() is asked */
  Claim claim;
  /* Its arena holds every population on the initial states. The claim "controllable" says so, and a
   * winning region may show it. */
  gboolean holds_start;
  STACK(CertCommit) commits;
  STACK(CertFlow) flows;
  STACK(CertRegion) regions;
  STACK(CertLoss) losses;
  STACK(CertPlay) plays;
  guint64 miss; /* of the plan: no token has a greater chance to end off the target */
  guint cutoff; /* that is claimed, exactly or at least */
  struct DroverCertificate *refutation; /* of a bound, which may have no lines; otherwise NULL */
  gboolean starts_nowhere;              /* it is the refutation of a winning region */
  Vector initial, target;
  Pool pool;
  GArray *scratch;
} Cert;

Cert *cert_new(const Model *model, Claim claim);
void cert_free(Cert *cert);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Cert, cert_free)

static inline gboolean cert_has_arena(const Cert *cert) {
  return CLAIMS[cert->claim].has_arena;
}

/* The model as it is written, whether or not the proof has classes. */
static inline Model *cert_own_model(const Cert *cert) {
  return cert->whole ? cert->whole : cert->model;
}

/* The verdict on the model, if that is what the certificate proves. */
Verdict cert_verdict(const Cert *cert);

/* For a certificate about model_merged() of these. It copies HEADS. */
void cert_set_classes(Cert *cert, const Model *whole, const State *heads);
/* Once it has its regions. From then on INITIAL is the last of those, for figures to begin with. */
void cert_claim_arena(Cert *cert);
/* The same for a bound, except that a winning region keeps its INITIAL if it holds the start. It takes
 * REFUTATION, where NULL is an empty one. In a winning region, the last line becomes the INITIAL of that. */
void cert_claim_bound(Cert *cert, Claim claim, guint cutoff, Cert *refutation);
/* A plan of the actions in WORD, an array of guint. */
Cert *cert_new_plan(const Model *model, const GArray *word, guint64 miss);
guint64 cert_plan_length(const Cert *cert);
/* The action at PLACE, which moves on; or NOTHING at the end of the word. */
guint cert_plan_next(const Cert *cert, PlanPlace *place);
/* An array of guint, which ends after MOST actions. */
GArray *cert_plan_word(const Cert *cert, guint most);

/* Each copies what it is given, makes up a name if there is none, and returns the index. */
guint cert_add_commit(Cert *cert, CertCommit commit);
guint cert_add_flow(Cert *cert, CertFlow flow);
guint cert_add_region(Cert *cert, CertRegion region);
guint cert_add_loss(Cert *cert, CertLoss loss);

/* Whether VECTOR is below a commit of ACTION, or of any action if that is NOTHING. */
gboolean cert_has_commit_above(const Cert *cert, Vector vector, guint action);
Vector cert_destination(const Cert *cert, guint region_or_target);
/* THE_TARGET, or a minimal region above VECTOR, whose witness has the fewest steps for tokens that
 * are not there; or NOTHING. */
guint cert_region_above(const Cert *cert, Vector vector);
/* The region above the certificate's INITIAL, as cert_region_above() picks it. */
guint cert_start_region(const Cert *cert);
/* Whether it is a "lose" line that lies wholly on initial states. */
gboolean cert_loses_start(const Cert *cert, const CertLoss *loss);
/* Such a line that is exactly so many TOKENS, or NOTHING. */
guint cert_start_of(const Cert *cert, guint tokens);
/* By loss: 0 if its rank has no samples, and otherwise how many tokens make a crowd there. */
guint64 *cert_crowds(const Cert *cert);
/* The lowest format that can hold it. */
guint cert_format(const Cert *cert);
guint32 cert_largest_constant(const Cert *cert);

/* The first step of a flow. */
const CertFlow *cert_first_step(const Cert *cert, guint flow);
