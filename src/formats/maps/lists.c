#include "src/formats/maps/lists.h"

#include "src/base/text.h"

#define OPENING "[({"
#define CLOSING "])}"
#define QUOTES "\"'"
#define NAME_LETTERS G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "_."

/* A string, a number or another word in a list. */
typedef struct {
  char *text;
  guint line;
  guint list; /* the lists are numbered as they open; 0 is the file itself */
  gboolean is_quoted;
  gboolean follows_break; /* a semicolon or a line end is between it and the item before */
} Item;

typedef struct {
  MapGrid *grid;
  const char *at;
  guint line;
  STACK(Item) items;
  STACK(guint) parents; /* by list, the one that holds it */
  gboolean has_break;   /* since the last item */
  Pool pool;
} Parser;

static gboolean is_among(char letter, const char *letters) {
  return letter && strchr(letters, letter);
}

/* Java prints the wall of a list of letters without quotes, as in [#, ., #]. */
static gboolean is_comment(const char *at) {
  if (*at == '#')
    return !is_among(at[1 + strspn(at + 1, " ")], ",;" CLOSING);
  return text_starts(at, "//") || text_starts(at, CODE_FENCE);
}

/* Past white space and comments. A backslash may join two lines. */
static const char *skip_blanks(const char *at) {
  for (;;) {
    if (is_comment(at))
      at += strcspn(at, "\n");
    else if (g_unichar_isspace(g_utf8_get_char(at)) || text_starts(at, "\\\n"))
      at = g_utf8_next_char(at);
    else
      return at;
  }
}

/* Past imports, and past a declaration such as "desc =" or "int maze[3][3] =". */
static const char *skip_preface(const char *text, gboolean *is_assigned) {
  const char *at = skip_blanks(text);
  while (text_starts(at, "import ") || text_starts(at, "from "))
    at = skip_blanks(at + strcspn(at, "\n"));
  gsize declaration = strspn(at, NAME_LETTERS " \t[]:<>,*");
  *is_assigned = (g_ascii_isalpha(*at) || *at == '_') && at[declaration] == '=';
  return *is_assigned ? skip_blanks(at + declaration + 1) : at;
}

/* The length of the name at AT if it is called, as in np.array(, and otherwise 0. */
static gsize called_name(const char *at) {
  gsize length = g_ascii_isalpha(*at) ? strspn(at, NAME_LETTERS) : 0;
  return at[length] == '(' ? length : 0;
}

/* Past the b of b'S', or Python's other prefixes. NULL if no string begins at AT. */
static const char *opening_quote(const char *at) {
  if (is_among(*at, "bru"))
    at++;
  return is_among(*at, QUOTES) ? at : NULL;
}

/* Strings without brackets are rows if they are all on one line, or each on its own. Otherwise they
 * are the quoted cells of a CSV file. */
static gboolean are_quoted_rows(const char *at) {
  guint strings = 0, lines = 0;
  gboolean has_long_string = FALSE;
  for (gboolean is_new_line = TRUE; *at; strings++) {
    if (!is_among(*at, QUOTES))
      return FALSE;
    gsize length = strcspn(at + 1, *at == '"' ? "\"\n" : "'\n");
    if (at[1 + length] != *at)
      return FALSE;
    has_long_string |= g_utf8_strlen(at + 1, (gssize)length) > 1;
    lines += is_new_line ? 1 : 0;
    const char *end = at + length + 2;
    at = skip_blanks(end + strspn(end, " \t,;"));
    is_new_line = memchr(end, '\n', (gsize)(at - end)) != NULL;
  }
  return has_long_string && (lines == 1 || lines == strings);
}

gboolean text_is_list(const char *text) {
  gboolean is_assigned = FALSE;
  const char *at = skip_preface(text, &is_assigned);
  if (is_among(*at, OPENING) || called_name(at))
    return TRUE;
  if (text_starts(at, "\"\"\"") || text_starts(at, "'''"))
    return TRUE;
  return is_assigned ? opening_quote(at) != NULL : are_quoted_rows(at);
}

gboolean text_is_list_of_rows(const char *text) {
  const char *at = skip_preface(text, &(gboolean){FALSE});
  if (called_name(at))
    at = skip_blanks(at + called_name(at) + 1);
  return *at == '[' && is_among(*skip_blanks(at + 1), "[(" QUOTES);
}

static void move_to(Parser *parser, const char *place) {
  for (; parser->at < place; parser->at++)
    if (*parser->at == '\n') {
      parser->line++;
      parser->has_break = TRUE;
    }
}

static char peek(Parser *parser) {
  move_to(parser, skip_blanks(parser->at));
  return *parser->at;
}

