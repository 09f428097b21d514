#include "src/formats/common/read_options.h"

#include "src/base/error.h"
#include "src/formats/formats.h"

#define AT(field) .offset = G_STRUCT_OFFSET(ReadOptions, field)

const Option READ_OPTIONS[] = {
    {"from", "FORMAT", "Read the model in this format", VALUE_TEXT, AT(format),
     .choices = format_read_name},
    {"initial", "STATE,...", "Start here, and not where the file says", VALUE_LIST, AT(initial),
     .changes_model = TRUE},
    {"target", "STATE,...", "Aim here, and not where the file says", VALUE_LIST, AT(target),
     .changes_model = TRUE},
    {"avoid", "STATE,...", "Let no token enter these states", VALUE_LIST, AT(avoid),
     .changes_model = TRUE},
    {"within", "R", "Aim at every state this near to a target", VALUE_NUMBER, AT(within),
     .most = G_MAXINT, .changes_model = TRUE},
    {"missing", "lose|stay", "What a token does that has no edge for the action", VALUE_WORD,
     AT(missing), .changes_model = TRUE},
    {"weights", "keep|equal", "Keep the probabilities, also in what is written; or make them equal",
     VALUE_WORD, AT(weights), .changes_model = TRUE},
    {"const", "NAME=VALUE,...", "Set the open constants of a PRISM model", VALUE_LIST,
     AT(constants), .changes_model = TRUE},
    {"same-name", "random", "Let chance pick between an MDP's choices of one name", VALUE_WORD,
     AT(same_name)},
    {"control", "GENE,...", "In a network, let each round clamp these genes or leave them",
     VALUE_LIST, AT(controlled), .changes_model = TRUE},
    {"fix", "GENE=0|1,...", "In a network, hold these genes or inputs for good", VALUE_LIST,
     AT(fixed), .changes_model = TRUE},
    {"unnamed", "index|any", "Play an MDP's nameless choices by index, or under any action",
     VALUE_WORD, AT(unnamed)},
    {"labels", "FILE", "Take labels or states for a .tra file from here", VALUE_LIST,
     AT(companions)},
    {"picture", "N", "Read this tikzpicture of the file", VALUE_NUMBER, AT(picture), .least = 1,
     .most = G_MAXINT},
    {"preamble", "FILE", "Take TeX macros and TikZ styles from here", VALUE_LIST, AT(preambles)},
    {"moves", "4|8", "On a map, 4 moves, or 8 with the diagonals", VALUE_NUMBER, AT(moves),
     .least = 1, .most = G_MAXINT, .changes_model = TRUE},
    {"slide", NULL, "On a map, a move goes on until a wall stops it", VALUE_FLAG, AT(slides),
     .changes_model = TRUE},
    {"stall", "P", "On a map, the chance that a move stalls (default: 1/2, or 0 with --slide)",
     VALUE_TEXT, AT(stall), .changes_model = TRUE},
    {"wall", "CHAR", "On a map, the mark that is the wall", VALUE_TEXT, AT(wall),
     .changes_model = TRUE},
    {"mark", "MARK=MEANING", "On a map, make a mark wall, floor, start, goal or pit", VALUE_LIST,
     AT(marks), .changes_model = TRUE},
    {"cells", "characters|separated", "On a map, how a row is cut into cells", VALUE_WORD,
     AT(cells), .changes_model = TRUE},
    {"header", "yes|no", "Whether a map or a table begins with a header", VALUE_WORD, AT(header),
     .changes_model = TRUE},
    {0}};

const Option *read_option_named(const char *name, GError **error) {
  const Option *option = option_find(READ_OPTIONS, name);
  if (!option)
    error_set(error, FAULT_INPUT, "there is no option \"%s\" for reading a model", name);
  return option;
}

const char *read_options_changing_model(const ReadOptions *options) {
  for (const Option *option = READ_OPTIONS; option->name; option++)
    if (option->changes_model && option_is_set(option, options))
      return option->name;
  return NULL;
}
