#include "src/jobs/shared_options.h"

#include "src/jobs/job.h"

enum { MOST_THREADS = 1024 };

static gboolean parse_seconds(const char *text, double *seconds, GError **error) {
  char *rest = NULL;
  *seconds = g_ascii_strtod(text, &rest);
  return (!*rest && *seconds > 0 && *seconds < 1e9) ||
         BAD_INPUT(error, "--timeout takes a positive number of seconds, not \"%s\"", text);
}

const Option OBJECTIVE_OPTIONS[] = {{"objective", "together|eventually",
                                     "Reach the targets together (the default) or eventually",
                                     VALUE_WORD, IN_JOB(settings.objective)},
                                    {0}};

const Option MERGE_OPTIONS[] = {{"merge", "yes|no",
                                 "Whether states that act alike may become one (default: yes)",
                                 VALUE_WORD, IN_JOB(settings.merge)},
                                {0}};

const Option TECHNIQUE_OPTIONS[] = {
    {"disable", "NAME,...", "Search without these techniques", VALUE_LIST, IN_JOB(disabled_names)},
    {"plain", NULL, "Search with the core alone", VALUE_FLAG, IN_JOB(settings.plain)},
    {"statistics", NULL, "Report the work of each technique", VALUE_FLAG,
     IN_JOB(settings.statistics)},
    {0}};

const Option LIMIT_OPTIONS[] = {{"timeout", "SECONDS", "Give up after this time", VALUE_REAL,
                                 IN_JOB(limits.seconds), .parse = parse_seconds},
                                {"memory", "MB", "Give up at this much memory", VALUE_NUMBER,
                                 IN_JOB(limits.megabytes), .least = 1, .most = G_MAXINT},
                                {"threads", "N", "Use this many cores (default: all)", VALUE_NUMBER,
                                 IN_JOB(settings.threads), .least = 1, .most = MOST_THREADS},
                                {0}};
