#include "src/search/plan/revise.h"

#include <math.h>
#include <string.h>

enum {
  MOST_ACTIONS_TRIED = 8, /* at one position; of more, a random few stand for all */
  MOST_INSERTED = 16,     /* at one position, so that a revision ends */
  POSITION_WORK = 120     /* what a position costs beside its kernels */
};
/* The action that is there wins against one that is better only by rounding. */
static const double KEEPING_BONUS = 1e-6;

/* Plays ACTION, unless that is NOTHING, in place of so many actions of the word. */
typedef struct {
  guint action, replaces;
  double worth;
} Edit;

typedef struct {
  Draft *draft;
  Distribution distribution, spare;
  double price, noise;
  Edit best;
} Revision;

/* The cube of a uniform number is mostly small, and now and then large. */
static void consider(Revision *revision, guint action, guint replaces, float score) {
  double added = action == NOTHING ? 0 : 1;
  double worth = score + revision->price * (added - replaces);
  if (worth - revision->noise >= revision->best.worth)
    return;
  double luck = draft_random(revision->draft, 1024) / 1024.0;
  worth -= revision->noise * luck * luck * luck;
  if (worth < revision->best.worth)
    revision->best = (Edit){action, replaces, worth};
}

/* Considers dropping one action, two, and a random number. HERE is the value vector at POSITION. Returns the work. */
static guint consider_drops(Revision *revision, guint position, const float *here) {
  Draft *draft = revision->draft;
  const Dynamics *dynamics = draft->dynamics;
  guint at_hand = MIN(draft->word->len - position, draft->span - position % draft->span), work = 0;
  for (guint tries = 0; at_hand > 0 && tries < 3; tries++) {
    guint dropped = tries < 2 ? MIN(tries + 1, at_hand) : draft_random_length(draft, at_hand);
    float score = 0;
    work += dynamics->kernels->weigh(&revision->distribution,
                                     here + (gsize)dropped * dynamics->places, &score);
    consider(revision, NOTHING, dropped, score);
  }
  return work;
}

/* Among many actions, the first that is tried is the OWN one of the position, unless that is NOTHING. */
static guint action_to_try(Draft *draft, guint number, guint own) {
  guint n_actions = draft->dynamics->model->n_actions;
  if (n_actions <= MOST_ACTIONS_TRIED)
    return number;
  return number == 0 && own != NOTHING ? own : draft_random(draft, n_actions);
}

static Edit best_edit(Revision *revision, guint position, gboolean may_insert) {
  Draft *draft = revision->draft;
  const Dynamics *dynamics = draft->dynamics;
  gboolean is_at_end = position == draft->word->len;
  guint own = is_at_end ? NOTHING : draft_action(draft, position);
  const float *here = draft_values(draft, position);
  float own_score = 0;
  guint work = POSITION_WORK + dynamics->kernels->weigh(&revision->distribution, here, &own_score);
  revision->best = (Edit){.action = own, .replaces = 1, .worth = own_score * (1 - KEEPING_BONUS)};
  work += consider_drops(revision, position, here);

  /* An inserted action is followed by the word from here, and a replacing one by the word from the next position. */
  const float *const afterwards[] = {here, is_at_end ? here : here + dynamics->places};
  for (guint i = 0; i < MIN(dynamics->model->n_actions, MOST_ACTIONS_TRIED); i++) {
    guint action = action_to_try(draft, i, own);
    float scores[2];
    work += dynamics->kernels->weigh_after(dynamics, action, &revision->distribution, afterwards,
                                           scores);
    if (may_insert)
      consider(revision, action, 0, scores[0]);
    if (!is_at_end && action != own)
      consider(revision, action, 1, scores[1]);
  }
  draft_spend(draft, work);
  return revision->best;
}

void revise(Draft *draft, double price, double noise) {
  const Dynamics *dynamics = draft->dynamics;
  Revision revision = {.draft = draft,
                       .distribution = distribution_new(dynamics),
                       .spare = distribution_new(dynamics),
                       .price = price,
                       .noise = noise};
  g_autoptr(GArray) revised = g_array_sized_new(FALSE, FALSE, sizeof(guint), draft->word->len);
  /* So little mass cannot tip a decision. */
  float least = (float)MAX(1e-18, MIN(price * 1e-3 / draft->highest_cost, 1e-3 / dynamics->places));
  memcpy(revision.distribution.mass, draft->starts, dynamics->places * sizeof(float));
  dynamics->kernels->prune(dynamics, &revision.distribution, least);
  for (guint position = 0, inserted = 0; position <= draft->word->len && !draft->meter.halted;) {
    gboolean has_room = revised->len + draft->word->len - position < draft->task->longest;
    Edit edit = best_edit(&revision, position, has_room && inserted < MOST_INSERTED);
    inserted = edit.replaces ? 0 : inserted + 1;
    position += edit.replaces;
    if (edit.action == NOTHING)
      continue;
    g_array_append_val(revised, edit.action);
    draft_spend(draft, dynamics->kernels->go_on(dynamics, edit.action, &revision.distribution,
                                                &revision.spare, least));
    distributions_swap(&revision.distribution, &revision.spare);
  }
  if (!draft->meter.halted)
    draft_set_word(draft, revised);
  distribution_clear(&revision.distribution);
  distribution_clear(&revision.spare);
}
