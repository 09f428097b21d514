/* Section 5 of the header: certificates, with their strategies and plans. */
#include "src/api/drover.h"

#include "cert/data/members.h"
#include "cert/data/own_commits.h"
#include "cert/play/plan_run.h"
#include "cert/text/lucky_word.h"
#include "cert/text/text.h"
#include "cert/validate/effort.h"
#include "cert/validate/proof.h"
#include "src/base/files.h"

enum { LUCKY_WORD_BYTES = 1 << 20 };

/* NULL if TEXT is. */
static Cert *parse_and_validate(const Source *source, const char *text, GError **error) {
  g_autoptr(Cert) cert = text ? cert_parse(source, text, error) : NULL;
  g_autoptr(Proof) proof = cert ? proof_new(cert, source->title, NULL, error) : NULL;
  return proof ? g_steal_pointer(&cert) : NULL;
}

DroverCertificate *drover_certificate_read(const char *path, GError **error) {
  Source source = {.title = file_title(path)};
  g_autofree char *text = decode_file(&source, path, error);
  return parse_and_validate(&source, text, error);
}

DroverCertificate *drover_certificate_parse(const char *text, gsize length, GError **error) {
  Source source = {.title = "<certificate>"};
  g_autofree char *decoded = decode_text(&source, text, length, error);
  return parse_and_validate(&source, decoded, error);
}

char *drover_certificate_to_text(const DroverCertificate *certificate) {
  return g_string_free(cert_write(certificate), FALSE);
}

gboolean drover_certificate_write(const DroverCertificate *certificate, const char *path,
                                  GError **error) {
  g_autoptr(GString) text = cert_write(certificate);
  return file_write(path, text->str, text->len, error);
}

void drover_certificate_free(DroverCertificate *certificate) {
  cert_free(certificate);
}

const DroverModel *drover_certificate_model(const DroverCertificate *certificate) {
  return cert_own_model(certificate);
}

const char *drover_certificate_claim_name(const DroverCertificate *certificate) {
  return CLAIMS[certificate->claim].name;
}

DroverVerdict drover_certificate_claim(const DroverCertificate *certificate) {
  return (DroverVerdict)cert_verdict(certificate);
}

guint drover_certificate_cutoff(const DroverCertificate *certificate, gboolean *exact) {
  if (exact)
    *exact = certificate->claim == CLAIM_CUTOFF;
  return certificate->cutoff;
}

guint drover_certificate_effort(const DroverCertificate *certificate) {
  Budget unlimited;
  budget_start(&unlimited, &(Limits){.megabytes = G_MAXUINT});
  Meter meter = meter_new(&unlimited);
  guint effort = cert_effort(certificate, &meter);
  return MIN(effort, MOST_EFFORT);
}

char *drover_certificate_lucky_word(const DroverCertificate *certificate) {
  if (!certificate->holds_start)
    return NULL;
  GString *word = g_string_new(NULL);
  lucky_word_append(word, certificate, LUCKY_WORD_BYTES);
  return g_string_free(word, FALSE);
}

/* An arena is a certificate of which only the commits are shown. */
static const Cert *cert_of(const DroverArena *arena) {
  return (const Cert *)arena;
}

const DroverArena *drover_certificate_arena(const DroverCertificate *certificate) {
  return cert_has_arena(certificate) ? (const DroverArena *)certificate : NULL;
}

const DroverModel *drover_arena_model(const DroverArena *arena) {
  return cert_own_model(cert_of(arena));
}

gboolean drover_arena_holds_start(const DroverArena *arena) {
  return cert_of(arena)->holds_start;
}

gboolean drover_arena_permits(const DroverArena *arena, const guint32 *tokens, guint action) {
  const Cert *cert = cert_of(arena);
  g_autoptr(GArray) counts = counts_new();
  g_autoptr(GArray) head_counts = counts_new();
  for (guint state = 0; state < cert->model->n_states; state++)
    counts_add(counts, state, tokens[state]);
  Vector on_heads = cert_vector_on_heads(cert, vector_gather(counts), head_counts);
  return cert_has_commit_above(cert, on_heads, action);
}

guint drover_arena_count_commits(const DroverArena *arena) {
  return own_commits_count(cert_own_commits(cert_of(arena)));
}

guint drover_arena_action(const DroverArena *arena, guint commit) {
  const OwnCommits *commits = cert_own_commits(cert_of(arena));
  return commit < own_commits_count(commits) ? own_commits_action(commits, commit) : G_MAXUINT;
}

guint32 drover_arena_tokens(const DroverArena *arena, guint commit, guint state) {
  const OwnCommits *commits = cert_own_commits(cert_of(arena));
  if (commit >= own_commits_count(commits) || state >= cert_of(arena)->model->n_states)
    return 0;
  return own_commits_tokens(commits, commit, state);
}

/* A certificate from elsewhere may give a class a head that is in another class. Tokens cannot be counted
 * on such a head, since the commits are over the model's own states. */
guint drover_arena_head(const DroverArena *arena, guint state) {
  const Cert *cert = cert_of(arena);
  if (!cert->heads || state >= cert->model->n_states)
    return state;
  guint head = cert->heads[state];
  return cert->heads[head] == head ? head : state;
}

void drover_arena_free(DroverArena *arena) {
  cert_free((Cert *)arena);
}

gboolean drover_certificate_is_plan(const DroverCertificate *certificate) {
  return certificate->claim == CLAIM_PLAN;
}

double drover_plan_miss(const DroverCertificate *plan) {
  return plan->claim == CLAIM_PLAN ? (double)plan->miss / CERTAINTY : 1;
}

guint64 drover_plan_length(const DroverCertificate *plan) {
  return cert_plan_length(plan);
}

const char *drover_plan_play(const DroverCertificate *plan, guint play, guint *times) {
  if (times)
    *times = play < plan->plays.len ? plan->plays.at[play].times : 0;
  return play < plan->plays.len ? action_name(plan->model, plan->plays.at[play].action) : NULL;
}

guint drover_plan_simulate(const DroverCertificate *plan, guint tokens, guint32 seed) {
  g_autoptr(PlanRun) run = plan_run_new(plan, tokens, seed);
  while (plan_run_play(run) != NOTHING)
    continue;
  return plan_run_missed(run);
}
