/** # Drains

A drain empties one cohort, its *source*, into another, its *sink*. The sink may be a state that
holds no tokens yet. The drain does it by a loop of allowed commits that passes one token from the
source to the sink, and leaves everything else as it was. To repeat that loop moves any number of
tokens. In a certificate it is a `pump`.

The one token that a round passes on is a *probe*. The search for a loop may need drains in turn, so
loops nest, and each of them has a probe. That of the innermost loop is the *walker*. The cohorts,
the individuals and the probes of the outer loops are the *travellers*, which must all come back.

A *question* is a vector with a cohort on the source, a cohort on the sink, and a walker on the
source. Its answer is a loop that brings the walker to the sink and every traveller back. The first
half of this file answers a question, and the second half asks them.

**Invariant of loops.** Inside a loop, a cohort shares its state with no other traveller, and no two
probes of outer loops share one. The walker may be anywhere.

The `Mover` keeps this for steps, in the mode `MOVE_LOOP`, and `may_drain` keeps it for drains. The
section on completeness shows that it loses no witness. The invariant gives us two things. An inner
loop has one cohort more than the loop around it, so loops nest less deep than there are states. And
the cohorts and probes can be told apart by where they stand. */

#include "src/search/witness/drain.h"

#include "src/search/store/commits.h"
#include "src/search/witness/pump.h"

static gboolean offer_drain(Explorer *explorer, guint visit, guint source, guint sink, guint depth);

/** ## From a question to a loop

The explorer is at its goal when the walker has arrived and the vector is again that of the
question. */

/* How many cohorts and piles of PACKED are not as they are in HOME. */
static guint count_away(const Packed *packed, const Packed *home) {
  guint away = 0;
  for (guint i = 0; i < packed->words; i++)
    away += bits_in(packed->cohorts[i] & ~home->cohorts[i]);
  const Pile *other = packed_piles(home), *end = other + home->piles;
  FOR_PILES (pile, packed) {
    while (other < end && *other < *pile)
      other++;
    if (other == end || *other != *pile)
      away++;
  }
  return away;
}

/* Each edge that the walker must take counts twice, since the others have to come back from wherever it takes them. */
static guint estimate_loop(Explorer *explorer, Point *point) {
  const Packed *packed = point_packed(point);
  guint away = count_away(packed, explorer_vector(explorer, 0));
  if (packed->walker == ARRIVED)
    return away;
  Alphabets *alphabets = &explorer->all->finder->alphabets;
  guint distance = alphabet_distances(alphabets, explorer->alphabet, packed->sink)[packed->walker];
  return distance == FAR ? NOTHING : away + 2 * distance;
}

/** A step of a loop needs a commit with room for the probes, and that is where the constants of an
arena come from. In Example 1 the walker passes through `s1`, so the commit for `b` has a 1 there. */

/* Whether the walker of PACKED is on a state with no cohort of VECTOR, and with no probe. */
static gboolean walker_needs_room(const Packed *packed, const Packed *vector) {
  return packed_has_walker(packed) && !bits_has(vector->cohorts, packed->walker) &&
         !pile_has_probe(packed_pile_on(packed, packed->walker));
}

/* Only one probe is on its way at any time. So a commit needs room for one more individual on each state that has a
 * probe, the walker, or both. */
static Point *commit_vector_in_loop(Explorer *explorer, Point *point) {
  const Packed *packed = point_packed(point);
  g_autoptr(Scratch) vector = scratch_copy(&explorer->store->scratches, packed);
  vector->sink = NO_STATE;
  vector->walker = NO_STATE;
  if (walker_needs_room(packed, packed))
    packed_stack(vector, packed->walker, 1);
  FOR_PILES (pile, vector)
    if (pile_has_probe(*pile))
      *pile = pile_make(pile_state(*pile), pile_count(*pile) + 1);
  return store_intern_bounded(explorer->store, vector);
}

/** Lemmas only ever forbid more, so a question that has no answer now will never have one. The
question's point remembers that, with the depth that was tried. */

