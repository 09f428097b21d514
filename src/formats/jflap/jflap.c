#include "src/formats/jflap/jflap.h"

#include "src/base/text.h"
#include "src/formats/drawing/sketch.h"

typedef struct {
  char *from, *to, *read;
  guint line;
} Transition;

typedef struct {
  GArray *states;      /* of SketchNode */
  GArray *transitions; /* of Transition; they may name states that come later */
  GString *text;       /* of the innermost open element */
  guint depth;
  gboolean is_finite_automaton;
} Reading;

static void transition_clear(gpointer data) {
  Transition *transition = data;
  g_free(transition->from);
  g_free(transition->to);
  g_free(transition->read);
}

static guint present_line(GMarkupParseContext *context) {
  gint line = 0;
  g_markup_parse_context_get_position(context, &line, NULL);
  return (guint)line;
}

static gboolean is_inside(GMarkupParseContext *context, const char *parent) {
  const GSList *open = g_markup_parse_context_get_element_stack(context);
  return open->next && g_str_equal(open->next->data, parent);
}

static void open_state(Reading *reading, const char **names, const char **values, GError **error) {
  SketchNode state = {0};
  for (gsize i = 0; names[i]; i++) {
    char **field = g_str_equal(names[i], "id")     ? &state.id
                   : g_str_equal(names[i], "name") ? &state.label
                                                   : NULL;
    if (field && !*field)
      *field = text_squeeze(values[i]);
  }
  if (state.label && !*state.label)
    g_clear_pointer(&state.label, g_free);
  g_array_append_val(reading->states, state);
  if (!state.id)
    error_set(error, FAULT_INPUT, "a <state> has no id");
  else if (reading->states->len > MAX_STATES)
    error_set(error, FAULT_INPUT, "the model has more than the limit of %d states", MAX_STATES);
}

static void open_element(GMarkupParseContext *context, const char *element, const char **names,
                         const char **values, gpointer data, GError **error) {
  Reading *reading = data;
  g_string_truncate(reading->text, 0);
  if (++reading->depth > MAX_NESTING) {
    error_set(error, FAULT_INPUT, "elements nest deeper than the limit of %d", MAX_NESTING);
  } else if (g_str_equal(element, "block")) {
    error_set(error, FAULT_INPUT, "building blocks are not read; use plain states");
  } else if (g_str_equal(element, "state")) {
    open_state(reading, names, values, error);
  } else if (g_str_equal(element, "transition")) {
    Transition transition = {.line = present_line(context)};
    g_array_append_val(reading->transitions, transition);
  }
}

static void close_transition_part(Reading *reading, const char *element, GError **error) {
  Transition *last =
      &g_array_index(reading->transitions, Transition, reading->transitions->len - 1);
  char **field = g_str_equal(element, "from")   ? &last->from
                 : g_str_equal(element, "to")   ? &last->to
                 : g_str_equal(element, "read") ? &last->read
                                                : NULL;
  if (field && *field)
    error_set(error, FAULT_INPUT, "a <transition> has two <%s> elements", element);
  else if (field)
    *field = text_squeeze(reading->text->str);
}

static void close_element(GMarkupParseContext *context, const char *element, gpointer data,
                          GError **error) {
  Reading *reading = data;
  reading->depth--;
  if (is_inside(context, "state")) {
    SketchNode *last = &g_array_index(reading->states, SketchNode, reading->states->len - 1);
    last->initial |= g_str_equal(element, "initial");
    last->target |= g_str_equal(element, "final");
  } else if (is_inside(context, "transition")) {
    close_transition_part(reading, element, error);
  } else if (g_str_equal(element, "type")) {
    g_autofree char *type = text_squeeze(reading->text->str);
    reading->is_finite_automaton = g_str_equal(type, "fa");
    if (!reading->is_finite_automaton)
      error_set(error, FAULT_INPUT,
                "the JFLAP type is \"%s\"; only finite automata (fa) are models", type);
  }
}

static void collect_text(GMarkupParseContext *context G_GNUC_UNUSED, const char *text, gsize length,
                         gpointer data, GError **error G_GNUC_UNUSED) {
  g_string_append_len(((Reading *)data)->text, text, (gssize)length);
}

static gboolean add_transition(const Source *source, const Transition *transition, const Names *ids,
                               Builder *builder, GError **error) {
  guint from = transition->from ? names_find(ids, transition->from) : NOTHING;
  guint to = transition->to ? names_find(ids, transition->to) : NOTHING;
  if (from == NOTHING || to == NOTHING)
    return BAD_INPUT(error, "the <%s> of a <transition> is not the id of a state",
                     from == NOTHING ? "from" : "to");
  const char *label = transition->read && *transition->read ? transition->read : "λ";
  if (label[0] == '[' && strchr(label, '-'))
    return BAD_INPUT(error, "the label \"%s\" is a range; list its actions with commas", label);
  return sketch_add_edges(source, builder, from, to, label, FALSE, error);
}

static gboolean build(const Source *source, const Reading *reading, Names *ids, Builder *builder,
                      GError **error) {
  if (!reading->is_finite_automaton)
    return REFUSE(source, 0, error, "this XML is not a JFLAP automaton: it has no <type>fa</type>");
  for (guint i = 0; i < reading->states->len; i++) {
    const char *id = g_array_index(reading->states, SketchNode, i).id;
    if (names_find(ids, id) != NOTHING)
      return REFUSE(source, 0, error, "two states have the id \"%s\"", id);
    names_add(ids, id);
  }
  if (!sketch_add_states(source, reading->states, builder, error))
    return FALSE;
  for (guint i = 0; i < reading->transitions->len; i++) {
    const Transition *transition = &g_array_index(reading->transitions, Transition, i);
    if (!add_transition(source, transition, ids, builder, error)) {
      source_locate(source, transition->line, error);
      return FALSE;
    }
  }
  return TRUE;
}

gboolean jflap_read(const Source *source, const char *text, Builder *builder, GError **error) {
  static const GMarkupParser parser = {open_element, close_element, collect_text, NULL, NULL};
  g_autoptr(GArray) states = sketch_nodes_new();
  g_autoptr(GArray) transitions = g_array_new(FALSE, FALSE, sizeof(Transition));
  g_array_set_clear_func(transitions, transition_clear);
  g_autoptr(GString) collected = g_string_new(NULL);
  Reading reading = {.states = states, .transitions = transitions, .text = collected};
  g_autoptr(GMarkupParseContext) context =
      g_markup_parse_context_new(&parser, G_MARKUP_TREAT_CDATA_AS_TEXT, &reading, NULL);
  g_autoptr(GError) cause = NULL;
  if (!g_markup_parse_context_parse(context, text, -1, &cause) ||
      !g_markup_parse_context_end_parse(context, &cause))
    return REFUSE(source, present_line(context), error, "%s", cause->message);
  Names ids;
  names_init(&ids);
  gboolean built = build(source, &reading, &ids, builder, error);
  names_clear(&ids);
  return built;
}
