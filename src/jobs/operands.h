/* From a job's operands to what its command works on. Each may be a path, a text, or made already. */
#pragma once

#include "cert/validate/proof.h"
#include "src/formats/common/decode.h"
#include "src/jobs/job.h"

/* The name of an operand in messages; borrowed. */
const char *operand_title(const Job *job, guint index);

/* Where a reader of that operand finds the job's limits, and leaves its warnings. */
Source operand_source(Job *job, guint index);
/* Gives the job those warnings, and frees them. */
void operand_source_close(Job *job, Source *source);

/* The next three also set the model of the job's result. */

/* Borrowed from the result, and with the objective applied. Of a certificate, it is the model inside. */
const Model *operand_model(Job *job, guint index, GError **error);

/* A certificate that has passed the validator. */
typedef struct {
  Proof *proof;
  Cert *own_cert; /* that of PROOF, unless the job has borrowed it */
} Evidence;

/* From a certificate, or from a model, which is solved. */
gboolean operand_evidence(Job *job, guint index, Evidence *evidence, GError **error);
void evidence_clear(Evidence *evidence);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Evidence, evidence_clear)

/* The text of a certificate for Coq. A file is not even parsed, since it is for Coq to refuse a wrong one. */
char *operand_for_theorem(Job *job, guint index, GError **error);