static gboolean decline_here(const Parser *parser, const char *expected) {
  if (!*parser->at)
    return DECLINE(parser->grid->intake, parser->line, "expected %s, but the file ends", expected);
  return DECLINE(
      parser->grid->intake, parser->line,
      "expected %s, but found \"%.*s\"; the file may hold the list of rows and nothing else",
      expected, (int)MIN(strcspn(parser->at, "\n"), 30), parser->at);
}

static gboolean add_item(Parser *parser, guint list, const char *text, gsize length,
                         gboolean is_quoted) {
  if (parser->items.len == MOST_CELLS)
    return grid_decline_size(parser->grid, parser->line);
  char *copy = memcpy(pool_alloc(&parser->pool, length + 1), text, length);
  STACK_PUSH(parser->items, ((Item){copy, parser->line, list, is_quoted, parser->has_break}));
  parser->has_break = FALSE;
  return TRUE;
}

/* Appends what the escape after the backslash at AT stands for, and returns its last letter. */
static const char *append_escape(GString *text, const char *at) {
  at++;
  g_autofree char *digits = *at == 'u' ? g_strndup(at + 1, 4) : NULL;
  guint64 code = 0;
  if (digits && strlen(digits) == 4 &&
      g_ascii_string_to_unsigned(digits, 16, 1, 0xFFFF, &code, NULL) &&
      g_unichar_validate((gunichar)code)) {
    g_string_append_unichar(text, (gunichar)code);
    return at + 4;
  }
  if (*at == 'n' || *at == 't')
    g_string_append_c(text, *at == 'n' ? '\n' : '\t');
  else if (is_among(*at, QUOTES "\\/"))
    g_string_append_c(text, *at);
  else if (*at != '\n')
    g_string_append_c(g_string_append_c(text, '\\'), *at);
  return at;
}

static gboolean parse_string(Parser *parser, guint list) {
  const char *at = opening_quote(parser->at);
  gsize quotes = at[1] == *at && at[2] == *at ? 3 : 1;
  g_autofree char *closing = g_strndup(at, quotes);
  g_autoptr(GString) text = g_string_new(NULL);
  for (at += quotes; !text_starts(at, closing); at++) {
    if (!*at || (*at == '\n' && quotes == 1))
      return DECLINE(parser->grid->intake, parser->line, "a quote is not closed");
    if (*at == '\\' && at[1])
      at = append_escape(text, at);
    else
      g_string_append_c(text, *at);
  }
  if (!add_item(parser, list, text->str, text->len, TRUE))
    return FALSE;
  move_to(parser, at + quotes);
  return TRUE;
}

static gboolean parse_word(Parser *parser, guint list) {
  gsize length = 0;
  while (parser->at[length] && !strchr(OPENING CLOSING QUOTES ",;:=", parser->at[length]) &&
         !g_unichar_isspace(g_utf8_get_char(parser->at + length)))
    length = (gsize)(g_utf8_next_char(parser->at + length) - parser->at);
  if (text_starts(parser->at, "..."))
    return DECLINE(parser->grid->intake, parser->line,
                   "cells are left out at \"...\", as NumPy prints a large array; write all of it "
                   "with numpy.savetxt");
  if (!length || !list)
    return decline_here(parser, list ? "a cell or a row" : "a row or the end of the file");
  if (!add_item(parser, list, parser->at, length, FALSE))
    return FALSE;
  move_to(parser, parser->at + length);
  return TRUE;
}

static gboolean parse_value(Parser *parser, guint list, guint depth);

/* These functions keep the rows and cells as they are written. Others, such as transpose, may not. */
static gboolean keeps_its_argument(const char *name) {
  static const char *const keepers[] = {"array",   "asarray", "matrix", "tensor", "DataFrame",
                                        "list",    "tuple",   "int32",  "int64",  "float32",
                                        "float64", "uint8",   "int8",   "str_",   NULL};
  const char *dot = strrchr(name, '.');
  return g_strv_contains(keepers, dot ? dot + 1 : name);
}

static gboolean parse_call(Parser *parser, guint list, guint depth) {
  g_autofree char *name = g_strndup(parser->at, called_name(parser->at));
  if (!keeps_its_argument(name))
    return DECLINE(parser->grid->intake, parser->line,
                   "the function %.40s is not run; write its result out as a list of rows", name);
  move_to(parser, parser->at + strlen(name) + 1);
  if (!parse_value(parser, list, depth + 1))
    return FALSE;
  if (peek(parser) == ',')
    parser->at++;
  move_to(parser, skip_blanks(parser->at));
  if (text_starts(parser->at, "dtype"))
    move_to(parser, parser->at + strcspn(parser->at, ")"));
  if (peek(parser) != ')')
    return decline_here(parser, "\")\"");
  parser->at++;
  return TRUE;
}

