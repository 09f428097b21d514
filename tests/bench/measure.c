/* measure SECONDS RUNS OUTPUT COMMAND...: runs the command, with its standard output in OUTPUT, and
 * prints its status, its median time and its peak megabytes. A slow command runs only once, and one
 * that passes SECONDS is killed and has the status "timeout". */
#include <fcntl.h>
#include <glib.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum { MOST_RUNS = 99, SLOW_SECONDS = 1 };

static int run_once(guint seconds, const char *output, char **command, struct rusage *usage) {
  pid_t child = fork();
  if (child == 0) {
    dup2(open(output, O_WRONLY | O_CREAT | O_TRUNC, 0666), STDOUT_FILENO);
    dup2(open("/dev/null", O_WRONLY), STDERR_FILENO);
    alarm(seconds);
    execvp(command[0], command);
    _exit(127);
  }
  int status = 0;
  if (child < 0 || wait4(child, &status, 0, usage) < 0)
    return 127;
  return WIFEXITED(status) ? WEXITSTATUS(status) : -WTERMSIG(status);
}

static int ascending(const void *a, const void *b) {
  return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

int main(int count, char **arguments) {
  if (count < 5)
    return 2;
  guint seconds = (guint)strtoul(arguments[1], NULL, 10),
        wanted = (guint)strtoul(arguments[2], NULL, 10);
  double times[MOST_RUNS];
  struct rusage usage = {0};
  guint runs = 0;
  int status = 0;
  do {
    gint64 start = g_get_monotonic_time();
    status = run_once(seconds, arguments[3], arguments + 4, &usage);
    times[runs++] = (double)(g_get_monotonic_time() - start) / G_USEC_PER_SEC;
  } while (runs < MIN(wanted, MOST_RUNS) && times[0] < SLOW_SECONDS);
  qsort(times, runs, sizeof *times, ascending);
  printf(status == -SIGALRM ? "timeout" : "%d", status);
  printf(" %.3f %ld\n", times[runs / 2], (usage.ru_maxrss + 512) / 1024);
  return 0;
}
