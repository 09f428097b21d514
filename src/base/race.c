#include "src/base/race.h"

#include <pthread.h>

/* In units of cost: how long a turn is, and how far a lane may get ahead of the last one. */
enum { TURN = 1 << 15, LEAD = 16 * TURN };

typedef enum { UNSTARTED, WAITING, WORKING, DONE } Phase;

/* A lane's tally as it stood at some time on its clock. How far a loser gets past the winner's time depends on
 * the threads, so its work is reported from the last of these that is not past it. */
typedef struct {
  guint64 clock;
  Tally tally;
} Snapshot;

typedef struct Lane {
  struct Race *race;
  Runner runner;
  GThread *thread;
  Phase phase;
  guint64 clock, turn_end;
  Tally *tally;     /* NULL unless the budget has one */
  GQueue snapshots; /* the oldest first */
} Lane;

/* LOCK guards all of it. It is POSIX's and not GLib's, which ThreadSanitizer cannot see. */
typedef struct Race {
  pthread_mutex_t lock;
  pthread_cond_t changed;
  Budget *budget;
  Lane *lanes, *winner;
  guint count, threads;
  guint64 most;
} Race;

static gboolean is_before(const Lane *a, const Lane *b) {
  return a->clock < b->clock || (a->clock == b->clock && a < b);
}

static gboolean is_beaten(const Lane *lane) {
  const Race *race = lane->race;
  return (race->winner && is_before(race->winner, lane)) || lane->clock > race->most ||
         budget_stopped(race->budget);
}

static gboolean may_work(const Lane *lane) {
  const Race *race = lane->race;
  guint ahead_in_line = 0;
  for (const Lane *other = race->lanes; other < race->lanes + race->count; other++) {
    if ((other->phase == WAITING || other->phase == WORKING) && other->clock + LEAD < lane->clock)
      return FALSE;
    ahead_in_line += other->phase == WORKING || (other->phase == WAITING && is_before(other, lane));
  }
  return ahead_in_line < race->threads;
}

static void wait_for_turn(Lane *lane) {
  lane->phase = WAITING;
  pthread_cond_broadcast(&lane->race->changed);
  while (!is_beaten(lane) && !may_work(lane))
    pthread_cond_wait(&lane->race->changed, &lane->race->lock);
  lane->phase = WORKING;
  lane->turn_end = lane->clock + TURN;
}

static gpointer run_lane(gpointer data);

static void start_lanes_due_by(Race *race, guint64 clock) {
  for (Lane *lane = race->lanes; lane < race->lanes + race->count; lane++)
    if (lane->phase == UNSTARTED && lane->clock <= clock && !is_beaten(lane)) {
      lane->thread = g_thread_try_new("drover", run_lane, lane, NULL);
      lane->phase = lane->thread ? WAITING : DONE;
    }
}

/* The race cannot end at an earlier time than this. */
static guint64 earliest_end(const Race *race) {
  guint64 end = race->winner ? race->winner->clock : race->most;
  for (const Lane *lane = race->lanes; lane < race->lanes + race->count; lane++)
    if (lane->phase != DONE)
      end = MIN(end, lane->clock);
  return end;
}

/* It also drops the snapshots that a later one is sure to replace. */
static void take_snapshot(Lane *lane) {
  if (!lane->tally)
    return;
  Snapshot *latest = g_new(Snapshot, 1);
  *latest = (Snapshot){lane->clock, *lane->tally};
  g_queue_push_tail(&lane->snapshots, latest);
  guint64 end = earliest_end(lane->race);
  while (lane->snapshots.length > 1 &&
         ((const Snapshot *)g_queue_peek_nth(&lane->snapshots, 1))->clock < end)
    g_free(g_queue_pop_head(&lane->snapshots));
}

static void report_work(Lane *lane) {
  const Race *race = lane->race;
  guint64 end = race->winner ? race->winner->clock : race->most;
  const Snapshot *last = NULL;
  for (const GList *link = lane->snapshots.head; link; link = link->next) {
    const Snapshot *snapshot = link->data;
    if (snapshot->clock < end || lane == race->winner)
      last = snapshot;
  }
  if (last)
    tally_add(race->budget->tally, &last->tally);
  g_queue_clear_full(&lane->snapshots, g_free);
  g_free(lane->tally);
}

static gboolean check_in(gpointer data, guint64 work) {
  Lane *lane = data;
  pthread_mutex_lock(&lane->race->lock);
  lane->clock += work * lane->runner.cost;
  take_snapshot(lane);
  start_lanes_due_by(lane->race, lane->clock);
  if (lane->clock >= lane->turn_end)
    wait_for_turn(lane);
  gboolean beaten = is_beaten(lane);
  pthread_mutex_unlock(&lane->race->lock);
  return beaten;
}

static gpointer run_lane(gpointer data) {
  Lane *lane = data;
  Race *race = lane->race;
  Meter meter = meter_new(race->budget);
  meter.tally = lane->tally;
  meter.check_in = check_in;
  meter.context = lane;
  gboolean decided = !check_in(lane, 0) && lane->runner.run(lane->runner.data, &meter);
  pthread_mutex_lock(&race->lock);
  take_snapshot(lane);
  lane->phase = DONE;
  if (decided && lane->clock <= race->most && (!race->winner || is_before(lane, race->winner)))
    race->winner = lane;
  start_lanes_due_by(race, G_MAXUINT64);
  pthread_cond_broadcast(&race->changed);
  pthread_mutex_unlock(&race->lock);
  return NULL;
}

int race_run(const Runner *runners, guint count, guint threads, guint64 most, Budget *budget) {
  g_autofree Lane *lanes = g_new0(Lane, count);
  Race race = {.budget = budget,
               .lanes = lanes,
               .count = count,
               .most = most,
               .threads = threads ? threads : g_get_num_processors()};
  pthread_mutex_init(&race.lock, NULL);
  pthread_cond_init(&race.changed, NULL);
  for (guint i = 0; i < count; i++)
    lanes[i] = (Lane){.race = &race,
                      .runner = runners[i],
                      .phase = i ? UNSTARTED : WAITING,
                      .clock = runners[i].delay,
                      .tally = budget->tally ? g_new0(Tally, 1) : NULL};
  run_lane(&lanes[0]); /* once it is done, every lane has started or never will */
  for (guint i = 1; i < count; i++)
    if (lanes[i].thread)
      g_thread_join(lanes[i].thread);
  for (guint i = 0; i < count; i++)
    report_work(&lanes[i]);
  pthread_cond_destroy(&race.changed);
  pthread_mutex_destroy(&race.lock);
  return race.winner ? (int)(race.winner - lanes) : -1;
}
