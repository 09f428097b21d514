#include "src/formats/drawing/terms.h"

#include "src/base/text.h"
#include "src/formats/common/choices.h"
#include "src/formats/common/probability.h"
#include "src/formats/drawing/action_names.h"
#include "src/formats/drawing/hidden_chance.h"

/* A probability is looked for only this near to the ends of a piece. */
enum { LONGEST_PROBABILITY = 60 };

static const char SEPARATORS[] = " :/;|@([";

/* The p of 1-p, or NULL. */
static const char *complemented(const char *text) {
  if (*text++ != '1')
    return NULL;
  text += *text == ' ';
  if (*text != '-' && !text_starts(text, "−"))
    return NULL;
  text = g_utf8_next_char(text);
  text += *text == ' ';
  return *text && g_unichar_isalpha(g_utf8_get_char(text)) && !strpbrk(text, SEPARATORS) ? text
                                                                                         : NULL;
}

static gboolean parse(const Dialect *dialect, const char *text, gsize length, double *value) {
  static const char *const prefixes[] = {"p=", "p = ", "pr=", "prob=", "prob = "};
  gsize prefix = 0;
  for (gsize i = 0; i < G_N_ELEMENTS(prefixes); i++)
    if (length > strlen(prefixes[i]) &&
        g_ascii_strncasecmp(text, prefixes[i], strlen(prefixes[i])) == 0)
      prefix = strlen(prefixes[i]);
  if (probability_parse(text + prefix, length - prefix, value))
    return TRUE;
  char word[LONGEST_PROBABILITY + 1];
  g_strlcpy(word, text, MIN(length + 1, sizeof word));
  gboolean is_symbol = length < sizeof word && g_utf8_validate(word, -1, NULL) &&
                       (complemented(word) || g_hash_table_contains(dialect->symbols, word));
  *value = is_symbol ? SYMBOLIC_CHANCE : SOME_CHANCE;
  return is_symbol;
}

gboolean dialect_probability(const Dialect *dialect, const char *text, double *value) {
  return parse(dialect, text, strlen(text), value);
}

static gboolean is_digits(const char *text, gsize length) {
  return length && strspn(text, "0123456789") >= length;
}

/* A piece of a label, cut into a name and a probability. Either may be empty. */
typedef struct {
  const char *name, *number;
  gsize name_length, number_length;
  double value;
} Cut;

static Cut cut_piece(const Dialect *dialect, const char *piece) {
  gsize length = strlen(piece);
  Cut cut = {piece, piece, 0, length, SOME_CHANCE};
  if (parse(dialect, piece, length, &cut.value))
    return cut;
  gsize end = length - (length > 1 && strchr(")]", piece[length - 1]));
  for (gsize at = length > LONGEST_PROBABILITY ? length - LONGEST_PROBABILITY : 1; at < end; at++) {
    gsize start = at + strspn(piece + at, SEPARATORS);
    gboolean is_closed = strcspn(piece + at, "([") < start - at;
    if (start > at && start < end && is_closed == (end < length) &&
        parse(dialect, piece + start, end - start, &cut.value))
      return (Cut){piece, piece + start, at, end - start, cut.value};
  }
  for (gsize at = MIN(length, LONGEST_PROBABILITY); at-- > 1;) {
    gsize start = at + strspn(piece + at, " :/;|");
    if (start > at && start < length && parse(dialect, piece, at, &cut.value))
      return (Cut){piece + start, piece, length - start, at, cut.value};
  }
  return (Cut){piece, piece, length, 0, SOME_CHANCE};
}

/* The pieces of LABEL, with (a, 0.5) taken apart too. */
static GPtrArray *pieces_of(const Dialect *dialect, const char *label, GError **error) {
  g_autoptr(GPtrArray) outer = label_pieces(label, error);
  GPtrArray *pieces = outer ? g_ptr_array_new_with_free_func(g_free) : NULL;
  for (guint i = 0; outer && i < outer->len; i++) {
    char *piece = outer->pdata[i], *last = piece + strlen(piece) - 1, *comma = strrchr(piece, ',');
    const char *number = comma ? comma + 1 + (comma[1] == ' ') : NULL;
    double value = 0;
    if (*piece == '(' && *last == ')' && number && number < last &&
        !is_digits(number, (gsize)(last - number)) &&
        parse(dialect, number, (gsize)(last - number), &value)) {
      g_ptr_array_add(pieces, g_strstrip(g_strndup(piece + 1, (gsize)(comma - piece - 1))));
      g_ptr_array_add(pieces, g_strndup(number, (gsize)(last - number)));
    } else {
      g_ptr_array_add(pieces, g_strdup(piece));
    }
  }
  return pieces;
}

static void collect_symbols(Dialect *dialect, const GPtrArray *pieces) {
  for (guint i = 0; i < pieces->len; i++) {
    Cut cut = cut_piece(dialect, pieces->pdata[i]);
    g_autofree char *number = g_strndup(cut.number, cut.number_length);
    if (complemented(number))
      g_hash_table_add(dialect->symbols, g_strdup(complemented(number)));
  }
}