static gboolean has_failed(const Point *question, guint depth) {
  return question->failed_depth == ANY_DEPTH || question->failed_depth > depth;
}

/* Whether a drain that has not been made might be, with more depth. */
static gboolean may_yet_succeed(const Point *question) {
  return question->failed_depth < ANY_DEPTH;
}

/* A pump, or NULL. */
static Fact *find_loop(Finder *finder, Point *question, Alphabet *alphabet, guint depth) {
  static const ExplorerJob job = {.estimate = estimate_loop,
                                  .commit_vector = commit_vector_in_loop,
                                  .offer_drains = drains_offer,
                                  .mode = MOVE_LOOP,
                                  .prefers_known_commits = TRUE};
  g_assert(depth > 0);
  g_autoptr(Explorer) explorer = explorer_acquire(&finder->explorers, &job);
  explorer->alphabet = alphabet;
  explorer->depth = depth == ANY_DEPTH ? ANY_DEPTH : depth - 1;
  Outcome outcome = explorer_run(explorer, question);
  if (outcome == FAILED) {
    gboolean is_final = depth == ANY_DEPTH || !explorer->has_lacked_depth;
    question->failed_depth = is_final ? ANY_DEPTH : (guint8)(depth + 1);
  }
  return outcome == FOUND ? pump_of_loop(explorer) : NULL;
}

/** ## Optional: cached loops

The same drain is often asked for again, with other travellers. The technique `cached-loops` first
tries the actions of the loops that have worked before. */

/* A cached loop is followed depth first. The walker keeps to its old route, and all else as near to theirs as it can. */
static guint priority_in_cached_loop(Explorer *explorer, Point *point, guint parent) {
  enum { AWAY_BITS = 13, MOST_PARTS_LEFT = 1 << 18 }; /* Both must fit in one priority. */
  const Fact *loop = explorer->data;
  guint part = explorer->visits.at[parent].length;
  const Packed *packed = point_packed(point), *earlier = point_packed(loop->row.trail[part]);
  if (packed->walker != earlier->walker || packed->sink != earlier->sink)
    return NOTHING;
  guint parts_left = MIN(loop->row.len - part, MOST_PARTS_LEFT);
  return parts_left << AWAY_BITS | count_away(packed, earlier);
}

static void offer_next_part(Explorer *explorer, guint visit) {
  const Fact *loop = explorer->data;
  guint played = explorer->visits.at[visit].length;
  if (played == loop->row.len)
    return;
  const Fact *part = loop->row.parts[played];
  if (part->kind == FACT_PUMP)
    offer_drain(explorer, visit, part->row.source, part->row.sink, 0);
  else
    explorer_offer_action(explorer, visit, part->step.commit->commit.action);
}

/* A pump with the same actions and drains as LOOP, or NULL. LOOP may be dead, since its commits are not used. */
static Fact *follow_cached_loop(Finder *finder, Point *question, Alphabet *alphabet,
                                const Fact *loop) {
  static const ExplorerJob job = {.estimate = estimate_loop,
                                  .priority = priority_in_cached_loop,
                                  .commit_vector = commit_vector_in_loop,
                                  .expand = offer_next_part,
                                  .mode = MOVE_LOOP};
  if (!technique_begin(&finder->store->meter, TECHNIQUE_CACHED_LOOPS))
    return NULL;
  g_autoptr(Explorer) explorer = explorer_acquire(&finder->explorers, &job);
  explorer->alphabet = alphabet;
  explorer->data = loop;
  Fact *pump = explorer_run(explorer, question) == FOUND ? pump_of_loop(explorer) : NULL;
  technique_end(&finder->store->meter, TECHNIQUE_CACHED_LOOPS, pump != NULL);
  return pump;
}

