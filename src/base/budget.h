/* Limits on time and memory, cancellation and progress, for everything that can run long. */
#pragma once

#include "src/base/error.h"
#include "src/base/tally.h"

#include <pthread.h>

typedef enum { STOP_NONE, STOP_TIMEOUT, STOP_MEMORY, STOP_INTERRUPTED, STOP_DEPTH, N_STOPS } Stop;

typedef void ProgressFunc(const char *activity, double seconds, guint megabytes, gpointer data);

/* Zero means the default: no time limit, and four fifths of the memory that can be had. */
typedef struct {
  double seconds;
  guint megabytes;
  gboolean excludes_held_memory; /* what the process holds at the start does not count */
  const gint *cancelled;
  ProgressFunc *progress;
  gpointer progress_data;
} Limits;

/* One run under some limits. Its threads share it. */
typedef struct {
  Limits limits;
  gint64 start;
  guint held_megabytes; /* which do not count against the limit */
  gint stop;            /* a Stop, atomic; once set it stays */
  const char *activity; /* for the progress line */
  GThread *owner;       /* the one thread that reports progress */
  /* The kinds of task that the run must do without, as bits by their row in a tally. */
  guint64 disabled;
  Tally *tally; /* NULL, or where the owner's work is entered */
} Budget;

enum { MICROSECONDS_PER_MEMORY_POLL = 4000 };

/* One thread's count of work. Work is deterministic, where time is not, so the search takes its
 * decisions by work alone. */
typedef struct {
  Budget *budget;
  Tally *tally; /* NULL, or that of this thread */
  guint64 work;
  guint64 quota; /* the present task gives up when work reaches this */
  guint64 next_poll;
  gint64 next_memory_poll;
  /* Unless NULL, is told of the work since its last call, and answers whether to halt. */
  gboolean (*check_in)(gpointer context, guint64 work);
  gpointer context;
  guint64 reported;
  gboolean halted;
} Meter;

void budget_start(Budget *budget, const Limits *limits);
Stop budget_stopped(const Budget *budget);
/* The limit that is passed at this moment, whether or not a meter has seen it. It changes nothing. */
Stop budget_passed_limit(const Budget *budget);
double budget_seconds(const Budget *budget);
/* NULL for STOP_NONE. */
const char *stop_name(Stop reason);
const char *stop_sentence(Stop reason);

static inline gboolean budget_disables(const Budget *budget, guint kind) {
  return (budget->disabled >> kind & 1) != 0;
}

/* Its work goes into the budget's tally only if this thread is the budget's owner. */
Meter meter_new(Budget *budget);
void meter_poll(Meter *meter);
/* As pthread_cond_wait(), but it returns after some milliseconds at the latest, and polls the meter. With NULL
 * for METER it is the plain wait. */
void meter_wait(Meter *meter, pthread_cond_t *condition, pthread_mutex_t *lock);
/* Ends the whole run. */
void meter_halt(Meter *meter, Stop reason);

/* A fresh one that checks in as METER does. */
static inline Meter meter_like(const Meter *meter) {
  Meter fresh = meter_new(meter->budget);
  fresh.tally = meter->tally;
  fresh.check_in = meter->check_in;
  fresh.context = meter->context;
  return fresh;
}

static inline gboolean meter_spent(const Meter *meter) {
  return meter->halted || meter->work >= meter->quota;
}

/* Counts WORK, at a place where the caller cannot give up. */
static inline void meter_add(Meter *meter, guint64 work) {
  meter->work += work;
  if (G_UNLIKELY(meter->tally))
    meter->tally->total += work;
}

/* Counts WORK and looks at the limits. TRUE when the caller must give up. */
static inline gboolean meter_spend(Meter *meter, guint64 work) {
  meter_add(meter, work);
  if (meter->work >= meter->next_poll)
    meter_poll(meter);
  return meter_spent(meter);
}

/* Allows at most WORK more, and returns the quota to restore afterwards. */
static inline guint64 meter_restrict(Meter *meter, guint64 work) {
  guint64 quota = meter->quota;
  meter->quota = MIN(quota, meter->work + MIN(work, G_MAXUINT64 - meter->work));
  return quota;
}

/* Undoes meter_restrict(), which has returned QUOTA. */
static inline void meter_restore(Meter *meter, guint64 quota) {
  meter->quota = quota;
}

/* Reading, validating and drawing have no partial result, so they fail at a limit. They may also run
 * without limits, and in the next two functions METER may be NULL for that. */

/* Counts so many small STEPS, such as lines or edges. TRUE when the caller must give up. */
static inline gboolean meter_step(Meter *meter, guint64 steps) {
  enum { WORK_PER_STEP = 8 };
  return meter && meter_spend(meter, WORK_PER_STEP * steps);
}

/* FALSE if a limit has halted it. That then replaces any ERROR, which work that is cut short may have set. */
gboolean meter_check(const Meter *meter, GError **error);

/* In a race, waits as long as so much WORK would take, so that the others get its turns. That is not counted as work. */
static inline void meter_give_way(const Meter *meter, guint64 work) {
  if (meter->check_in)
    meter->check_in(meter->context, work);
}
