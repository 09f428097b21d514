#include "cert/validate/preimage.h"

/* One state that differs takes about as long as passing over this many entries. */
enum { ENTRIES_PER_CHANGE = 16 };

void matrix_preimage(Matrix matrix, const Word *states, Word *before, guint words) {
  bits_clear(before, words);
  /* This is bits_add() without a branch, which would be mispredicted half of the time. */
  for (const Move *entry = matrix.at; entry < matrix.at + matrix.len; entry++)
    before[entry->from / 64] |= (Word)(entry->count == OMEGA && bits_has(states, entry->to))
                                << (entry->from % 64);
}

static Adjacency adjacency_of(Pool *pool, Matrix matrix, guint n_states, gboolean is_backward) {
  Adjacency lists = {POOL_NEW(pool, guint, n_states + 1), POOL_NEW(pool, State, matrix.len)};
  const Move *end = matrix.at + matrix.len;
  for (const Move *entry = matrix.at; entry < end; entry++)
    if (entry->count == OMEGA)
      lists.first[is_backward ? entry->to : entry->from]++;
  for (guint s = 0; s < n_states; s++)
    lists.first[s + 1] += lists.first[s];
  /* Each list is filled from its end, which leaves FIRST at its beginning. */
  for (const Move *entry = matrix.at; entry < end; entry++) {
    if (entry->count != OMEGA)
      continue;
    guint place = --lists.first[is_backward ? entry->to : entry->from];
    lists.states[place] = is_backward ? entry->from : entry->to;
  }
  return lists;
}

Preimage *preimage_new(Pool *pool, Matrix matrix, guint n_states) {
  guint words = bits_words(n_states);
  Preimage *preimage = POOL_NEW(pool, Preimage, 1);
  *preimage = (Preimage){.matrix = matrix,
                         .successors = adjacency_of(pool, matrix, n_states, FALSE),
                         .predecessors = adjacency_of(pool, matrix, n_states, TRUE),
                         .words = words,
                         .loops = POOL_NEW(pool, Word, words),
                         .last = POOL_NEW(pool, Word, words),
                         .before_last = POOL_NEW(pool, Word, words)};
  for (const Move *entry = matrix.at; entry < matrix.at + matrix.len; entry++)
    if (entry->count == OMEGA && entry->from == entry->to)
      bits_add(preimage->loops, entry->from);
  return preimage;
}

static gboolean leads_into(const Preimage *preimage, guint from, const Word *states) {
  Adjacency successors = preimage->successors;
  for (guint i = successors.first[from]; i < successors.first[from + 1]; i++)
    if (bits_has(states, successors.states[i]))
      return TRUE;
  return FALSE;
}

static void update_predecessors(Preimage *preimage, guint changed, const Word *states) {
  Adjacency predecessors = preimage->predecessors;
  for (guint i = predecessors.first[changed]; i < predecessors.first[changed + 1]; i++) {
    guint state = predecessors.states[i];
    if (bits_has(states, changed) || leads_into(preimage, state, states))
      bits_add(preimage->before_last, state);
    else
      bits_remove(preimage->before_last, state);
  }
}

/* FALSE if it gives up, because so many states differ that a whole pass is quicker. */
static gboolean update_changes(Preimage *preimage, const Word *states) {
  guint changes = 0, most_changes = preimage->matrix.len / ENTRIES_PER_CHANGE;
  for (guint w = 0; w < preimage->words; w++) {
    Word changed = preimage->last[w] ^ states[w];
    if (!changed)
      continue;
    changes += bits_in(changed);
    if (changes > most_changes)
      return FALSE;
    FOR_BITS (bit, &changed, 1)
      update_predecessors(preimage, 64 * w + bit, states);
    preimage->last[w] = states[w];
  }
  return TRUE;
}

const Word *preimage_of(Preimage *preimage, const Word *states) {
  if (!update_changes(preimage, states)) {
    matrix_preimage(preimage->matrix, states, preimage->before_last, preimage->words);
    bits_copy(preimage->last, states, preimage->words);
  }
  return preimage->before_last;
}
