#include "cert/data/members.h"
#include "cert/text/text.h"
#include "src/base/text.h"
#include "src/formats/native/nfa.h"

static const char ARENA_GUIDE[] =
    "# commit: an action may be played in any configuration below the vector (w: any number).\n"
    "# step, seq, pump: a lucky path; S>T moves one individual, and a pump repeats as needed.\n"
    "# region: below the vector, that path leads to an earlier region or to the target.\n"
    "# No commit can leave the regions, so playing commits at random wins almost surely.\n";

static const char TRAP_GUIDE[] =
    "# lose: every configuration above the vector is losing (w: enough tokens). There each action\n"
    "# loses a token, or may lead to a lower rank, or stays within the ranks so far.\n";

static const char SAMPLE_GUIDE[] =
    "# sample: a few tokens that stand for many, and cannot reach the target unless they risk a "
    "lower\n"
    "# rank. A state with two more of them than a line of this rank has individuals counts as w.\n";

static const char PLAN_GUIDE[] =
    "# play: an action, so many times. The word is played in this order, without looking.\n"
    "# miss: from any initial state, a token ends off the target with at most this chance.\n";

void chance_append(GString *out, guint64 chance) {
  g_string_append_printf(out, "%d.%018" G_GUINT64_FORMAT, chance >= CERTAINTY, chance % CERTAINTY);
  while (out->str[out->len - 1] == '0')
    g_string_truncate(out, out->len - 1);
  g_string_truncate(out, out->len - (out->str[out->len - 1] == '.'));
}

static void append_word(GString *out, const char *before, const char *name) {
  name_append(g_string_append(out, before), name);
}

static void write_commit(GString *out, const Cert *cert, const CertCommit *commit) {
  append_word(out, "commit ", commit->label.name);
  append_word(out, " ", action_name(cert->model, commit->action));
  vector_append(g_string_append(out, " :"), &cert->model->states, commit->vector);
  g_string_append_c(out, '\n');
}

static void write_step(GString *out, const Cert *cert, const CertFlow *step) {
  const CertCommit *commit = &cert->commits.at[step->commit];
  append_word(out, "step ", step->label.name);
  append_word(out, " ", commit->label.name);
  g_string_append(out, " :");
  for (guint i = 0; i < step->len; i++)
    for (guint token = 0; token < step->moves[i].count; token++) {
      append_word(out, " ", state_name(cert->model, step->moves[i].from));
      append_word(out, ">", state_name(cert->model, step->moves[i].to));
    }
  append_word(out, "  # play ", action_name(cert->model, commit->action));
  g_string_append_c(out, '\n');
}

static void write_row(GString *out, const Cert *cert, const CertFlow *row) {
  append_word(out, row->kind == FLOW_SEQ ? "seq " : "pump ", row->label.name);
  g_string_append(out, " :");
  for (guint i = 0; i < row->len; i++)
    append_word(out, " ", cert->flows.at[row->parts[i]].label.name);
  if (row->source != row->sink) {
    append_word(out, "  # while ", state_name(cert->model, row->source));
    append_word(out, " holds tokens, pass one to ", state_name(cert->model, row->sink));
  }
  g_string_append_c(out, '\n');
}

static void write_region(GString *out, const Cert *cert, const CertRegion *region,
                         gboolean is_start) {
  append_word(out, "region ", region->label.name);
  append_word(out, " by ", cert->flows.at[region->flow].label.name);
  if (region->next != THE_TARGET)
    append_word(out, " to ", cert->regions.at[region->next].label.name);
  vector_append(g_string_append(out, " :"), &cert->model->states, region->vector);
  g_string_append(out, is_start ? "  # covers the start\n" : "\n");
}

typedef struct {
  guint commits, flows;
} Written;

static void write_commits_up_to(GString *out, const Cert *cert, Written *written, guint end) {
  for (; written->commits < end; written->commits++)
    write_commit(out, cert, &cert->commits.at[written->commits]);
}

