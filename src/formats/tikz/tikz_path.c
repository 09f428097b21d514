#include "src/formats/tikz/tikz_path.h"

#include "src/base/text.h"
#include "src/formats/tikz/tikz.h"

typedef struct {
  guint node;        /* NOTHING for any other point */
  gboolean is_solid; /* a line that meets it ends there */
  gboolean shifted;  /* near the node: a waypoint in the middle of a line, the node at its ends */
} Place;

typedef struct {
  Picture *picture;
  TexScanner *scanner;
  Looks looks;
  gboolean drawn;  /* its -- and to operations leave ink */
  Place here;      /* the current point */
  Position point;  /* where that is, in numbers */
  Place edge_root; /* where an edge operation starts: here, or the node just before it */
  /* The line that -- and to are drawing. It has come from START, through points that are no states,
   * to here; it stays open since labels may follow its last point. */
  gboolean line_open, line_loops;
  Place start;
  Tips line_tips;
  GPtrArray *labels;
} Path;

static const Place NOWHERE = {NOTHING, FALSE, FALSE};

static guint add_node(Picture *picture, const char *name, const char *label, Looks looks) {
  DrawnNode node = {g_strdup(name), g_strdup(label), looks, {0, 0, FALSE}};
  g_array_append_val(picture->nodes, node);
  return picture->nodes->len - 1;
}

static guint node_at(Picture *picture, Place place) {
  return place.node != NOTHING ? place.node : add_node(picture, NULL, NULL, (Looks){0});
}

static void add_edge(Picture *picture, Place from, Place to, Tips tips, const GPtrArray *labels) {
  DrawnEdge edge = {node_at(picture, from), node_at(picture, to),
                    g_ptr_array_new_with_free_func(g_free), tips, tex_line(picture->scanner)};
  for (guint i = 0; i < labels->len; i++)
    if (*(const char *)labels->pdata[i])
      g_ptr_array_add(edge.labels, g_strdup(labels->pdata[i]));
  g_array_append_val(picture->edges, edge);
}

static void join_places(Path *path, Place from, Place to, Tips tips, const GPtrArray *labels) {
  if (tips != TIPS_BACKWARD)
    add_edge(path->picture, from, to, tips, labels);
  if (tips == TIPS_BACKWARD || tips == TIPS_BOTH)
    add_edge(path->picture, to, from, tips == TIPS_BOTH ? tips : TIPS_FORWARD, labels);
}

static void close_line(Path *path) {
  Place end = path->line_loops ? path->start : path->here;
  if (path->line_open && path->drawn && !path->looks.hidden)
    join_places(path, path->start, end, path->line_tips, path->labels);
  else if (path->line_open && path->labels->len && path->start.is_solid && end.is_solid)
    tex_fail(path->scanner, "a labelled line between states is not drawn; use \\draw, or \"edge\"");
  path->line_open = FALSE;
  g_ptr_array_set_size(path->labels, 0);
}

static char *full_name(Looks looks, const char *name) {
  return g_strconcat(looks.prefix ? looks.prefix : "", name, looks.suffix, NULL);
}

static Place place_of(const Picture *picture, guint node) {
  Looks looks = picture_node(picture, node)->looks;
  return (Place){node, looks_are_marked(looks) || looks.inked || looks.filled || looks.own_style,
                 FALSE};
}

/* TikZ tries the name with its prefix and suffix first. */
static gboolean find_node(const Path *path, const char *name, Place *place) {
  g_autofree char *full = full_name(path->looks, name);
  gpointer number = g_hash_table_lookup(path->picture->named, full);
  number = number ? number : g_hash_table_lookup(path->picture->named, name);
  gboolean shifted = place->shifted;
  *place = number ? place_of(path->picture, GPOINTER_TO_UINT(number) - 1) : NOWHERE;
  place->shifted = shifted;
  return number != NULL;
}

/* TEXT is a node, perhaps with an anchor, or numbers. */
static Position position_named(const Path *path, const char *text) {
  Place place = NOWHERE;
  g_autofree char *name = g_strstrip(g_strndup(text, strcspn(text, ".")));
  if (!strchr(text, ',') && (find_node(path, text, &place) || find_node(path, name, &place)))
    return picture_node(path->picture, place.node)->position;
  Position position = coordinate_parse(text);
  return (Position){position.x + path->looks.placing.shift_x,
                    position.y + path->looks.placing.shift_y, position.is_known};
}

static Position position_of(const Path *path, Placing placing) {
  Position base = placing.of || placing.at
                      ? position_named(path, placing.of ? placing.of : placing.at)
                      : path->point;
  return (Position){
      base.x + placing.shift_x - path->looks.placing.shift_x + (placing.of ? placing.offset_x : 0),
      base.y + placing.shift_y - path->looks.placing.shift_y + (placing.of ? placing.offset_y : 0),
      base.is_known};
}

static Place scan_place(Path *path) {
  gboolean relative = tex_accept(path->scanner, "++") || tex_accept(path->scanner, "+");
  g_autofree char *inside = tex_group(path->scanner, '(');
  if (!inside) {
    if (!tex_accept(path->scanner, "cycle"))
      tex_fail(path->scanner, "expected the name of a node in parentheses");
    return NOWHERE;
  }
  Place place = {NOTHING, FALSE, g_strstrip(inside)[0] == '[' && strchr(inside, ']')};
  char *name = place.shifted ? g_strstrip(strrchr(inside, ']') + 1) : inside;
  if (!*name)
    return path->edge_root;
  path->point = relative || place.shifted ? (Position){0} : position_named(path, name);
  if (relative || (!find_node(path, name, &place) && strpbrk(name, ",:$|")))
    return NOWHERE;
  if (place.node == NOTHING)
    name[strcspn(name, ".")] = '\0'; /* drop the anchor */
  if (!find_node(path, g_strchomp(name), &place) && !text_starts(name, "current "))
    tex_fail(path->scanner, "no node named \"%s\" is declared before this line", name);
  return place;
}

