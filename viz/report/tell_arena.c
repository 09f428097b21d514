/* A strategy and its lucky paths, in prose. */
#include "cert/play/walkthrough.h"
#include "viz/report/report.h"

/* LaTeX nests lists four deep, and one level goes to the steps themselves. */
enum { MOST_STEPS = 40, DEEPEST_PUMP = 3 };

static void explain_strategy(Report *report) {
  const Cert *cert = report->cert;
  document_heading(&report->document, "The strategy");
  say(report, "In each round, play at random any action that this table permits. A row lists the "
              "most tokens that each "
              "state may hold, where ω is any number; states that are not listed must be empty.");
  document_table_begin(&report->document, "Play", "if the tokens are at most");
  for (guint action = 0; action < report->model->n_actions; action++)
    for (guint c = 0; c < MIN(cert->commits.len, report->most); c++)
      if (cert->commits.at[c].action == action) {
        document_table_row(
            &report->document, label_name(label_new(), action_name(report->model, action)),
            label_vector(label_new(), report->model, cert->commits.at[c].vector, FALSE));
      }
  document_table_end(&report->document);
  say_what_is_left(report, cert->commits.len, "rows");
  say(report,
      "Whatever chance does, a permitted action leaves the tokens inside the target or one of the "
      "regions "
      "below. From each region some lucky sequence of moves, all with permitted actions, leads to "
      "the target. "
      "A given population has finitely many configurations, so sooner or later the luck comes.");
  report_figure(report, "strategy", "The rows of that table, drawn on the automaton.");
  report_figure(report, "arena",
                "Where the permitted actions may lead. A region is a set of configurations, from "
                "which a lucky path is known.");
}

static Label *with_loop(const Report *report, Label *label, guint source, guint sink) {
  if (source == NOTHING)
    return label_text(label, "repeat as often as needed");
  label_name(label_text(label, "while "), state_name(report->model, source));
  return label_name(label_text(label, " holds tokens, pass one to "),
                    state_name(report->model, sink));
}

/* Tokens that stay where they are go unmentioned. */
static void mention_move(const Report *report, Label *text, guint *mentioned, const char *who,
                         guint from, guint to) {
  if (from == to || ++*mentioned > MOST_LISTED + 1)
    return;
  if (*mentioned > MOST_LISTED)
    label_text(text, ", and more");
  else
    label_arrow(label_text(text, "%s%s ", *mentioned == 1 ? ": " : ", ", who), report->model, from,
                to);
}

static Label *describe_column(const Report *report, const Column *column) {
  const CertFlow *flow = &report->cert->flows.at[column->flow];
  if (flow->kind == FLOW_PUMP)
    return label_text(with_loop(report, label_new(), column->source, column->sink),
                      ", by the loop %.40s of the certificate.", flow->label.name);
  if (flow->kind == FLOW_SEQ)
    return label_text(label_new(), "follow the steps %.40s of the certificate.", flow->label.name);
  Label *text = label_name(
      words("play "), action_name(report->model, report->cert->commits.at[flow->commit].action));
  guint mentioned = 0;
  for (guint i = 0; i < column->strands->len; i++) {
    Strand strand = g_array_index(column->strands, Strand, i);
    mention_move(report, text, &mentioned, strand.cohort ? "the cohort goes" : "one token goes",
                 strand.from, strand.to);
  }
  for (guint i = 0; i < flow->len; i++)
    mention_move(report, text, &mentioned,
                 flow->moves[i].count > 1 ? "individuals go" : "an individual goes",
                 flow->moves[i].from, flow->moves[i].to);
  return label_text(text, ".");
}

static void explain_region(Report *report, guint index, gboolean holds_start) {
  const CertRegion *region = &report->cert->regions.at[index];
  g_autoptr(Walkthrough) steps = walkthrough_new(
      report->proof,
      (WalkRequest){.region = index, .one_hop = TRUE, .most = MOST_STEPS, .deepest = DEEPEST_PUMP});
  Label *lead = with_vector(
      report, label_text(label_new(), "From region %.40s ", region->label.name), region->vector);
  if (holds_start)
    label_text(lead, ", which holds the start,");
  if (region->next == THE_TARGET)
    label_text(lead, " to the target:");
  else
    label_text(lead, " to region %.40s:", report->cert->regions.at[region->next].label.name);
  document_paragraph(&report->document, lead);
  for (guint c = 0; c < steps->columns->len; c++) {
    guint depth = 1;
    for (guint b = 0; b < steps->brackets->len; b++) {
      const Bracket *bracket = &g_array_index(steps->brackets, Bracket, b);
      if (bracket->first == c)
        document_item(
            &report->document, depth,
            label_text(with_loop(report, label_new(), bracket->source, bracket->sink), ":"));
      depth += bracket->first <= c && c < bracket->end;
    }
    document_item(&report->document, depth,
                  describe_column(report, &g_array_index(steps->columns, Column, c)));
  }
  if (steps->columns->len < steps->total)
    document_item(&report->document, 1,
                  label_text(label_new(), "and so on, for %" G_GUINT64_FORMAT " more steps.",
                             steps->total - steps->columns->len));
}

/* The regions on the way from the start come first. */
static void explain_witnesses(Report *report) {
  const Cert *cert = report->cert;
  g_autofree gboolean *told = g_new0(gboolean, cert->regions.len + 1);
  guint count = 0;
  document_heading(&report->document, "The lucky paths");
  report_figure(report, "flow", "A lucky path, for any number of tokens.");
  report_figure(report, "run", "The same path for three tokens.");
  say(report, "Each step below names the moves that luck must make. All other tokens stay where "
              "they are. A cohort is "
              "any number of tokens, moving together.");
  for (guint r = cert_start_region(cert); r != THE_TARGET && count < report->most;
       r = cert->regions.at[r].next, count++) {
    explain_region(report, r, count == 0 && !cert->refutation);
    told[r] = TRUE;
  }
  for (guint r = 0; r < cert->regions.len && count < report->most; r++)
    if (!told[r]) {
      explain_region(report, r, FALSE);
      count++;
    }
  say_what_is_left(report, cert->regions.len, "regions");
}

void tell_arena(Report *report) {
  if (!report->cert->refutation && vector_below(report->cert->initial, report->cert->target)) {
    say(report, "The start lies in the target, so the game is won before it begins.");
    return;
  }
  explain_strategy(report);
  explain_witnesses(report);
}
