/* The commits of a certificate, over the states of the model as it is written.
 *
 * With classes, a commit counts the tokens of a whole class on its head. It then stands for one *own
 * commit* for each way to share its individuals among the members of their classes. There can be
 * billions, so they are not listed: each is worked out from its number. Without classes, the own commits
 * are the commits. */
#pragma once

#include "cert/data/cert.h"

typedef struct OwnCommits OwnCommits;

/* Borrowed. CERT must not change afterwards, since it keeps them. Threads may share both. */
const OwnCommits *cert_own_commits(const Cert *cert);
/* For cert_free(). */
void own_commits_free(OwnCommits *commits);

/* It is less than NOTHING. Where there are more, the later ways of each commit are left out. */
guint own_commits_count(const OwnCommits *commits);
/* NUMBER is less than the count. */
guint own_commits_action(const OwnCommits *commits, guint number);
guint32 own_commits_tokens(const OwnCommits *commits, guint number, State state);

/* The first MOST, as a certificate that proves nothing. */
Cert *own_commits_list(const OwnCommits *commits, guint most);
