#include "viz/render/legend.h"

enum { LINE_HEIGHT = 16, KEY_LENGTH = 26, KEY_SHAPE_SIZE = 10, LEAST_WIDTH = 330 };

/* Returns where the next line begins. */
static Spot draw_note(Figure *figure, const char *note, Spot at, double width) {
  g_auto(GStrv) words = g_strsplit(note, " ", -1);
  g_autoptr(Label) whole = label_text(label_new(), "%s", note);
  double per_letter =
      1.08 * figure_measure(figure, whole) / (double)MAX(1, g_utf8_strlen(note, -1));
  for (char **word = words; *word;) {
    Label *line = label_text(label_new(), "%s", *word++);
    while (*word && per_letter * (double)(g_utf8_strlen(line->plain->str, -1) + 1 +
                                          g_utf8_strlen(*word, -1)) <=
                        width)
      label_text(line, " %s", *word++);
    figure_write(figure, at, 1, line);
    at.y -= LINE_HEIGHT - 2;
  }
  return at;
}

static double length_of(Key key) {
  return key.shape ? KEY_SHAPE_SIZE : KEY_LENGTH;
}

/* AT is its left end. */
static void draw_sample(Figure *figure, Key key, Spot at) {
  if (!key.shape) {
    figure_line(figure, (Spot[]){at, {at.x + KEY_LENGTH, at.y}}, 2, FALSE, key.pen);
    return;
  }
  Agnode_t *node = figure_place(figure, key.shape, (Spot){at.x + KEY_SHAPE_SIZE / 2.0, at.y}, NULL);
  figure_set(node, "style", "filled", "fillcolor", key.pen.colour, "color", INK, "fixedsize",
             "true", NULL);
  figure_set_size(node, KEY_SHAPE_SIZE, KEY_SHAPE_SIZE);
}

void legend_draw(Figure *figure, boxf bounds) {
  Spot at = {bounds.LL.x, bounds.LL.y - LINE_HEIGHT};
  double room = MAX(bounds.UR.x - bounds.LL.x,
                    figure->width > 0 ? MIN(figure->width - 12, LEAST_WIDTH) : LEAST_WIDTH);
  for (guint i = 0; i < figure->keys->len; i++) {
    Key key = g_array_index(figure->keys, Key, i);
    Label *text = label_text(label_new(), "%s", key.text);
    double width = length_of(key) + 6 + figure_measure(figure, text);
    if (at.x > bounds.LL.x && at.x + width > bounds.LL.x + room)
      at = (Spot){bounds.LL.x, at.y - LINE_HEIGHT};
    draw_sample(figure, key, at);
    figure_write(figure, (Spot){at.x + length_of(key) + 6, at.y}, 1, text);
    at.x += width + LINE_HEIGHT;
  }
  at = (Spot){bounds.LL.x, at.y - (figure->keys->len ? LINE_HEIGHT : 0)};
  for (guint i = 0; i < figure->notes->len; i++)
    at = draw_note(figure, ((const Label *)figure->notes->pdata[i])->plain->str, at, room);
}

static const char *colour_in_words(const char *colour) {
  static const char *const words[][2] = {{GREY, "grey"},    {SKY, "pale blue"},    {BLUE, "blue"},
                                         {GREEN, "green"},  {VERMILION, "orange"}, {SILVER, "grey"},
                                         {YELLOW, "yellow"}};
  for (gsize i = 0; i < G_N_ELEMENTS(words); i++)
    if (g_str_equal(colour, words[i][0]))
      return words[i][1];
  return "black";
}

void legend_append_caption(GString *out, const Figure *figure, gboolean tex) {
  g_autoptr(Label) caption = label_new();
  for (guint i = 0; i < figure->keys->len; i++) {
    Key key = g_array_index(figure->keys, Key, i);
    if (key.shape) {
      const char *colour = colour_in_words(key.pen.colour);
      label_text(caption, "%c%s %s: %s. ", g_ascii_toupper(*colour), colour + 1,
                 g_str_equal(key.shape, "box") ? "square" : "disc", key.text);
      continue;
    }
    const char *look = !g_str_equal(key.pen.style, "solid") ? key.pen.style
                       : key.pen.width > 1.5                ? "thick"
                                                            : "thin";
    label_text(caption, "%c%s %s line: %s. ", g_ascii_toupper(*look), look + 1,
               colour_in_words(key.pen.colour), key.text);
  }
  for (guint i = 0; i < figure->notes->len; i++)
    label_text(caption, "%s ", ((const Label *)figure->notes->pdata[i])->plain->str);
  const GString *text = tex ? caption->tex : caption->plain;
  if (text->len)
    g_string_append_c(g_string_append_len(out, text->str, (gssize)text->len - 1), '\n');
}
