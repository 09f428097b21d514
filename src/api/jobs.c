/* Sections 2 and 3 of the header: jobs and their results. */
#include "src/api/drover.h"

#include "src/jobs/job.h"

DroverJob *drover_job_new(const char *command, GError **error) {
  const Command *known = command_named(command);
  if (!known)
    error_set(error, FAULT_INPUT, "there is no command \"%s\"", command);
  return known ? job_new(known) : NULL;
}

void drover_job_free(DroverJob *job) {
  job_free(job);
}

gboolean drover_job_set(DroverJob *job, const char *option, const char *value, GError **error) {
  return job_set(job, option, value, error);
}

void drover_job_exclude_held_memory(DroverJob *job) {
  job->limits.excludes_held_memory = TRUE;
}

void drover_job_add(DroverJob *job, const char *operand) {
  job_add(job, (Operand){.input.name = g_strdup(operand)});
}

void drover_job_add_text(DroverJob *job, const char *name, const char *text, gsize length) {
  job_add(job, (Operand){.input = {.name = g_strdup(name), .text = g_bytes_new(text, length)}});
}

void drover_job_add_model(DroverJob *job, const DroverModel *model) {
  job_add(job, (Operand){.input = {.name = g_strdup(MODEL_IN_MEMORY), .model = model_ref(model)}});
}

void drover_job_add_certificate(DroverJob *job, const DroverCertificate *certificate) {
  Input input = {.name = g_strdup("<certificate>"),
                 .model = model_ref(cert_own_model(certificate))};
  job_add(job, (Operand){input, certificate});
}

DroverResult *drover_job_run(DroverJob *job, GError **error) {
  return job_run(job, error);
}

void drover_job_cancel(DroverJob *job) {
  g_atomic_int_set(&job->cancelled, TRUE);
}

void drover_job_set_progress(DroverJob *job, DroverProgressFunc *progress, gpointer data) {
  job->limits.progress = progress;
  job->limits.progress_data = data;
}

void drover_job_set_listener(DroverJob *job, DroverListenerFunc *listener, gpointer data) {
  job->listener = listener;
  job->listener_data = data;
}

DroverStatus drover_result_status(const DroverResult *result) {
  return result->status;
}

DroverVerdict drover_result_verdict(const DroverResult *result) {
  return (DroverVerdict)result->verdict;
}

const char *drover_result_limit(const DroverResult *result) {
  return stop_name(result->stop);
}

gboolean drover_result_cutoff(const DroverResult *result, guint *at_least, guint *at_most) {
  if (at_least)
    *at_least = result->bounds.won + 1;
  if (at_most)
    *at_most = result->bounds.lost;
  return bounds_meet(result->bounds);
}

char *drover_result_to_text(const DroverResult *result, gboolean json) {
  if (!json)
    return result_text(result);
  g_autoptr(Record) fields = result_fields(result);
  return record_to_json(fields);
}

char *drover_result_field(const DroverResult *result, const char *name) {
  g_autoptr(Record) fields = result_fields(result);
  return g_strdup(record_value(fields, name));
}

const char *drover_result_warning(const DroverResult *result, guint index) {
  return index < result->warnings->len ? g_ptr_array_index(result->warnings, index) : NULL;
}

const DroverModel *drover_result_model(const DroverResult *result) {
  return result->model;
}

const DroverCertificate *drover_result_certificate(const DroverResult *result) {
  return result->cert;
}

GBytes *drover_result_output(const DroverResult *result) {
  return result->output;
}

gboolean drover_result_write_certificate(DroverResult *result, const char *path, GError **error) {
  return result_write_certificate(result, path, error);
}

gboolean drover_result_write_output(DroverResult *result, const char *path, GError **error) {
  return result_write_output(result, path, error);
}

void drover_result_free(DroverResult *result) {
  result_free(result);
}
