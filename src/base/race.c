#include "src/base/race.h"

#include <pthread.h>

/* On the clocks: how long a turn is, and how far a runner may get ahead of the slowest one. A turn takes a few
 * milliseconds, so that threads seldom switch. Whatever is done beyond the winner's time is wasted. */
enum { TURN = 1 << 15, LEAD = 16 * TURN };

typedef enum { UNSTARTED, WAITING, WORKING, DONE } Phase;

/* A runner's tally as it stood at some time on its clock. How far a loser gets past the winner's time depends
 * on the threads, so its work is reported from the last snapshot before that time. */
typedef struct {
  guint64 clock;
  Tally tally;
} Snapshot;

/* The state of one runner. */
typedef struct {
  struct Race *race;
  const Runner *runner;
  GThread *thread; /* NULL for the leader, and until it starts */
  Phase phase;
  guint64 clock, turn_end;
  Tally *tally;     /* NULL unless the budget has one */
  GQueue snapshots; /* the oldest first */
} Entrant;

/* LOCK guards all of it. It is POSIX's and not GLib's, which ThreadSanitizer cannot see. */
typedef struct Race {
  pthread_mutex_t lock;
  pthread_cond_t changed;
  Budget *budget;
  Entrant *entrants, *winner;
  guint count, threads;
  guint64 deadline;
  Meter idle_meter; /* only the budget's owner uses it, to report progress while it waits */
} Race;

/* A tie goes to the one that is listed first. */
static gboolean is_before(const Entrant *one, const Entrant *other) {
  return one->clock < other->clock || (one->clock == other->clock && one < other);
}

static gboolean is_beaten(const Entrant *entrant) {
  const Race *race = entrant->race;
  if (race->winner && is_before(race->winner, entrant))
    return TRUE;
  return entrant->clock > race->deadline || budget_stopped(race->budget);
}

static gboolean may_work(const Entrant *entrant) {
  const Race *race = entrant->race;
  guint taken_threads = 0;
  for (const Entrant *other = race->entrants; other < race->entrants + race->count; other++) {
    if (other->phase != WAITING && other->phase != WORKING)
      continue;
    if (other->clock + LEAD < entrant->clock)
      return FALSE;
    if (other->phase == WORKING || is_before(other, entrant))
      taken_threads++;
  }
  return taken_threads < race->threads;
}

/* Only one thread may report progress, and it must go on doing so while the others work. */
static void wait_for_change(Race *race) {
  gboolean reports = race->budget->limits.progress && g_thread_self() == race->budget->owner;
  meter_wait(reports ? &race->idle_meter : NULL, &race->changed, &race->lock);
}

static void wait_for_turn(Entrant *entrant) {
  Race *race = entrant->race;
  entrant->phase = WAITING;
  pthread_cond_broadcast(&race->changed);
  while (!is_beaten(entrant) && !may_work(entrant))
    wait_for_change(race);
  entrant->phase = WORKING;
  entrant->turn_end = entrant->clock + TURN;
}

/* The time at which the race ends, unless a runner that is still behind that decides sooner. */
static guint64 latest_end(const Race *race) {
  return race->winner ? race->winner->clock : race->deadline;
}

static guint64 earliest_end(const Race *race) {
  guint64 end = latest_end(race);
  for (const Entrant *entrant = race->entrants; entrant < race->entrants + race->count; entrant++)
    if (entrant->phase != DONE)
      end = MIN(end, entrant->clock);
  return end;
}

/* It also drops the snapshots that a later one is sure to replace. */
static void take_snapshot(Entrant *entrant) {
  if (!entrant->tally)
    return;
  Snapshot *latest = g_new(Snapshot, 1);
  *latest = (Snapshot){entrant->clock, *entrant->tally};
  g_queue_push_tail(&entrant->snapshots, latest);
  guint64 end = earliest_end(entrant->race);
  while (entrant->snapshots.length > 1) {
    const Snapshot *second = g_queue_peek_nth(&entrant->snapshots, 1);
    if (second->clock >= end)
      break;
    g_free(g_queue_pop_head(&entrant->snapshots));
  }
}

static void report_work(Entrant *entrant) {
  const Race *race = entrant->race;
  const Snapshot *last = NULL;
  for (const GList *link = entrant->snapshots.head; link; link = link->next) {
    const Snapshot *snapshot = link->data;
    if (snapshot->clock < latest_end(race) || entrant == race->winner)
      last = snapshot;
  }
  if (last)
    tally_add(race->budget->tally, &last->tally);
  g_queue_clear_full(&entrant->snapshots, g_free);
  g_free(entrant->tally);
}

