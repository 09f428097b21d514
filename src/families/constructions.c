/* doc/paper.md says where these depart from the printed text, and why. */
#include "src/families/constructions.h"

void draft_force_one(Draft *draft, gconstpointer arguments G_GNUC_UNUSED) {
  for (guint s = 0; s < 5; s++)
    draft_state(draft, "s%u", s);
  guint a = draft_action(draft, "a"), b = draft_action(draft, "b");
  draft_marks(draft, 0, 4);
  draft_fork(draft, 0, a, 0, 1);
  draft_fork(draft, 1, a, 0, 1);
  draft_edge(draft, 2, a, 4);
  draft_edge(draft, 0, b, 0);
  draft_fork(draft, 1, b, 2, 3);
  draft_edge(draft, 3, b, 4);
  draft_edge(draft, 4, a, 4);
  draft_edge(draft, 4, b, 4);
}

/* The states of one wing of the butterfly, in their order. */
enum { HOME, PARKED, SHAKEN, SINGLED, FIRST_WAY, SECOND_WAY, WING };

static void draft_wing_actions(Draft *draft, char letter, guint own, guint other, guint heaven) {
  guint shake = draft_action(draft, "%c", letter), part = draft_action(draft, "%c1", letter);
  draft_edge(draft, own + HOME, shake, own + SHAKEN);
  draft_fork(draft, own + SHAKEN, shake, own + SHAKEN, own + SINGLED);
  draft_edge(draft, own + SINGLED, shake, own + SHAKEN);
  draft_edge(draft, other + HOME, shake, other + PARKED);
  draft_edge(draft, other + PARKED, shake, other + PARKED);
  draft_edge(draft, own + SHAKEN, part, own + SHAKEN);
  draft_fork(draft, own + SINGLED, part, own + FIRST_WAY, own + SECOND_WAY);
  draft_edge(draft, other + PARKED, part, other + PARKED);
  for (guint way = 0; way < 2; way++) {
    guint swap = draft_action(draft, "%c%u", letter, way + 2);
    draft_edge(draft, own + FIRST_WAY + way, swap, own + HOME);
    draft_edge(draft, own + SHAKEN, swap, other + HOME);
    draft_edge(draft, other + PARKED, swap, own + HOME);
  }
  guint win = draft_action(draft, "win%c", letter);
  for (guint s = own; s < own + WING; s++)
    draft_edge(draft, s, win, heaven);
}

void draft_butterfly(Draft *draft, gconstpointer arguments G_GNUC_UNUSED) {
  static const char *const suffixes[WING] = {"", "0", "2", "3", "4a", "4b"};
  guint start = draft_state(draft, "start"), left = start + 1, right = left + WING;
  for (guint s = 0; s < 2 * WING; s++)
    draft_state(draft, "%c%s", s < WING ? 'L' : 'R', suffixes[s % WING]);
  guint heaven = draft_state(draft, "heaven");
  draft_marks(draft, start, heaven);
  draft_fork(draft, start, draft_action(draft, "split"), left + HOME, right + HOME);
  draft_wing_actions(draft, 'l', left, right, heaven);
  draft_wing_actions(draft, 'r', right, left, heaven);
  for (guint action = 0; action < draft->actions; action++)
    draft_edge(draft, heaven, action, heaven);
}

/* A bottleneck has the states l, r and m, and then those of its two halves. */
static guint bottleneck_size(guint depth) {
  return 3 * ((2U << depth) - 1);
}

static void draft_bottleneck_states(Draft *draft, const char *name, guint depth) {
  for (const char *letter = "lrm"; *letter; letter++)
    draft_state(draft, "%s%c", name, *letter);
  for (guint half = 0; depth && half < 2; half++) {
    g_autofree char *inner = g_strdup_printf("%s%u", name, half);
    draft_bottleneck_states(draft, inner, depth - 1);
  }
}

