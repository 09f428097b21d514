/* Models from and to text in any format. */
#pragma once

#include "src/formats/common/decode.h"
#include "src/model/model.h"

typedef struct {
  const char *format;       /* nfa, dot, tikz or jff; NULL to detect it */
  char **initial, **target; /* names that replace the file's marks, or NULL */
} ReadOptions;

/* TEXT is decoded. The extension of the source's title helps to tell the format. */
Model *model_parse(const Source *source, const char *text, const ReadOptions *options,
                   GError **error);
Model *model_read(const char *path, const ReadOptions *options, GPtrArray *warnings,
                  GError **error);

gboolean text_is_certificate(const char *text);

/* The format that the extension of PATH stands for, or NULL. */
const char *format_of_path(const char *path);

GString *model_write(const Model *model, const char *format, GError **error);
