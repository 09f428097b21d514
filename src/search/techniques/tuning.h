/* The tuning constants of the search, each with its reason. None changes a verdict. The table in
 * techniques.c says which technique has which. After a change, compare runs of "make ablation". */
#pragma once

/* Amounts of work. A unit is about the time to look one vector up, and a second has five to ten million. All
 * techniques share these few, so that a new one needs no constant of its own. */
enum {
  /* Less than it takes to start the program, so a try of this length is as good as free. */
  BRIEF_WORK = 4000,
  /* Enough for most searches that are going to be easy. It is also about the cost of starting the threads. */
  SHORT_WORK = 20000,
  /* A wait that no user notices. It is spent where that may give a plainer proof. */
  MEDIUM_WORK = 150000,
  /* A search that needs more than this is hard, and other ways to the answer are then worth their cost. */
  LONG_WORK = 2000000,
  /* About a second: the most that is spent on something that may well come to nothing. */
  MOST_OPTIONAL_WORK = 8000000
};

enum {
  /* A search that runs out of work is started again with this many times as much. The tries that fail then
   * cost a third of the last one. */
  GROWTH = 4,
  /* A side task gets at most one part in so many of the work, so that it costs little when it is in vain. */
  SIDE_SHARE = 8,
  /* The leading engine works alone for this much longer for each edge. A large model is often settled within that,
   * and each further engine would fill its memory and its caches with vectors as large as the model. */
  DELAY_PER_EDGE = 16
};

/* Sizes of models. */
enum {
  /* With fewer states than this the full search takes no time, so no shortcut is tried. */
  SMALL_MODEL = 8,
  /* A model of up to this many states is first searched without its quotient, for SHORT_WORK. An easy one then
   * keeps its own states in the proof and the figures. A larger one could not be drawn anyway. */
  DRAWABLE_MODEL = 256,
  /* Above this many states, memory that is quadratic in the states is too much. */
  LARGE_MODEL = 4096,
  /* From this many initial states on, a search that picks an edge for each cohort has too many choices. */
  MANY_STARTS = 8
};

/* Numbers of tokens. */
enum {
  /* The most in place of a cohort, in a side search for a trap. The traps of more are too large for that. */
  FEW_TOKENS = 8,
  /* The most in place of a cohort anywhere else. A lemma that needs more has a cohort. */
  MANY_TOKENS = 64
};

/* The search for a witness. The penalties are added to the sum of the tokens' distances from the target. */
enum {
  /* For each cohort that has split on the way, since its successor is then a larger obligation. */
  SPLIT_PENALTY = 10,
  /* For a commit that is not known to be safe. One that is costs no look-ahead, and is likely to be in the
   * proof anyway. */
  NOVELTY_PENALTY = 20,
  /* For all the ways to take a step with several detours. They are many, and seldom needed. */
  DETOUR_PENALTY = 24,
  /* For each step before a drain, up to MOST_PRELUDE of them. A drain that starts at once makes a plainer witness. */
  PRELUDE_PENALTY = 2,
  MOST_PRELUDE = 4, /* More would put off the drains that can only start late. */
  /* Steps get this many times the work of drains. A drain costs a whole search, but the steps may never end. */
  STEP_SHARE = 4,
  /* The loops that are kept for one source and sink. Each is tried before every search, so they must be few. */
  CACHED_LOOPS = 3,
  /* A search with this many lemmas has likely stalled on another loss, so samples then get more work. */
  MANY_LEMMAS = 100
};

/* The outer loop. */
enum {
  /* A state is no longer widened once that has failed this many times more often than not. In countdown games
   * it nearly always fails, and the tries would double the work. */
  WIDENING_FAILURES = 8,
  /* The work for one look-ahead in the search for a winning region, which is a few dozen vectors. The many individuals
   * there have so many positions that a full one would cost more than the witnesses that it saves. */
  SHORT_LOOK_AHEAD = 200,
  /* The work for one witness in the first run with restarts, and the witnesses that a run has work for. Random
   * models are won by many easy witnesses, if at all, and seldom by a hard one. */
  RESTART_UNIT = 1000,
  /* Pieces cost a maximum flow each, so they stand in only for more successors than this. */
  FEW_SUCCESSORS = 40
};

/* The searches for a synchronising word. */
enum {
  /* Fewer cohorts than this have few ways to take a step, and are left to the search for a witness. */
  MANY_COHORTS = 4,
  /* The search backwards tries this many sets for each state after its last gain. A word that rotates the
   * states, as in Cerny's automaton, needs a whole rotation for each gain. */
  SETS_PER_STATE = 3,
  /* It is repeated this often with one more state in its goal, and then once with all that are still missing. */
  GOAL_EXTENSIONS = 3,
  /* Cohorts on less than one in so many states of a large model are first left to the search for a witness, which
   * only visits the states that they pass. */
  SPARSE_SHARE = 64,
  /* The greedy search stops merging neighbours when this many passes over the edges have not halved the cohorts,
   * or have not brought two of them nearer. They then merge too slowly, as on a line, or never, as on a torus. */
  GREEDY_PASSES = 32
};

/* Plans. Their work has a smaller unit, which is one product of eight numbers. The constants that only shape one move
 * stand beside that move. */
enum {
  /* About a second, for each planner and each unit of --effort. */
  PLAN_WORK = 2000000000,
  /* To grow a word gets half of that, or on a large model so many passes over a word as long as the longest way to the target. */
  GROWING_PASSES = 8000,
  /* To shorten a word gets all of it, but at least so many passes over the word on a large model, */
  LEAST_PASSES = 200,
  /* and at most so many on a small one, which has stopped gaining by then. */
  MOST_PASSES = 40000,
  /* A trial of the beam gets one part in so many of it. On a large maze the beam is far behind the local search, and this is all that it costs. */
  BEAM_TRIAL_SHARE = 25,
  /* The search for a certificate gets two or three seconds, in its own unit of work. */
  LUCKY_WORD_WORK = 20000000,
  /* On a small model the work would allow a wider beam than this, which seldom gains an action. */
  WIDEST_BEAM = 32000,
  /* With an open target, so many states are tried in turn. Each costs a whole search, and the first nearly always serves. */
  MEETING_STATES_TRIED = 3
};
