/* What the command line asks for. The options come from the library's lists. Only -c, -o, --json, --help and
 * --techniques are the command line's own, since a job writes no file and prints nothing. */
#pragma once

#include "src/api/drover.h"

typedef struct {
  const char *option;
  char *value; /* NULL for an option that takes none */
} Setting;

typedef struct {
  const DroverEntry *command; /* borrowed */
  GPtrArray *options;         /* of DroverEntry: those that the command has */
  GArray *settings;           /* of Setting: those that are given, for drover_job_set() */
  char **operands;
  char *certificate, *output; /* paths, or NULL */
  gboolean json, lists_techniques;
  gboolean wants_help;
} Request;

/* ARGUMENTS begin with the command's name. */
Request *request_parse(const DroverEntry *command, char **arguments, GError **error);
gboolean request_offers_json(const Request *request);
gboolean request_offers_techniques(const Request *request);
void request_free(Request *request);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Request, request_free)

/* The last setting of OPTION, or NULL. */
const Setting *request_setting(const Request *request, const char *option);

/* A job with the request's settings, and with COUNT of its operands from the FIRST on. */
DroverJob *request_job(const Request *request, guint first, guint count, GError **error);

/* The entry of that NAME in a list from drover_list(), or NULL. */
const DroverEntry *entry_named(const GPtrArray *list, const char *name);
