#include "cert/rewrite/unmerge.h"

#include "cert/data/own_commits.h"

Cert *unmerge_refutation(const Cert *refutation, guint most_lines) {
  /* The code that shares tokens out among the members of classes works on commits. So each line is put
   * into a commit, whose field for the action holds the line's rank, and is taken out again below. */
  g_autoptr(Cert) as_commits = cert_new(refutation->model, CLAIM_ARENA);
  cert_set_classes(as_commits, refutation->whole, refutation->heads);
  for (guint i = 0; i < refutation->losses.len; i++) {
    const CertLoss *loss = &refutation->losses.at[i];
    if (loss->is_sample || !vector_has_individuals(loss->vector, loss->vector))
      return NULL;
    cert_add_commit(as_commits, (CertCommit){.action = loss->rank, .vector = loss->vector});
  }
  const OwnCommits *sharings = cert_own_commits(as_commits);
  if (own_commits_count(sharings) > most_lines)
    return NULL;

  g_autoptr(Cert) shared_out = own_commits_list(sharings, most_lines);
  Cert *unmerged = cert_new(refutation->whole, CLAIM_UNCONTROLLABLE);
  for (guint i = 0; i < shared_out->commits.len; i++) {
    const CertCommit *line = &shared_out->commits.at[i];
    cert_add_loss(unmerged, (CertLoss){.rank = line->action, .vector = line->vector});
  }
  return unmerged;
}
