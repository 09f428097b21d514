#include "src/formats/tikz/tikz_path.h"

#include "src/base/text.h"
#include "src/formats/tikz/tikz.h"

typedef struct {
  guint state;      /* NOTHING for any other point */
  gboolean shifted; /* near the state: a waypoint in the middle of a line, the state at its ends */
  gboolean is_node; /* it has a name */
} Place;

typedef struct {
  Picture *picture;
  TexScanner *scanner;
  Looks looks;
  gboolean drawn;  /* its -- and to operations leave ink */
  Place here;      /* the current point */
  Place edge_root; /* where an edge operation starts: here, or the node just before it */
  /* The line that -- and to are drawing. It has come from START, through points that are no states,
   * to here; it stays open since labels may follow its last point. */
  gboolean line_open, line_loops;
  Place start;
  Tips line_tips;
  GPtrArray *labels;
} Path;

static const Place NOWHERE = {NOTHING, FALSE, FALSE};

static gboolean says_start(const char *tex) {
  gboolean literal = FALSE;
  g_autofree char *text = tikz_label_text(tex, FALSE, &literal, NULL);
  return !*text || g_ascii_strcasecmp(text, "start") == 0;
}

static void add_edge(Picture *picture, guint from, guint to, const char *label) {
  DrawnEdge edge = {from, to, g_strdup(label), picture->scanner.at};
  g_array_append_val(picture->edges, edge);
}

/* A line with a state at one end at most is a start arrow, a decoration, or a doubt. */
static void join_loosely(Path *path, Place from, Place to, Tips tips, const char *label) {
  gboolean directed = tips == TIPS_FORWARD || tips == TIPS_BACKWARD;
  if (to.state != NOTHING && directed && says_start(label))
    g_array_index(path->picture->states, SketchNode, to.state).initial = TRUE;
  else if (from.state != NOTHING || to.state != NOTHING)
    tex_fail(path->scanner, "a line joins a state to something that is not one; give that node the "
                            "option \"state\", or remove the line");
  else if (*label && (directed || tips == TIPS_BOTH || (from.is_node && to.is_node)))
    tex_fail(path->scanner, "a labelled line joins no state nodes; declare its ends with "
                            "\\node[state] (NAME), and draw it between their names");
}

static void join_places(Path *path, Place from, Place to, Tips tips, GPtrArray *labels) {
  const char *label = "";
  for (guint i = 0; i < labels->len; i++) {
    const char *next = g_ptr_array_index(labels, i);
    if (*label && *next)
      tex_fail(path->scanner, "an edge has two labels; list its actions in one, with commas");
    label = *next ? next : label;
  }
  if (tips == TIPS_BACKWARD) {
    Place end = to;
    to = from;
    from = end;
  }
  if (from.state == NOTHING || to.state == NOTHING) {
    join_loosely(path, from, to, tips, label);
    return;
  }
  if (tips == TIPS_NONE && from.state != to.state)
    tex_fail(path->scanner, "an edge has no direction; give it the option ->");
  add_edge(path->picture, from.state, to.state, label);
  if (tips == TIPS_BOTH)
    add_edge(path->picture, to.state, from.state, label);
}

static void close_line(Path *path) {
  Place end = path->line_loops ? path->start : path->here;
  if (path->line_open && path->drawn && !path->looks.hidden)
    join_places(path, path->start, end, path->line_tips, path->labels);
  else if (path->line_open && path->labels->len && path->start.state != NOTHING &&
           end.state != NOTHING)
    tex_fail(path->scanner, "a labelled line between states is not drawn; use \\draw, or \"edge\"");
  path->line_open = FALSE;
  g_ptr_array_set_size(path->labels, 0);
}

static gboolean find_node(Picture *picture, const char *name, Place *place) {
  gpointer number = NULL;
  place->is_node = g_hash_table_lookup_extended(picture->nodes, name, NULL, &number);
  place->state = GPOINTER_TO_UINT(number) - 1;
  return place->is_node;
}

