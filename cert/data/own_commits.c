#include "cert/data/own_commits.h"

#include "cert/data/members.h"

struct OwnCommits {
  const Cert *cert;
  GPtrArray *classes; /* see cert_members(); NULL if there are none, like the next two */
  guint *places;      /* by state, its place among the members of its class */
  guint *first;       /* by commit, the number of its first own commit; and one more for the end */
};

/* No own commit has a number this large, so any larger count may be replaced by it. */
static const guint64 TOO_MANY = NOTHING;

/* The ways to share TOKENS among MEMBERS states, of which there is one or more. It is a binomial coefficient. */
static guint64 count_sharings(guint tokens, guint members) {
  guint64 fewer = MIN(tokens, members - 1), more = MAX(tokens, members - 1), ways = 1;
  for (guint64 i = 1; i <= fewer && ways < TOO_MANY; i++)
    ways = ways * (more + i) / i;
  return MIN(ways, TOO_MANY);
}

/* A cohort fills its whole class in one way. So does any entry on a state that heads no class, since it
 * then concerns no state at all. */
static guint64 count_ways_of_entry(const OwnCommits *commits, Count entry) {
  const GArray *members = commits->classes->pdata[entry.state];
  return entry.count == OMEGA || !members ? 1 : count_sharings(entry.count, members->len);
}

static guint64 count_ways_of_commit(const OwnCommits *commits, Vector vector) {
  guint64 ways = 1;
  for (guint i = 0; i < vector.len; i++)
    ways = MIN(ways * count_ways_of_entry(commits, vector.at[i]), TOO_MANY);
  return ways;
}

/* If the numbers run out, each commit still gets one. Its first own commit has all individuals on the first
 * member of each class. That is the head in Drover's proofs, so a program that counts tokens on the heads
 * misses no permission. */
static void number_commits(OwnCommits *commits) {
  const Cert *cert = commits->cert;
  commits->first = g_new0(guint, cert->commits.len + 1);
  for (guint c = 0; c < cert->commits.len; c++) {
    guint later_commits = cert->commits.len - c - 1;
    guint room = NOTHING - 1 - commits->first[c] - later_commits;
    guint64 ways = count_ways_of_commit(commits, cert->commits.at[c].vector);
    commits->first[c + 1] = commits->first[c] + (guint)MIN(ways, room);
  }
}

static OwnCommits *own_commits_new(const Cert *cert) {
  OwnCommits *commits = g_new0(OwnCommits, 1);
  commits->cert = cert;
  if (!cert->heads)
    return commits;
  commits->classes = cert_members(cert);
  commits->places = g_new0(guint, cert->model->n_states);
  for (guint head = 0; head < commits->classes->len; head++) {
    const GArray *members = commits->classes->pdata[head];
    for (guint place = 0; members && place < members->len; place++)
      commits->places[g_array_index(members, State, place)] = place;
  }
  number_commits(commits);
  return commits;
}

const OwnCommits *cert_own_commits(const Cert *cert) {
  OwnCommits **kept = &((Cert *)cert)->own_commits;
  if (g_once_init_enter(kept))
    g_once_init_leave(kept, own_commits_new(cert));
  return *kept;
}

void own_commits_free(OwnCommits *commits) {
  g_clear_pointer(&commits->classes, g_ptr_array_unref);
  g_free(commits->places);
  g_free(commits->first);
  g_free(commits);
}

guint own_commits_count(const OwnCommits *commits) {
  guint count = commits->cert->commits.len;
  return commits->first ? commits->first[count] : count;
}

/* The index of the commit that has the own commit NUMBER. */
static guint commit_of(const OwnCommits *commits, guint number) {
  if (!commits->first)
    return number;
  guint low = 0, high = commits->cert->commits.len;
  while (low + 1 < high) {
    guint middle = low + (high - low) / 2;
    if (commits->first[middle] <= number)
      low = middle;
    else
      high = middle;
  }
  return low;
}

guint own_commits_action(const OwnCommits *commits, guint number) {
  return commits->cert->commits.at[commit_of(commits, number)].action;
}

/* How many of TOKENS are on the member at PLACE in the sharing numbered WAY. Sharings are in order of
 * the member that takes the first token, then of the one that takes the second, and so on. No token goes
 * to an earlier member than the token before it. */
static guint tokens_in_sharing(guint tokens, guint members, guint64 way, guint place) {
  guint at_place = 0;
  for (guint member = 0; tokens && member <= place;) {
    if (!way) /* all that are left stay on this member */
      return at_place + (member == place ? tokens : 0);
    if (tokens == 1) /* each later member is one way further */
      return at_place + (member + way == place ? 1 : 0);
    guint64 ways_with_one_more_here = count_sharings(tokens - 1, members - member);
    if (way < ways_with_one_more_here) {
      tokens--;
      at_place += member == place ? 1 : 0;
    } else {
      way -= ways_with_one_more_here;
      member++;
    }
  }
  return at_place;
}

guint32 own_commits_tokens(const OwnCommits *commits, guint number, State state) {
  const Cert *cert = commits->cert;
  guint commit = commit_of(commits, number);
  Vector vector = cert->commits.at[commit].vector;
  if (!cert->heads)
    return vector_get(vector, state);
  const Count *entry = vector_find(vector, cert->heads[state]);
  if (!entry || entry->count == OMEGA)
    return entry ? OMEGA : 0;

  /* The number within the commit has one digit for each entry, and the last entry's changes fastest. */
  guint64 way = number - commits->first[commit];
  for (const Count *later = entry + 1; way && later < vector.at + vector.len; later++)
    way /= count_ways_of_entry(commits, *later);
  way %= count_ways_of_entry(commits, *entry);
  const GArray *members = commits->classes->pdata[entry->state];
  return tokens_in_sharing(entry->count, members->len, way, commits->places[state]);
}

/* It may borrow from COUNTS. */
static Vector own_vector(const OwnCommits *commits, guint number, GArray *counts) {
  Vector vector = commits->cert->commits.at[commit_of(commits, number)].vector;
  if (!commits->classes)
    return vector;
  g_array_set_size(counts, 0);
  for (const Count *entry = vector.at; entry < vector.at + vector.len; entry++) {
    const GArray *members = commits->classes->pdata[entry->state];
    for (guint i = 0; members && i < members->len; i++) {
      State member = g_array_index(members, State, i);
      counts_add(counts, member,
                 entry->count == OMEGA ? OMEGA : own_commits_tokens(commits, number, member));
    }
  }
  return vector_gather(counts);
}

Cert *own_commits_list(const OwnCommits *commits, guint most) {
  Cert *list = cert_new(cert_own_model(commits->cert), CLAIM_ARENA);
  g_autoptr(GArray) counts = counts_new();
  for (guint number = 0; number < MIN(most, own_commits_count(commits)); number++)
    cert_add_commit(list, (CertCommit){.action = own_commits_action(commits, number),
                                       .vector = own_vector(commits, number, counts)});
  return list;
}
