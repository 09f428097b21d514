#include "src/search/techniques/techniques.h"

#define TUNING(constant)                                                                           \
  { #constant, constant }

const TechniqueEntry TECHNIQUES[N_TECHNIQUES] = {
    [TECHNIQUE_QUOTIENT] = {"quotient",
                            "Bisimilar states become one.",
                            {TUNING(DRAWABLE_MODEL), TUNING(SHORT_WORK)}},
    [TECHNIQUE_BLOCKS] = {"blocks",
                          "Parts of the model that ignore each other's actions are solved alone.",
                          {TUNING(LONG_WORK), TUNING(GROWTH)}},
    [TECHNIQUE_GATE] = {"gate",
                        "The parts before and behind a one-way action are solved alone.",
                        {TUNING(LONG_WORK), TUNING(GROWTH)}},
    [TECHNIQUE_BLOCK_STARTS] = {"block-starts",
                                "The start of each block before a gate is tried alone, for a loss.",
                                {TUNING(LONG_WORK), TUNING(GROWTH)}},
    [TECHNIQUE_SUBSET_SEARCH] =
        {"subset-search",
         "A search over sets of states looks for a win that needs no individual.",
         {TUNING(SMALL_MODEL), TUNING(MANY_STARTS), TUNING(BRIEF_WORK)}},
    [TECHNIQUE_PHASES] = {"phases",
                          "The tokens are first brought together by actions that lose none, and "
                          "the rest is solved without those.",
                          {TUNING(SMALL_MODEL), TUNING(BRIEF_WORK), TUNING(MOST_OPTIONAL_WORK)}},

    [TECHNIQUE_SYNCHRONISING] =
        {"synchronising",
         "An engine merges the cohorts by a synchronising word before it seeks a witness.",
         {TUNING(MANY_STARTS), TUNING(MANY_COHORTS), TUNING(LARGE_MODEL)}},
    [TECHNIQUE_POPULATIONS] =
        {"populations",
         "An engine solves small populations, and hands their lemmas to the search with cohorts.",
         {TUNING(BRIEF_WORK), TUNING(MANY_TOKENS), TUNING(SIDE_SHARE)}},
    [TECHNIQUE_RESTARTS] = {"restarts",
                            "An engine avoids the vectors whose witness is slow to find, and "
                            "restarts with more work for each.",
                            {TUNING(RESTART_UNIT)}},
    [TECHNIQUE_FEW_TOKENS] = {"few-tokens",
                              "An engine seeks a trap with 1, 2, ... tokens on each initial state.",
                              {TUNING(MANY_TOKENS)}},
    [TECHNIQUE_PAIRS] =
        {"pairs",
         "The game for two tokens is solved in full, in place of many small lemmas.",
         {TUNING(LARGE_MODEL), TUNING(SHORT_WORK)}},

    [TECHNIQUE_LARGE_FIRST] =
        {"large-first",
         "Large obligations come first, since their regions cover the small ones.",
         {{0}}},
    [TECHNIQUE_GARBAGE_COLLECTION] =
        {"garbage-collection",
         "Obligations that only withdrawn regions have raised are dropped.",
         {TUNING(SIDE_SHARE)}},
    [TECHNIQUE_WIDENING] = {"widening",
                            "The individuals of an obligation are first tried as cohorts.",
                            {TUNING(WIDENING_FAILURES)}},
    [TECHNIQUE_LOOK_AHEAD] = {"look-ahead",
                              "Before a commit is used, a depth-first search asks whether play can "
                              "go on for ever after it.",
                              {{0}}},
    [TECHNIQUE_STUCK_CORES] =
        {"stuck-cores",
         "A vector that has no allowed move is generalised to the tokens that make it so.",
         {TUNING(MANY_TOKENS)}},
    [TECHNIQUE_TRANSIENTS] = {"transients",
                              "Tokens never linger on states that only a forced action leaves.",
                              {{0}}},

    [TECHNIQUE_FEWEST_SPLITS] = {"fewest-splits",
                                 "Witnesses avoid steps that split a cohort.",
                                 {TUNING(SPLIT_PENALTY)}},
    [TECHNIQUE_KNOWN_COMMITS] = {"known-commits",
                                 "Witnesses prefer commits that are known to be safe.",
                                 {TUNING(NOVELTY_PENALTY)}},
    [TECHNIQUE_LAZY_DETOURS] =
        {"lazy-detours",
         "The ways to take a step with several detours are listed only when they are due.",
         {TUNING(DETOUR_PENALTY)}},
    [TECHNIQUE_STEPS_FIRST] = {"steps-first",
                               "Steps get most of the work, and drains the rest.",
                               {TUNING(BRIEF_WORK), TUNING(STEP_SHARE)}},
    [TECHNIQUE_DRAIN_ORDER] =
        {"drain-order",
         "Shallow drains come before nested ones, and early ones before late ones.",
         {TUNING(PRELUDE_PENALTY), TUNING(MOST_PRELUDE)}},
    [TECHNIQUE_CACHED_LOOPS] =
        {"cached-loops",
         "A loop that has made a drain is tried again in a new context before any search.",
         {TUNING(CACHED_LOOPS)}},
    [TECHNIQUE_DRAIN_ALONE] =
        {"drain-alone",
         "A drain is first tried with no other token, since a failure there holds everywhere.",
         {{0}}},
    [TECHNIQUE_DRAIN_FILTER] = {"drain-filter",
                                "A drain is ruled out if two tokens cannot make it by the actions "
                                "that keep all others in their components.",
                                {{0}}},

    [TECHNIQUE_GENERALISATION] =
        {"generalisation",
         "A vector that has no witness is tried without each of its states.",
         {TUNING(BRIEF_WORK)}},
    [TECHNIQUE_SMALL_TRAPS] =
        {"small-traps",
         "A stalled search is tried with a few tokens in place of each cohort.",
         {TUNING(FEW_TOKENS), TUNING(SIDE_SHARE)}},
    [TECHNIQUE_STUCK_PILES] =
        {"stuck-piles",
         "A stalled search of individuals is tried with its largest pile and one other token.",
         {{0}}},
    [TECHNIQUE_SAMPLES] =
        {"samples",
         "A stalled search is tried with a sample of its cohorts, by the rule for samples.",
         {TUNING(FEW_TOKENS), TUNING(MANY_LEMMAS), TUNING(SIDE_SHARE), TUNING(GROWTH)}},
    [TECHNIQUE_UNREACHABLE_TARGET] =
        {"unreachable-target",
         "A cohort loses if it could not reach the target even if every conceivable drain worked.",
         {{0}}},

    [TECHNIQUE_BACKWARD_WORD] =
        {"backward-word",
         "A synchronising word is sought backwards from the target, over sets of states.",
         {TUNING(SETS_PER_STATE), TUNING(GOAL_EXTENSIONS), TUNING(SPARSE_SHARE)}},
    [TECHNIQUE_GREEDY_WORD] =
        {"greedy-word",
         "In a large model, a synchronising word is built by merging two cohorts at a time.",
         {TUNING(LARGE_MODEL), TUNING(GREEDY_PASSES)}},

    [TECHNIQUE_PLAIN_REPLAY] =
        {"plain-replay",
         "The lemmas of a loss are proved again, with individuals in place of cohorts.",
         {TUNING(SHORT_WORK), TUNING(MANY_TOKENS), TUNING(GROWTH)}},
    [TECHNIQUE_SAMPLE_REPLAY] = {"sample-replay",
                                 "The lemmas of a loss are proved again, by the rule for samples.",
                                 {TUNING(SHORT_WORK), TUNING(MEDIUM_WORK), TUNING(MANY_TOKENS),
                                  TUNING(GROWTH)}},

    [TECHNIQUE_PIECES] =
        {"pieces",
         "A cut-off is sought by bisection, with a few large vectors in place of many successors.",
         {TUNING(FEW_SUCCESSORS)}},
    [TECHNIQUE_SHORT_LOOK_AHEAD] = {"short-look-ahead",
                                    "For a winning region, each look-ahead is cut short.",
                                    {TUNING(SHORT_LOOK_AHEAD)}},
    [TECHNIQUE_LEAST_LEMMAS] =
        {"least-lemmas",
         "For a winning region, each lemma is made as small as a short search can make it.",
         {TUNING(SHORT_WORK)}},
    [TECHNIQUE_STUCK_FIRST] =
        {"stuck-first",
         "For a winning region, witnesses are sought only once no candidate is stuck.",
         {{0}}},

    [TECHNIQUE_PLAN_GROWING] =
        {"plan-growing",
         "A plan grows at its front, by the best of many random runs of actions.",
         {TUNING(PLAN_WORK), TUNING(GROWING_PASSES), TUNING(MEETING_STATES_TRIED)}},
    [TECHNIQUE_PLAN_SHORTENING] = {"plan-shortening",
                                   "A plan that meets the risk is shortened by a local search that "
                                   "drops, replaces and inserts actions.",
                                   {TUNING(PLAN_WORK), TUNING(LEAST_PASSES), TUNING(MOST_PASSES)}},
    [TECHNIQUE_PLAN_FORWARD] = {"plan-forward",
                                "A search forwards repeats actions until the tokens rest, to find "
                                "a plan that avoids losing them.",
                                {TUNING(PLAN_WORK)}},
    [TECHNIQUE_PLAN_BEAM] = {"plan-beam",
                             "Without chance, a beam search goes backwards from the target and "
                             "keeps the largest preimages.",
                             {TUNING(PLAN_WORK), TUNING(BEAM_TRIAL_SHARE), TUNING(WIDEST_BEAM)}},
    [TECHNIQUE_PLAN_LUCKY_WORD] =
        {"plan-lucky-word",
         "Without chance, the synchronising word of a certificate is tried as a plan.",
         {TUNING(LUCKY_WORD_WORK)}},
    [TECHNIQUE_PLAN_ONE_ACTION] =
        {"plan-one-action",
         "With one action, a single pass finds the best length of a plan.",
         {TUNING(PLAN_WORK), TUNING(GROWTH)}},

    [TECHNIQUE_ONE_TOKEN] =
        {"one-token",
         "The game for one token is solved, and the states that lose it are removed.",
         {{0}}},
    [TECHNIQUE_EXACT] = {"exact",
                         "An engine runs the outer loop with no bound on counts.",
                         {TUNING(SHORT_WORK), TUNING(DELAY_PER_EDGE)}},
    [TECHNIQUE_BOUNDED] =
        {"bounded",
         "An engine runs the outer loop for growing bounds, up to the number of states.",
         {TUNING(LONG_WORK)}},
    [TECHNIQUE_ENUMERATION] =
        {"enumeration",
         "The populations 1, 2, ... are solved in turn, for a cut-off or a proof.",
         {{0}}},
    [TECHNIQUE_LIKELY_PATHS] = {"likely-paths",
                                "A plan is made of likely paths to the target, each from the state "
                                "that holds the most tokens.",
                                {TUNING(PLAN_WORK), TUNING(SIDE_SHARE), TUNING(GROWTH)}},
    [TECHNIQUE_CERTIFICATE] =
        {"certificate",
         "The proof is written down and trimmed, and the work to check it is estimated.",
         {{0}}},
};

Technique technique_named(const char *name) {
  Technique technique = 0;
  while (technique < N_TECHNIQUES && !g_str_equal(TECHNIQUES[technique].name, name))
    technique++;
  return technique;
}

char *technique_tunings(Technique technique) {
  const Tuning *tunings = TECHNIQUES[technique].tunings;
  if (!tunings->name)
    return NULL;
  GString *text = g_string_new(NULL);
  for (const Tuning *tuning = tunings; tuning->name; tuning++)
    g_string_append_printf(text, "%s%s=%u", tuning == tunings ? "" : ", ", tuning->name,
                           tuning->value);
  return g_string_free(text, FALSE);
}