static Place scan_place(Path *path) {
  gboolean relative = tex_accept(path->scanner, "++") || tex_accept(path->scanner, "+");
  g_autofree char *inside = tex_group(path->scanner, '(');
  if (!inside) {
    if (!tex_accept(path->scanner, "cycle"))
      tex_fail(path->scanner, "expected the name of a node in parentheses");
    return NOWHERE;
  }
  Place place = {NOTHING, g_strstrip(inside)[0] == '[' && strchr(inside, ']'), FALSE};
  char *name = place.shifted ? g_strstrip(strrchr(inside, ']') + 1) : inside;
  if (!*name)
    return path->edge_root;
  if (relative || (!find_node(path->picture, name, &place) && strpbrk(name, ",:$|")))
    return NOWHERE;
  if (!place.is_node)
    name[strcspn(name, ".")] = '\0'; /* drop the anchor */
  if (!find_node(path->picture, g_strchomp(name), &place) && !text_starts(name, "current "))
    tex_fail(path->scanner, "no node named \"%s\" is declared before this line", name);
  return place;
}

static guint declare_state(Picture *picture, const char *name, const char *tex, Looks looks) {
  gboolean literal = FALSE;
  g_autofree char *label = tikz_label_text(tex, FALSE, &literal, NULL);
  if (!*label && !literal)
    g_clear_pointer(&label, g_free);
  Place earlier = NOWHERE;
  if (name)
    find_node(picture, name, &earlier);
  if (earlier.state == NOTHING) {
    earlier.state = picture->states->len;
    SketchNode fresh = {name ? text_squeeze(name) : g_strdup_printf("node%u", earlier.state + 1),
                        g_strdup(label), FALSE, FALSE};
    g_array_append_val(picture->states, fresh);
  }
  SketchNode *state = &g_array_index(picture->states, SketchNode, earlier.state);
  if (g_strcmp0(state->label, label) != 0)
    tex_fail(&picture->scanner, "two different states have the node name \"%s\"; rename one", name);
  if (earlier.state == MAX_STATES)
    tex_fail(&picture->scanner, "the model has more than the limit of %d states", MAX_STATES);
  state->initial |= looks.initial;
  state->target |= looks.accepting;
  return earlier.state;
}

/* What follows the word "node" or "coordinate". The text of a node goes to LABELS if that is not
 * NULL; otherwise the node stands on its own, and may be a state. */
static Place scan_node(Path *path, gboolean has_text, GPtrArray *labels) {
  Picture *picture = path->picture;
  Looks looks = {0};
  g_autofree char *name = NULL;
  if (has_text)
    options_apply(&picture->styles, "every node", &looks, NULL, NULL);
  for (;;) {
    options_scan(&picture->styles, &looks, NULL, &name);
    if (tex_accept(path->scanner, "at"))
      g_free(tex_group(path->scanner, '('));
    else if (tex_peek(path->scanner) == '(' && !name)
      name = tex_group(path->scanner, '(');
    else
      break;
  }
  g_autofree char *tex = has_text ? tex_group(path->scanner, '{') : g_strdup("");
  if (!tex) {
    tex_fail(path->scanner, "expected the text of the node, in braces");
    return NOWHERE;
  }
  Place place = {NOTHING, FALSE, TRUE};
  g_strstrip(tex);
  if (name)
    g_strstrip(name);
  if (labels && looks.state && name)
    tex_fail(path->scanner, "a state is declared on a line; declare it before, with \\node");
  else if (labels)
    g_ptr_array_add(labels, g_strdup(tex));
  else if (looks.state || looks.initial || looks.accepting)
    place.state = declare_state(picture, name, tex, looks);
  if (name)
    g_hash_table_insert(picture->nodes, g_strdup(name), GUINT_TO_POINTER(place.state + 1));
  return place;
}

/* The options, labels and end point that follow an operation. */
static Place scan_destination(Path *path, Looks *looks, GPtrArray *labels) {
  for (;;) {
    options_scan(&path->picture->styles, looks, labels, NULL);
    gboolean has_text = tex_accept(path->scanner, "node");
    if (!has_text && !tex_accept(path->scanner, "coordinate"))
      return scan_place(path);
    scan_node(path, has_text, labels);
  }
}

