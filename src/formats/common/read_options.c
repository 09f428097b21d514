#include "src/formats/common/read_options.h"

#include "src/base/error.h"

#define AT(field) G_STRUCT_OFFSET(ReadOptions, field)

const ReadOption READ_OPTIONS[] = {
    {"from", "FORMAT", "Read as " READ_FORMATS, VALUE_TEXT, AT(format), FALSE, 0},
    {"initial", "STATE,...", "Start here, and not where the file says", VALUE_LIST, AT(initial),
     TRUE, 0},
    {"target", "STATE,...", "Aim here, and not where the file says", VALUE_LIST, AT(target), TRUE,
     0},
    {"avoid", "STATE,...", "Let no token enter these states", VALUE_LIST, AT(avoid), TRUE, 0},
    {"within", "R", "Aim at every state this near to a target", VALUE_NUMBER, AT(within), TRUE, 0},
    {"missing", "lose|stay", "What a token does that has no edge for the action", VALUE_WORD,
     AT(missing), TRUE, 0},
    {"weights", "keep|equal", "Keep the probabilities, also in what is written; or make them equal",
     VALUE_WORD, AT(weights), TRUE, 0},
    {"const", "NAME=VALUE,...", "Set the open constants of a PRISM model", VALUE_LIST,
     AT(constants), TRUE, 0},
    {"same-name", "random", "Let chance pick between an MDP's choices of one name", VALUE_WORD,
     AT(same_name), FALSE, 0},
    {"control", "GENE,...", "In a network, let each round clamp these genes or leave them",
     VALUE_LIST, AT(controlled), TRUE, 0},
    {"fix", "GENE=0|1,...", "In a network, hold these genes or inputs for good", VALUE_LIST,
     AT(fixed), TRUE, 0},
    {"unnamed", "index|any", "Play an MDP's nameless choices by index, or under any action",
     VALUE_WORD, AT(unnamed), FALSE, 0},
    {"labels", "FILE", "Take labels or states for a .tra file from here", VALUE_LIST,
     AT(companions), FALSE, 0},
    {"picture", "N", "Read this tikzpicture of the file", VALUE_NUMBER, AT(picture), FALSE, 1},
    {"preamble", "FILE", "Take TeX macros and TikZ styles from here", VALUE_LIST, AT(preambles),
     FALSE, 0},
    {"moves", "N", "On a map, 4 moves, or 8 with the diagonals", VALUE_NUMBER, AT(moves), TRUE, 1},
    {"stall", "P", "On a map, the chance that a move stalls (default: 1/2)", VALUE_TEXT, AT(stall),
     TRUE, 0},
    {"wall", "CHAR", "On a map, the mark that is the wall", VALUE_TEXT, AT(wall), TRUE, 0},
    {"mark", "MARK=MEANING", "On a map, make a mark wall, floor, start, goal or pit", VALUE_LIST,
     AT(marks), TRUE, 0},
    {"cells", "characters|separated", "On a map, how a row is cut into cells", VALUE_WORD,
     AT(cells), TRUE, 0},
    {"header", "yes|no", "Whether a map or a table begins with a header", VALUE_WORD, AT(header),
     TRUE, 0},
    {0}};

static gboolean set_word(const ReadOption *option, guint *field, const char *value,
                         GError **error) {
  g_auto(GStrv) words = g_strsplit(option->placeholder, "|", -1);
  for (guint i = 0; words[i]; i++)
    if (g_str_equal(words[i], value)) {
      *field = i + 1;
      return TRUE;
    }
  g_autofree char *choice = g_strjoinv(" or ", words);
  return BAD_INPUT(error, "--%s is %s, not \"%s\"", option->name, choice, value);
}

static gboolean set_number(const ReadOption *option, guint *field, const char *value,
                           GError **error) {
  guint64 number = 0;
  if (!g_ascii_string_to_unsigned(value, 10, option->least, G_MAXINT, &number, NULL))
    return BAD_INPUT(error, "--%s takes a whole number from %u to %d, not \"%s\"", option->name,
                     option->least, G_MAXINT, value);
  *field = (guint)number;
  return TRUE;
}

static void append_text(char ***list, const char *value) {
  guint length = *list ? g_strv_length(*list) : 0;
  *list = g_renew(char *, *list, length + 2);
  (*list)[length] = g_strdup(value);
  (*list)[length + 1] = NULL;
}

gboolean read_options_set(ReadOptions *options, const char *name, const char *value,
                          GError **error) {
  const ReadOption *option = READ_OPTIONS;
  while (option->name && !g_str_equal(option->name, name))
    option++;
  if (!option->name)
    return BAD_INPUT(error, "there is no option \"%s\" for reading a model", name);
  gpointer field = G_STRUCT_MEMBER_P(options, option->offset);
  if (option->kind == VALUE_WORD)
    return set_word(option, field, value, error);
  if (option->kind == VALUE_NUMBER)
    return set_number(option, field, value, error);
  if (option->kind == VALUE_LIST) {
    append_text(field, value);
    return TRUE;
  }
  g_free(*(char **)field);
  *(char **)field = g_strdup(value);
  return TRUE;
}

void read_options_clear(ReadOptions *options) {
  for (const ReadOption *option = READ_OPTIONS; option->name; option++)
    if (option->kind == VALUE_TEXT)
      g_free(G_STRUCT_MEMBER(char *, options, option->offset));
    else if (option->kind == VALUE_LIST)
      g_strfreev(G_STRUCT_MEMBER(char **, options, option->offset));
  *options = (ReadOptions){0};
}

const char *read_options_changing_model(const ReadOptions *options) {
  for (const ReadOption *option = READ_OPTIONS; option->name; option++)
    if (option->changes_model && (option->kind == VALUE_TEXT || option->kind == VALUE_LIST
                                      ? G_STRUCT_MEMBER(gpointer, options, option->offset) != NULL
                                      : G_STRUCT_MEMBER(guint, options, option->offset) != 0))
      return option->name;
  return NULL;
}