/* The CACHED_LOOPS places for the question's source and sink. The loop that has worked last comes first. */
static Fact **cache_for(Finder *finder, const Packed *question) {
  Pool *pool = &finder->store->pool;
  guint64 key = (guint64)question->walker * MAX_STATES + question->sink;
  Fact **cache = g_hash_table_lookup(finder->cached_loops, &key);
  if (!cache) {
    cache = POOL_NEW(pool, Fact *, CACHED_LOOPS);
    g_hash_table_insert(finder->cached_loops, pool_copy(pool, &key, sizeof key), cache);
  }
  return cache;
}

/* Puts LOOP first, and drops what was in PLACE. */
static void move_to_front(Fact **cache, guint place, Fact *loop) {
  memmove(cache + 1, cache, place * sizeof(Fact *));
  cache[0] = loop;
}

/** ## Answering a question

An answer is kept for as long as its commits are allowed. Each traveller of a loop comes back, so it
never leaves its strongly connected component of the automaton. An *alphabet* is a set of actions
with those components, and `alphabet_narrow` drops the actions that would force a traveller out of
its own. */

/* A pump that is allowed, or NULL. */
static Fact *answer(Finder *finder, Point *question, guint depth) {
  if (question->proof && fact_is_allowed(finder->store, question->proof))
    return question->proof;
  if (has_failed(question, depth))
    return NULL;
  Fact **cache = cache_for(finder, point_packed(question));
  Alphabet *alphabet = alphabet_narrow(&finder->alphabets, NULL, point_packed(question));
  for (guint place = 0; place < CACHED_LOOPS && cache[place]; place++) {
    Fact *loop = cache[place];
    Fact *pump = follow_cached_loop(finder, question, alphabet, loop);
    if (pump) {
      move_to_front(cache, place, loop);
      question->proof = pump;
      return pump;
    }
  }
  Fact *pump = depth > 0 ? find_loop(finder, question, alphabet, depth) : NULL;
  if (pump) {
    move_to_front(cache, CACHED_LOOPS - 1, pump);
    question->proof = pump;
  }
  return pump;
}

/** ## From a visit to its questions */

/* The vector after the drain, with the walker of the enclosing loop on WALKER. */
static Point *point_after_drain(Store *store, const Packed *from, guint source, guint sink,
                                guint walker) {
  g_autoptr(Scratch) after = scratch_copy(&store->scratches, from);
  bits_remove(after->cohorts, source);
  packed_set(after, sink, OMEGA);
  if (from->sink == source)
    after->sink = sink;
  after->walker = walker;
  packed_note_arrival(after);
  return store_intern(store, after);
}

/* The walker of the enclosing loop, if there is one, becomes a probe. */
static void make_question(Packed *question, const Packed *from, guint source, guint sink) {
  packed_copy(question, from);
  packed_set(question, sink, OMEGA);
  if (walker_needs_room(from, question))
    packed_stack(question, from->walker, PILE_PROBE);
  question->walker = source;
  question->sink = sink;
}

/* Inside a loop a cohort may only move to a free state of its component. */
static gboolean may_drain(const Explorer *explorer, const Packed *from, guint source, guint sink) {
  if (bits_has(explorer->store->graph->transient, sink))
    return FALSE;
  if (explorer->job->mode != MOVE_LOOP)
    return TRUE;
  gboolean is_free = !bits_has(from->cohorts, sink) && !packed_pile_on(from, sink);
  const State *component = explorer->alphabet->component;
  return bits_has(from->cohorts, source) && is_free && component[source] == component[sink];
}

/** ## Optional: ruling a drain out

The techniques `drain-filter` and `drain-alone` refute many questions without a search among all the
travellers. */

/* The new cohort on the sink must stay in its component too, which may leave too few actions for the drain. */
static gboolean is_filtered_out(Explorer *explorer, const Packed *question) {
  const Meter *meter = &explorer->store->meter;
  Alphabets *alphabets = &explorer->all->finder->alphabets;
  /* A cached loop has seen only its own actions, so nothing follows from those. */
  if (!explorer->job->offer_drains || !technique_begin(meter, TECHNIQUE_DRAIN_FILTER))
    return FALSE;
  Alphabet *alphabet = alphabet_narrow(alphabets, explorer->seen_actions, question);
  gboolean is_possible =
      bits_has(alphabet_sinks(alphabets, alphabet, question->walker), question->sink);
  return technique_end(meter, TECHNIQUE_DRAIN_FILTER, !is_possible);
}