static void scan_edge(Path *path) {
  Looks looks = {.tips = path->looks.tips};
  g_autoptr(GPtrArray) labels = g_ptr_array_new_with_free_func(g_free);
  options_apply(&path->picture->styles, "every edge", &looks, NULL, NULL);
  Place from = path->edge_root, to = scan_destination(path, &looks, labels);
  if (looks.loop && to.state != from.state && !path->scanner->error)
    source_warn(path->scanner->source,
                "a loop names another node as its end; it is read as a loop, as TikZ draws it");
  if (!looks.hidden || labels->len)
    join_places(path, from, looks.loop ? from : to, looks.tips, labels);
}

static void scan_line(Path *path) {
  if (!path->line_open || (path->here.state != NOTHING && !path->here.shifted)) {
    close_line(path);
    path->start = path->here;
  }
  Looks looks = {.tips = path->looks.tips};
  path->here = path->edge_root = scan_destination(path, &looks, path->labels);
  path->line_open = TRUE;
  path->line_loops = looks.loop;
  path->line_tips = looks.tips;
}

static void scan_controls(Path *path) {
  if (!tex_accept(path->scanner, "controls"))
    tex_fail(path->scanner, "expected \"controls\" after ..");
  do
    scan_place(path);
  while (tex_accept(path->scanner, "and"));
  if (!tex_accept(path->scanner, ".."))
    tex_fail(path->scanner, "expected .. after the control points");
}

static void scan_shape(Path *path) {
  static const char *const shapes[] = {"circle", "ellipse", "rectangle", "grid", "arc", NULL};
  g_autofree char *word = tex_token(path->scanner);
  gboolean leaves_state =
      path->here.state != NOTHING || (path->line_open && path->start.state != NOTHING);
  if (!*word || word[0] == '\\')
    tex_fail(path->scanner,
             "found %s inside a path: a semicolon is missing, or a macro could hide "
             "an edge; write the edges out",
             *word ? word : "the end of the file");
  else if (!g_strv_contains(shapes, word) || (g_str_equal(word, "arc") && leaves_state))
    tex_fail(path->scanner,
             "\"%s\" in a path could hide an edge; draw edges with \"edge\", "
             "\"to\" or --",
             word);
  g_free(tex_group(path->scanner, '['));
  g_free(tex_group(path->scanner, '('));
}

static void scan_operation(Path *path) {
  TexScanner *scanner = path->scanner;
  char next = tex_peek(scanner);
  if (next == '[') {
    options_scan(&path->picture->styles, &path->looks, NULL, NULL);
  } else if (next == '(' || next == '+') {
    close_line(path);
    path->here = path->edge_root = scan_place(path);
  } else if (tex_accept(scanner, "node")) {
    path->edge_root = scan_node(path, TRUE, path->line_open ? path->labels : NULL);
  } else if (tex_accept(scanner, "coordinate")) {
    path->edge_root = scan_node(path, FALSE, NULL);
  } else if (tex_accept(scanner, "edge")) {
    scan_edge(path);
  } else if (tex_accept(scanner, "..")) {
    scan_controls(path);
    scan_line(path);
  } else if (tex_accept(scanner, "--") || tex_accept(scanner, "-|") || tex_accept(scanner, "|-") ||
             tex_accept(scanner, "to")) {
    scan_line(path);
  } else {
    scan_shape(path);
  }
}

gboolean tikz_scan_path(Picture *picture, const char *command, Looks looks) {
  static const char *const commands[] = {
      "\\path", "\\draw", "\\node",  "\\coordinate",       "\\filldraw",
      "\\fill", "\\clip", "\\shade", "\\useasboundingbox", NULL};
  if (!g_strv_contains(commands, command))
    return FALSE;
  g_autoptr(GPtrArray) labels = g_ptr_array_new_with_free_func(g_free);
  Path path = {.picture = picture,
               .scanner = &picture->scanner,
               .looks = {.tips = looks.tips},
               .drawn = strstr(command, "draw") != NULL,
               .here = NOWHERE,
               .edge_root = NOWHERE,
               .labels = labels};
  options_apply(&picture->styles, "every path", &path.looks, NULL, NULL);
  if (g_str_equal(command, "\\node") || g_str_equal(command, "\\coordinate"))
    path.edge_root = scan_node(&path, g_str_equal(command, "\\node"), NULL);
  while (!picture->scanner.error && !tex_accept(path.scanner, ";")) {
    scan_operation(&path);
    path.drawn |= path.looks.inked;
  }
  close_line(&path);
  return TRUE;
}
