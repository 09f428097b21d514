#include "src/formats/common/decode.h"

#include "src/base/files.h"
#include "src/base/text.h"
#include "src/formats/common/binary.h"

#include <string.h>

enum { MOST_WARNINGS = 20 };

void source_warn(const Source *source, const char *format, ...) {
  if (!source->warnings || source->warnings->len >= MOST_WARNINGS)
    return;
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *message = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  text_drop_broken_letters(message);
  g_autofree char *warning = g_strdup_printf("%s: warning: %s", source->title, message);
  if (!g_ptr_array_find_with_equal_func(source->warnings, warning, g_str_equal, NULL))
    g_ptr_array_add(source->warnings, g_steal_pointer(&warning));
}

void source_locate(const Source *source, guint line, GError **error) {
  if (line)
    g_prefix_error(error, "%s:%u: ", source->title, line);
  else
    g_prefix_error(error, "%s: ", source->title);
}

void source_error(const Source *source, guint line, GError **error, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *message = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  error_set(error, FAULT_INPUT, "%s", message);
  source_locate(source, line, error);
}

guint line_of(const char *text, const char *position) {
  guint line = 1;
  for (const char *c = text; c < position; c++)
    line += *c == '\n';
  return line;
}

/* Every format starts with an ASCII character, so its zero bytes tell as much as a mark does. */
static const char *wide_encoding(const char *bytes, gsize length) {
  static const struct {
    const char *start, *encoding; /* x stands for any byte but zero */
    gsize length;
  } signs[] = {{"\xFF\xFE\0\0", "UTF-32LE", 4}, {"\0\0\xFE\xFF", "UTF-32BE", 4},
               {"\xFF\xFE", "UTF-16LE", 2},     {"\xFE\xFF", "UTF-16BE", 2},
               {"x\0\0\0", "UTF-32LE", 4},      {"\0\0\0x", "UTF-32BE", 4},
               {"x\0", "UTF-16LE", 2},          {"\0x", "UTF-16BE", 2}};
  for (gsize i = 0; i < G_N_ELEMENTS(signs); i++) {
    gboolean match = length >= signs[i].length;
    for (gsize j = 0; match && j < signs[i].length; j++)
      match = signs[i].start[j] == 'x' ? bytes[j] != 0 : bytes[j] == signs[i].start[j];
    if (match)
      return signs[i].encoding;
  }
  return NULL;
}

static gboolean has_utf8_letter(const char *bytes, gsize length) {
  for (gsize i = 0; i < length; i++)
    if ((guchar)bytes[i] >= 0xC2 &&
        g_utf8_get_char_validated(bytes + i, (gssize)(length - i)) < (gunichar)-2)
      return TRUE;
  return FALSE;
}

static char *from_latin(const Source *source, const char *bytes, gsize length, const char *bad,
                        GError **error) {
  guint line = line_of(bytes, bad);
  /* In a mixed file one name could have two spellings, and so become two states. */
  char *text = memchr(bytes, 0, length) || has_utf8_letter(bytes, length)
                   ? NULL
                   : g_convert(bytes, (gssize)length, "UTF-8", "WINDOWS-1252", NULL, NULL, NULL);
  if (text)
    source_warn(source, "line %u is not UTF-8, so the file is read as Latin-1", line);
  else
    source_error(source, line, error,
                 "the byte 0x%02X fits no one text encoding here; save the file as UTF-8 text",
                 (guchar)*bad);
  return text;
}

/* Drops byte-order marks at the start, the carriage returns of line ends, and DOS's end mark. */
static void tidy(char *text) {
  const char *from = text;
  while (strncmp(from, "\xEF\xBB\xBF", 3) == 0)
    from += 3;
  if (from == text && !strpbrk(text, "\r\x1A"))
    return;
  char *to = text;
  while (*from && !(from[0] == '\x1A' && !from[1])) {
    gsize returns = strspn(from, "\r");
    from += returns;
    if (!returns)
      *to++ = *from++;
    for (; returns && *from != '\n'; returns--)
      *to++ = '\n';
  }
  *to = '\0';
}

char *decode_text(const Source *source, const char *bytes, gsize length, GError **error) {
  const char *advice = binary_format_advice(bytes, length);
  if (advice) {
    source_error(source, 0, error, "Drover does not read %s", advice);
    return NULL;
  }
  const char *wide = wide_encoding(bytes, length), *bad = NULL;
  char *text = NULL;
  if (wide) {
    gsize written = 0;
    text = g_convert(bytes, (gssize)length, "UTF-8", wide, NULL, &written, NULL);
    if (!text || strlen(text) != written) {
      g_clear_pointer(&text, g_free);
      source_error(source, 0, error,
                   "the file is neither UTF-8 nor valid %s; save it as UTF-8 text", wide);
    }
  } else if (g_utf8_validate_len(bytes, length, &bad)) {
    text = g_strndup(length ? bytes : "", length);
  } else {
    text = from_latin(source, bytes, length, bad, error);
  }
  if (text)
    tidy(text);
  return text;
}

char *decode_file(const Source *source, const char *path, GError **error) {
  g_autoptr(GString) bytes = file_read(path, MAX_INPUT_MEGABYTES, source->meter, error);
  return bytes ? decode_text(source, bytes->str, bytes->len, error) : NULL;
}