/* The p_1 of a:p_1 is a probability if one state has two such edges for one action. */
static void collect_named_chances(Dialect *dialect, const Sketch *sketch) {
  g_autoptr(GHashTable) choices = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr(GPtrArray) symbols = g_ptr_array_new_with_free_func(g_free);
  gboolean is_divided = FALSE;
  for (guint e = 0; !sketch->is_converted && e < sketch->edges->len; e++) {
    const SketchEdge *edge = sketch_edge(sketch, e);
    g_autoptr(GPtrArray) pieces = label_pieces(edge->literal ? "" : edge->label, NULL);
    for (guint i = 0; i < pieces->len; i++) {
      char *action = pieces->pdata[i], *colon = strchr(action, ':');
      if (!colon)
        continue;
      *colon++ = '\0';
      g_strstrip(colon);
      if (!is_chance_symbol(colon, strlen(colon)))
        continue;
      g_ptr_array_add(symbols, g_strdup(colon));
      is_divided |=
          !g_hash_table_add(choices, g_strdup_printf("%u %s", edge->from, g_strchomp(action)));
    }
  }
  for (guint i = 0; is_divided && i < symbols->len; i++)
    g_hash_table_add(dialect->symbols, g_strdup(symbols->pdata[i]));
}

/* Whole numbers alone show nothing, unless every action is followed by :1. */
void dialect_init(Dialect *dialect, const Sketch *sketch) {
  *dialect = (Dialect){.symbols = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL)};
  collect_named_chances(dialect, sketch);
  gboolean all_certain = sketch->edges->len > 0;
  for (guint e = 0; !sketch->is_converted && e < sketch->edges->len; e++) {
    const SketchEdge *edge = sketch_edge(sketch, e);
    g_autoptr(GPtrArray) pieces = pieces_of(dialect, edge->literal ? "" : edge->label, NULL);
    collect_symbols(dialect, pieces);
    all_certain = all_certain && pieces->len;
    gboolean after_digit = FALSE;
    for (guint i = 0; i < pieces->len; i++) {
      Cut cut = cut_piece(dialect, pieces->pdata[i]);
      gboolean is_whole = is_digits(cut.number, cut.number_length);
      dialect->has_probabilities |= cut.number_length && !is_whole;
      dialect->has_digit_actions |=
          cut.number_length &&
          (cut.name_length ? cut.name_length == 1 && strchr("01", *cut.name) : after_digit);
      after_digit = !i && !cut.name_length && is_whole;
      all_certain = all_certain && g_str_has_suffix(pieces->pdata[i], ":1");
    }
  }
  dialect->has_probabilities |= all_certain && !sketch->is_converted;
}

void dialect_clear(Dialect *dialect) {
  g_hash_table_unref(dialect->symbols);
}

static void term_clear(gpointer data) {
  g_free(((Term *)data)->action);
}

/* Whether piece I is an action called 0 or 1. WAITING actions before it have no probability yet. */
static gboolean is_digit_action(const Dialect *dialect, const GPtrArray *pieces, guint i,
                                guint waiting) {
  double value = 0;
  const char *piece = pieces->pdata[i];
  if (!dialect->has_digit_actions || waiting || !is_digits(piece, strlen(piece)))
    return FALSE;
  return pieces->len == 1 ||
         (i + 1 < pieces->len && dialect_probability(dialect, pieces->pdata[i + 1], &value));
}

/* A probability alone belongs to the actions before it; if it comes first, to the one after it. */
GArray *dialect_terms(const Dialect *dialect, const char *label, GError **error) {
  g_autoptr(GPtrArray) pieces = pieces_of(dialect, label, error);
  if (!pieces)
    return NULL;
  g_autoptr(GArray) terms = g_array_new(FALSE, FALSE, sizeof(Term));
  g_array_set_clear_func(terms, term_clear);
  guint waiting = 0, numbers = 0, numerals = 0;
  gboolean is_clear = TRUE;
  for (guint i = 0; i < pieces->len; i++) {
    const char *piece = pieces->pdata[i];
    Cut cut = is_digit_action(dialect, pieces, i, waiting)
                  ? (Cut){piece, piece, strlen(piece), 0, SOME_CHANCE}
                  : cut_piece(dialect, piece);
    Term term = {cut.name_length ? g_strndup(cut.name, cut.name_length) : NULL, cut.value};
    Term *last = terms->len ? &g_array_index(terms, Term, terms->len - 1) : NULL;
    numbers += cut.number_length > 0;
    numerals += waiting && !cut.number_length && strchr("+-.0123456789", *piece);
    if (!term.action && waiting) {
      is_clear = is_clear && !(dialect->has_digit_actions && is_digits(piece, strlen(piece)) &&
                               !is_digits(last->action, 1));
      for (; waiting; waiting--)
        g_array_index(terms, Term, terms->len - waiting).probability = term.probability;
    } else if (!cut.number_length && last && !last->action) {
      last->action = term.action;
    } else {
      is_clear = is_clear && !(waiting && cut.number_length);
      waiting += !cut.number_length;
      g_array_append_val(terms, term);
    }
  }
  for (guint i = 0; terms->len > 1 && i < terms->len; i++)
    is_clear = is_clear && g_array_index(terms, Term, i).action;
  if (is_clear && !(numbers && (waiting || numerals)))
    return g_steal_pointer(&terms);
  g_autofree char *shown = text_squeeze(label);
  error_set(error, FAULT_INPUT,
            "it is not clear what the numbers in \"%.80s\" are; write action:probability for each "
            "action, with no rewards",
            shown);
  return NULL;
}