static void write_flows_up_to(GString *out, const Cert *cert, Written *written, guint end) {
  for (; written->flows < end; written->flows++) {
    const CertFlow *flow = &cert->flows.at[written->flows];
    if (flow->kind == FLOW_STEP)
      write_commits_up_to(out, cert, written, flow->commit + 1);
    (flow->kind == FLOW_STEP ? write_step : write_row)(out, cert, flow);
  }
}

/* Each commit and flow comes just before its first use, so a witness reads as one paragraph. */
void cert_write_proof(GString *out, const Cert *cert) {
  Written written = {0};
  guint start = cert->claim != CLAIM_CONTROLLABLE ? NOTHING : cert_start_region(cert);
  for (guint i = 0; i < cert->regions.len; i++) {
    g_string_append_c(out, '\n');
    write_flows_up_to(out, cert, &written, cert->regions.at[i].flow + 1);
    write_region(out, cert, &cert->regions.at[i], i == start);
  }
  write_flows_up_to(out, cert, &written, cert->flows.len);
  write_commits_up_to(out, cert, &written, cert->commits.len);
  for (guint i = 0; i < cert->losses.len; i++) {
    const CertLoss *loss = &cert->losses.at[i];
    number_append(g_string_append(out, loss->is_sample ? "sample " : "lose "), loss->rank);
    vector_append(g_string_append(out, " :"), &cert->model->states, loss->vector);
    g_string_append(out,
                    !cert->starts_nowhere && cert_loses_start(cert, loss) ? "  # a start\n" : "\n");
  }
}

static void write_plan(GString *out, const Cert *cert) {
  chance_append(g_string_append(out, "miss "), cert->miss);
  for (guint i = 0; i < cert->plays.len; i++) {
    append_word(out, "\nplay ", action_name(cert->model, cert->plays.at[i].action));
    number_append(g_string_append_c(out, ' '), cert->plays.at[i].times);
  }
  g_string_append_c(out, '\n');
}

static void write_classes(GString *out, const Cert *cert) {
  g_string_append(
      out, "# class: these states act as the first, which stands for them all from here on.\n");
  g_autoptr(GPtrArray) classes = cert_members(cert);
  for (guint head = 0; head < classes->len; head++) {
    const GArray *members = classes->pdata[head];
    if (!members || (members->len == 1 && g_array_index(members, State, 0) == head))
      continue;
    append_word(out, "class ", state_name(cert->model, head));
    g_string_append(out, " :");
    for (guint i = 0; i < members->len; i++)
      append_word(out, " ", state_name(cert->model, g_array_index(members, State, i)));
    g_string_append_c(out, '\n');
  }
}

GString *cert_write(const Cert *cert) {
  GString *out = g_string_new(NULL);
  g_string_append_printf(out, "drover-certificate %u\n", cert_format(cert));
  nfa_write(out, cert_own_model(cert), cert->claim == CLAIM_PLAN);
  g_string_append_printf(out, cert->cutoff ? "\nclaim %s %u\n" : "\nclaim %s\n",
                         CLAIMS[cert->claim].name, cert->cutoff);
  if (cert->heads)
    write_classes(out, cert);
  g_string_append(out, cert->claim == CLAIM_PLAN ? PLAN_GUIDE
                       : cert_has_arena(cert)    ? ARENA_GUIDE
                                                 : TRAP_GUIDE);
  g_string_append(out, !cert_has_arena(cert) && cert_format(cert) == 2 ? SAMPLE_GUIDE : "");
  (cert->claim == CLAIM_PLAN ? write_plan : cert_write_proof)(out, cert);
  if (cert->refutation && cert->refutation->losses.len)
    cert_write_proof(g_string_append(g_string_append_c(out, '\n'), TRAP_GUIDE), cert->refutation);
  return g_string_append(out, "end\n");
}
