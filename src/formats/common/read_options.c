#include "src/formats/common/read_options.h"

#include "src/base/error.h"
#include "src/formats/formats.h"

#define AT(field) .offset = G_STRUCT_OFFSET(ReadOptions, field)

const Option READ_OPTIONS[] = {
    {"from", "FORMAT", "Read the model in this format, whatever it looks like", VALUE_TEXT,
     AT(format), .choices = format_read_name, .group = GROUP_READING},
    {"initial", "STATE,...",
     "Start the tokens on these states, in place of those that the file marks", VALUE_LIST,
     AT(initial), .changes_model = TRUE, .group = GROUP_QUESTION},
    {"target", "STATE,...",
     "Gather the tokens on these states, in place of those that the file marks", VALUE_LIST,
     AT(target), .changes_model = TRUE, .group = GROUP_QUESTION},
    {"avoid", "STATE,...", "A token that enters one of these states is lost", VALUE_LIST, AT(avoid),
     .changes_model = TRUE, .group = GROUP_QUESTION},
    {"within", "R", "Also count as a target each state that is at most R moves from one",
     VALUE_NUMBER, AT(within), .most = G_MAXINT, .changes_model = TRUE, .group = GROUP_QUESTION},
    {"missing", "lose|stay",
     "Whether a token that has no edge for the action is lost (the default) or stays", VALUE_WORD,
     AT(missing), .changes_model = TRUE, .group = GROUP_QUESTION},
    {"weights", "keep|equal",
     "keep: write the model's probabilities too. equal: make all edges of an action equally likely",
     VALUE_WORD, AT(weights), .changes_model = TRUE, .group = GROUP_QUESTION},
    {"const", "NAME=VALUE,...", "Set the constants that a model in the PRISM language leaves open",
     VALUE_LIST, AT(constants), .changes_model = TRUE, .group = GROUP_MDPS},
    {"same-name", "random",
     "If two choices of one state have the same name, let chance pick between them", VALUE_WORD,
     AT(same_name), .group = GROUP_MDPS},
    {"control", "GENE,...",
     "In each round, let the controller clamp these genes or leave them alone", VALUE_LIST,
     AT(controlled), .changes_model = TRUE, .group = GROUP_NETWORKS},
    {"fix", "GENE=0|1,...", "Hold these genes or inputs at one value for good", VALUE_LIST,
     AT(fixed), .changes_model = TRUE, .group = GROUP_NETWORKS},
    {"unnamed", "index|any",
     "For a choice without a name, take its number as its action (index), or play it under every "
     "action (any)",
     VALUE_WORD, AT(unnamed), .group = GROUP_MDPS},
    {"labels", "FILE", "Take the labels or the states of a .tra file from this file", VALUE_LIST,
     AT(companions), .group = GROUP_MDPS},
    {"picture", "N", "Read the Nth tikzpicture of the file", VALUE_NUMBER, AT(picture), .least = 1,
     .most = G_MAXINT, .group = GROUP_TIKZ},
    {"preamble", "FILE", "Take TeX macros and TikZ styles from this file", VALUE_LIST,
     AT(preambles), .group = GROUP_TIKZ},
    {"moves", "4|8", "Move in 4 directions (the default), or in 8 with the diagonals", VALUE_NUMBER,
     AT(moves), .least = 1, .most = G_MAXINT, .changes_model = TRUE, .group = GROUP_MAPS},
    {"slide", NULL, "A move goes on until a wall stops it", VALUE_FLAG, AT(slides),
     .changes_model = TRUE, .group = GROUP_MAPS},
    {"stall", "P", "The chance that a move fails (default: 1/2; on a lake 2/3; with --slide 0)",
     VALUE_TEXT, AT(stall), .changes_model = TRUE, .group = GROUP_MAPS},
    {"wall", "CHAR", "This mark is the wall", VALUE_TEXT, AT(wall), .changes_model = TRUE,
     .group = GROUP_MAPS},
    {"mark", "MARK=MEANING", "Give a mark a meaning: wall, floor, start, goal or pit", VALUE_LIST,
     AT(marks), .changes_model = TRUE, .group = GROUP_MAPS},
    {"cells", "characters|separated",
     "Whether each character of a row is a cell, or the cells have separators between them",
     VALUE_WORD, AT(cells), .changes_model = TRUE, .group = GROUP_MAPS},
    {"header", "yes|no", "Whether the first row of a map or a table is a header", VALUE_WORD,
     AT(header), .changes_model = TRUE, .group = GROUP_READING},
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