static gboolean is_being_asked(const Explorers *explorers, const Point *question) {
  for (guint level = 0; level < explorers->nesting; level++)
    if (explorers->by_level.at[level]->visits.at[0].point == question)
      return TRUE;
  return FALSE;
}

/* A loop that serves many tokens also serves the source and the sink alone. That smaller question is shared by all
 * contexts, so it is asked first. Returns it if it has no answer, and otherwise NULL. */
static const Point *unanswered_alone(Finder *finder, const Point *question, guint depth) {
  Store *store = finder->store;
  if (!technique_begin(&store->meter, TECHNIQUE_DRAIN_ALONE))
    return NULL;
  g_autoptr(Scratch) vector = scratch_empty(&store->scratches);
  vector->walker = point_packed(question)->walker;
  vector->sink = point_packed(question)->sink;
  bits_add(vector->cohorts, vector->walker);
  bits_add(vector->cohorts, vector->sink);
  Point *alone = store_intern(store, vector);
  gboolean fails = FALSE;
  if (alone != question && is_being_asked(&finder->explorers, alone))
    fails = has_failed(alone, depth);
  else if (alone != question)
    fails = !answer(finder, alone, depth);
  return technique_end(&store->meter, TECHNIQUE_DRAIN_ALONE, fails) ? alone : NULL;
}

/** ## Offering the drains

A loop must lead from the source both back to the source and on to the sink, by one word. Only the
pairs of states for which the automaton has such a word are tried. Each question that has an answer
becomes an edge of the search that has asked it. */

/* Offers the result of one drain. TRUE if there is none, but more depth might give one. */
static gboolean offer_drain(Explorer *explorer, guint visit, guint source, guint sink,
                            guint depth) {
  Store *store = explorer->store;
  Finder *finder = explorer->all->finder;
  const Packed *from = explorer_vector(explorer, visit);
  if (!may_drain(explorer, from, source, sink))
    return FALSE;
  /* If the walker of the enclosing loop is on the source, it may stay behind or go along. */
  Point *behind = point_after_drain(store, from, source, sink, from->walker);
  Point *along =
      from->walker == source ? point_after_drain(store, from, source, sink, sink) : behind;
  if (explorer_has_visited(explorer, behind) && explorer_has_visited(explorer, along))
    return FALSE;

  g_autoptr(Scratch) vector = scratch_borrow(&store->scratches);
  make_question(vector, from, source, sink);
  if (is_filtered_out(explorer, vector))
    return FALSE;
  Point *question = store_intern(store, vector);
  gboolean needs_search = depth > 0 && !question->proof && !has_failed(question, depth);
  const Point *smaller = needs_search ? unanswered_alone(finder, question, depth) : NULL;
  if (smaller)
    return may_yet_succeed(smaller);
  Fact *pump = answer(finder, question, depth);
  if (!pump)
    return may_yet_succeed(question);
  explorer_offer(explorer, along, visit, pump);
  if (along != behind)
    explorer_offer(explorer, behind, visit, pump);
  return FALSE;
}

gboolean drains_offer(Explorer *explorer, guint visit, guint depth) {
  Alphabets *alphabets = &explorer->all->finder->alphabets;
  const Packed *from = explorer_vector(explorer, visit);
  Alphabet *alphabet = alphabet_narrow(alphabets, explorer->seen_actions, from);
  gboolean needs_more_depth = FALSE;
  FOR_COHORTS (source, from) {
    const Word *sinks = alphabet_sinks(alphabets, alphabet, source);
    FOR_BITS (sink, sinks, from->words) {
      if (store_spend(explorer->store, 2))
        return FALSE;
      if (offer_drain(explorer, visit, source, sink, depth))
        needs_more_depth = TRUE;
    }
  }
  return needs_more_depth;
}
