/** # The Drover checker

## The problem

A *model* is a finite automaton with states, actions, initial states and target states. Any number
of tokens start on initial states. In each round a controller names one action, and every token
follows one of that action's edges, chosen at random. A token with no such edge is lost for good.
The controller wins when all tokens stand on target states at the same time. The model is
*controllable* if she can win with probability 1, however many tokens there are.

Deciding this takes exponential time, and a fast solver is a large and subtle program. So the solver
is not trusted. It writes a *certificate*, which holds a model, a claim about it and a proof. This
program checks the proof. To build it:

    cc -O2 -o drover-check drover-check.c

**What acceptance means.** If this program is given a certificate and ends with status 0, then the
model inside the certificate has the property that the certificate claims. If a model file was given
too, that file has the same states, actions, initial states, target states and edges, and for a plan
the same chances.

**What is trusted.** This one file, the C compiler and the C library; the arguments below; and two
facts from textbooks: the max-flow min-cut theorem with its integer form, and that a finite Markov
chain almost surely reaches a set that is reachable from all of its states. No theorem of Gimbert,
Mascle and Totzke is needed.

**To trust less,** turn the certificate into a theorem with `drover convert CERT --to coq`. The
folder `proof` has a second checker, in Coq, for the same rules under the same names, and proves
that what it accepts is true. On that route nothing in this file is trusted, nor any textbook: only
Coq's kernel with its virtual machine, the definition in `proof/Problem.v`, and your reading of the
theorem and its model, which takes the place of the rule `same-model`. That proof vouches for the
rules below, but not for this program.

## What to read

There are seven claims. Each has one section, which begins with a small certificate. Every claim
needs sections 1 to 4, which stop the program, store vectors and read the file, and sections 16 and
17, which compare models and hold the main program. Beyond those, a referee needs only the
following. To check `controllable`, the main use, stop after section 7 and go on at section 16.

| Claim | It says that | Sections |
|---|---|---|
| `controllable` | every population can be gathered | 5, 6, 7 |
| `arena` | a strategy wins wherever it permits an action | 5, 6, 7, 8 |
| `uncontrollable` | some population cannot be gathered | 5, 6, 9 |
| `cutoff at least N` | every population of fewer than $N$ tokens can be gathered | 5, 6, 7, 11, 12 |
| `cutoff N` | the same, and some population of $N$ tokens cannot | 5, 6, 7, 9, 11, 12, 13 |
| `winning region` | these are all the configurations that win | 5, 6, 7, 9, 11, 14 |
| `plan` | one fixed word gathers the tokens with a high probability | 15 |

Section 10 is needed only for a certificate that has `class` lines. Section 18 only makes the check
fast, and its answers are not believed.

A proof must obey these *rules*. The code names a rule wherever it calls `reject`.

| Rule | Section | It requires that |
|---|---|---|
| `fresh-name` | 7 | each commit, flow and region is defined once |
| `earlier-name` | 7 | each of them is defined before it is used |
| `commit-defined` | 7 | each state of a commit has an edge for its action |
| `move-is-edge` | 7 | each move of a step is an edge |
| `step-fits` | 7 | the individuals of a step fit in its commit |
| `row-connects` | 7 | each flow of a sequence starts where the one before it ends |
| `pump-loops` | 7 | a pump ends where it starts |
| `region-cohorts` | 7 | a region's flow carries each of its cohorts to the destination |
| `region-start` | 7 | that flow starts with the region's individuals |
| `region-end` | 7 | that flow leaves them inside the destination |
| `arena-closed` | 7 | each successor of a commit is covered |
| `initial-covered` | 7 | the initial vector is covered |
| `ranks-ascend` | 9 | ranks never decrease |
| `trap-off-target` | 9 | no losing vector lies wholly on target states |
| `sample-off-target` | 9 | no sample lies wholly on target states |
| `trap-keeps-cohorts` | 9 | an action that reaches no lower rank splits no cohort |
| `trap-closed` | 9 | such an action cannot leave the trap |
| `sample-closed` | 9 | such an action keeps a sample above the samples of its rank |
| `line-sampled` | 9 | in a rank with samples, each losing vector is above one of them |
| `initial-loses` | 9 | some losing vector lies wholly on initial states |
| `class-alike` | 10 | each state acts as the head of its class |
| `cutoff-wins` | 12 | each start with fewer tokens than the cut-off is covered |
| `cutoff-loses` | 13 | some losing vector is a start with exactly that many tokens |
| `region-complete` | 14 | each configuration is covered, or above a losing vector |
| `commits-complete` | 14 | an action that is not permitted may lose |
| `plan-misses` | 15 | no token misses the target with a greater chance than the plan claims |
| `same-model` | 16 | the model file describes the certificate's model | */

#include <assert.h>
#include <errno.h>
#include <inttypes.h>
#include <signal.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifndef PACKAGE_VERSION
#define PACKAGE_VERSION "(built alone)"
#endif

/** ## 1. Ways to stop

Every failure ends the program at once, through `stop`, with a status that is not zero. So a function
named `check_...` returns only if what it checks is true. The message names the file and the line at
fault, which are kept in `position`. That and `work_left` are the only global variables. */

typedef enum { WRONG = 1, BAD_INPUT = 2, LIMIT = 3 } Failure;

static struct {
  const char *file;
  size_t line; /* It is 0 if no single line is at fault. */
} position = {"drover-check", 0};

#ifdef __GNUC__
#define LIKE_PRINTF(place) __attribute__((format(printf, place, (place) + 1)))
#else
#define LIKE_PRINTF(place)
#endif

LIKE_PRINTF(2) static _Noreturn void stop(Failure status, const char *format, ...) {
  if (position.line > 0)
    (void)fprintf(stderr, "%s:%zu: ", position.file, position.line);
  else
    (void)fprintf(stderr, "%s: ", position.file);
  va_list arguments;
  va_start(arguments, format);
  (void)vfprintf(stderr, format, arguments);
  va_end(arguments);
  (void)fputc('\n', stderr);
  exit((int)status);
}

#define reject(rule, ...) stop(WRONG, "rule " rule ": " __VA_ARGS__)

/** A short certificate can ask for an astronomical amount of checking: a few bytes describe a
billion tokens, and all the ways to share them out. So the program counts its work, in units of a
few nanoseconds. It has an *allowance*, which grows with the size of the file, and it stops with no
verdict when that is used up. Calls of `spend` can do nothing but stop the program, so they have no
bearing on what an acceptance means. */

enum { BASE_ALLOWANCE = 300000000, ALLOWANCE_PER_BYTE = 600 };

static uint64_t work_left;

static void spend(uint64_t work) {
  if (work >= work_left)
    stop(LIMIT, "limit: this certificate needs too much work for its size, so it is neither "
                "accepted nor refuted; --effort allows more");
  work_left -= work;
}

/** The program is short-lived, so it frees memory only where that would otherwise pile up. All of
its lists have one form. They begin as all zeros, `PUSH` adds an item at the end, and `EACH` visits
the items in order. */

static void *allocated(void *memory) {
  if (!memory)
    stop(LIMIT, "limit: out of memory");
  return memory;
}

static void *zeroed_array(size_t length, size_t item_size) {
  return allocated(calloc(length > 0 ? length : 1, item_size));
}

static void *with_room(void *items, size_t length, size_t *room, size_t item_size) {
  if (length < *room)
    return items;
  if (length > SIZE_MAX / 4 / item_size)
    stop(LIMIT, "limit: out of memory");
  *room = 2 * length + 3;
  return allocated(realloc(items, *room * item_size));
}

// NOLINTBEGIN(bugprone-macro-parentheses): a type cannot stand in parentheses.
#define LIST(Type)                                                                                 \
  struct {                                                                                         \
    Type *at;                                                                                      \
    size_t length, room;                                                                           \
  }

#define PUSH(list, item)                                                                           \
  ((list).at = with_room((list).at, (list).length, &(list).room, sizeof *(list).at),               \
   (list).at[(list).length++] = (item))

#define EACH(Type, item, list)                                                                     \
  for (const Type *item = (list).at; item && item < (list).at + (list).length; item++)
// NOLINTEND(bugprone-macro-parentheses)

/** ## 2. Vectors

A *configuration* says how many tokens stand on each state. A *vector* may also say ω, which stands
for any number. We call the tokens on a state with ω a *cohort*, and the others *individuals*. One
vector is *below* another if it has no more tokens on any state, and the other is then *above* it.

States are numbered from 0. A vector is stored as the list of its entries that are not zero, sorted
by state. A set of states is stored as the vector with ω on its members. */

#define OMEGA UINT32_MAX

typedef struct {
  uint32_t state, count;
} Entry;

typedef LIST(Entry) Vector;
typedef LIST(Vector) Vectors;

static void append(Vector *vector, uint32_t state, uint32_t count) {
  spend(4);
  PUSH(*vector, ((Entry){state, count}));
}

static Vector copy_of(Vector vector) {
  Vector copy = {0};
  EACH (Entry, entry, vector)
    append(&copy, entry->state, entry->count);
  return copy;
}

/** Entries may be appended in any order, and several times for one state. `normalise` then makes a
vector of them: it sorts them, and merges those of one state by their maximum or by their sum.

A finite sum stops at `OMEGA - 1`, so that it never turns into ω. That is still more than any number
that a file can hold, so a sum that has stopped compares with those as the true sum would. */

static uint32_t larger(uint32_t a, uint32_t b) {
  return a > b ? a : b;
}

static uint32_t smaller(uint32_t a, uint32_t b) {
  return a < b ? a : b;
}

static uint32_t sum(uint32_t a, uint32_t b) {
  if (a == OMEGA || b == OMEGA)
    return OMEGA;
  return a < OMEGA - b ? a + b : OMEGA - 1;
}

static int compare_numbers(size_t a, size_t b) {
  if (a == b)
    return 0;
  return a < b ? -1 : 1;
}

static int compare_states(const void *a, const void *b) {
  return compare_numbers(((const Entry *)a)->state, ((const Entry *)b)->state);
}

/* Most lists are short or nearly in order, and for those an insertion sort is much the faster. If
 * it has to move an entry far, the library's sort takes over. */
static void sort_entries(Vector *list) {
  enum { FARTHEST_MOVE = 32 };
  for (size_t i = 1; i < list->length; i++) {
    Entry entry = list->at[i];
    size_t place = i;
    for (; place > 0 && list->at[place - 1].state > entry.state; place--)
      list->at[place] = list->at[place - 1];
    list->at[place] = entry;
    if (i - place > FARTHEST_MOVE) {
      qsort(list->at, list->length, sizeof(Entry), compare_states);
      return;
    }
  }
}

static void normalise(Vector *list, uint32_t (*merge)(uint32_t, uint32_t)) {
  sort_entries(list);
  size_t kept = 0;
  EACH (Entry, entry, *list) {
    if (kept > 0 && list->at[kept - 1].state == entry->state)
      list->at[kept - 1].count = merge(list->at[kept - 1].count, entry->count);
    else
      list->at[kept++] = *entry;
  }
  list->length = kept;
}

/** The order on vectors is what nearly every rule asks about. */