static void draft_bottleneck_actions(Draft *draft, const char *name, guint depth, guint left,
                                     guint entry, guint way_out) {
  guint right = left + 1, middle = left + 2;
  draft_fork(draft, entry, draft_action(draft, "%sb", name), left, right);
  draft_edge(draft, middle, draft_action(draft, "%se", name), way_out);
  if (!depth) {
    draft_edge(draft, left, draft_action(draft, "%sd", name), middle);
    draft_edge(draft, right, draft_action(draft, "%sc", name), middle);
    return;
  }
  guint shake = draft_action(draft, "%sa", name), size = bottleneck_size(depth - 1);
  draft_fork(draft, left, shake, left, right);
  draft_fork(draft, right, shake, left, right);
  for (guint half = 0; half < 2; half++) {
    g_autofree char *inner = g_strdup_printf("%s%u", name, half);
    guint first_action = draft->actions, other = left + 3 + (1 - half) * size;
    draft_bottleneck_actions(draft, inner, depth - 1, left + 3 + half * size, left + half, middle);
    for (guint action = first_action; action < draft->actions; action++) {
      draft_edge(draft, right - half, action, right - half);
      draft_edge(draft, middle, action, middle);
      draft_ignore(draft, other, other + size, action);
    }
  }
}

void draft_bottleneck(Draft *draft, gconstpointer arguments) {
  guint start = draft_state(draft, "s");
  draft_bottleneck_states(draft, "g", draft_argument(arguments, 0));
  guint target = draft_state(draft, "t");
  draft_marks(draft, start, target);
  draft_bottleneck_actions(draft, "g", draft_argument(arguments, 0), start + 1, start, target);
}

/* The states of one level of the chain. The next level's QUEUE follows them. */
enum { QUEUE, CHOSEN, LEFT, RIGHT, LEVEL };

void draft_chain(Draft *draft, gconstpointer arguments) {
  guint levels = draft_argument(arguments, 0), last = LEVEL * levels;
  for (guint s = 0; s <= last; s++)
    draft_state(draft, "%c%u", "qslr"[s % LEVEL], s / LEVEL + 1);
  draft_marks(draft, QUEUE, last);
  for (guint level = 0, at = 0; level < levels; level++, at += LEVEL) {
    guint a = draft_action(draft, "a%u", level + 1), b = draft_action(draft, "b%u", level + 1);
    draft_fork(draft, at + QUEUE, a, at + QUEUE, at + CHOSEN);
    draft_edge(draft, at + CHOSEN, a, at + QUEUE);
    draft_edge(draft, at + QUEUE, b, QUEUE);
    draft_fork(draft, at + CHOSEN, b, at + LEFT, at + RIGHT);
    for (guint side = LEFT; side <= RIGHT; side++) {
      guint pass = draft_action(draft, "%c%u", side == LEFT ? 'd' : 'c', level + 1);
      draft_edge(draft, at + side, pass, at + LEVEL);
      draft_edge(draft, at + QUEUE, pass, at + QUEUE);
    }
    for (guint action = a; action < draft->actions; action++)
      draft_ignore(draft, at + LEVEL, last + 1, action);
  }
}

/* From ENTRY over CAPACITY + 1 holes to a new state called END, which it returns. */
static guint draft_holes(Draft *draft, guint entry, guint capacity, const char *end) {
  guint first = draft->states, scatter = draft_action(draft, "scatter");
  for (guint hole = 0; hole <= capacity; hole++)
    draft_edge(draft, entry, scatter, draft_state(draft, "h%u", hole));
  guint saved = draft_state(draft, "%s", end);
  for (guint empty = 0; empty <= capacity; empty++) {
    guint action = draft_action(draft, "empty_h%u", empty);
    for (guint hole = 0; hole <= capacity; hole++)
      if (hole != empty)
        draft_edge(draft, first + hole, action, saved);
  }
  return saved;
}

void draft_pigeonhole(Draft *draft, gconstpointer arguments) {
  guint start = draft_state(draft, "s");
  draft_marks(draft, start, draft_holes(draft, start, draft_argument(arguments, 0), "t"));
}

