#include "src/formats/read.h"

#include "src/formats/drawing/sketch.h"
#include "src/formats/finish.h"
#include "src/formats/foreign.h"
#include "src/formats/formats.h"
#include "src/formats/maps/map.h"
#include "src/formats/transitions/transitions.h"

#include <string.h>

static gboolean has_map_options(const ReadOptions *options) {
  return options->moves || options->slides || options->stall || options->wall || options->marks ||
         options->cells;
}

/* What is wrong with passing OPTIONS for FORMAT, or NULL. */
static const char *misplaced_options(const ReadOptions *options, const char *format) {
  gboolean is_map = g_str_equal(format, "map");
  if (has_map_options(options) && !is_map)
    return "--moves, --slide, --stall, --wall, --mark and --cells are for maps";
  if (options->header && !is_map && !g_str_equal(format, "csv"))
    return "--header is for maps and transition tables";
  if ((options->controlled || options->fixed) && !g_str_equal(format, "bnet"))
    return "--control and --fix are for gene networks";
  if (options->constants && !g_str_equal(format, "prism"))
    return "--const is for the PRISM language";
  return NULL;
}

static gboolean decline_foreign(Intake *intake, const char *advice) {
  g_clear_error(intake->error);
  return DECLINE(intake, 0, "Drover does not read %s", advice);
}

static gboolean decline_empty(Intake *intake, const char *text) {
  return DECLINE(intake, 0, "the file is empty%s",
                 *text == '#' ? ", but for comments; if it is a map, pass --from map" : "");
}

static gboolean read_as(Intake *intake, const char *text, const char *format) {
  const Format *known = format_named(format);
  if (!known) {
    g_autofree char *names = word_list_in_prose(format_read_name);
    return BAD_INPUT(intake->error, "unknown format \"%s\"; use %s", format, names);
  }
  if (!g_str_equal(format, "map") && text_is_empty(text))
    return decline_empty(intake, text);
  const char *misplaced = misplaced_options(intake->options, format);
  if (misplaced)
    return DECLINE(intake, 0, "%s, but this is read as %s; see --from", misplaced, format);
  if (known->is_drawing && strlen(text) > (gsize)MAX_DRAWING_MEGABYTES << 20)
    return DECLINE(intake, 0, "a drawing may have at most %d MiB; use the nfa format",
                   MAX_DRAWING_MEGABYTES);
  if (known->read(intake, text))
    return TRUE;
  /* A reader's complaint says less than the name of the format that the text is really in. */
  gboolean is_in_no_known_format =
      g_str_equal(format, "nfa") && !text_is_certificate(text) && !format_of_text(text);
  const char *advice = is_in_no_known_format ? foreign_format_likely(intake->source->title, text)
                                             : foreign_format_evident(text);
  return advice && decline_foreign(intake, advice);
}

static gboolean read_by_content(Intake *intake, const char *text) {
  const char *title = intake->source->title, *format = format_of_text(text);
  gboolean is_sheet = path_has_extension(title, "csv tsv");
  /* A title above a table, or the size above a map, may look like the start of another format. */
  if (is_sheet && transitions_are_evident(text))
    format = "csv";
  if (has_map_options(intake->options) && g_strcmp0(format, "tra") == 0)
    format = "map";
  if (format)
    return read_as(intake, text, format);

  const char *advice = foreign_format_likely(title, text);
  if (advice)
    return decline_foreign(intake, advice);
  if (has_map_options(intake->options) || map_is_plausible(text))
    return read_as(intake, text, "map");
  if (text_is_empty(text))
    return decline_empty(intake, text);
  if (is_sheet)
    return read_as(intake, text, "csv");
  g_autofree char *names = word_list_in_prose(format_read_name);
  return DECLINE(intake, 0, "cannot tell the format; if it is %s, say so with --from", names);
}

/* Replaces INTAKE, which has failed, by a reading of TEXT as FORMAT, if that succeeds. */
static gboolean read_again_as(Intake *intake, const char *text, const char *format) {
  g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
  Intake again;
  intake_init(&again, &(Source){intake->source->title, warnings, intake->source->meter},
              intake->options, NULL);
  if (!read_as(&again, text, format)) {
    intake_clear(&again);
    return FALSE;
  }
  again.source = intake->source;
  again.error = intake->error;
  intake_clear(intake);
  *intake = again;
  g_clear_error(intake->error);
  if (intake->source->warnings)
    g_ptr_array_extend_and_steal(intake->source->warnings, g_steal_pointer(&warnings));
  return TRUE;
}

/* An extension may be wrong, or be shared with other tools. So a text that fails in its extension's
 * FORMAT is read in the one that it evidently has. A map is never evident enough for that: a few numbers
 * are one, and so is what remains of a .tra file that is cut short. */
static gboolean read_by_extension(Intake *intake, const char *text, const char *format) {
  if (read_as(intake, text, format))
    return TRUE;
  const char *evident = format_of_text(text);
  if (!evident || g_str_equal(evident, format) || g_str_equal(evident, "map"))
    return FALSE;
  if (read_again_as(intake, text, evident))
    return TRUE;
  if (intake->error && *intake->error) {
    g_autoptr(GError) fault = g_steal_pointer(intake->error);
    error_set(intake->error, FAULT_INPUT, "%s (it is read as %s for its extension; see --from)",
              fault->message, format);
  }
  return FALSE;
}

static gboolean read_any(Intake *intake, const char *text) {
  if (intake->options->format)
    return read_as(intake, text, intake->options->format);
  if (text_is_certificate(text))
    return read_as(intake, text, "nfa");
  const char *format = format_of_path(intake->source->title);
  return format ? read_by_extension(intake, text, format) : read_by_content(intake, text);
}

Model *model_parse(const Source *source, const char *text, const ReadOptions *options,
                   GError **error) {
  g_auto(Intake) intake;
  intake_init(&intake, source, options, error);
  gboolean is_read = read_any(&intake, text) && !(source->meter && source->meter->halted);
  g_autoptr(Model) model = is_read ? intake_finish(&intake) : NULL;
  /* A reader that a limit has cut short may not know it, so the limit replaces any other error. */
  return meter_check(source->meter, error) ? g_steal_pointer(&model) : NULL;
}

GString *model_write(const Model *model, const char *format, GError **error) {
  const Format *known = format_named(format);
  if (!known || !known->write) {
    g_autofree char *names = word_list_in_prose(format_written_name);
    error_set(error, FAULT_INPUT, "cannot write \"%s\"; use %s", format, names);
    return NULL;
  }
  if (known->is_drawing && model->n_states > MAX_DRAWN_STATES) {
    error_set(error, FAULT_INPUT,
              "the model has %u states, and a drawing may have at most %d; write it as nfa, or see "
              "\"drover draw model\"",
              model->n_states, MAX_DRAWN_STATES);
    return NULL;
  }
  if (model->spells_weights && !model_check_chances(model, error))
    return NULL;
  GString *out = g_string_new(NULL);
  known->write(out, model);
  return out;
}
