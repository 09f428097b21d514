#include "cert/data/members.h"

static void free_members(gpointer members) {
  if (members)
    g_array_unref(members);
}

GPtrArray *cert_members(const Cert *cert) {
  GPtrArray *classes = g_ptr_array_new_with_free_func(free_members);
  g_ptr_array_set_size(classes, (gint)cert->model->n_states);
  for (State s = 0; s < cert->model->n_states; s++) {
    gpointer *members = &classes->pdata[cert->heads[s]];
    *members =
        g_array_append_val(*members ? *members : g_array_new(FALSE, FALSE, sizeof(State)), s);
  }
  return classes;
}

Vector cert_vector_on_heads(const Cert *cert, Vector tokens, GArray *counts) {
  if (!cert->heads)
    return tokens;
  g_array_set_size(counts, 0);
  for (guint i = 0; i < tokens.len; i++)
    counts_add(counts, cert->heads[tokens.at[i].state], tokens.at[i].count);
  return vector_gather(counts);
}
