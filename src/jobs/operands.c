#include "src/jobs/operands.h"

#include "cert/coq/translate.h"
#include "cert/text/text.h"
#include "src/base/files.h"
#include "src/formats/read.h"
#include "src/model/eventually.h"

const char *operand_title(const Job *job, guint index) {
  return file_title(job->operands.at[index].input.name);
}

Source operand_source(Job *job, guint index) {
  job_begin_stage(job, "reading", AT_LIMIT_NOTHING);
  return (Source){operand_title(job, index), g_ptr_array_new_with_free_func(g_free), &job->meter};
}

/* A reading that a limit has cut short may doubt what is only missing for that reason. */
void operand_source_close(Job *job, Source *source) {
  for (guint i = 0; i < source->warnings->len && !job->meter.halted; i++)
    job_warn(job, "%s", (const char *)g_ptr_array_index(source->warnings, i));
  g_clear_pointer(&source->warnings, g_ptr_array_unref);
}

static gboolean is_for_eventually(const Job *job) {
  return job->settings.objective == OBJECTIVE_EVENTUALLY;
}

/* Puts MODEL into the result, with the objective applied. If it is NULL, this returns FALSE. */
static gboolean adopt_model(Job *job, const Source *source, const Model *model, GError **error) {
  if (!model)
    return FALSE;
  job->result->model = is_for_eventually(job) ? model_eventually(model, error) : model_ref(model);
  if (!job->result->model)
    g_prefix_error(error, "%s: with --objective eventually, ", source->title);
  return job->result->model != NULL;
}

const Model *operand_model(Job *job, guint index, GError **error) {
  Source source = operand_source(job, index);
  g_autoptr(Model) model = input_model(&job->operands.at[index].input, &source, &job->read, error);
  adopt_model(job, &source, model, error);
  operand_source_close(job, &source);
  return job->result->model;
}

static gboolean check_options_for_certificate(const Job *job, const Source *source,
                                              GError **error) {
  const char *option =
      is_for_eventually(job) ? "objective" : read_options_changing_model(&job->read);
  return !option ||
         REFUSE(source, 0, error,
                "a certificate is about its own model; leave out --%s, which changes it", option);
}

/* For an operand that is a file or a text. That of a certificate goes to *CERTIFICATE, and a model goes
 * into the result. */
static gboolean read_model_or_certificate(Job *job, const Input *input, const Source *source,
                                          char **certificate, GError **error) {
  g_autofree char *text = input_decode(input, source, error);
  if (!text)
    return FALSE;
  if (text_is_certificate(text)) {
    *certificate = g_steal_pointer(&text);
    return check_options_for_certificate(job, source, error);
  }
  g_autoptr(Model) model = input_parse_model(input, text, source, &job->read, error);
  return adopt_model(job, source, model, error);
}

/* The same for any operand. For a certificate in memory, it only checks the options. */
static gboolean load_model_or_certificate(Job *job, guint index, char **certificate,
                                          GError **error) {
  const Operand *operand = &job->operands.at[index];
  if (operand->input.model && !operand->cert)
    return operand_model(job, index, error) != NULL;
  Source source = operand_source(job, index);
  gboolean is_loaded =
      operand->cert ? check_options_for_certificate(job, &source, error)
                    : read_model_or_certificate(job, &operand->input, &source, certificate, error);
  operand_source_close(job, &source);
  return is_loaded;
}

/* A proof of the verdict on the result's model. */
static Cert *prove_verdict(Job *job, guint index, GError **error) {
  SolveOptions options = job_search_options(job);
  options.certify = TRUE;
  job_begin_stage(job, "searching", AT_LIMIT_REPORT);
  Solution solution = solve(job->result->model, options, &job->budget);
  if (!solution.cert)
    error_set(error, FAULT_LIMIT, "%s: there is no proof yet: %s", operand_title(job, index),
              stop_sentence(solution.stop));
  return solution.cert;
}

gboolean operand_evidence(Job *job, guint index, Evidence *evidence, GError **error) {
  const Cert *in_memory = job->operands.at[index].cert;
  g_autofree char *text = NULL;
  if (!load_model_or_certificate(job, index, &text, error))
    return FALSE;
  Source source = {.title = operand_title(job, index), .meter = &job->meter};
  if (text)
    evidence->own_cert = cert_parse(&source, text, error);
  else if (!in_memory)
    evidence->own_cert = prove_verdict(job, index, error);
  const Cert *cert = in_memory ? in_memory : evidence->own_cert;
  if (!cert)
    return FALSE;
  if (!job->result->model)
    job->result->model = model_ref(cert_own_model(cert));
  job->result->verdict = cert_verdict(cert);
  job_begin_stage(job, "validating", AT_LIMIT_NOTHING);
  evidence->proof = proof_new(cert, source.title, &job->meter, error);
  return evidence->proof != NULL;
}

void evidence_clear(Evidence *evidence) {
  proof_free(evidence->proof);
  cert_free(evidence->own_cert);
}

char *operand_for_theorem(Job *job, guint index, GError **error) {
  const Cert *in_memory = job->operands.at[index].cert;
  g_autofree char *text = NULL;
  if (!load_model_or_certificate(job, index, &text, error))
    return NULL;
  if (text)
    return g_steal_pointer(&text);
  if (in_memory)
    return g_string_free(cert_write(in_memory), FALSE);
  if (!coq_accepts_model(&(Source){.title = operand_title(job, index)}, job->result->model, error))
    return NULL;
  g_autoptr(Cert) cert = prove_verdict(job, index, error);
  return cert ? g_string_free(cert_write(cert), FALSE) : NULL;
}