/* Some editors declare a state twice, to mark it. */
static guint declare_node(Picture *picture, const char *name, const char *tex, Looks looks) {
  gboolean literal = FALSE;
  g_autofree char *label = tikz_label_text(tex, FALSE, &literal, NULL);
  if (!*label && !literal)
    g_clear_pointer(&label, g_free);
  guint node = name ? GPOINTER_TO_UINT(g_hash_table_lookup(picture->named, name)) - 1 : NOTHING;
  DrawnNode *earlier = node == NOTHING ? NULL : picture_node(picture, node);
  if (earlier && looks_are_marked(earlier->looks) && looks_are_marked(looks)) {
    if (g_strcmp0(earlier->label, label) != 0)
      tex_fail(picture->scanner, "two different states have the node name \"%s\"; rename one",
               name);
    earlier->looks.initial |= looks.initial;
    earlier->looks.accepting |= looks.accepting;
    return node;
  }
  node = add_node(picture, name, label, looks);
  if (name)
    g_hash_table_insert(picture->named, g_strdup(name), GUINT_TO_POINTER(node + 1));
  return node;
}

/* What follows the word "node" or "coordinate". The text of a node goes to LABELS if that is not
 * NULL; otherwise the node stands on its own, and may be a state. */
static Place scan_node(Path *path, gboolean has_text, GPtrArray *labels) {
  Picture *picture = path->picture;
  Looks looks = {.placing = placing_inherited(path->looks.placing),
                 .round = path->looks.round,
                 .prefix = path->looks.prefix,
                 .suffix = path->looks.suffix};
  guint group = bindings_open(&picture->styles->lists);
  g_autofree char *name = NULL;
  if (has_text)
    options_apply(picture->styles, "every node", &looks, NULL, NULL);
  for (;;) {
    options_scan(picture->styles, &looks, NULL, &name);
    g_autofree char *at = tex_accept(path->scanner, "at") ? tex_group(path->scanner, '(') : NULL;
    if (at)
      looks.placing.at = g_string_chunk_insert_const(picture->styles->strings, at);
    else if (tex_peek(path->scanner) == '(' && !name)
      name = tex_group(path->scanner, '(');
    else
      break;
  }
  bindings_close(&picture->styles->lists, group);
  g_autofree char *tex = has_text ? tex_group(path->scanner, '{') : g_strdup("");
  if (!tex) {
    tex_fail(path->scanner, "expected the text of the node, in braces");
    return NOWHERE;
  }
  g_autofree char *full = name ? full_name(looks, g_strstrip(name)) : NULL;
  g_strstrip(tex);
  if (labels && looks.state && name)
    tex_fail(path->scanner, "a state is declared on a line; declare it before, with \\node");
  if (labels)
    g_ptr_array_add(labels, g_strdup(tex));
  Position position = position_of(path, looks.placing);
  guint node = declare_node(picture, full, tex, labels ? (Looks){0} : looks);
  picture_node(picture, node)->position = position;
  return place_of(picture, node);
}

/* The options, labels and end point that follow an operation. */
static Place scan_destination(Path *path, Looks *looks, GPtrArray *labels) {
  for (;;) {
    options_scan(path->picture->styles, looks, labels, NULL);
    gboolean has_text = tex_accept(path->scanner, "node");
    if (!has_text && !tex_accept(path->scanner, "coordinate"))
      return scan_place(path);
    scan_node(path, has_text, labels);
  }
}

static void scan_edge(Path *path) {
  Looks looks = {.tips = path->looks.tips};
  g_autoptr(GPtrArray) labels = g_ptr_array_new_with_free_func(g_free);
  options_apply(path->picture->styles, "every edge", &looks, NULL, NULL);
  Place from = path->edge_root, to = scan_destination(path, &looks, labels);
  if (looks.loop && to.node != from.node && !path->scanner->error)
    source_warn(path->scanner->source,
                "a loop names another node as its end; it is read as a loop, as TikZ draws it");
  if (!looks.hidden || labels->len)
    join_places(path, from, looks.loop ? from : to, looks.tips, labels);
}

static void scan_line(Path *path) {
  if (!path->line_open || (path->here.is_solid && !path->here.shifted)) {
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
  gboolean leaves_state = path->here.is_solid || (path->line_open && path->start.is_solid);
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
    options_scan(path->picture->styles, &path->looks, NULL, NULL);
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
               .scanner = picture->scanner,
               .point = {looks.placing.shift_x, looks.placing.shift_y, TRUE},
               .looks = {.placing = placing_inherited(looks.placing),
                         .tips = looks.tips,
                         .round = looks.round,
                         .prefix = looks.prefix,
                         .suffix = looks.suffix},
               .drawn = strstr(command, "draw") != NULL,
               .here = NOWHERE,
               .edge_root = NOWHERE,
               .labels = labels};
  guint group = bindings_open(&picture->styles->lists);
  options_apply(picture->styles, "every path", &path.looks, NULL, NULL);
  if (g_str_equal(command, "\\node") || g_str_equal(command, "\\coordinate"))
    path.edge_root = scan_node(&path, g_str_equal(command, "\\node"), NULL);
  while (!picture->scanner->error && !tex_accept(path.scanner, ";")) {
    scan_operation(&path);
    path.drawn |= path.looks.inked;
  }
  close_line(&path);
  bindings_close(&picture->styles->lists, group);
  return TRUE;
}
