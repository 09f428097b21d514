#include "src/families/families.h"

#include "src/base/files.h"
#include "src/families/constructions.h"
#include "src/families/countdown.h"
#include "src/model/vector.h"

enum { MOST_ARGUMENTS = 4 };

typedef struct {
  const char *name;
  guint least, most;
  guint fallback; /* 0 if it must be given */
} Parameter;

typedef struct {
  const char *name, *facts;
  DraftFunc *write; /* NULL for the one family that reads a file */
  Parameter parameters[MOST_ARGUMENTS + 1];
} Family;

#define SIZE(name)                                                                                 \
  { name, 1, MAX_STATES, 0 }
#define SEED                                                                                       \
  { "SEED", 0, G_MAXUINT32, 0 }

static const Family FAMILIES[] = {
    {"force-one", "Example 1; controllable", draft_force_one, {{0}}},
    {"butterfly", "controllable, but by no counting strategy", draft_butterfly, {{0}}},
    {"bottleneck", "cut-off 2^D + 1", draft_bottleneck, {{"D", 0, 10, 0}}},
    {"chain", "controllable, with loops nested K deep", draft_chain, {SIZE("K")}},
    {"leaky",
     "controllable exactly if C >= K - 1",
     draft_leaky,
     {SIZE("K"), {"C", 0, MAX_STATES, 0}}},
    {"double-exp", "cut-off B + 2^(2^B - 1)", draft_double_exp, {SIZE("B")}},
    {"pigeonhole", "cut-off C + 1", draft_pigeonhole, {{"C", 0, MAX_STATES, 0}}},
    {"majority", "cut-off 2^R", draft_majority, {SIZE("R")}},
    {"countdown", "controllable exactly if Player 1 wins", NULL, {{"GAME", 0, 0, 0}}},
    {"random-countdown",
     "the same for a random game",
     draft_random_countdown,
     {SIZE("VERTICES"), {"START", 1, MAX_NUMBER, 0}, SEED}},
    {"random",
     "PERCENT (80) of the actions are defined",
     draft_random,
     {SIZE("STATES"), SIZE("ACTIONS"), SEED, {"PERCENT", 1, 100, 80}}},
};

static char *usage_of(const Family *family) {
  GString *usage = g_string_new(family->name);
  for (const Parameter *parameter = family->parameters; parameter->name; parameter++)
    g_string_append_printf(usage, parameter->fallback ? " [%s]" : " %s", parameter->name);
  return g_string_free(usage, FALSE);
}

char *families_describe(void) {
  GString *text = g_string_new(NULL);
  for (gsize i = 0; i < G_N_ELEMENTS(FAMILIES); i++) {
    g_autofree char *usage = usage_of(&FAMILIES[i]);
    g_string_append_printf(text, "  %-38s %s\n", usage, FAMILIES[i].facts);
  }
  return g_string_free(text, FALSE);
}

static Model *reduce_file(const char *path, GPtrArray *warnings, GError **error) {
  Source source = {file_title(path), warnings};
  g_autofree char *text = decode_file(&source, path, error);
  g_autoptr(Game) game = text ? game_parse(&source, text, error) : NULL;
  Model *model = game ? game_reduce(game, error) : NULL;
  if (game && !model)
    source_locate(&source, 0, error);
  return model;
}

static gboolean parse_arguments(const Family *family, const char *const *words, guint *arguments,
                                GError **error) {
  g_autofree char *usage = usage_of(family);
  for (const Parameter *parameter = family->parameters; parameter->name; parameter++) {
    guint64 value = parameter->fallback;
    if (!*words && !value)
      return BAD_INPUT(error, "%s is missing; the form is: %s", parameter->name, usage);
    if (*words && family->write &&
        !g_ascii_string_to_unsigned(*words, 10, parameter->least, parameter->most, &value, NULL))
      return BAD_INPUT(error, "%s: %s must be a whole number from %u to %u, not \"%s\"", usage,
                       parameter->name, parameter->least, parameter->most, *words);
    words += *words != NULL;
    *arguments++ = (guint)value;
  }
  return !*words ||
         BAD_INPUT(error, "\"%s\" is one argument too many; the form is: %s", *words, usage);
}

Model *family_generate(const char *const *words, GPtrArray *warnings, GError **error) {
  for (const Family *family = FAMILIES; family < FAMILIES + G_N_ELEMENTS(FAMILIES); family++) {
    guint arguments[MOST_ARGUMENTS] = {0};
    if (!g_str_equal(family->name, words[0]))
      continue;
    if (!parse_arguments(family, words + 1, arguments, error))
      return NULL;
    return family->write ? draft_model(family->write, arguments, error)
                         : reduce_file(words[1], warnings, error);
  }
  g_autofree char *list = families_describe();
  error_set(error, FAULT_INPUT, "there is no family \"%s\"; these exist:\n%s", words[0],
            g_strchomp(list));
  return NULL;
}
