#include "src/model/eventually.h"

#include "src/model/builder.h"

static char *fresh_name(const Names *taken, const char *stem, const char *detail) {
  GString *name = g_string_append(g_string_new(stem), detail);
  while (names_find(taken, name->str) != NOTHING)
    g_string_append_c(name, '\'');
  return g_string_free(name, FALSE);
}

/* A new action moves the tokens on TARGET to DONE and leaves all others where they are. */
static gboolean add_collection(Builder *builder, guint target, guint done, GError **error) {
  g_autofree char *name =
      fresh_name(&builder->actions, "collect_", names_at(&builder->states, target));
  guint action = builder_action(builder, name, error);
  gboolean added = action != NOTHING;
  for (guint s = 0; added && s <= done; s++)
    added = builder_edge(builder, s, action, s == target ? done : s, error);
  return added;
}

Model *model_eventually(const Model *model, GError **error) {
  g_autoptr(Builder) builder = builder_copy_of(model);
  for (guint s = 0; s < model->n_states; s++)
    builder->target[s] = FALSE;

  g_autofree char *name = fresh_name(&builder->states, "visited", "");
  guint done = builder_state(builder, name, error);
  gboolean added = done != NOTHING;
  for (guint a = 0; added && a < model->n_actions; a++)
    added = builder_edge(builder, done, a, done, error);
  for (guint s = 0; added && s < model->n_states; s++)
    added = !model->target[s] || add_collection(builder, s, done, error);
  if (!added)
    return NULL;
  builder->target[done] = TRUE;
  builder->legend = g_strdup(model->legend);
  Model *reduced = builder_build(builder, error);
  if (!reduced)
    return NULL;
  reduced->picture = g_strdup(model->picture);
  reduced->remark = g_strdup(
      "# Objective: eventually. This is the reduced model: its last state is new, and so are the\n"
      "# actions that collect the tokens of each original target there. To compare it with the\n"
      "# original: drover convert --objective eventually MODEL | drover-check CERTIFICATE -\n");
  return reduced;
}