void draft_leaky(Draft *draft, gconstpointer arguments) {
  const guint first_shake = 0;
  draft_chain(draft, arguments);
  guint leak = draft_state(draft, "leak"), first_action = draft->actions;
  for (guint at = LEVEL; at + 1 < leak; at += LEVEL) {
    draft_edge(draft, at + LEFT, first_shake, leak);
    draft_edge(draft, at + RIGHT, first_shake, leak);
  }
  guint saved = draft_holes(draft, leak, draft_argument(arguments, 1), "saved");
  draft_edge(draft, saved, draft_action(draft, "reset"), QUEUE);
  for (guint action = first_action; action < draft->actions; action++)
    draft_ignore(draft, 0, leak, action);
}

void draft_double_exp(Draft *draft, gconstpointer arguments) {
  guint first = draft_state(draft, "i");
  Counter counter = counter_new(draft, "c", draft_argument(arguments, 0));
  guint pile = draft_state(draft, "s"), left = draft_state(draft, "left");
  guint right = draft_state(draft, "right"), saved = draft_state(draft, "f");
  guint start = draft_action(draft, "start"), stop = draft_action(draft, "stop");
  draft_marks(draft, first, saved);
  draft_edge(draft, first, start, pile);
  for (guint bit = 0; bit < counter.bits; bit++) {
    guint decrement = draft_action(draft, "cdec%u", bit);
    draft_edge(draft, first, start, counter_state(counter, bit, 1));
    draft_edge(draft, counter_state(counter, bit, 0), stop, saved);
    counter_decrement(draft, counter, bit, decrement);
    draft_fork(draft, pile, decrement, left, right);
  }
  for (guint side = left; side <= right; side++) {
    guint save = draft_action(draft, side == left ? "l" : "r");
    draft_edge(draft, side, save, saved);
    draft_edge(draft, left + right - side, save, pile);
    draft_ignore(draft, counter.first, counter_end(counter), save);
  }
  for (guint action = 0; action < draft->actions; action++)
    draft_edge(draft, saved, action, saved);
}

void draft_majority(Draft *draft, gconstpointer arguments) {
  guint last = 3 * draft_argument(arguments, 0);
  for (guint s = 0; s <= last; s++)
    draft_state(draft, "s%u%s", s / 3, s % 3 == 0 ? "" : s % 3 == 1 ? "a" : "b");
  guint saved = draft_state(draft, "t");
  draft_marks(draft, 0, saved);
  for (guint half = 1; half <= 2; half++) {
    guint action = draft_action(draft, half == 1 ? "a" : "b");
    for (guint at = 0; at < last; at += 3) {
      draft_fork(draft, at, action, at + 1, at + 2);
      draft_edge(draft, at + half, action, saved);
      draft_edge(draft, at + 3 - half, action, at + 3);
    }
    draft_ignore(draft, last, saved + 1, action);
  }
}

void draft_random(Draft *draft, gconstpointer arguments) {
  enum { PERCENT_LOOPS = 30, PERCENT_FORKS = 40 };
  gint32 states = (gint32)draft_argument(arguments, 0),
         percent_defined = (gint32)draft_argument(arguments, 3);
  g_autoptr(GRand) chance = g_rand_new_with_seed(draft_argument(arguments, 2));
  for (gint32 s = 0; s < states; s++)
    draft_state(draft, "s%d", s);
  draft_marks(draft, 0, draft->states - 1);
  for (guint a = 0; a < draft_argument(arguments, 1); a++) {
    draft_action(draft, "a%u", a);
    for (guint s = 0; s < draft->states; s++) {
      if (g_rand_int_range(chance, 0, 100) >= percent_defined)
        continue;
      gboolean loops = g_rand_int_range(chance, 0, 100) < PERCENT_LOOPS;
      draft_edge(draft, s, a, loops ? s : (guint)g_rand_int_range(chance, 0, states));
      if (g_rand_int_range(chance, 0, 100) < PERCENT_FORKS)
        draft_edge(draft, s, a, (guint)g_rand_int_range(chance, 0, states));
    }
  }
}