static gpointer run_entrant(gpointer data);

static void start_those_due_by(Race *race, guint64 clock) {
  for (Entrant *entrant = race->entrants; entrant < race->entrants + race->count; entrant++)
    if (entrant->phase == UNSTARTED && entrant->clock <= clock && !is_beaten(entrant)) {
      entrant->thread = g_thread_try_new("drover", run_entrant, entrant, NULL);
      entrant->phase = entrant->thread ? WAITING : DONE;
    }
}

/* The meters of a runner call this as they count. TRUE tells it to halt. */
static gboolean check_in(gpointer data, guint64 work) {
  Entrant *entrant = data;
  Race *race = entrant->race;
  pthread_mutex_lock(&race->lock);
  entrant->clock += work * entrant->runner->weight;
  take_snapshot(entrant);
  start_those_due_by(race, entrant->clock);
  if (entrant->clock >= entrant->turn_end)
    wait_for_turn(entrant);
  gboolean must_halt = is_beaten(entrant);
  pthread_mutex_unlock(&race->lock);
  return must_halt;
}

/* Whether it has decided the question. */
static gboolean work_on_question(Entrant *entrant) {
  const Runner *runner = entrant->runner;
  Meter meter = meter_new(entrant->race->budget);
  meter.tally = entrant->tally;
  meter.check_in = check_in;
  meter.context = entrant;
  if (check_in(entrant, 0))
    return FALSE;
  if (entrant->tally)
    tally_begin(entrant->tally, runner->kind);
  gboolean has_decided = runner->run(runner->data, &meter);
  if (entrant->tally)
    tally_end(entrant->tally, runner->kind, has_decided);
  return has_decided;
}

static gpointer run_entrant(gpointer data) {
  Entrant *entrant = data;
  Race *race = entrant->race;
  gboolean has_decided = work_on_question(entrant);
  pthread_mutex_lock(&race->lock);
  take_snapshot(entrant);
  entrant->phase = DONE;
  gboolean is_first = !race->winner || is_before(entrant, race->winner);
  if (has_decided && is_first && entrant->clock <= race->deadline)
    race->winner = entrant;
  /* Its clock has stopped, so nothing else may be left to start the others. */
  start_those_due_by(race, G_MAXUINT64);
  pthread_cond_broadcast(&race->changed);
  pthread_mutex_unlock(&race->lock);
  return NULL;
}

/* Fills in the race's entrants, and returns the leader. NULL if every runner is disabled. */
static Entrant *enter_runners(Race *race, const Runner *runners, guint count) {
  Entrant *leader = NULL;
  for (const Runner *runner = runners; runner < runners + count; runner++) {
    if (budget_disables(race->budget, runner->kind))
      continue;
    Entrant *entrant = &race->entrants[race->count++];
    *entrant =
        (Entrant){.race = race, .runner = runner, .phase = UNSTARTED, .clock = runner->delay};
    if (race->budget->tally)
      entrant->tally = g_new0(Tally, 1);
    if (!leader || runner->delay < leader->runner->delay)
      leader = entrant;
  }
  return leader;
}

/* Once the leader is done, every other runner has started or never will. */
static void wait_for_others(Race *race) {
  for (Entrant *entrant = race->entrants; entrant < race->entrants + race->count; entrant++) {
    if (!entrant->thread)
      continue;
    pthread_mutex_lock(&race->lock);
    while (entrant->phase != DONE)
      wait_for_change(race);
    pthread_mutex_unlock(&race->lock);
    g_thread_join(entrant->thread);
  }
}

const Runner *race_run(const Runner *runners, guint count, guint threads, guint64 deadline,
                       Budget *budget) {
  g_autofree Entrant *entrants = g_new0(Entrant, count);
  Race race = {.budget = budget,
               .entrants = entrants,
               .deadline = deadline,
               .idle_meter = meter_new(budget),
               .threads = threads ? threads : g_get_num_processors()};
  Entrant *leader = enter_runners(&race, runners, count);
  if (!leader)
    return NULL;
  leader->phase = WAITING;
  leader->clock = 0;
  pthread_mutex_init(&race.lock, NULL);
  pthread_cond_init(&race.changed, NULL);

  run_entrant(leader);
  wait_for_others(&race);
  for (guint i = 0; i < race.count; i++)
    report_work(&entrants[i]);
  pthread_cond_destroy(&race.changed);
  pthread_mutex_destroy(&race.lock);
  return race.winner ? race.winner->runner : NULL;
}
