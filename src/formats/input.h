/* Something to be read, which a user of the library may hold in memory and not in a file. */
#pragma once

#include "src/formats/common/decode.h"
#include "src/formats/common/read_options.h"
#include "src/model/model.h"

/* The name of a model that has no file. */
#define MODEL_IN_MEMORY "<model>"

/* It has at most one of TEXT and MODEL. With neither, NAME is a path, or a word such as a number. */
typedef struct {
  char *name;
  GBytes *text; /* as a file would hold it */
  Model *model;
} Input;

void input_clear(Input *input);

/* Its text as UTF-8. It fails for a model. */
char *input_decode(const Input *input, const Source *source, GError **error);
/* The model in TEXT, which input_decode() has given. */
Model *input_parse_model(const Input *input, const char *text, const Source *source,
                         const ReadOptions *options, GError **error);
/* Both steps, or else the model that it has, revised as the options ask. */
Model *input_model(const Input *input, const Source *source, const ReadOptions *options,
                   GError **error);
