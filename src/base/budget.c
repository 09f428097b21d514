#include "src/base/budget.h"

#include "src/base/machine.h"

#include <time.h>

enum { WORK_PER_POLL = 2048, NANOSECONDS_PER_WAIT = 10000000, NANOSECONDS_PER_SECOND = 1000000000 };

void budget_start(Budget *budget, const Limits *limits) {
  *budget = (Budget){.limits = limits ? *limits : (Limits){0},
                     .start = g_get_monotonic_time(),
                     .activity = "searching",
                     .owner = g_thread_self()};
  if (budget->limits.excludes_held_memory)
    budget->held_megabytes = resident_megabytes();
  if (!budget->limits.megabytes)
    budget->limits.megabytes = usable_megabytes(budget->held_megabytes);
}

static guint used_megabytes(const Budget *budget) {
  guint resident = resident_megabytes();
  return resident - MIN(resident, budget->held_megabytes);
}

static void budget_stop(Budget *budget, Stop reason) {
  g_atomic_int_compare_and_exchange(&budget->stop, STOP_NONE, (gint)reason);
}

Stop budget_stopped(const Budget *budget) {
  return (Stop)g_atomic_int_get(&budget->stop);
}

double budget_seconds(const Budget *budget) {
  return (double)(g_get_monotonic_time() - budget->start) / G_USEC_PER_SEC;
}

const char *stop_name(Stop reason) {
  static const char *const names[] = {NULL, "timeout", "memory", "interrupted", "depth"};
  return names[reason];
}

const char *stop_sentence(Stop reason) {
  static const char *const sentences[] = {"no limit was reached", "the time limit was reached",
                                          "the memory limit was reached", "the run was interrupted",
                                          "the limit on nested loops or token counts was reached"};
  return sentences[reason];
}

Meter meter_new(Budget *budget) {
  Meter meter = {.budget = budget, .quota = G_MAXUINT64};
  if (budget->tally && g_thread_self() == budget->owner)
    meter.tally = budget->tally;
  return meter;
}

static Stop cancelled_or_late(const Limits *limits, double seconds) {
  if (limits->cancelled && g_atomic_int_get(limits->cancelled))
    return STOP_INTERRUPTED;
  return limits->seconds > 0 && seconds >= limits->seconds ? STOP_TIMEOUT : STOP_NONE;
}

Stop budget_passed_limit(const Budget *budget) {
  Stop stop = cancelled_or_late(&budget->limits, budget_seconds(budget));
  return !stop && used_megabytes(budget) >= budget->limits.megabytes ? STOP_MEMORY : stop;
}

void meter_poll(Meter *meter) {
  Budget *budget = meter->budget;
  const Limits *limits = &budget->limits;
  meter->next_poll = meter->work + WORK_PER_POLL;
  double seconds = budget_seconds(budget);
  Stop stop = cancelled_or_late(limits, seconds);
  if (stop)
    budget_stop(budget, stop);
  gint64 now = g_get_monotonic_time();
  if (now >= meter->next_memory_poll) {
    meter->next_memory_poll = now + MICROSECONDS_PER_MEMORY_POLL;
    guint megabytes = used_megabytes(budget);
    if (megabytes >= limits->megabytes)
      budget_stop(budget, STOP_MEMORY);
    if (limits->progress && g_thread_self() == budget->owner)
      limits->progress(budget->activity, seconds, megabytes, limits->progress_data);
  }
  if (meter->check_in && meter->check_in(meter->context, meter->work - meter->reported))
    meter->halted = TRUE;
  meter->reported = meter->work;
  meter->halted |= budget_stopped(budget) != STOP_NONE;
}

void meter_wait(Meter *meter, pthread_cond_t *condition, pthread_mutex_t *lock) {
  if (!meter) {
    pthread_cond_wait(condition, lock);
    return;
  }
  struct timespec until;
  clock_gettime(CLOCK_REALTIME, &until);
  until.tv_nsec += NANOSECONDS_PER_WAIT;
  until.tv_sec += until.tv_nsec / NANOSECONDS_PER_SECOND;
  until.tv_nsec %= NANOSECONDS_PER_SECOND;
  pthread_cond_timedwait(condition, lock, &until);
  /* A poll may call the user's function for progress, which must not run under the lock. */
  pthread_mutex_unlock(lock);
  meter_poll(meter);
  pthread_mutex_lock(lock);
}

void meter_halt(Meter *meter, Stop reason) {
  budget_stop(meter->budget, reason);
  meter->halted = TRUE;
}

gboolean meter_check(const Meter *meter, GError **error) {
  if (!meter || !meter->halted)
    return TRUE;
  g_clear_error(error);
  return FAIL(error, FAULT_LIMIT, "stopped: %s", stop_sentence(budget_stopped(meter->budget)));
}
