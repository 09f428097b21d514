/* A refutation, in prose. */
#include "viz/report/report.h"

static void explain_loss(Report *report, guint loss) {
  const CertLoss *line = &report->cert->losses.at[loss];
  g_autoptr(GArray) staying = g_array_new(FALSE, FALSE, sizeof(guint));
  g_autoptr(GArray) ends = g_array_new(FALSE, FALSE, sizeof(guint));
  Label *lead = with_vector(
      report,
      label_text(label_new(),
                 line->is_sample ? "A sample of rank %u, at least " : "Rank %u, at least ",
                 line->rank),
      line->vector);
  document_paragraph(
      &report->document,
      label_text(lead, !report->cert->starts_nowhere && cert_loses_start(report->cert, line)
                           ? ", which is a start:"
                           : ":"));
  if (proof_is_sampled(report->proof, loss)) {
    Label *item = with_vector(report, words("the sample "),
                              report->cert->losses.at[proof_sample_of(report->proof, loss)].vector);
    document_item(&report->document, 1,
                  label_text(item,
                             " stands for it, with %" G_GUINT64_FORMAT
                             " tokens on one state as a crowd.",
                             report->proof->crowds[loss]));
    return;
  }
  guint defined = 0;
  for (guint action = 0; action < report->model->n_actions; action++) {
    Fate fate = proof_fate(report->proof, loss, action, g_array_set_size(ends, 0));
    defined += fate != FATE_UNDEFINED;
    if (fate == FATE_STAYS)
      g_array_append_val(staying, action);
    if (fate != FATE_DESCENDS)
      continue;
    const CertLoss *lower = &report->cert->losses.at[g_array_index(ends, guint, 0)];
    Label *item =
        label_text(label_name(label_new(), action_name(report->model, action)),
                   line->is_sample ? ", played on crowds, may lead to " : " may lead to ");
    document_item(
        &report->document, 1,
        label_text(with_vector(report, item, lower->vector), ", of rank %u.", lower->rank));
  }
  if (staying->len)
    document_item(
        &report->document, 1,
        label_text(
            label_actions(
                words(line->is_sample
                          ? "among the samples, unless a crowd drops to a lower rank, after: "
                          : "in the trap for certain after: "),
                report->model, staying, MOST_LISTED, FALSE),
            "."));
  if (defined < report->model->n_actions || !defined)
    document_item(
        &report->document, 1,
        words(defined ? "any other action loses a token." : "every action loses a token."));
}

void tell_traps(Report *report) {
  guint total = report->cert->losses.len;
  document_heading(&report->document, "The traps");
  say(report, "Each line below says that the controller loses if some states hold at least so many "
              "tokens, where ω means enough. "
              "No line lies wholly "
              "on the target. At each line, every action loses a token, or may lead to a line of "
              "lower rank, or surely "
              "leads to a line of the same rank or lower. By induction on the rank, the controller "
              "does not win almost "
              "surely from any of them.");
  if (cert_format(report->cert) == 2)
    say(report,
        "A rank with samples is argued on a small scale. Each token that a sample has on an ω "
        "stands for very many, and enough tokens on one state are a crowd, which counts as ω. "
        "Any safe way for the many to reach the target would scale down to one for the sample. "
        "But no sample lies on the target, and each action that risks no lower rank leads from "
        "samples only to samples.");
  report_figure(report, "trap", "From the start down to where the tokens are stuck.");
  for (guint i = 0; i < MIN(total, report->most); i++)
    explain_loss(report, total - 1 - i);
  say_what_is_left(report, total, "lines");
}