/* Returns how many entries are on earlier states, which is where the state's own entry belongs. */
static size_t place_of(Vector vector, uint32_t state) {
  size_t low = 0;
  size_t high = vector.length;
  while (low < high) {
    size_t middle = (low + high) / 2;
    if (vector.at[middle].state < state)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

static uint32_t count_on(Vector vector, uint32_t state) {
  size_t place = place_of(vector, state);
  return place < vector.length && vector.at[place].state == state ? vector.at[place].count : 0;
}

/* Returns an entry in which the first vector exceeds the second, or NULL if there is none. */
static const Entry *excess(Vector small, Vector large) {
  bool is_worth_a_binary_search = large.length / 32 > small.length;
  size_t place = 0;
  EACH (Entry, entry, small) {
    if (is_worth_a_binary_search)
      place = place_of(large, entry->state);
    while (place < large.length && large.at[place].state < entry->state)
      place++;
    bool has_state = place < large.length && large.at[place].state == entry->state;
    if (!has_state || large.at[place].count < entry->count)
      return entry;
  }
  return NULL;
}

static bool is_below(Vector small, Vector large) {
  return excess(small, large) == NULL;
}

static bool equal(Vector a, Vector b) {
  spend(a.length + b.length);
  return is_below(a, b) && is_below(b, a);
}

static bool has_cohort(Vector vector) {
  EACH (Entry, entry, vector)
    if (entry->count == OMEGA)
      return true;
  return false;
}

static uint64_t count_individuals(Vector vector) {
  uint64_t individuals = 0;
  EACH (Entry, entry, vector)
    if (entry->count != OMEGA)
      individuals += entry->count;
  return individuals;
}

/* Returns the set of the states to which the map sends those of the vector. */
static Vector image_of(Vector vector, const uint32_t *map) {
  Vector image = {0};
  EACH (Entry, entry, vector)
    append(&image, map[entry->state], OMEGA);
  normalise(&image, larger);
  return image;
}

/** ## 3. Reading a file

A certificate is UTF-8 text with one statement on a line, and `#` starts a comment. It consists of
a header, a model, a claim, a proof and the keyword `end`, so that a file that has lost a part of
its proof is no certificate. The header gives the format, which is 1, 2 or 3. Each format has all
that the one before it has.

A line is made of *lexemes*. A name is bare or in quotes. Keywords, numbers and the signs `:`, `=`
and `>` are never in quotes. The file is read whole, and the parser looks at one lexeme at a time. */

typedef enum { BARE, QUOTED, SIGN, END_OF_LINE, END_OF_FILE } LexemeKind;

typedef struct {
  const char *cursor, *end; /* They bound the text after the present lexeme. */
  const char *lexeme;       /* Its text has no quotes or escapes, and is never overwritten. */
  LexemeKind kind;
  char *spare; /* The text of the next lexeme goes here. */
  int format;
  uint32_t largest_count; /* The report shows it. */
} Reader;

/** ### Characters

`character_at` refuses all that is not well-formed UTF-8. It also refuses a zero byte, which could
hide the rest of the file. The text ends in a zero byte of our own, which is no continuation byte,
so decoding never runs past the end. */

typedef struct {
  uint32_t code;
  size_t bytes;
} Character;

static Character multibyte_character_at(const char *text) {
  static const uint32_t least_code_of_length[] = {0, 0, 0x80, 0x800, 0x10000};
  uint32_t first = (unsigned char)text[0];
  if (first < 0xC0 || first >= 0xF8)
    stop(BAD_INPUT, "this is not UTF-8 text");
  size_t bytes = 2;
  if (first >= 0xE0)
    bytes = first >= 0xF0 ? 4 : 3;
  uint32_t code = first & (0x7FU >> bytes);
  for (size_t i = 1; i < bytes; i++) {
    if ((text[i] & 0xC0) != 0x80)
      stop(BAD_INPUT, "this is not UTF-8 text");
    code = code << 6 | (uint32_t)(text[i] & 0x3F);
  }
  bool is_surrogate = code >= 0xD800 && code <= 0xDFFF;
  if (code < least_code_of_length[bytes] || code > 0x10FFFF || is_surrogate)
    stop(BAD_INPUT, "this is not UTF-8 text");
  return (Character){code, bytes};
}

static inline Character character_at(const char *text) {
  uint32_t first = (unsigned char)text[0];
  return first > 0 && first < 0x80 ? (Character){first, 1} : multibyte_character_at(text);
}

/* These are the characters that Unicode calls white space. */
static inline bool is_space(uint32_t code) {
  if (code < 0x80)
    return code == ' ' || (code >= '\t' && code <= '\r');
  return code == 0x85 || code == 0xA0 || code == 0x1680 || (code >= 0x2000 && code <= 0x200A) ||
         code == 0x2028 || code == 0x2029 || code == 0x202F || code == 0x205F || code == 0x3000;
}

/** ### Lexemes */

static bool is_at_end_of_line(const Reader *reader) {
  return reader->cursor == reader->end || *reader->cursor == '\n';
}

/* An editor may show a lone carriage return as the end of a line, and so of a comment. */
static void skip_character(Reader *reader) {
  bool is_carriage_return = *reader->cursor == '\r';
  reader->cursor += character_at(reader->cursor).bytes;
  if (is_carriage_return && !is_at_end_of_line(reader))
    stop(BAD_INPUT, "a line ends in a lone carriage return; use LF or CRLF");
}

static void skip_spaces_and_comment(Reader *reader) {
  while (!is_at_end_of_line(reader) && is_space(character_at(reader->cursor).code))
    skip_character(reader);
  if (*reader->cursor == '#')
    while (!is_at_end_of_line(reader))
      skip_character(reader);
}

static void copy_character(Reader *reader) {
  for (size_t bytes = character_at(reader->cursor).bytes; bytes > 0; bytes--)
    *reader->spare++ = *reader->cursor++;
}

static void copy_quoted_name(Reader *reader) {
  reader->cursor++;
  while (*reader->cursor != '"') {
    if (is_at_end_of_line(reader))
      stop(BAD_INPUT, "a quoted name has no closing quote");
    if (*reader->cursor == '\\') {
      reader->cursor++;
      if (*reader->cursor != '"' && *reader->cursor != '\\')
        stop(BAD_INPUT, "the only escapes are \\\" and \\\\");
    }
    copy_character(reader);
  }
  reader->cursor++;
}

static bool is_sign(char c) {
  return c == ':' || c == '=' || c == '>';
}

static bool ends_bare_name(const char *text) {
  return *text == '\0' || *text == '"' || *text == '#' || is_sign(*text) ||
         is_space(character_at(text).code);
}

/* Goes to the next lexeme of this line, and stays at the end of the line. */
static void advance(Reader *reader) {
  skip_spaces_and_comment(reader);
  if (is_at_end_of_line(reader)) {
    reader->kind = reader->cursor == reader->end ? END_OF_FILE : END_OF_LINE;
    reader->lexeme = "";
    return;
  }
  reader->lexeme = reader->spare;
  if (*reader->cursor == '"') {
    reader->kind = QUOTED;
    copy_quoted_name(reader);
  } else if (is_sign(*reader->cursor)) {
    reader->kind = SIGN;
    copy_character(reader);
  } else {
    reader->kind = BARE;
    while (!ends_bare_name(reader->cursor))
      copy_character(reader);
  }
  *reader->spare++ = '\0';
}

static void skip_empty_lines(Reader *reader) {
  while (reader->kind == END_OF_LINE) {
    reader->cursor++;
    position.line++;
    advance(reader);
  }
}

/** A file has at most 2 GiB. So whatever it lists, such as states or moves, can be counted in 31
bits. Opening a file adds its share to the allowance, multiplied by the user's `--effort`. */

static char *read_whole(FILE *file, size_t *length) {
  const size_t most_bytes = (size_t)1 << 31;
  char *text = NULL;
  size_t room = 1 << 16;
  *length = 0;
  do {
    /* One byte beyond the room shows that a file is too large, and another ends the text. */
    text = allocated(realloc(text, room + 2));
    *length += fread(text + *length, 1, room + 1 - *length, file);
    if (*length > most_bytes)
      stop(LIMIT, "limit: the file is larger than 2 GiB");
    room *= 2;
  } while (!feof(file) && !ferror(file));
  if (ferror(file))
    stop(BAD_INPUT, "cannot read: %s", strerror(errno));
  text[*length] = '\0';
  return text;
}

static Reader open_file(const char *path, uint64_t effort) {
  static const char byte_order_mark[] = "\xEF\xBB\xBF";
  bool is_standard_input = strcmp(path, "-") == 0;
  position.file = is_standard_input ? "<stdin>" : path;
  position.line = 0;
  FILE *file = is_standard_input ? stdin : fopen(path, "rb");
  if (!file)
    stop(BAD_INPUT, "cannot read: %s", strerror(errno));
  size_t length = 0;
  const char *text = read_whole(file, &length);
  work_left += (BASE_ALLOWANCE + ALLOWANCE_PER_BYTE * (uint64_t)length) * effort;

  /* A lexeme takes at least one byte of the file. Its copy takes at most those bytes and one more. */
  Reader reader = {.cursor = text, .end = text + length, .spare = zeroed_array(length + 1, 2)};
  if (strncmp(text, byte_order_mark, strlen(byte_order_mark)) == 0)
    reader.cursor += strlen(byte_order_mark);
  position.line = 1;
  advance(&reader);
  skip_empty_lines(&reader);
  return reader;
}

/** ### Statements

The parser has three ways to meet a keyword or a sign. `is_at` only looks. `take` also moves past it
if it is there, and `expect` stops the program if it is not. */

static bool line_goes_on(const Reader *reader) {
  return reader->kind != END_OF_LINE && reader->kind != END_OF_FILE;
}

/* Returns how many bytes of a name a message shows. It cuts no character in two. */
static int excerpt_length(const char *name) {
  enum { MOST_SHOWN = 80 };
  size_t length = strlen(name) < MOST_SHOWN ? strlen(name) : MOST_SHOWN;
  while ((name[length] & 0xC0) == 0x80)
    length--;
  return (int)length;
}

static _Noreturn void stop_expecting(const Reader *reader, const char *what) {
  if (line_goes_on(reader))
    stop(BAD_INPUT, "expected %s, but found \"%.*s\"", what, excerpt_length(reader->lexeme),
         reader->lexeme);
  stop(BAD_INPUT, "expected %s, but found the end of the %s", what,
       reader->kind == END_OF_LINE ? "line" : "file");
}

static bool is_at(const Reader *reader, const char *keyword) {
  return (reader->kind == BARE || reader->kind == SIGN) && strcmp(reader->lexeme, keyword) == 0;
}

static bool take(Reader *reader, const char *keyword) {
  if (!is_at(reader, keyword))
    return false;
  advance(reader);
  return true;
}

static void expect(Reader *reader, const char *keyword) {
  if (!take(reader, keyword))
    stop_expecting(reader, keyword);
}

static void end_statement(Reader *reader) {
  if (line_goes_on(reader))
    stop_expecting(reader, "the end of the line");
  skip_empty_lines(reader);
}

static void require_format(const Reader *reader, int format, const char *what) {
  if (reader->format < format)
    stop(BAD_INPUT, "%s needs format %d, but the header says format %d", what, format,
         reader->format);
}

static const char *read_name(Reader *reader) {
  const char *name = reader->lexeme;
  if (reader->kind != BARE && reader->kind != QUOTED)
    stop_expecting(reader, "a name");
  advance(reader);
  return name;
}

/* A number has at most nine digits, so it cannot overflow. */
static uint32_t read_number(Reader *reader) {
  const char *text = reader->lexeme;
  size_t digits = strspn(text, "0123456789");
  if (reader->kind != BARE || text[digits] != '\0' || digits > 9 || text[0] == '0')
    stop_expecting(reader, "a number from 1 to 999999999");
  advance(reader);
  return (uint32_t)strtoul(text, NULL, 10);
}

/** ### Names

Names are numbered in the order of their arrival. To find the number of a name there is a hash table
with open addressing, which is at most half full. */

#define NO_NUMBER UINT32_MAX

typedef struct {
  LIST(const char *) list;
  uint32_t *slots;   /* A slot holds the number of a name, or NO_NUMBER if it is free. */
  size_t slot_count; /* It is a power of two, or 0 before the first name. */
} Names;

/* Returns the slot that holds this name, or else the free slot where it belongs. */
static uint32_t *slot_of(const Names *names, const char *name) {
  uint64_t hash = 14695981039346656037U; /* This is the hash function FNV-1a. */
  for (const char *c = name; *c != '\0'; c++)
    hash = (hash ^ (unsigned char)*c) * 1099511628211U;
  size_t last = names->slot_count - 1;
  size_t i = (size_t)(hash ^ (hash >> 32)) & last;
  while (names->slots[i] != NO_NUMBER && strcmp(names->list.at[names->slots[i]], name) != 0) {
    spend(1);
    i = (i + 1) & last;
  }
  return &names->slots[i];
}

static uint32_t number_of(const Names *names, const char *name) {
  return names->slot_count > 0 ? *slot_of(names, name) : NO_NUMBER;
}

static void double_slots(Names *names) {
  free(names->slots);
  names->slot_count = names->slot_count > 0 ? 2 * names->slot_count : 16;
  names->slots = zeroed_array(names->slot_count, sizeof *names->slots);
  for (size_t i = 0; i < names->slot_count; i++)
    names->slots[i] = NO_NUMBER;
  for (uint32_t number = 0; number < names->list.length; number++)
    *slot_of(names, names->list.at[number]) = number;
}

/* The name must be new. */
static void add_name(Names *names, const char *name) {
  if (2 * names->list.length >= names->slot_count)
    double_slots(names);
  *slot_of(names, name) = (uint32_t)names->list.length;
  PUSH(names->list, name);
}

static uint32_t read_known_name(Reader *reader, const Names *names, const char *what) {
  const char *name = read_name(reader);
  uint32_t number = number_of(names, name);
  if (number == NO_NUMBER)
    stop(BAD_INPUT, "the model has no %s named %s", what, name);
  return number;
}

/** ## 4. The model

A model is written as follows. Here the action `a` takes a token from `s` to `l` or to `r`.

    states : s l r t
    actions : a b c
    initial : s
    target : t
    edge s a : l r
    edge l b : t
    edge r c : t

The sets `initial` and `target` are the *initial vector* and the *target vector*. The configurations
below them are those where the game may start, and those where it is won.

The edges of one state for one action are a *choice*. Their ends are stored like a vector, with the
*weight* of each edge in place of a count. Only a plan looks at weights. A weight is 1 unless it is
written, as format 3 allows: `edge s a : l=3 r=1`. */

typedef struct {
  uint32_t action;
  Vector ends; /* It is never empty. */
} Choice;

typedef LIST(Choice) Choices;

typedef struct {
  Names states, actions;
  Vector initial, target;
  Choices *
      choices; /* Each state has a list, with at most one choice for an action, sorted by action. */
} Model;

static size_t state_count(const Model *model) {
  return model->states.list.length;
}

static size_t action_count(const Model *model) {
  return model->actions.list.length;
}

static const char *state_name(const Model *model, uint32_t state) {
  assert(state < state_count(model));
  return model->states.list.at[state];
}

static const char *action_name(const Model *model, uint32_t action) {
  assert(action < action_count(model));
  return model->actions.list.at[action];
}

/* Returns the ends of the state's edges for the action. It is empty if there are none. */
static Vector ends_of(const Model *model, uint32_t state, uint32_t action) {
  const Choices *choices = &model->choices[state];
  size_t low = 0;
  size_t high = choices->length;
  while (low < high) {
    size_t middle = (low + high) / 2;
    if (choices->at[middle].action == action)
      return choices->at[middle].ends;
    if (choices->at[middle].action < action)
      low = middle + 1;
    else
      high = middle;
  }
  return (Vector){0};
}

/** A statement often ends in a colon and a list of states. In a set each state stands alone. In a
vector it has a count, as in `s=2` or `s=w`, where `w` or `ω` is ω. As the end of an edge it may
have a weight. */

static uint32_t read_state(Reader *reader, const Model *model) {
  return read_known_name(reader, &model->states, "state");
}

static uint32_t read_action(Reader *reader, const Model *model) {
  return read_known_name(reader, &model->actions, "action");
}

static Vector read_entries(Reader *reader, const Model *model, uint32_t (*read_value)(Reader *)) {
  Vector vector = {0};
  expect(reader, ":");
  while (line_goes_on(reader)) {
    uint32_t state = read_state(reader, model);
    append(&vector, state, read_value(reader));
  }
  sort_entries(&vector);
  for (size_t i = 1; i < vector.length; i++)
    if (vector.at[i].state == vector.at[i - 1].state)
      stop(BAD_INPUT, "the state %s is listed twice", state_name(model, vector.at[i].state));
  return vector;
}

static uint32_t read_no_count(Reader *reader) {
  (void)reader;
  return OMEGA;
}

static uint32_t read_count(Reader *reader) {
  static const char omega_in_utf8[] = "\xCF\x89";
  expect(reader, "=");
  if (take(reader, "w") || take(reader, omega_in_utf8))
    return OMEGA;
  uint32_t count = read_number(reader);
  reader->largest_count = larger(reader->largest_count, count);
  return count;
}

static uint32_t read_weight(Reader *reader) {
  if (!take(reader, "="))
    return 1;
  require_format(reader, 3, "a weight");
  return read_number(reader);
}

static Vector read_set(Reader *reader, const Model *model) {
  return read_entries(reader, model, read_no_count);
}

static Vector read_vector(Reader *reader, const Model *model) {
  return read_entries(reader, model, read_count);
}

/** Several lines may give edges for the same state and action. They make one choice, and of an edge
that is listed more than once the greatest weight counts. The weights of a choice must add up to
less than $2^{30}$, which keeps the arithmetic of plans within 64 bits. */

static const uint64_t TWO_TO_THE_30 = (uint64_t)1 << 30;

static void read_edge(Reader *reader, Model *model) {
  uint32_t state = read_state(reader, model);
  uint32_t action = read_action(reader, model);
  Vector ends = read_entries(reader, model, read_weight);
  if (ends.length == 0)
    stop_expecting(reader, "a successor");
  PUSH(model->choices[state], ((Choice){action, ends}));
}

static int compare_actions(const void *a, const void *b) {
  return compare_numbers(((const Choice *)a)->action, ((const Choice *)b)->action);
}

static void join_choices_of_one_action(Choices *choices) {
  if (choices->length > 1)
    qsort(choices->at, choices->length, sizeof(Choice), compare_actions);
  size_t kept = 0;
  EACH (Choice, choice, *choices) {
    if (kept > 0 && choices->at[kept - 1].action == choice->action) {
      EACH (Entry, end, choice->ends)
        append(&choices->at[kept - 1].ends, end->state, end->count);
    } else {
      choices->at[kept++] = *choice;
    }
  }
  choices->length = kept;
  for (size_t i = 0; i < kept; i++)
    normalise(&choices->at[i].ends, larger);
}

static uint64_t total_weight(Vector ends) {
  uint64_t total = 0;
  EACH (Entry, end, ends)
    total += end->count;
  return total;
}

static void read_names(Reader *reader, const char *keyword, Names *names) {
  expect(reader, keyword);
  expect(reader, ":");
  while (line_goes_on(reader)) {
    const char *name = read_name(reader);
    if (number_of(names, name) != NO_NUMBER)
      stop(BAD_INPUT, "the name %s is listed twice", name);
    add_name(names, name);
  }
  end_statement(reader);
}

static Model read_model(Reader *reader) {
  Model model = {0};
  read_names(reader, "states", &model.states);
  read_names(reader, "actions", &model.actions);

  expect(reader, "initial");
  model.initial = read_set(reader, &model);
  if (model.initial.length == 0)
    stop_expecting(reader, "an initial state");
  end_statement(reader);

  expect(reader, "target");
  model.target = read_set(reader, &model);
  end_statement(reader);

  model.choices = zeroed_array(state_count(&model), sizeof(Choices));
  while (take(reader, "edge")) {
    read_edge(reader, &model);
    end_statement(reader);
  }
  for (uint32_t state = 0; state < state_count(&model); state++) {
    join_choices_of_one_action(&model.choices[state]);
    EACH (Choice, choice, model.choices[state])
      if (total_weight(choice->ends) >= TWO_TO_THE_30)
        stop(BAD_INPUT, "the weights of the edges from %s for the action %s add up to 2^30 or more",
             state_name(&model, state), action_name(&model, choice->action));
  }
  return model;
}

/** The rest of this section serves messages and the report. The check of each claim returns a
`Conclusion`, which says what has been proved. */

typedef struct {
  const char *claim;   /* It is spelt as in the certificate. */
  const char *meaning; /* It is a sentence for the user. */
  bool depends_on_weights;
} Conclusion;

/* Returns what printf would print, cut to a length that suits a message. */
LIKE_PRINTF(1) static const char *text_of(const char *format, ...) {
  enum { MOST_BYTES = 1024 };
  char *text = zeroed_array(MOST_BYTES, 1);
  va_list arguments;
  va_start(arguments, format);
  (void)vsnprintf(text, MOST_BYTES, format, arguments);
  va_end(arguments);
  return text;
}

/* Returns the vector as a file would have it, or the beginning of a long one. */
static const char *shown(const Model *model, Vector vector) {
  enum { LONG_TEXT = 900 };
  if (vector.length == 0)
    return "no tokens";
  const char *text = "";
  EACH (Entry, entry, vector) {
    if (strlen(text) >= LONG_TEXT)
      return text_of("%s ...", text);
    const char *separator = entry == vector.at ? "" : " ";
    const char *name = state_name(model, entry->state);
    const char *count = entry->count == OMEGA ? "w" : text_of("%" PRIu32, entry->count);
    text = text_of("%s%s%.*s=%s", text, separator, excerpt_length(name), name, count);
  }
  return text;
}

/** ## 5. Successors

An action is *defined* on a vector if each state of the vector has an edge for it. The *successors*
of the vector then have ω on every state that an edge leads to from a cohort, and the individuals
spread along their edges in every possible way. In the model of section 4, the successors of `s=2`
under `a` are `l=2`, `l=1 r=1` and `r=2`, and the one successor of `s=w` is `l=w r=w`. Two facts
about successors are all that the proofs use.

**Fact 1.** From a configuration below a vector, the action leads only to configurations below one
of its successors.

**Fact 2.** Read ω as "at least $m·|S|$" in a vector and as "at least $m$" in its successors, where
$|S|$ is the number of states. From a configuration above the vector, the action leads above each
successor with positive probability, since each cohort may spread evenly over its edges. */

/* Returns an entry whose state has no edge for the action, or NULL if the action is defined. */
static const Entry *entry_without_edge(const Model *model, Vector vector, uint32_t action) {
  spend(1);
  EACH (Entry, entry, vector)
    if (ends_of(model, entry->state, action).length == 0)
      return entry;
  return NULL;
}

static bool is_defined(const Model *model, Vector vector, uint32_t action) {
  return entry_without_edge(model, vector, action) == NULL;
}

/** To list the successors we keep a *share* for each edge that leaves a state of the vector, which
says how many tokens take that edge. A cohort has ω in all of its shares, and these never change. In
the first successor, the individuals of a state all take its first edge. */

typedef struct {
  uint32_t end, tokens;
  bool is_last_of_its_state;
} Share;

typedef struct {
  LIST(Share) shares; /* Those of one state stand together. */
  Vector current;     /* It is the successor that the shares add up to. */
} Successors;

static void add_up_shares(Successors *successors) {
  spend(successors->shares.length);
  successors->current.length = 0;
  EACH (Share, share, successors->shares)
    if (share->tokens > 0)
      append(&successors->current, share->end, share->tokens);
  normalise(&successors->current, sum);
}

/* The action must be defined on the vector. */
static Successors first_successor(const Model *model, Vector vector, uint32_t action) {
  Successors successors = {0};
  EACH (Entry, entry, vector) {
    Vector ends = ends_of(model, entry->state, action);
    spend(4 * ends.length);
    for (size_t i = 0; i < ends.length; i++) {
      uint32_t tokens = i == 0 || entry->count == OMEGA ? entry->count : 0;
      PUSH(successors.shares, ((Share){ends.at[i].state, tokens, i + 1 == ends.length}));
    }
  }
  add_up_shares(&successors);
  return successors;
}

static void free_successors(Successors *successors) {
  free(successors->shares.at);
  free(successors->current.at);
}

/** To go on, take the individuals from the first share that has any. If that is not the last share
of their state, one of them moves to the next share and the rest go back to the first. For two tokens
and three edges this gives 200, 110, 020, 101, 011, 002: all the ways to share them out, in
colexicographic order. If it is the last share, they all go back to the first, and the next state
takes a step in the same way, like the next digit of a counter. */

/* Returns false if the current successor was the last. */
static bool next_successor(Successors *successors) {
  Share *shares = successors->shares.at;
  size_t first_of_state = 0;
  for (size_t i = 0; i < successors->shares.length; i++) {
    uint32_t tokens = shares[i].tokens;
    if (tokens > 0 && tokens != OMEGA) {
      shares[i].tokens = 0;
      if (!shares[i].is_last_of_its_state) {
        shares[first_of_state].tokens = tokens - 1;
        shares[i + 1].tokens++;
        add_up_shares(successors);
        return true;
      }
      shares[first_of_state].tokens = tokens;
    }
    if (shares[i].is_last_of_its_state)
      first_of_state = i + 1;
  }
  return false;
}

/** ## 6. Finding a vector among many

A proof lists vectors, and its rules ask whether one of them is above a given vector, or below it.
A large proof has a hundred thousand, too many to try in turn. So an `Index` has a search tree,
which *suggests* a place in the list.

The tree, in section 18, needs no trust. It changes nothing outside its own nodes, and the two
functions here test the vector that it suggests. So when they find a vector, that is true. When they
find none, that may be false, but no rule draws a conclusion from it: the rule fails, or it asks
for some other evidence. A wrong answer from the tree could only make us refuse a good proof. */

typedef enum { LOOK_ABOVE, LOOK_BELOW } Direction;

typedef struct SearchTree SearchTree;
static SearchTree *build_tree(Vectors vectors, Direction direction);
static size_t suggest_place(const SearchTree *tree, Vector vector, size_t candidates);

typedef struct {
  Vectors vectors;
  const SearchTree *tree;
} Index;

static Index index_of(Vectors vectors, Direction direction) {
  return (Index){vectors, build_tree(vectors, direction)};
}

/* Returns a vector of the index that is above the given one, or NULL. */
static const Vector *find_above(const Index *index, Vector vector) {
  size_t place = suggest_place(index->tree, vector, index->vectors.length);
  if (place < index->vectors.length && is_below(vector, index->vectors.at[place]))
    return &index->vectors.at[place];
  return NULL;
}

/* Says whether one of the first so many vectors of the index is below the given one. */
static bool has_below(const Index *index, size_t candidates, Vector vector) {
  size_t place = suggest_place(index->tree, vector, candidates);
  return place < candidates && is_below(index->vectors.at[place], vector);
}

/** ## 7. The claim `controllable`

This certificate is for Example 1 of the paper. The action `b` is safe only while at most one token
stands on `s1`, so the tokens must pass through there one at a time.

    drover-certificate 1
    states : s0 s1 s2 s3 s4
    actions : a b
    initial : s0
    target : s4
    edge s0 a : s0 s1
    edge s0 b : s0
    edge s1 a : s0 s1
    edge s1 b : s2 s3
    edge s2 a : s4
    edge s3 b : s4
    edge s4 a : s4
    edge s4 b : s4
    claim controllable
    commit shake a : s0=w s1=w s2=w s4=w
    commit split b : s0=w s1=1 s3=w s4=w
    step play_a shake :
    step play_b split :
    pump one_by_one : play_a play_b play_a
    region start by one_by_one : s0=w s4=w
    region shaken by play_a to start : s0=w s1=w s2=w s4=w
    region after_split by play_b to start : s0=w s3=w s4=w
    end

The proof names a strategy. A *commit* permits an action in every configuration below a vector, and
the commits together are the *arena*. The controller plays, at random, any action that the arena
permits. The proof also lists *regions*, which are vectors. We call a vector *covered* if it is
below one single region, or below the target vector. The rules establish two things.

1. **A path exists.** From each covered configuration, some *path in the arena* leads to the target:
   a sequence of permitted actions, with a lucky choice of an edge for each token.
2. **The arena is closed.** The game starts in a covered configuration, and a permitted action
   always leads to another.

For a given number of tokens the strategy makes a finite Markov chain, and by 1 and 2 the target is
reachable from every state that the chain can visit. So it is reached almost surely.

The paths are described by *flows*, which are the statements `step`, `seq` and `pump`. We begin with
the matrices that flows have, and then take the statements in turn.

### Matrices

A flow describes paths in the arena for every size of population. It fixes the moves of some
individuals, and it *unrolls* into words of steps by repeating its loops. See such a word as a
network with one layer of states for each step. A vertex has as its capacity the room that the
step's commit leaves beside the individuals. Further tokens can travel beside the individuals
exactly if they form an integer flow in this network.

Each flow has a matrix $M$ with entries $0 < 1 < ω$, which we compute and never read from the file.

**Invariant.** For each $N$ the flow has an unrolling whose network carries $N$ tokens from $s$ to
$t$ if $M(s,t) = ω$, and one token if $M(s,t) = 1$. The unrolling is the same for all entries, but
each entry is taken alone.

A matrix is stored as the list of its cells that are not 0, sorted by row and then by column. */

typedef struct {
  uint32_t from, to, tokens;
} Cell;

typedef LIST(Cell) Matrix;

/* Cells must be added in their order. They stay in memory, so each byte costs a unit of work. */
static void add_cell(Matrix *matrix, uint32_t from, uint32_t to, uint32_t tokens) {
  spend(sizeof(Cell));
  PUSH(*matrix, ((Cell){from, to, tokens}));
}

/* Returns how many cells come before this row and column. */
static size_t place_of_cell(Matrix matrix, uint32_t from, uint32_t to) {
  size_t low = 0;
  size_t high = matrix.length;
  while (low < high) {
    size_t middle = (low + high) / 2;
    Cell cell = matrix.at[middle];
    if (cell.from < from || (cell.from == from && cell.to < to))
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

static uint32_t diagonal_entry(Matrix matrix, uint32_t state) {
  size_t place = place_of_cell(matrix, state, state);
  if (place < matrix.length && matrix.at[place].from == state && matrix.at[place].to == state)
    return matrix.at[place].tokens;
  return 0;
}

/** The entry of a product at $(s,t)$ is the maximum over $m$ of $min(M(s,m), M′(m,t))$. We make it
one row at a time. */

static Matrix product(Matrix left, Matrix right) {
  Matrix result = {0};
  Vector row = {0};
  for (size_t i = 0; i < left.length; i++) {
    Cell first = left.at[i];
    spend(1);
    size_t j = place_of_cell(right, first.to, 0);
    for (; j < right.length && right.at[j].from == first.to; j++)
      append(&row, right.at[j].to, smaller(first.tokens, right.at[j].tokens));

    bool is_row_complete = i + 1 == left.length || left.at[i + 1].from != first.from;
    if (is_row_complete) {
      normalise(&row, larger);
      EACH (Entry, entry, row)
        add_cell(&result, first.from, entry->state, entry->count);
      row.length = 0;
    }
  }
  free(row.at);
  return result;
}

/** ### What the statements define

A `Strategy` holds the commits, flows and regions that have been read and checked so far. They refer
to each other by their places in its lists. */

typedef struct {
  uint32_t action;
  Vector vector;
  size_t line;
} Commit;

typedef struct {
  Vector start, end;  /* The individuals stand here before the flow, and after it. */
  LIST(size_t) parts; /* These flows make up a sequence or a pump. A step has none. */
  size_t commit;      /* A step plays this commit. */
  bool has_matrix;    /* Most matrices are never needed, so they are computed on demand. */
  Matrix matrix;
  size_t depth; /* Sequences without a matrix are nested at most this deep in it. */
  size_t walks; /* The function go_back has gone through its parts this many times. */
} Flow;

typedef enum { COMMIT, FLOW, REGION } DefinitionKind;

typedef struct {
  DefinitionKind kind;
  size_t place; /* It is a place in the list of that kind. */
} Definition;

/* A set of states that can be emptied in one step. Its members bear the current stamp. */
typedef struct {
  uint64_t *stamps;
  uint64_t current;
} StateSet;

typedef struct {
  const Model *model;
  Names names;
  LIST(Definition) definitions; /* Each name has one, at the place of its number. */
  LIST(Commit) commits;
  LIST(Flow) flows;
  Vectors regions;         /* The first is the target vector, which has no name. */
  StateSet carried, spare; /* The function go_back works on these. */
} Strategy;

enum { TARGET_REGION = 0 };

static Flow *flow_at(const Strategy *strategy, size_t place) {
  assert(place < strategy->flows.length);
  return &strategy->flows.at[place];
}

/** Commits, flows and regions share one table of names. A name is entered only after its statement
has been checked, so nothing can rest on itself or on a later statement. */

static void define(Strategy *strategy, const char *name, Definition definition) {
  if (number_of(&strategy->names, name) != NO_NUMBER)
    reject("fresh-name", "an earlier line has already defined the name %s", name);
  add_name(&strategy->names, name);
  PUSH(strategy->definitions, definition);
}

static size_t read_earlier(Reader *reader, const Strategy *strategy, DefinitionKind kind) {
  static const char *const kinds[] = {[COMMIT] = "commit", [FLOW] = "flow", [REGION] = "region"};
  const char *name = read_name(reader);
  uint32_t number = number_of(&strategy->names, name);
  if (number >= strategy->definitions.length || strategy->definitions.at[number].kind != kind)
    reject("earlier-name", "no %s named %s is defined before this line", kinds[kind], name);
  return strategy->definitions.at[number].place;
}

/** ### Commits

`commit NAME ACTION : VECTOR` permits the action below the vector. It must not lose a token on the
spot, so it must be defined on the vector. */

static Commit read_commit(Reader *reader, const Model *model) {
  Commit commit = {.line = position.line};
  commit.action = read_action(reader, model);
  commit.vector = read_vector(reader, model);
  const Entry *lost = entry_without_edge(model, commit.vector, commit.action);
  if (lost)
    reject("commit-defined", "the commit has tokens on %s, which has no edge for the action %s",
           state_name(model, lost->state), action_name(model, commit.action));
  return commit;
}

/** ### Steps

`step NAME COMMIT : S>T ...` plays the commit once, and moves one individual along each listed edge.
The individuals must fit in the commit. */

static Flow read_step(Reader *reader, const Strategy *strategy) {
  const Model *model = strategy->model;
  Flow step = {.commit = read_earlier(reader, strategy, COMMIT)};
  const Commit *commit = &strategy->commits.at[step.commit];
  expect(reader, ":");
  while (line_goes_on(reader)) {
    uint32_t from = read_state(reader, model);
    expect(reader, ">");
    uint32_t to = read_state(reader, model);
    if (count_on(ends_of(model, from, commit->action), to) == 0)
      reject("move-is-edge", "the action %s has no edge from %s to %s",
             action_name(model, commit->action), state_name(model, from), state_name(model, to));
    append(&step.start, from, 1);
    append(&step.end, to, 1);
  }
  normalise(&step.start, sum);
  normalise(&step.end, sum);

  spend(commit->vector.length / 4);
  const Entry *too_many = excess(step.start, commit->vector);
  if (too_many)
    reject("step-fits", "the step moves more individuals from %s than its commit has there",
           state_name(model, too_many->state));
  return step;
}

/** Where the commit says ω there is room for any number of further tokens, and where it exceeds the
individuals there is room for one. They may take any edge. So the invariant holds for this matrix. */

static Matrix matrix_of_step(const Strategy *strategy, const Flow *step) {
  const Commit *commit = &strategy->commits.at[step->commit];
  Matrix matrix = {0};
  EACH (Entry, entry, commit->vector) {
    bool has_room = count_on(step->start, entry->state) < entry->count;
    if (!has_room)
      continue;
    Vector ends = ends_of(strategy->model, entry->state, commit->action);
    EACH (Entry, end, ends)
      add_cell(&matrix, entry->state, end->state, entry->count == OMEGA ? OMEGA : 1);
  }
  return matrix;
}

/** ### Sequences

`seq NAME : FLOW ...` plays flows one after the other. Each must take over the individuals exactly
where the one before has left them. Tokens that can travel from $s$ to $m$ in one network, and from
$m$ to $t$ in the next, can travel from $s$ to $t$ in both. So the invariant holds for the product
of the matrices. */

static Matrix matrix_of(Strategy *strategy, Flow *flow);

static Matrix matrix_of_sequence(Strategy *strategy, const Flow *sequence) {
  Matrix matrix = matrix_of(strategy, flow_at(strategy, sequence->parts.at[0]));
  for (size_t i = 1; i < sequence->parts.length; i++) {
    Matrix so_far = matrix;
    matrix = product(so_far, matrix_of(strategy, flow_at(strategy, sequence->parts.at[i])));
    bool belongs_to_first_part = i == 1;
    if (!belongs_to_first_part)
      free(so_far.at);
  }
  return matrix;
}

/* A pump gets its matrix when it is read, so a flow without one is a step or a sequence. */
static Matrix matrix_of(Strategy *strategy, Flow *flow) {
  if (!flow->has_matrix) {
    bool is_step = flow->parts.length == 0;
    flow->matrix = is_step ? matrix_of_step(strategy, flow) : matrix_of_sequence(strategy, flow);
    flow->has_matrix = true;
    flow->depth = 0;
  }
  return flow->matrix;
}

static Flow read_sequence(Reader *reader, Strategy *strategy) {
  enum { DEEPEST_SEQUENCE = 32 };
  Flow sequence = {0};
  expect(reader, ":");
  do {
    size_t place = read_earlier(reader, strategy, FLOW);
    const Flow *part = flow_at(strategy, place);
    if (sequence.parts.length == 0)
      sequence.start = part->start;
    else if (!equal(sequence.end, part->start))
      reject("row-connects", "a flow ends with the individuals (%s), but the next starts with (%s)",
             shown(strategy->model, sequence.end), shown(strategy->model, part->start));
    sequence.end = part->end;
    if (sequence.depth <= part->depth)
      sequence.depth = part->depth + 1;
    PUSH(sequence.parts, place);
  } while (line_goes_on(reader));

  /* Recursion ends at a flow that has its matrix, so this keeps the stack shallow. */
  if (sequence.depth > DEEPEST_SEQUENCE)
    matrix_of(strategy, &sequence);
  return sequence;
}

/** ### Pumps

`pump NAME : FLOW ...` repeats a sequence, whose individuals must therefore end where they start.
This is where unbounded numbers pass through a narrow place, one at a time. Let $M$ be the
sequence's matrix. For a given $N$, take the sequence's unrolling for $N$, and repeat it $N$ times.

Suppose that $M(s,t) ≥ 1$ and $M(s,s) = M(t,t) = ω$. We claim that $N$ tokens can travel from $s$ to
$t$. Take any cut that weighs less than $N$. It separates no copy of $s$ from the next, because $N$
tokens can travel between them, and likewise no copy of $t$ from the next. To separate the first $s$
from the last $t$, it must then block the path from $s$ to $t$ in each of the $N$ rounds. These
paths have no vertex of finite capacity in common, so the cut weighs $N$ after all. By the max-flow
min-cut theorem the claim holds, and the entry is ω.

Otherwise tokens can still wait on $s$ and cross in the last round, or cross in the first round and
wait on $t$. That gives $min(M(s,t), max(M(s,s), M(t,t)))$.

In the example, one round `a b a` can take one token from `s0` to `s4`, while any number wait on
either. So the pump takes any number from `s0` to `s4`. */

static Matrix pumped(Matrix once) {
  Matrix matrix = {0};
  EACH (Cell, cell, once) {
    uint32_t wait_before = diagonal_entry(once, cell->from);
    uint32_t wait_after = diagonal_entry(once, cell->to);
    uint32_t tokens = wait_before == OMEGA && wait_after == OMEGA
                          ? OMEGA
                          : smaller(cell->tokens, larger(wait_before, wait_after));
    if (tokens > 0)
      add_cell(&matrix, cell->from, cell->to, tokens);
  }
  return matrix;
}

static Flow read_pump(Reader *reader, Strategy *strategy) {
  Flow pump = read_sequence(reader, strategy);
  if (!equal(pump.start, pump.end))
    reject("pump-loops", "the pump starts with the individuals (%s), but ends with (%s)",
           shown(strategy->model, pump.start), shown(strategy->model, pump.end));
  Matrix once = matrix_of(strategy, &pump);
  pump.matrix = pumped(once);
  return pump;
}

/** ### Regions

`region NAME by FLOW [to REGION] : VECTOR` says that each configuration below the vector has a path
in the arena to one below the *destination*, which is an earlier region or else the target vector.
By induction along the file, a path to the target exists.

The flow must start with exactly the vector's individuals, and leave them inside the destination.
Each cohort needs an ω entry that leads to a cohort of the destination. The invariant takes these
entries one at a time, but we need them at once. So let there be $k$ cohorts of $N$ tokens each, and
take the unrolling for $kN$. Each entry gives a flow of $kN$ tokens within the capacities. The
average of these $k$ flows is within the capacities too, and moves $N$ tokens from every cohort. By
the integer flow theorem, whole tokens can do the same. A smaller configuration follows the same
path with some tokens left out.

So we need the states that have an ω entry into a cohort of the destination. The set `carried`
begins as those cohorts, and `go_back` replaces it by the states that have an ω entry into it. */

static StateSet empty_state_set(const Model *model) {
  return (StateSet){zeroed_array(state_count(model), sizeof(uint64_t)), 1};
}

static void remove_all_states(StateSet *set) {
  set->current++;
}

static void add_state(StateSet *set, uint32_t state) {
  set->stamps[state] = set->current;
}

static bool has_state(const StateSet *set, uint32_t state) {
  return set->stamps[state] == set->current;
}

static void go_back_through_matrix(Strategy *strategy, Matrix matrix) {
  StateSet after = strategy->carried;
  StateSet before = strategy->spare;
  spend(matrix.length / 2);
  remove_all_states(&before);
  EACH (Cell, cell, matrix)
    if (cell->tokens == OMEGA && has_state(&after, cell->to))
      add_state(&before, cell->from);
  strategy->carried = before;
  strategy->spare = after;
}

/** The matrix of a long sequence is dense, and most of it is not needed. To go back through a product
is to go back through each factor, from the last to the first, and that is how we do it. Only a
sequence that has been walked once for each state gets its matrix after all, since by then the walks
have cost about as much. Both ways give the same set. */

static void go_back(Strategy *strategy, Flow *flow) {
  bool is_sequence_without_matrix = !flow->has_matrix && flow->parts.length > 0;
  if (is_sequence_without_matrix && flow->walks < state_count(strategy->model)) {
    flow->walks++;
    spend(flow->parts.length);
    for (size_t i = flow->parts.length; i > 0; i--)
      go_back(strategy, flow_at(strategy, flow->parts.at[i - 1]));
  } else {
    go_back_through_matrix(strategy, matrix_of(strategy, flow));
  }
}

static void check_cohorts(Strategy *strategy, Vector region, Flow *flow, Vector destination) {
  remove_all_states(&strategy->carried);
  EACH (Entry, entry, destination)
    if (entry->count == OMEGA)
      add_state(&strategy->carried, entry->state);
  go_back(strategy, flow);
  EACH (Entry, entry, region)
    if (entry->count == OMEGA && !has_state(&strategy->carried, entry->state))
      reject("region-cohorts", "the flow cannot carry arbitrarily many tokens from %s into (%s)",
             state_name(strategy->model, entry->state), shown(strategy->model, destination));
}

static void check_individuals(const Model *model, Vector region, const Flow *flow,
                              Vector destination) {
  Vector individuals = {0};
  EACH (Entry, entry, region)
    if (entry->count != OMEGA)
      append(&individuals, entry->state, entry->count);
  if (!equal(individuals, flow->start))
    reject("region-start", "the region has the individuals (%s), but its flow starts with (%s)",
           shown(model, individuals), shown(model, flow->start));
  free(individuals.at);

  spend(flow->end.length + destination.length);
  if (!is_below(flow->end, destination))
    reject("region-end", "the flow leaves the individuals at (%s), which is not below (%s)",
           shown(model, flow->end), shown(model, destination));
}

static Vector read_region(Reader *reader, Strategy *strategy) {
  expect(reader, "by");
  Flow *flow = flow_at(strategy, read_earlier(reader, strategy, FLOW));
  size_t next = take(reader, "to") ? read_earlier(reader, strategy, REGION) : TARGET_REGION;
  Vector region = read_vector(reader, strategy->model);

  Vector destination = strategy->regions.at[next];
  check_cohorts(strategy, region, flow, destination);
  check_individuals(strategy->model, region, flow, destination);
  return region;
}

/** ### Reading the strategy

`read_strategy` reads and checks these five statements for as long as they come. When it returns, a
path exists from each covered configuration. */

static Definition keep_commit(Strategy *strategy, Commit commit) {
  PUSH(strategy->commits, commit);
  return (Definition){COMMIT, strategy->commits.length - 1};
}

static Definition keep_flow(Strategy *strategy, Flow flow) {
  PUSH(strategy->flows, flow);
  return (Definition){FLOW, strategy->flows.length - 1};
}

static Definition keep_region(Strategy *strategy, Vector region) {
  PUSH(strategy->regions, region);
  return (Definition){REGION, strategy->regions.length - 1};
}

/* Returns false, and reads nothing, if the line is none of the five. */
static bool read_definition(Reader *reader, Strategy *strategy) {
  if (take(reader, "commit")) {
    const char *name = read_name(reader);
    define(strategy, name, keep_commit(strategy, read_commit(reader, strategy->model)));
  } else if (take(reader, "step")) {
    const char *name = read_name(reader);
    define(strategy, name, keep_flow(strategy, read_step(reader, strategy)));
  } else if (take(reader, "seq")) {
    const char *name = read_name(reader);
    define(strategy, name, keep_flow(strategy, read_sequence(reader, strategy)));
  } else if (take(reader, "pump")) {
    const char *name = read_name(reader);
    define(strategy, name, keep_flow(strategy, read_pump(reader, strategy)));
  } else if (take(reader, "region")) {
    const char *name = read_name(reader);
    define(strategy, name, keep_region(strategy, read_region(reader, strategy)));
  } else {
    return false;
  }
  return true;
}

static Strategy read_strategy(Reader *reader, const Model *model) {
  Strategy strategy = {
      .model = model, .carried = empty_state_set(model), .spare = empty_state_set(model)};
  PUSH(strategy.regions, model->target);
  while (read_definition(reader, &strategy))
    end_statement(reader);
  return strategy;
}

static Strategy read_strategy_and_end(Reader *reader, const Model *model) {
  Strategy strategy = read_strategy(reader, model);
  if (!take(reader, "end"))
    stop_expecting(reader, "commit, step, seq, pump, region or end");
  return strategy;
}

/** ### The arena is closed

The initial vector and every successor of every commit must be covered. By Fact 1 the game then
never leaves the covered configurations. */

static void check_successor(const Model *model, const Index *regions, Vector successor) {
  if (!find_above(regions, successor))
    reject("arena-closed", "the successor (%s) is below no region", shown(model, successor));
}

static void check_every_successor(const Model *model, const Index *regions, const Commit *commit) {
  Successors successors = first_successor(model, commit->vector, commit->action);
  do {
    check_successor(model, regions, successors.current);
  } while (next_successor(&successors));
  free_successors(&successors);
}

static void check_closed(const Strategy *strategy, const Index *regions) {
  size_t line_of_reader = position.line;
  EACH (Commit, commit, strategy->commits) {
    position.line = commit->line;
    check_every_successor(strategy->model, regions, commit);
  }
  position.line = line_of_reader;
}

static Conclusion check_controllable(Reader *reader, const Model *model) {
  Strategy strategy = read_strategy_and_end(reader, model);
  Index regions = index_of(strategy.regions, LOOK_ABOVE);
  if (!find_above(&regions, model->initial))
    reject("initial-covered", "the initial vector (%s) is below no region",
           shown(model, model->initial));
  check_closed(&strategy, &regions);
  return (Conclusion){.claim = "controllable",
                      .meaning = "Every population can be gathered on the target, almost surely."};
}

/** ## 8. The claim `arena`

    drover-certificate 2
    states : l r t
    actions : b c
    initial : l r
    target : t
    edge l b : t
    edge r c : t
    claim arena
    commit left b : l=w
    commit right c : r=w
    end

This claim says that the strategy wins from every configuration below a commit. It says nothing of
the initial states, and so nothing of whether the model is controllable. The model above is not: no
action suits a token on `l` and another on `r`.

The rules are those of `controllable`, without `initial-covered`. Below a commit an action is
permitted, and any permitted action leads to a covered configuration. From there the argument of
section 7 applies. The example needs no region, since both commits lead straight to the target. */

static Conclusion check_arena(Reader *reader, const Model *model) {
  Strategy strategy = read_strategy_and_end(reader, model);
  Index regions = index_of(strategy.regions, LOOK_ABOVE);
  check_closed(&strategy, &regions);
  return (Conclusion){.claim = "arena",
                      .meaning = "The strategy wins almost surely from every configuration below "
                                 "a commit. Nothing is claimed of the initial states."};
}

/** ## 9. The claim `uncontrollable`

In this model one token reaches `t`. But two may part on `l` and `r`, where every action loses one.

    drover-certificate 1
    states : s l r t
    actions : a b c
    initial : s
    target : t
    edge s a : l r
    edge l b : t
    edge r c : t
    claim uncontrollable
    lose 1 : l=1 r=1
    lose 2 : s=2
    end

`lose RANK : VECTOR` gives a *losing vector*. It says that the controller does not win almost surely
from any configuration *above* the vector, where ω now reads "large enough". To be precise, we show
by induction that each rank has an $m$, greater than every number in the file, such that its vectors
lose when ω means at least $m$.

A rank is justified in one of two ways: as a trap, or by `sample` statements. Both need that no
vector lies wholly on target states, so that the game is not won while it is above one.

Ranks never decrease along the file. So the losing vectors of the lower ranks are simply the first
so many, and that is how we ask the index for them. */

typedef struct {
  bool is_sample; /* Otherwise it gives a losing vector. */
  uint32_t rank;
  Vector vector;
  size_t line;
} RankedStatement;

typedef LIST(RankedStatement) RankedStatements;

typedef struct {
  const Model *model;
  const Index *losing;         /* It has the losing vectors of all ranks, in the file's order. */
  size_t lower;                /* So many of them are of lower ranks, */
  size_t lower_or_own;         /* and so many are of lower ranks or of this one. */
  RankedStatements statements; /* These are the rank's own, in the file's order. */
} Rank;

static RankedStatement read_ranked_statement(Reader *reader, const Model *model) {
  RankedStatement statement = {.line = position.line};
  statement.is_sample = take(reader, "sample");
  if (statement.is_sample)
    require_format(reader, 2, "a sample");
  else if (!take(reader, "lose"))
    stop_expecting(reader, reader->format >= 2 ? "lose, sample or end" : "lose or end");
  statement.rank = read_number(reader);
  statement.vector = read_vector(reader, model);
  if (statement.is_sample && has_cohort(statement.vector))
    stop(BAD_INPUT, "a sample has numbers only, but this one has w");
  return statement;
}

static void check_off_target(const Model *model, const RankedStatement *statement) {
  if (!is_below(statement->vector, model->target))
    return;
  if (statement->is_sample)
    reject("sample-off-target", "the sample (%s) lies wholly on target states",
           shown(model, statement->vector));
  else
    reject("trap-off-target", "(%s) lies wholly on target states, so it does not lose",
           shown(model, statement->vector));
}

static RankedStatements read_ranked_statements_and_end(Reader *reader, const Model *model) {
  RankedStatements statements = {0};
  uint32_t last_rank = 0;
  while (!take(reader, "end")) {
    RankedStatement statement = read_ranked_statement(reader, model);
    if (statement.rank < last_rank)
      reject("ranks-ascend", "rank %" PRIu32 " follows the higher rank %" PRIu32, statement.rank,
             last_rank);
    check_off_target(model, &statement);
    last_rank = statement.rank;
    PUSH(statements, statement);
    end_statement(reader);
  }
  return statements;
}

/** ### Reaching a lower rank

An action is bad for the controller if *some* successor is above a losing vector of lower rank. By
Fact 2 the game gets there with positive probability, and is not won almost surely from there.

The successor that serves is most often the one in which the individuals spread evenly. It may come
very late in the list, so we try it first. */

static Vector most_even_successor(const Model *model, Vector vector, uint32_t action) {
  Vector successor = {0};
  EACH (Entry, entry, vector) {
    Vector ends = ends_of(model, entry->state, action);
    spend(ends.length);
    uint32_t tokens_left = entry->count;
    for (size_t i = 0; i < ends.length; i++) {
      uint32_t tokens = OMEGA;
      if (entry->count != OMEGA) {
        /* The last edge takes all that are left. */
        tokens = tokens_left / (uint32_t)(ends.length - i);
        tokens_left -= tokens;
      }
      if (tokens > 0)
        append(&successor, ends.at[i].state, tokens);
    }
  }
  normalise(&successor, sum);
  return successor;
}

/* Says whether some successor is above one of the first so many losing vectors. The action must be
 * defined on the vector. */
static bool may_lead_to_loss(const Model *model, const Index *losing, size_t candidates,
                             Vector vector, uint32_t action) {
  Vector most_even = most_even_successor(model, vector, action);
  bool is_found = has_below(losing, candidates, most_even);
  free(most_even.at);
  if (is_found)
    return true;

  Successors successors = first_successor(model, vector, action);
  do {
    is_found = has_below(losing, candidates, successors.current);
  } while (!is_found && next_successor(&successors));
  free_successors(&successors);
  return is_found;
}

static bool may_reach_lower_rank(const Rank *rank, Vector vector, uint32_t action) {
  return may_lead_to_loss(rank->model, rank->losing, rank->lower, vector, action);
}

/** ### Traps

The losing vectors of a rank without samples form a *trap*. Suppose that the game is above one of
them, and the controller plays an action. One of three things must hold.

1. The action is not defined on the vector. Then a token is lost, and the game with it.
2. Each cohort has exactly one edge, and *every* successor is above a losing vector of the same or a
   lower rank. No cohort thins out, so the game surely stays above such a vector.
3. The action may reach a lower rank.

Either the controller keeps to the second kind and stays in the trap for ever, or with positive
probability she does not, and then loses with positive probability. For the $m$ of a trap, $|S|$
times the $m$ of the rank below will do. */

/* Returns a cohort that has several edges for the action, or NULL. */
static const Entry *split_cohort(const Model *model, Vector vector, uint32_t action) {
  EACH (Entry, entry, vector)
    if (entry->count == OMEGA && ends_of(model, entry->state, action).length > 1)
      return entry;
  return NULL;
}

/* If it returns false, the current successor is one that leaves. A successor that equals the losing
 * vector itself is common, and needs no search. */
static bool all_stay_in_trap(const Rank *rank, Vector vector, Successors *successors) {
  do {
    bool stays = equal(successors->current, vector) ||
                 has_below(rank->losing, rank->lower_or_own, successors->current);
    if (!stays)
      return false;
  } while (next_successor(successors));
  return true;
}

/* The action is defined on the vector, so it must be of the second or the third kind. */
static void check_action_in_trap(const Rank *rank, Vector vector, uint32_t action) {
  const Model *model = rank->model;
  const Entry *split = split_cohort(model, vector, action);
  if (split) {
    if (!may_reach_lower_rank(rank, vector, action))
      reject("trap-keeps-cohorts",
             "the action %s splits the cohort on %s, and reaches no lower rank",
             action_name(model, action), state_name(model, split->state));
    return;
  }
  Successors successors = first_successor(model, vector, action);
  if (!all_stay_in_trap(rank, vector, &successors) && !may_reach_lower_rank(rank, vector, action))
    reject("trap-closed", "the action %s can leave the trap for (%s), and reaches no lower rank",
           action_name(model, action), shown(model, successors.current));
  free_successors(&successors);
}

static void check_trap(const Rank *rank) {
  EACH (RankedStatement, statement, rank->statements) {
    position.line = statement->line;
    for (uint32_t action = 0; action < action_count(rank->model); action++)
      if (is_defined(rank->model, statement->vector, action))
        check_action_in_trap(rank, statement->vector, action);
  }
}

/** ### Samples

This part is needed only for a certificate that has `sample` statements, which format 2 allows.
Where a cohort must split inside a trap, numbers can take its place, but they multiply from rank to
rank. With samples, a few tokens stand for a large population. Here the action `a` stirs the tokens
between `s` and `u`, so it splits the cohort of `s=w`.

    drover-certificate 2
    states : s u l r t
    actions : a b c
    initial : s
    target : t
    edge s a : s u
    edge u a : s u
    edge s b : l r
    edge l b : t
    edge r c : t
    claim uncontrollable
    lose 1 : l=w r=w
    sample 2 : s=2
    sample 2 : s=1 u=1
    sample 2 : u=2
    lose 2 : s=w
    end

`sample RANK : VECTOR` has numbers only, and claims no loss. Let $i$ be the most individuals in a
losing vector of the rank. A count of $i + 2$ or more is a *crowd*, and the *crowded form* of a
vector has ω in place of each crowd. Each losing vector of the rank must be above one of its
samples. For each sample and action, one of three things must hold.

1. The action is not defined on the sample.
2. Each successor is above a sample of this rank, or else has a crowded form above a losing vector
   of lower rank.
3. From the sample's crowded form, the action may reach a lower rank.

To see that the losing vectors do lose, take one, and a sample below it. That sample is some of the
vector's individuals, and $h(s)$ tokens on each cohort $s$. Let $N$ be $|S|$ times the $m$ of the
ranks below. Start with those individuals and $N·h(s)$ tokens on each $s$, and suppose that this
wins. Then a path leads to the target on which no action has a chance to lose a token or to get
above a losing vector of lower rank.

Divide the cohorts' tokens along that path by $N$. This is a fractional flow with whole supplies, so
an integer flow with the same supplies has at most $⌈n/N⌉$ tokens wherever the path has $n$. With
the individuals, it is a *small path* from the sample, under the same actions. Where it has $k$
tokens, the real path has at least $k$. Where it has $i + 2$, two are from cohorts, so the real path
has more than $N$. The real path is therefore above the crowded form of anything that the small path
is above. By Fact 2, that leaves only one way to obey the rule: the small path stays above the
samples. So it never gets into the target. But it lies within the real path, which does.

So that start loses, and so does every configuration above it, since a strategy for more tokens
serves for fewer. The $m$ of this rank is thus $N$ times the largest number in the file. */

typedef struct {
  Index index;
  uint64_t least_crowd;
} Samples;

static Samples samples_of(const Rank *rank) {
  Vectors samples = {0};
  uint64_t most_individuals = 0;
  EACH (RankedStatement, statement, rank->statements) {
    if (statement->is_sample)
      PUSH(samples, statement->vector);
    else if (count_individuals(statement->vector) > most_individuals)
      most_individuals = count_individuals(statement->vector);
  }
  return (Samples){index_of(samples, LOOK_BELOW), most_individuals + 2};
}

static bool is_above_sample(const Samples *samples, Vector vector) {
  return has_below(&samples->index, samples->index.vectors.length, vector);
}

/* A sum that has stopped short of its true value can hide a crowd, but it cannot make one. */
static Vector crowded_form(const Samples *samples, Vector vector) {
  Vector crowded = {0};
  EACH (Entry, entry, vector)
    append(&crowded, entry->state, entry->count >= samples->least_crowd ? OMEGA : entry->count);
  return crowded;
}

static bool is_lower_when_crowded(const Rank *rank, const Samples *samples, Vector vector) {
  Vector crowded = crowded_form(samples, vector);
  bool is_lower = has_below(rank->losing, rank->lower, crowded);
  free(crowded.at);
  return is_lower;
}

/* If it returns false, the current successor is one that leaves. */
static bool all_stay_sampled(const Rank *rank, const Samples *samples, Vector sample,
                             Successors *successors) {
  do {
    bool stays = equal(successors->current, sample) ||
                 is_above_sample(samples, successors->current) ||
                 is_lower_when_crowded(rank, samples, successors->current);
    if (!stays)
      return false;
  } while (next_successor(successors));
  return true;
}

/* The action is defined on the sample, so it must be of the second or the third kind. */
static void check_action_on_sample(const Rank *rank, const Samples *samples, Vector sample,
                                   uint32_t action) {
  Successors successors = first_successor(rank->model, sample, action);
  if (!all_stay_sampled(rank, samples, sample, &successors)) {
    Vector crowded = crowded_form(samples, sample);
    if (!may_reach_lower_rank(rank, crowded, action))
      reject("sample-closed",
             "the action %s can lead to (%s), which is above no sample of this rank, and it "
             "reaches no lower rank",
             action_name(rank->model, action), shown(rank->model, successors.current));
    free(crowded.at);
  }
  free_successors(&successors);
}

static void check_rank_with_samples(const Rank *rank) {
  Samples samples = samples_of(rank);
  EACH (RankedStatement, statement, rank->statements) {
    position.line = statement->line;
    if (statement->is_sample) {
      for (uint32_t action = 0; action < action_count(rank->model); action++)
        if (is_defined(rank->model, statement->vector, action))
          check_action_on_sample(rank, &samples, statement->vector, action);
    } else if (!is_above_sample(&samples, statement->vector)) {
      reject("line-sampled", "this rank has samples, but (%s) is above none of them",
             shown(rank->model, statement->vector));
    }
  }
}

/** ### All ranks, and the start

`read_losing_vectors_and_end` checks the ranks from the lowest up. When it returns, every vector in
its index loses. */

static void check_ranks(const Model *model, const Index *losing, RankedStatements statements) {
  Rank rank = {.model = model, .losing = losing};
  bool has_samples = false;
  for (size_t i = 0; i < statements.length; i++) {
    RankedStatement statement = statements.at[i];
    PUSH(rank.statements, statement);
    if (statement.is_sample)
      has_samples = true;
    else
      rank.lower_or_own++;

    bool is_rank_complete =
        i + 1 == statements.length || statements.at[i + 1].rank != statement.rank;
    if (is_rank_complete) {
      if (has_samples)
        check_rank_with_samples(&rank);
      else
        check_trap(&rank);
      rank.lower = rank.lower_or_own;
      rank.statements.length = 0;
      has_samples = false;
    }
  }
}

static Index read_losing_vectors_and_end(Reader *reader, const Model *model) {
  RankedStatements statements = read_ranked_statements_and_end(reader, model);
  Vectors vectors = {0};
  EACH (RankedStatement, statement, statements)
    if (!statement->is_sample)
      PUSH(vectors, statement->vector);
  Index losing = index_of(vectors, LOOK_BELOW);

  size_t line_of_reader = position.line;
  check_ranks(model, &losing, statements);
  position.line = line_of_reader;
  return losing;
}

/** Finally some losing vector must lie wholly on initial states. A population can start above it,
and that population cannot be gathered. */

static Conclusion check_uncontrollable(Reader *reader, const Model *model) {
  Index losing = read_losing_vectors_and_end(reader, model);
  if (!has_below(&losing, losing.vectors.length, model->initial))
    reject("initial-loses", "no losing vector lies wholly on the initial states (%s)",
           shown(model, model->initial));
  return (Conclusion){.claim = "uncontrollable",
                      .meaning = "Some population cannot be gathered on the target almost surely."};
}

/** ## 10. Classes

In format 3, a proof of `controllable` or `uncontrollable` may begin with lines
`class HEAD : STATE ...`. They give those states a *head*, which stands for them in the rest of the
proof. The last line for a state counts, and a state that is in no line is its own head. Here the
proof need not speak of `odd`.

    drover-certificate 3
    states : even odd t
    actions : a
    initial : even odd
    target : t
    edge even a : odd t
    edge odd a : even t
    edge t a : t
    claim controllable
    class even : odd
    commit always a : even=w t=w
    step play_a always :
    region all by play_a : even=w t=w
    end

The proof is checked in the *merged* model. There each edge leads to the head of its end, and the
initial states are the heads of the model's. Each state must be a target exactly if its head is, and
have the same edges as its head in the merged model. In other words, the map to heads is a
bisimulation. The argument does not need that a head is its own head.

Let a twin in the merged model follow each token, on the head of the token's state. Whatever edge
the token takes, the twin has one to the new head; and whatever edge the twin takes, the token has
one to a state with that head. The two lack an edge together, and are on targets together. Winning
almost surely depends only on which moves are possible, so the two models have one verdict. */

/* Returns the head of each state. */
static const uint32_t *read_heads(Reader *reader, const Model *model) {
  uint32_t *heads = zeroed_array(state_count(model), sizeof *heads);
  for (uint32_t state = 0; state < state_count(model); state++)
    heads[state] = state;
  while (take(reader, "class")) {
    uint32_t head = read_state(reader, model);
    Vector members = read_set(reader, model);
    EACH (Entry, member, members)
      heads[member->state] = head;
    end_statement(reader);
  }
  return heads;
}

/* The ends of a choice become a plain set. Their weights are not needed for these two claims. */
static Model merged_model(const Model *model, const uint32_t *heads) {
  Model merged = *model;
  merged.initial = image_of(model->initial, heads);
  merged.choices = zeroed_array(state_count(model), sizeof(Choices));
  for (uint32_t state = 0; state < state_count(model); state++)
    EACH (Choice, choice, model->choices[state])
      PUSH(merged.choices[state], ((Choice){choice->action, image_of(choice->ends, heads)}));
  return merged;
}

static bool are_same_choices(Choices a, Choices b) {
  if (a.length != b.length)
    return false;
  for (size_t i = 0; i < a.length; i++)
    if (a.at[i].action != b.at[i].action || !equal(a.at[i].ends, b.at[i].ends))
      return false;
  return true;
}

/* Returns the merged model. */
static Model read_classes(Reader *reader, const Model *model) {
  require_format(reader, 3, "a class");
  const uint32_t *heads = read_heads(reader, model);
  Model merged = merged_model(model, heads);
  for (uint32_t state = 0; state < state_count(model); state++) {
    uint32_t head = heads[state];
    bool same_edges = are_same_choices(merged.choices[state], merged.choices[head]);
    bool same_side_of_target = count_on(model->target, state) == count_on(model->target, head);
    if (!same_edges || !same_side_of_target)
      reject("class-alike", "the state %s does not act as its head %s, since %s",
             state_name(model, state), state_name(model, head),
             same_edges ? "only one of them is a target"
                        : "some action leads them to different classes");
  }
  return merged;
}

/** ## 11. Boxes

Cut-offs and winning regions speak of more vectors than can be listed. A *box* describes many at
once. It holds each vector between `low` and `high` that has the same cohorts as `low`, and at most
`spare` more individuals.

To show that each vector of a box is below some vector of an index, find one that is above `low`,
and call it $u$. A vector of the box that is not below $u$ exceeds it on some first state. So what
$u$ leaves over falls into one smaller box for each state: on that state the low end is one more
than $u$ has, and on the states before it the high end is no more than $u$ has. We cover each of
those in turn, and leave out those that are empty.

If no vector above a low end is found, we note that low end as *uncovered*. When the recursion has
run to its end, each vector of the box is below a vector of the index, or above an uncovered one. */

typedef struct {
  Vector low;
  Vector high; /* Unlike other vectors, it may have entries that are 0. */
  uint64_t spare;
} Box;

/* A level of the recursion takes less than 2^30 from the spare individuals, so this many never run
 * out. */
#define ANY_NUMBER UINT64_MAX
enum { DEEPEST_BOX = 10000 };

typedef struct {
  const Index *index;
  Vectors uncovered;
  size_t most_uncovered; /* The recursion ends early when it has noted so many. */
} Covering;

static Vector with_more_tokens(Vector vector, uint32_t state, uint32_t tokens) {
  Vector more = copy_of(vector);
  append(&more, state, tokens);
  normalise(&more, sum);
  return more;
}

static void cover(Covering *covering, Box box, int depth) {
  const Vector *above = find_above(covering->index, box.low);
  if (!above) {
    spend(box.low.length * sizeof(Entry)); /* The copy stays in memory. */
    PUSH(covering->uncovered, copy_of(box.low));
    return;
  }
  if (depth > DEEPEST_BOX)
    stop(LIMIT, "limit: the boxes are nested more than %d deep", DEEPEST_BOX);
  if (box.spare == 0)
    return;

  Vector high = copy_of(box.high);
  for (size_t i = 0; i < high.length; i++) {
    uint32_t state = high.at[i].state;
    uint32_t most_covered = count_on(*above, state);
    if (high.at[i].count <= most_covered)
      continue;
    /* So that count is finite, and it is at least the count of the low end. */
    uint32_t added = most_covered + 1 - count_on(box.low, state);
    if (added <= box.spare) {
      Box part = {with_more_tokens(box.low, state, added), high, box.spare - added};
      cover(covering, part, depth + 1);
      free(part.low.at);
    }
    if (covering->uncovered.length >= covering->most_uncovered)
      break;
    high.at[i].count = most_covered;
  }
  free(high.at);
}

/* Returns NULL only if each vector of the box is below a vector of the index. */
static const Vector *first_uncovered(const Index *index, Box box) {
  Covering covering = {.index = index, .most_uncovered = 1};
  cover(&covering, box, 0);
  return covering.uncovered.length > 0 ? &covering.uncovered.at[0] : NULL;
}

/* Each vector of the box is below a vector of the index, or above one of those returned. */
static Vectors all_uncovered(const Index *index, Box box) {
  Covering covering = {.index = index, .most_uncovered = SIZE_MAX};
  cover(&covering, box, 0);
  return covering.uncovered;
}

/** ### Closing an arena with boxes

The next three claims have a strategy, under the rules of `controllable` without `initial-covered`.
So every covered configuration wins. But their commits may have many individuals, and then too many
successors to list.

All successors of a commit lie in one box. They have ω exactly where an edge leads from a cohort,
they have tokens only where some edge leads, and they have no more individuals than the commit. So
if that box is covered, the rule `arena-closed` holds. The box may hold other vectors too, so if it
is not covered we must list the successors after all. A short list is quicker than a box, and
therefore we begin by listing. */

static bool is_box_of_successors_covered(const Model *model, const Index *regions,
                                         const Commit *commit) {
  Box box = {.spare = count_individuals(commit->vector)};
  EACH (Entry, entry, commit->vector) {
    Vector ends = ends_of(model, entry->state, commit->action);
    EACH (Entry, end, ends) {
      append(&box.high, end->state, OMEGA);
      if (entry->count == OMEGA)
        append(&box.low, end->state, OMEGA);
    }
  }
  normalise(&box.low, larger);
  normalise(&box.high, larger);
  return first_uncovered(regions, box) == NULL;
}

/* Checks the first thousand successors, and says whether they were all that there are. */
static bool check_first_successors(const Model *model, const Index *regions, const Commit *commit) {
  enum { SHORT_LIST = 1000 };
  Successors successors = first_successor(model, commit->vector, commit->action);
  bool has_more = true;
  for (int listed = 0; listed < SHORT_LIST && has_more; listed++) {
    check_successor(model, regions, successors.current);
    has_more = next_successor(&successors);
  }
  free_successors(&successors);
  return !has_more;
}

static void check_closed_with_boxes(const Strategy *strategy, const Index *regions) {
  size_t line_of_reader = position.line;
  EACH (Commit, commit, strategy->commits) {
    position.line = commit->line;
    bool is_checked = check_first_successors(strategy->model, regions, commit) ||
                      is_box_of_successors_covered(strategy->model, regions, commit);
    if (!is_checked)
      check_every_successor(strategy->model, regions, commit);
  }
  position.line = line_of_reader;
}

/* In two of those claims, the statements of section 9 follow the strategy. */
static Strategy read_strategy_before_ranks(Reader *reader, const Model *model) {
  Strategy strategy = read_strategy(reader, model);
  if (!is_at(reader, "lose") && !is_at(reader, "sample") && !is_at(reader, "end"))
    stop_expecting(reader, "commit, step, seq, pump, region, lose, sample or end");
  return strategy;
}

/** ## 12. The claim `cutoff at least N`

    drover-certificate 3
    states : l r t
    actions : b c
    initial : l r
    target : t
    edge l b : t
    edge r c : t
    claim cutoff at least 2
    commit left b : l=1
    commit right c : r=1
    step from_l left : l>t
    step from_r right : r>t
    region on_l by from_l : l=1
    region on_r by from_r : r=1
    end

The *cut-off* of a model is the least number of tokens that cannot always be gathered. This claim
says that each population of fewer than $N$ tokens can be, however it is shared out among the
initial states. Those starts are a box: from no tokens up to the initial vector, with $N - 1$
individuals to spare. The regions must cover it. */

static void check_smaller_starts(const Model *model, const Index *regions, uint32_t cutoff) {
  Box starts = {.high = model->initial, .spare = cutoff - 1};
  const Vector *start = first_uncovered(regions, starts);
  if (start)
    reject("cutoff-wins",
           "the start (%s) has fewer than %" PRIu32 " tokens, but is below no region",
           shown(model, *start), cutoff);
}

static Conclusion check_cutoff_at_least(Reader *reader, const Model *model, uint32_t cutoff) {
  Strategy strategy = read_strategy_and_end(reader, model);
  Index regions = index_of(strategy.regions, LOOK_ABOVE);
  check_closed_with_boxes(&strategy, &regions);
  check_smaller_starts(model, &regions, cutoff);
  return (Conclusion){.claim = text_of("cutoff at least %" PRIu32, cutoff),
                      .meaning = text_of("Every population of size less than %" PRIu32
                                         " can be gathered almost surely. Nothing is claimed of "
                                         "larger ones.",
                                         cutoff)};
}

/** ## 13. The claim `cutoff N`

    drover-certificate 3
    states : l r t
    actions : b c
    initial : l r
    target : t
    edge l b : t
    edge r c : t
    claim cutoff 2
    commit left b : l=1
    commit right c : r=1
    step from_l left : l>t
    step from_r right : r>t
    region on_l by from_l : l=1
    region on_r by from_r : r=1
    lose 1 : l=1 r=1
    end

This claim says the same as the last, and also that some population of $N$ tokens cannot be
gathered. So losing vectors follow the strategy, and one of them must be $N$ tokens on initial
states. It must have no cohort, since ω stands for a number that we do not know. */

static bool has_start_of_size(const Model *model, Vectors vectors, uint32_t tokens) {
  EACH (Vector, vector, vectors)
    if (is_below(*vector, model->initial) && !has_cohort(*vector) &&
        count_individuals(*vector) == tokens)
      return true;
  return false;
}

static Conclusion check_exact_cutoff(Reader *reader, const Model *model, uint32_t cutoff) {
  Strategy strategy = read_strategy_before_ranks(reader, model);
  Index regions = index_of(strategy.regions, LOOK_ABOVE);
  check_closed_with_boxes(&strategy, &regions);
  check_smaller_starts(model, &regions, cutoff);

  Index losing = read_losing_vectors_and_end(reader, model);
  if (!has_start_of_size(model, losing.vectors, cutoff))
    reject("cutoff-loses",
           "no losing vector is a population of size exactly %" PRIu32 " on initial states",
           cutoff);
  return (Conclusion){.claim = text_of("cutoff %" PRIu32, cutoff),
                      .meaning = text_of("Some population of size %" PRIu32
                                         " cannot be gathered almost surely, and every smaller "
                                         "one can.",
                                         cutoff)};
}

/** ## 14. The claim `winning region`

    drover-certificate 3
    states : l r t
    actions : b c
    initial : l r
    target : t
    edge l b : t
    edge r c : t
    edge t b : t
    edge t c : t
    claim winning region
    commit left b : l=w t=w
    commit right c : r=w t=w
    step play_b left :
    step play_c right :
    region on_l by play_b : l=w t=w
    region on_r by play_c : r=w t=w
    lose 1 : l=1 r=1
    end

This claim says that the covered configurations are all that win, and that the commits permit every
action that keeps the game among them. So they are the greatest winning arena, whatever the size of
its constants. Losing vectors follow the strategy, but none of them need lie on initial states.

For the first part, we cover the box of all configurations with the regions. Each uncovered vector
must be above a losing vector, and then so is every configuration that is not covered. The low end
of this box has no ω, so no uncovered vector has one. A losing vector with ω is therefore of no use
here, and we need not know how many tokens it stands for. */

static Box all_configurations(const Model *model) {
  Box box = {.spare = ANY_NUMBER};
  for (uint32_t state = 0; state < state_count(model); state++)
    append(&box.high, state, OMEGA);
  return box;
}

static void check_regions_complete(const Model *model, const Index *regions, const Index *losing) {
  Vectors uncovered = all_uncovered(regions, all_configurations(model));
  EACH (Vector, vector, uncovered)
    if (!has_below(losing, losing->vectors.length, *vector))
      reject("region-complete",
             "the configuration (%s) is below no region and above no losing "
             "vector",
             shown(model, *vector));
}

/** For the second part, we cover that box again for each action, with the commits of that action.
The configuration with no tokens needs no commit, so we add it to them. On each uncovered vector the
action must be undefined, or have a successor above a losing vector. From a configuration above the
uncovered vector it can then lose a token, or get above that losing vector. So no winning arena
permits the action there. */

static Index commits_of_action(const Strategy *strategy, uint32_t action) {
  Vector no_tokens = {0};
  Vectors vectors = {0};
  PUSH(vectors, no_tokens);
  spend(strategy->commits.length);
  EACH (Commit, commit, strategy->commits)
    if (commit->action == action)
      PUSH(vectors, commit->vector);
  return index_of(vectors, LOOK_ABOVE);
}

static void check_commits_complete(const Strategy *strategy, const Index *losing) {
  const Model *model = strategy->model;
  Box configurations = all_configurations(model);
  for (uint32_t action = 0; action < action_count(model); action++) {
    Index commits = commits_of_action(strategy, action);
    Vectors uncovered = all_uncovered(&commits, configurations);
    EACH (Vector, vector, uncovered) {
      bool may_lose = !is_defined(model, *vector, action) ||
                      may_lead_to_loss(model, losing, losing->vectors.length, *vector, action);
      if (!may_lose)
        reject("commits-complete",
               "no commit permits the action %s at (%s), but nothing shows that it may lose there",
               action_name(model, action), shown(model, *vector));
      free(vector->at);
    }
    free(uncovered.at);
  }
}

static Conclusion check_winning_region(Reader *reader, const Model *model) {
  Strategy strategy = read_strategy_before_ranks(reader, model);
  Index regions = index_of(strategy.regions, LOOK_ABOVE);
  check_closed_with_boxes(&strategy, &regions);

  Index losing = read_losing_vectors_and_end(reader, model);
  check_regions_complete(model, &regions, &losing);
  check_commits_complete(&strategy, &losing);
  return (Conclusion){.claim = "winning region",
                      .meaning = "A configuration can be gathered almost surely exactly if it is "
                                 "below a region or on the target. The commits permit every action "
                                 "that keeps it so."};
}

/** ## 15. The claim `plan`

Each `toss` moves a token from `s` to `l` with a chance of 3/4. After three of them it is still on
`s` with a chance of 1/64, and then `push` loses it.

    drover-certificate 3
    states : s l t
    actions : toss push
    initial : s
    target : t
    edge s toss : s=1 l=3
    edge l toss : l
    edge l push : t
    claim plan
    miss 0.015625
    play toss 3
    play push 1
    end

This claim says nothing of whether the model is controllable. It gives one word, as lines
`play ACTION TIMES`, which is played without looking at the tokens. Before them, `miss CHANCE` says
that from each initial state a token ends off the target, or is lost on the way, with at most that
chance. The chance that any of $N$ tokens does so is then at most $N$ times as much.

A chance is stored as a whole number of units of $10^{-18}$, and so is less than $2^{60}$. */

enum { DECIMAL_PLACES = 18 };
static const uint64_t CERTAIN = 1000000000000000000;

static uint64_t read_chance(Reader *reader) {
  if (take(reader, "0"))
    return 0;
  if (take(reader, "1"))
    return CERTAIN;
  bool has_point = reader->kind == BARE && strncmp(reader->lexeme, "0.", 2) == 0;
  const char *digits = has_point ? reader->lexeme + 2 : "";
  size_t places = strspn(digits, "0123456789");
  if (places == 0 || places > DECIMAL_PLACES || digits[places] != '\0')
    stop_expecting(reader, "0, 1, or a decimal such as 0.001 with up to 18 places");
  advance(reader);
  uint64_t chance = strtoull(digits, NULL, 10);
  for (; places < DECIMAL_PLACES; places++)
    chance *= 10;
  return chance;
}

typedef struct {
  uint32_t action, times;
} Play;

typedef LIST(Play) Word;

static Word read_word_and_end(Reader *reader, const Model *model) {
  Word word = {0};
  while (!take(reader, "end")) {
    if (!take(reader, "play"))
      stop_expecting(reader, "play or end");
    Play play = {.action = read_action(reader, model)};
    play.times = read_number(reader);
    PUSH(word, play);
    end_statement(reader);
  }
  return word;
}

/** Let $miss(s)$ be the chance to miss the target from $s$ with what is left of the word. At the end
of the word it is 0 on targets and 1 elsewhere. One action earlier it is the weighted mean of $miss$
over the edges of $s$, or 1 if there are none. A mean grows with its terms, so if we round each one
up, we get upper bounds.

The weighted sum may need 90 bits. So the upper and the lower 30 bits of the chances are summed
apart, and the sum is $high·2^{30} + low$. The weights add up to less than $2^{30}$, so both parts
are less than $2^{60}$. We divide as by hand: first $high$, and then its remainder with $low$. */

static uint64_t mean_rounded_up(Vector ends, const uint64_t *miss) {
  uint64_t weight = 0;
  uint64_t high = 0;
  uint64_t low = 0;
  spend(1 + ends.length);
  EACH (Entry, end, ends) {
    weight += end->count;
    high += end->count * (miss[end->state] / TWO_TO_THE_30);
    low += end->count * (miss[end->state] % TWO_TO_THE_30);
  }
  if (weight == 0)
    return CERTAIN; /* There is no edge, so the token is lost. */
  uint64_t rest = high % weight * TWO_TO_THE_30 + low;
  return high / weight * TWO_TO_THE_30 + (rest + weight - 1) / weight;
}

/* Returns, for each state, an upper bound on the chance that the whole word misses from there. */
static const uint64_t *miss_of_word(const Model *model, Word word) {
  uint64_t *miss = zeroed_array(state_count(model), sizeof *miss);
  uint64_t *earlier = zeroed_array(state_count(model), sizeof *earlier);
  for (uint32_t state = 0; state < state_count(model); state++)
    miss[state] = count_on(model->target, state) > 0 ? 0 : CERTAIN;
  for (size_t i = word.length; i > 0; i--) {
    Play play = word.at[i - 1];
    for (uint32_t time = 0; time < play.times; time++) {
      for (uint32_t state = 0; state < state_count(model); state++)
        earlier[state] = mean_rounded_up(ends_of(model, state, play.action), miss);
      uint64_t *later = miss;
      miss = earlier;
      earlier = later;
    }
  }
  return miss;
}

static Conclusion check_plan(Reader *reader, const Model *model) {
  expect(reader, "miss");
  const char *claimed_text = reader->lexeme;
  uint64_t claimed = read_chance(reader);
  end_statement(reader);

  const uint64_t *miss = miss_of_word(model, read_word_and_end(reader, model));
  EACH (Entry, start, model->initial) {
    uint64_t bound = miss[start->state];
    if (bound > claimed)
      reject("plan-misses",
             "from %s the word misses the target with a chance of up to %" PRIu64 ".%018" PRIu64
             ", but the claim is %s",
             state_name(model, start->state), bound / CERTAIN, bound % CERTAIN, claimed_text);
  }
  return (Conclusion){
      .claim = "plan",
      .meaning =
          text_of("The word leaves a token lost or off the target with a chance of at most %s",
                  claimed_text),
      .depends_on_weights = true};
}

/** ## 16. Is it the right model?

A valid proof about the wrong model is worth nothing. Given a model file, we compare it with the
certificate's model by names, in whatever order they come. This is the model as it is written, and
not the merged one of section 10.

No list has a member twice. So two lists have the same members if they have one length, and the
second holds each member of the first. That is how we compare names, choices and the ends of edges. */

typedef struct {
  const Model *ours, *theirs;   /* Ours is the certificate's, and theirs the model file's. */
  const uint32_t *their_state;  /* It gives their number for each of our states, */
  const uint32_t *their_action; /* and this for each of our actions. */
} Comparison;

static const uint32_t *match_names(const Names *ours, const Names *theirs, const char *what) {
  if (ours->list.length != theirs->list.length)
    reject("same-model", "the number of %ss is %zu in this file, but %zu in the certificate", what,
           theirs->list.length, ours->list.length);
  uint32_t *numbers = zeroed_array(ours->list.length, sizeof *numbers);
  for (size_t i = 0; i < ours->list.length; i++) {
    numbers[i] = number_of(theirs, ours->list.at[i]);
    if (numbers[i] == NO_NUMBER)
      reject("same-model", "this file lacks the certificate's %s %s", what, ours->list.at[i]);
  }
  return numbers;
}

static bool are_same_ends(const Comparison *models, Vector ours, Vector theirs) {
  EACH (Entry, end, ours)
    if (count_on(theirs, models->their_state[end->state]) == 0)
      return false;
  return ours.length == theirs.length;
}

/* The chance of an edge is its weight over the total. Both are less than 2^30, so the products
 * cannot overflow. */
static bool are_same_chances(const Comparison *models, Vector ours, Vector theirs) {
  uint64_t our_total = total_weight(ours);
  uint64_t their_total = total_weight(theirs);
  EACH (Entry, end, ours)
    if (end->count * their_total != count_on(theirs, models->their_state[end->state]) * our_total)
      return false;
  return true;
}

static void check_same_choices(const Comparison *models, uint32_t state, bool compares_weights) {
  const Model *ours = models->ours;
  uint32_t their_state = models->their_state[state];
  if (ours->choices[state].length != models->theirs->choices[their_state].length)
    reject("same-model", "in the certificate, %s has edges for other actions",
           state_name(ours, state));
  EACH (Choice, choice, ours->choices[state]) {
    Vector their_ends = ends_of(models->theirs, their_state, models->their_action[choice->action]);
    if (!are_same_ends(models, choice->ends, their_ends))
      reject("same-model", "in the certificate, %s has other edges for the action %s",
             state_name(ours, state), action_name(ours, choice->action));
    if (compares_weights && !are_same_chances(models, choice->ends, their_ends))
      reject("same-model",
             "in the certificate, the edges of %s for the action %s have other chances",
             state_name(ours, state), action_name(ours, choice->action));
  }
}

static void check_same_model(const Model *ours, const Model *theirs, bool compares_weights) {
  Comparison models = {.ours = ours, .theirs = theirs};
  models.their_state = match_names(&ours->states, &theirs->states, "state");
  models.their_action = match_names(&ours->actions, &theirs->actions, "action");
  if (!equal(image_of(ours->initial, models.their_state), theirs->initial))
    reject("same-model", "the certificate has other initial states: (%s)",
           shown(ours, ours->initial));
  if (!equal(image_of(ours->target, models.their_state), theirs->target))
    reject("same-model", "the certificate has other target states: (%s)",
           shown(ours, ours->target));
  for (uint32_t state = 0; state < state_count(ours); state++)
    check_same_choices(&models, state, compares_weights);
}

static Model read_model_file(const char *path, uint64_t effort) {
  Reader reader = open_file(path, effort);
  reader.format = 3; /* A model file has no header, and may have weights. */
  if (!is_at(&reader, "states"))
    stop_expecting(&reader,
                   "a model in the nfa format (try: drover convert MODEL | drover-check CERT -)");
  Model model = read_model(&reader);
  if (reader.kind != END_OF_FILE)
    stop_expecting(&reader, "edge");
  position.line = 0;
  return model;
}

/** The option `--show-model` prints the model as this program has understood it. Every name is in
quotes, so that no reader can mistake where one ends. */

static void print_name(const char *name) {
  printf(" \"");
  for (const char *c = name; *c != '\0'; c++) {
    if (*c == '"' || *c == '\\')
      putchar('\\');
    putchar(*c);
  }
  putchar('"');
}

static void print_names(const char *keyword, const Names *names) {
  printf("%s :", keyword);
  for (size_t i = 0; i < names->list.length; i++)
    print_name(names->list.at[i]);
  putchar('\n');
}

static void print_set(const char *keyword, const Model *model, Vector set) {
  printf("%s :", keyword);
  EACH (Entry, member, set)
    print_name(state_name(model, member->state));
  putchar('\n');
}

static void print_choice(const Model *model, uint32_t state, const Choice *choice) {
  printf("edge");
  print_name(state_name(model, state));
  print_name(action_name(model, choice->action));
  printf(" :");
  EACH (Entry, end, choice->ends) {
    print_name(state_name(model, end->state));
    if (end->count > 1)
      printf("=%" PRIu32, end->count);
  }
  putchar('\n');
}

static void print_model(const Model *model) {
  print_names("states", &model->states);
  print_names("actions", &model->actions);
  print_set("initial", model, model->initial);
  print_set("target", model, model->target);
  for (uint32_t state = 0; state < state_count(model); state++)
    EACH (Choice, choice, model->choices[state])
      print_choice(model, state, choice);
}

/** ## 17. The main program

The line `claim` says which check to run. Each check reads its proof, up to and with the keyword
`end`. Only comments may follow that. */

static Model model_after_classes(Reader *reader, const Model *model) {
  return is_at(reader, "class") ? read_classes(reader, model) : *model;
}

static Conclusion check_claim(Reader *reader, const Model *model) {
  expect(reader, "claim");
  if (take(reader, "controllable")) {
    end_statement(reader);
    Model merged = model_after_classes(reader, model);
    return check_controllable(reader, &merged);
  }
  if (take(reader, "uncontrollable")) {
    end_statement(reader);
    Model merged = model_after_classes(reader, model);
    return check_uncontrollable(reader, &merged);
  }
  if (take(reader, "arena")) {
    require_format(reader, 2, "the claim arena");
    end_statement(reader);
    return check_arena(reader, model);
  }
  if (take(reader, "cutoff")) {
    require_format(reader, 3, "the claim cutoff");
    bool is_lower_bound = take(reader, "at");
    if (is_lower_bound)
      expect(reader, "least");
    uint32_t cutoff = read_number(reader);
    end_statement(reader);
    return is_lower_bound ? check_cutoff_at_least(reader, model, cutoff)
                          : check_exact_cutoff(reader, model, cutoff);
  }
  if (take(reader, "winning")) {
    require_format(reader, 3, "the claim winning region");
    expect(reader, "region");
    end_statement(reader);
    return check_winning_region(reader, model);
  }
  if (take(reader, "plan")) {
    require_format(reader, 3, "the claim plan");
    end_statement(reader);
    return check_plan(reader, model);
  }
  stop_expecting(reader, "controllable, uncontrollable, arena, cutoff N, cutoff at least N, "
                         "winning region or plan");
}

static void read_header(Reader *reader) {
  expect(reader, "drover-certificate");
  if (take(reader, "1"))
    reader->format = 1;
  else if (take(reader, "2"))
    reader->format = 2;
  else if (take(reader, "3"))
    reader->format = 3;
  else
    stop_expecting(reader, "format version 1, 2 or 3");
  end_statement(reader);
}

typedef struct {
  const char *certificate_path;
  const char *model_path; /* It is NULL if there is no model file. */
  bool shows_model;
  uint64_t effort;
} Options;

static void check_and_report(Options options) {
  Reader reader = open_file(options.certificate_path, options.effort);
  read_header(&reader);
  Model model = read_model(&reader);
  if (options.shows_model)
    print_model(&model);
  Conclusion conclusion = check_claim(&reader, &model);
  end_statement(&reader);
  if (reader.kind != END_OF_FILE)
    stop(BAD_INPUT, "only comments may follow the word end");

  if (options.model_path) {
    Model theirs = read_model_file(options.model_path, options.effort);
    check_same_model(&model, &theirs, conclusion.depends_on_weights);
  }

  printf("valid: %s\n%s\n", conclusion.claim, conclusion.meaning);
  printf("model: %zu states, %zu actions, initial (%s), target (%s)\n", state_count(&model),
         action_count(&model), shown(&model, model.initial), shown(&model, model.target));
  if (options.model_path)
    printf("same model as: %s\n", position.file);
  else
    printf("compared with no model file\n");
  printf("largest constant: %" PRIu32 "\n", reader.largest_count);
}

/** The status is 0 only from the last line of `main`, once the report has reached its reader. The
only ways to get there without a check are `--help` and `--version`, as the one argument. */

static const char USAGE[] =
    "Usage: drover-check [--show-model] [--effort N] CERTIFICATE [MODEL.nfa]\n"
    "Checks that the proof in CERTIFICATE proves its claim, which is one of these:\n"
    "  controllable, uncontrollable, arena, cutoff N, cutoff at least N, winning region, plan\n"
    "Given MODEL, it also checks that the certificate is about that model.\n"
    "Either file may be - for standard input.\n"
    "  --show-model  print the certificate's model as it is understood\n"
    "  --effort N    allow N times the usual work, for N up to 99999\n"
    "Status: 0 valid, 1 wrong or about another model, 2 bad input, 3 a limit was reached.\n"
    "Example: drover convert model.dot | drover-check model.cert -";

static uint64_t effort_from(const char *text) {
  enum { MOST_EFFORT = 99999 };
  char *rest = NULL;
  uint64_t effort = strtoull(text, &rest, 10);
  if (*rest != '\0' || effort < 1 || effort > MOST_EFFORT)
    stop(BAD_INPUT, "--effort takes a number from 1 to %d", MOST_EFFORT);
  return effort;
}

static Options options_from(int count, char **arguments) {
  Options options = {.effort = 1};
  for (int i = 1; i < count; i++) {
    const char *argument = arguments[i];
    bool is_option = argument[0] == '-' && argument[1] != '\0';
    if (strcmp(argument, "--show-model") == 0) {
      options.shows_model = true;
    } else if (strcmp(argument, "--effort") == 0) {
      i++;
      options.effort = effort_from(i < count ? arguments[i] : "");
    } else if (is_option || options.model_path) {
      stop(BAD_INPUT, "unexpected argument %s\n%s", argument, USAGE);
    } else if (options.certificate_path) {
      options.model_path = argument;
    } else {
      options.certificate_path = argument;
    }
  }
  if (!options.certificate_path)
    stop(BAD_INPUT, "no certificate is given\n%s", USAGE);
  return options;
}

int main(int count, char **arguments) {
#ifdef SIGPIPE
  (void)signal(SIGPIPE, SIG_IGN); /* A closed pipe is then an error that we can report. */
#endif
  if (count == 2 && strcmp(arguments[1], "--help") == 0)
    puts(USAGE);
  else if (count == 2 && strcmp(arguments[1], "--version") == 0)
    puts("drover-check " PACKAGE_VERSION);
  else
    check_and_report(options_from(count, arguments));

  position.line = 0;
  if (fflush(stdout) != 0 || ferror(stdout))
    stop(BAD_INPUT, "cannot write the report: %s", strerror(errno));
  return 0;
}

/** ## 18. The search tree

This section makes the suggestions that section 6 tests. A referee need only see that it writes to
nothing but the tree that it has allocated.

The vectors are sorted, which puts similar ones together, and become the leaves of a binary tree.
An inner node holds a *bound* on its leaves: their pointwise maximum if we look for a vector above,
and their minimum if we look for one below. If the bound fails the test, so does every leaf under
it, and the search skips the node.

The minimum of many short vectors is mostly empty, and rules out nothing. So a node also holds the
range of the first states of its leaves. A leaf can only be below a vector that has tokens on the
leaf's first state. */

typedef struct {
  Vector bound;       /* In a leaf it is the vector itself. */
  size_t least_place; /* No leaf under this node comes earlier in the list of the index. */
  uint32_t least_first_state, greatest_first_state;
} Node;

struct SearchTree {
  Direction direction;
  size_t leaf_count;
  Node *
      nodes; /* The root is node 1, node i has the children 2i and 2i + 1, and the leaves come last. */
};

static int compare_bounds(const void *a, const void *b) {
  Vector left = ((const Node *)a)->bound;
  Vector right = ((const Node *)b)->bound;
  for (size_t i = 0; i < left.length && i < right.length; i++) {
    if (left.at[i].state != right.at[i].state)
      return compare_numbers(left.at[i].state, right.at[i].state);
    if (left.at[i].count != right.at[i].count)
      return compare_numbers(left.at[i].count, right.at[i].count);
  }
  return compare_numbers(left.length, right.length);
}

static Vector pointwise(uint32_t (*combine)(uint32_t, uint32_t), Vector a, Vector b) {
  Vector result = {0};
  size_t i = 0;
  size_t j = 0;
  while (i < a.length || j < b.length) {
    uint32_t state =
        smaller(i < a.length ? a.at[i].state : NO_NUMBER, j < b.length ? b.at[j].state : NO_NUMBER);
    uint32_t in_a = i < a.length && a.at[i].state == state ? a.at[i++].count : 0;
    uint32_t in_b = j < b.length && b.at[j].state == state ? b.at[j++].count : 0;
    if (combine(in_a, in_b) > 0)
      append(&result, state, combine(in_a, in_b));
  }
  return result;
}

static Node parent_of(const Node *left, const Node *right, Direction direction) {
  return (Node){pointwise(direction == LOOK_ABOVE ? larger : smaller, left->bound, right->bound),
                left->least_place < right->least_place ? left->least_place : right->least_place,
                smaller(left->least_first_state, right->least_first_state),
                larger(left->greatest_first_state, right->greatest_first_state)};
}

static SearchTree *build_tree(Vectors vectors, Direction direction) {
  SearchTree *tree = zeroed_array(1, sizeof *tree);
  *tree = (SearchTree){direction, vectors.length, zeroed_array(2 * vectors.length, sizeof(Node))};
  Node *leaves = tree->nodes + tree->leaf_count;
  for (size_t place = 0; place < vectors.length; place++) {
    Vector vector = vectors.at[place];
    uint32_t first_state = vector.length > 0 ? vector.at[0].state : 0;
    leaves[place] = (Node){vector, place, first_state, first_state};
  }
  qsort(leaves, tree->leaf_count, sizeof(Node), compare_bounds);
  for (size_t children = tree->leaf_count; children > 1; children--) {
    size_t i = children - 1;
    tree->nodes[i] = parent_of(&tree->nodes[2 * i], &tree->nodes[2 * i + 1], direction);
  }
  return tree;
}

static bool may_hold_answer(const SearchTree *tree, const Node *node, Vector vector) {
  if (tree->direction == LOOK_ABOVE)
    return is_below(vector, node->bound);
  size_t place = place_of(vector, node->least_first_state);
  return place < vector.length && vector.at[place].state <= node->greatest_first_state &&
         is_below(node->bound, vector);
}

static size_t search_under(const SearchTree *tree, size_t number, Vector vector,
                           size_t candidates) {
  const Node *node = &tree->nodes[number];
  spend(1 + (vector.length + node->bound.length) / 16);
  if (node->least_place >= candidates || !may_hold_answer(tree, node, vector))
    return SIZE_MAX;
  if (number >= tree->leaf_count)
    return node->least_place;
  size_t place = search_under(tree, 2 * number, vector, candidates);
  return place < candidates ? place : search_under(tree, 2 * number + 1, vector, candidates);
}

/* Returns one of the first so many places, or SIZE_MAX. Often the vector itself is in the list, and
 * a binary search finds it sooner than the tree does. */
static size_t suggest_place(const SearchTree *tree, Vector vector, size_t candidates) {
  if (candidates == 0)
    return SIZE_MAX;
  Node wanted = {.bound = vector};
  const Node *same = bsearch(&wanted, tree->nodes + tree->leaf_count, tree->leaf_count,
                             sizeof(Node), compare_bounds);
  spend(1 + vector.length / 8);
  if (same && same->least_place < candidates)
    return same->least_place;
  return search_under(tree, 1, vector, candidates);
}
