#include "src/jobs/shared_options.h"

#include "src/jobs/job.h"

enum { MOST_THREADS = 1024 };

static gboolean parse_seconds(const char *text, double *seconds, GError **error) {
  char *rest = NULL;
  *seconds = g_ascii_strtod(text, &rest);
  return (!*rest && *seconds > 0 && *seconds < 1e9) ||
         BAD_INPUT(error, "--timeout takes a positive number of seconds, not \"%s\"", text);
}

const Option OBJECTIVE_OPTIONS[] = {
    {"objective", "together|eventually",
     "Whether all tokens must be on targets at once (the default), or each at some time",
     VALUE_WORD, IN_JOB(settings.objective), .group = GROUP_QUESTION},
    {0}};

const Option MERGE_OPTIONS[] = {{"merge", "yes|no",
                                 "Whether bisimilar states may be merged (default: yes)",
                                 VALUE_WORD, IN_JOB(settings.merge), .group = GROUP_SEARCH},
                                {0}};

const Option TECHNIQUE_OPTIONS[] = {{"disable", "NAME,...", "Search without these techniques",
                                     VALUE_LIST, IN_JOB(disabled_names), .group = GROUP_SEARCH},
                                    {"plain", NULL, "Search without any of the techniques",
                                     VALUE_FLAG, IN_JOB(settings.plain), .group = GROUP_SEARCH},
                                    {"statistics", NULL,
                                     "Print how much work each technique has done", VALUE_FLAG,
                                     IN_JOB(settings.statistics), .group = GROUP_SEARCH},
                                    {0}};

const Option LIMIT_OPTIONS[] = {
    {"timeout", "SECONDS", "Give up after this time (default: never)", VALUE_REAL,
     IN_JOB(limits.seconds), .parse = parse_seconds, .group = GROUP_LIMITS},
    {"memory", "MB", "Give up at this much memory (default: four fifths of what there is)",
     VALUE_NUMBER, IN_JOB(limits.megabytes), .least = 1, .most = G_MAXINT, .group = GROUP_LIMITS},
    {"threads", "N", "Use this many cores (default: all)", VALUE_NUMBER, IN_JOB(settings.threads),
     .least = 1, .most = MOST_THREADS, .group = GROUP_LIMITS},
    {0}};
