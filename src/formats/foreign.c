#include "src/formats/foreign.h"

#include "src/formats/detect.h"

#define REWRITE "; write its states and edges in the nfa format, with one action for each letter"
#define TO_BNET "; convert it to .bnet, as bioLQM, AEON.py and PyBoolNet can"
#define TO_TABLE "a CSV file with the header state,action,next,probability"

#define XML_PREFACE "(?><\\?xml[^>]*>|<!--(?s:.*?)-->|<![^>]*>|\\s)*"

static const struct {
  const char *extensions, *pattern, *advice;
  gboolean is_vague; /* text in other formats may fit the pattern too */
} FOREIGN[] = {
    {.extensions = "hoa",
     .pattern = "HOA:",
     .advice = "the HOA format" REWRITE ", that is, for each valuation of the propositions"},
    {.extensions = "mata vtf", .pattern = "@(NFA|DFA|AFA)-", .advice = "the Mata format" REWRITE},
    {.extensions = "fa", .pattern = "@(NFA|DFA)\\s", .advice = "FAdo's format" REWRITE},
    {.extensions = "tmb timbuk", .pattern = "Ops\\s", .advice = "the Timbuk format" REWRITE},
    {.extensions = "ba",
     .pattern = "([^\\n,{]*\\n)?[^\\n,{]+,[^\\n{]+->",
     .advice = "the BA format" REWRITE,
     .is_vague = TRUE},
    {.extensions = "aut", .pattern = "des\\s*\\(", .advice = "the Aldebaran format" REWRITE},
    {.extensions = "sbml", .pattern = XML_PREFACE "<sbml", .advice = "SBML" TO_BNET},
    {.extensions = "ginml zginml",
     .pattern = XML_PREFACE "<gxl",
     .advice = "GINsim's format" TO_BNET},
    {.extensions = "aeon",
     .pattern = "(\\$\\w+\\s*:|\\w+\\s+-[>|?]\\??\\s+\\w+\\s*$)",
     .advice = "AEON's format" TO_BNET},
    {.extensions = "booleannet",
     .pattern = "(\\w+\\s*=.*\\n\\s*|#.*\\n\\s*)*(\\d+\\s*:\\s*)?\\w+\\s*\\*\\s*=",
     .advice = "BooleanNet's format; write each rule as in .bnet: A, u & !B"},
    {.extensions = "bnd",
     .pattern = "(?>/\\*(?s:.*?)\\*/\\s*|//.*\\n\\s*)*(?i:node)\\s+\\w+\\s*\\{",
     .advice =
         "MaBoSS's format; write the logic of each node as a line of .bnet, as in: A, u & !B. "
         "The rates do not matter to a verdict, as long as none is 0"},
    {.extensions = "pomdp",
     .pattern = "(?s:.*?)^\\s*(discount\\s*:\\s*[\\d.]|values\\s*:\\s*(reward|cost))",
     .advice = "Cassandra's format for POMDPs; write its T: entries as " TO_TABLE
               ". The controller then sees every token"},
    {.extensions = "xta",
     .pattern = XML_PREFACE "<nta",
     .advice = "UPPAAL's timed automata; count time in a variable of the PRISM language"},
    {.extensions = "svg",
     .pattern = XML_PREFACE "<svg",
     .advice = "an SVG image; pass the DOT or TikZ file that it was made from"},
    {.extensions = "jani",
     .pattern = "\\{(?s:.*?)\"jani-version\"",
     .advice = "the JANI format; export it with: storm --jani FILE --buildchoicelab --buildfull "
               "--exportbuild model.drn"},
    {.extensions = "",
     .pattern = "(\\w+\\s*=\\s*)?(\\[\\s*)*\\{\\s*(\"[^\"\\n]*\"|'[^'\\n]*'|\\d+)\\s*:",
     .advice = "JSON objects or dictionaries; write transitions as " TO_TABLE
               ", and a map as its list of rows alone, as from jq .maze or pandas' "
               "to_json(orient=\"values\")"}};

const char *foreign_format_evident(const char *text) {
  for (gsize i = 0; i < G_N_ELEMENTS(FOREIGN); i++)
    if (!FOREIGN[i].is_vague && text_starts_like(text, FOREIGN[i].pattern))
      return FOREIGN[i].advice;
  return NULL;
}

const char *foreign_format_likely(const char *path, const char *text) {
  for (gsize i = 0; i < G_N_ELEMENTS(FOREIGN); i++)
    if (path_has_extension(path, FOREIGN[i].extensions))
      return FOREIGN[i].advice;
  for (gsize i = 0; i < G_N_ELEMENTS(FOREIGN); i++)
    if (text_starts_like(text, FOREIGN[i].pattern))
      return FOREIGN[i].advice;
  return NULL;
}