/* Up to and with CLOSING, which is 0 for the file itself. */
static gboolean parse_elements(Parser *parser, guint list, char closing, guint depth) {
  gboolean awaits_value = TRUE;
  for (char next = peek(parser); next != closing; next = peek(parser)) {
    if (!next)
      return decline_here(parser, "a closing bracket");
    if (next != ',' && next != ';') {
      if (!parse_value(parser, list, depth))
        return FALSE;
      awaits_value = FALSE;
      continue;
    }
    if (next == ',' && awaits_value && !add_item(parser, list, "", 0, FALSE))
      return FALSE;
    awaits_value = TRUE;
    parser->has_break |= next == ';';
    parser->at++;
  }
  if (closing)
    parser->at++;
  return TRUE;
}

static gboolean parse_value(Parser *parser, guint list, guint depth) {
  if (depth == MAX_NESTING)
    return DECLINE(parser->grid->intake, parser->line, "lists nest deeper than the limit of %d",
                   MAX_NESTING);
  char next = peek(parser);
  if (opening_quote(parser->at))
    return parse_string(parser, list);
  if (called_name(parser->at))
    return parse_call(parser, list, depth);
  if (!is_among(next, OPENING))
    return parse_word(parser, list);
  STACK_PUSH(parser->parents, list);
  parser->at++;
  guint items = parser->items.len;
  char closing = CLOSING[strchr(OPENING, next) - OPENING];
  return parse_elements(parser, parser->parents.len - 1, closing, depth + 1) &&
         (parser->items.len > items ||
          DECLINE(parser->grid->intake, parser->line, "a list is empty"));
}

/* The lists that have items are the rows, so they must lie side by side in one list. */
static gboolean check_nesting(const Parser *parser) {
  const Item *items = parser->items.at;
  for (guint i = 1; i < parser->items.len; i++)
    if (parser->parents.at[items[i].list] != parser->parents.at[items[0].list])
      return DECLINE(parser->grid->intake, items[i].line,
                     "a map is one list of rows, and a row is a string or a list of cells; this is "
                     "nested in another way");
  return TRUE;
}

/* Whether the items are rows of text: strings that are all in one list, or each in a list of its own. */
static gboolean are_text_rows(const Parser *parser) {
  const Item *items = parser->items.at;
  guint lists = 0;
  gboolean are_quoted = TRUE, has_long_item = FALSE;
  for (guint i = 0; i < parser->items.len; i++) {
    if (!i || items[i].list != items[i - 1].list)
      lists++;
    are_quoted &= items[i].is_quoted;
    has_long_item |= g_utf8_strlen(items[i].text, -1) > 1;
  }
  return ((lists == 1 && are_quoted) || lists == parser->items.len) &&
         (has_long_item || parser->grid->intake->options->cells == CELLS_CHARACTERS);
}

/* MATLAB has no inner lists. Its rows end with a semicolon or with the line. */
static gboolean add_cells(const Parser *parser) {
  MapGrid *grid = parser->grid;
  const Item *items = parser->items.at, *last = &items[parser->items.len - 1];
  gboolean is_flat = last->list == items->list && items->list <= 1;
  grid->is_separated = TRUE;
  grid->is_list = TRUE;
  for (const Item *item = items; item <= last; item++) {
    if (item == items || item->list != item[-1].list || (is_flat && item->follows_break))
      grid_add_row(grid, item->line);
    mark_normalise(item->text);
    if (!grid_add_cell(grid, item->text))
      return FALSE;
  }
  /* MATLAB's cells are numbers, so a flat list of strings is broken into lines only for their length. */
  gboolean has_no_shape =
      grid->rows.len == 1 || grid->rows.len == parser->items.len || items->is_quoted;
  if (is_flat && has_no_shape && grid->intake->options->cells != CELLS_SEPARATED)
    return DECLINE(
        grid->intake, items->line,
        "this list has no inner lists, so its lines may be the rows, or all rows may have been "
        "joined; pass --cells separated to read each line as a row, or put each row in "
        "brackets");
  return TRUE;
}

static gboolean parse_and_add(Parser *parser, const char *text, TextRows *rows) {
  STACK_PUSH(parser->parents, NOTHING);
  move_to(parser, skip_preface(text, &(gboolean){FALSE}));
  if (!parse_elements(parser, 0, '\0', 0) || !check_nesting(parser))
    return FALSE;
  if (!parser->items.len)
    return TRUE;
  if (!are_text_rows(parser))
    return add_cells(parser);
  rows->are_exact = !strchr(parser->items.at[0].text, '\n');
  for (guint i = 0; i < parser->items.len; i++)
    text_rows_add_lines(rows, parser->items.at[i].text, parser->items.at[i].line);
  return TRUE;
}

gboolean list_read(MapGrid *grid, const char *text, TextRows *rows) {
  Parser parser = {.grid = grid, .at = text, .line = 1};
  gboolean read = parse_and_add(&parser, text, rows);
  g_free(parser.items.at);
  g_free(parser.parents.at);
  pool_clear(&parser.pool);
  return read;
}
