#include "src/formats/common/binary.h"

#include <string.h>

#define SAVE_PIXELS                                                                                \
  " image; save its pixels as a map with 0 for a wall and 1 for floor, for instance by "           \
  "numpy.savetxt(\"map.csv\", numpy.array(PIL.Image.open(FILE).convert(\"L\")) > 127, fmt=\"%d\")"

#define SIGNATURE(bytes) bytes, sizeof(bytes) - 1

static const struct {
  const char *start; /* ? stands for any byte */
  gsize length;
  const char *advice;
} SIGNATURES[] = {
    {SIGNATURE("\x89PNG"), "a PNG" SAVE_PIXELS},
    {SIGNATURE("\xFF\xD8\xFF"), "a JPEG" SAVE_PIXELS},
    {SIGNATURE("GIF8?a"), "a GIF" SAVE_PIXELS},
    {SIGNATURE("BM????\0\0\0\0"), "a BMP" SAVE_PIXELS},
    {SIGNATURE("II*\0"), "a TIFF" SAVE_PIXELS},
    {SIGNATURE("MM\0*"), "a TIFF" SAVE_PIXELS},
    {SIGNATURE("RIFF????WEBP"), "a WebP" SAVE_PIXELS},
    {SIGNATURE("\x93NUMPY"), "NumPy's binary format; write the array with numpy.savetxt"},
    {SIGNATURE("PK\x03\x04"),
     "a zip archive or a spreadsheet's own format; unpack it, or save the sheet as CSV"},
    {SIGNATURE("\xD0\xCF\x11\xE0"), "a spreadsheet's own format; save the sheet as CSV"},
    {SIGNATURE("\x1F\x8B"), "a compressed file; unpack it with gunzip"},
    {SIGNATURE("%PDF-"), "PDF; pass the DOT or TikZ file that the figure was made from"}};

static gboolean begins_with(const char *bytes, gsize length, const char *start,
                            gsize start_length) {
  if (length < start_length)
    return FALSE;
  for (gsize i = 0; i < start_length; i++)
    if (start[i] != '?' && start[i] != bytes[i])
      return FALSE;
  return TRUE;
}

/* PBM, PGM and PPM begin with P1 to P6, and then have a comment or their width. */
static gboolean is_netpbm(const char *bytes, gsize length) {
  if (length < 4 || bytes[0] != 'P' || bytes[1] < '1' || bytes[1] > '6' ||
      !g_ascii_isspace(bytes[2]))
    return FALSE;
  gsize next = 2;
  while (next + 1 < length && g_ascii_isspace(bytes[next]))
    next++;
  return bytes[next] == '#' || g_ascii_isdigit(bytes[next]);
}

const char *binary_format_advice(const char *bytes, gsize length) {
  for (gsize i = 0; i < G_N_ELEMENTS(SIGNATURES); i++)
    if (begins_with(bytes, length, SIGNATURES[i].start, SIGNATURES[i].length))
      return SIGNATURES[i].advice;
  return is_netpbm(bytes, length) ? "a PBM, PGM or PPM" SAVE_PIXELS : NULL;
}
