#include "src/formats/formats.h"

#include "src/formats/detect.h"
#include "src/formats/dot/dot.h"
#include "src/formats/explicit/explicit.h"
#include "src/formats/genes/bnet.h"
#include "src/formats/jflap/jflap.h"
#include "src/formats/maps/map.h"
#include "src/formats/native/nfa.h"
#include "src/formats/prism/prism.h"
#include "src/formats/tikz/tikz.h"
#include "src/formats/transitions/transitions.h"

/* A certificate is read as the model inside it. */
static gboolean read_native(Intake *intake, const char *text) {
  Lexer lexer;
  lexer_init(&lexer, intake->source, text);
  lexer.knows_weights = TRUE;
  gboolean certificate = text_is_certificate(text);
  if (certificate)
    nfa_parse_certificate_header(&lexer);
  nfa_parse(&lexer, intake->builder, !intake->options->initial);
  if (certificate)
    lexer_expect(&lexer, "claim");
  else
    lexer_end_text(&lexer, "\"edge\"");
  return lexer_finish(&lexer, intake->error);
}

static void write_native(GString *out, const Model *model) {
  nfa_write(out, model, model->spells_weights);
}

const Format FORMATS[] = {
    {.name = "nfa",
     .description = "Drover's own plain text",
     .extensions = "nfa",
     /* If a separator follows, "states" is the title of a column in a table. */
     .pattern = "(?i)states(?![ \\t]*[,;|])",
     .read = read_native,
     .write = write_native},
    {.name = "dot",
     .description = "A Graphviz drawing",
     .extensions = "dot gv",
     .pattern = "(?i)digraph|strict|graph|/\\*",
     .read = dot_read,
     .write = dot_write,
     .is_drawing = TRUE},
    {.name = "tikz",
     .description = "A TikZ drawing",
     .extensions = "tikz tex",
     /* A % begins a comment, unless the line looks like the row of a map whose wall is %. */
     .pattern = "\\\\|%(?![%. ]*$|[%.])",
     .read = tikz_read,
     .write = tikz_write,
     .is_drawing = TRUE},
    {.name = "jff",
     .description = "A JFLAP automaton",
     .extensions = "jff jflap",
     .pattern = "<",
     .read = jflap_read,
     .is_drawing = TRUE},
    {.name = "tra",
     .description = "An MDP as PRISM exports it",
     .extensions = "tra pexp",
     /* A header of two to four numbers, or the type, and then a transition. A line with more than six
      * numbers is the row of a map below its size. */
     .pattern =
         "([1-9]\\d*([ \\t]+\\d+){1,3}|(?i)mdp|dtmc)[ \\t]*\\n\\s*(?!(\\d+[ \\t]+){6})\\d+[ \\t]",
     .read = tra_read},
    {.name = "drn",
     .description = "An MDP as Storm exports it",
     .extensions = "drn",
     .pattern = "@type",
     .read = drn_read},
    {.name = "prism",
     .description = "An MDP in the PRISM language",
     .extensions = "prism nm pm sm",
     .pattern = "(mdp|dtmc|nondeterministic|probabilistic|ctmc|pomdp|pta|smg)\\s+(?!\\d)\\S|"
                "(module|const|formula|global|label)\\s",
     .read = prism_read},
    {.name = "bnet",
     .description = "A gene network",
     .extensions = "bnet",
     .pattern = "(?i)targets\\s*,|[\\w.]+[ \\t]*,[^\\n>]*[&|!]",
     .read = bnet_read},
    {.name = "map",
     .description = "A grid of cells, on which a swarm moves",
     .extensions = "map",
     .read = map_read},
    /* A .csv file may also be a map, so its content decides. */
    {.name = "csv",
     .description = "A table with one transition in each row",
     .extensions = "",
     .read = transitions_read},
    {0}};

const Format *format_named(const char *name) {
  for (const Format *format = FORMATS; format->name; format++)
    if (g_str_equal(format->name, name))
      return format;
  return NULL;
}

const char *format_for_extension(const char *extension) {
  g_autofree char *path = g_strconcat(".", extension, NULL);
  const char *format = format_of_path(path);
  return format ? format : extension;
}

const char *format_read_name(guint index) {
  return index < G_N_ELEMENTS(FORMATS) ? FORMATS[index].name : NULL;
}

const char *format_written_name(guint index) {
  guint passed = 0;
  for (const Format *format = FORMATS; format->name; format++)
    if (format->write && passed++ == index)
      return format->name;
  return NULL;
}
