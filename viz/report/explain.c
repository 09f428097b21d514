#include "viz/report/explain.h"

#include "src/base/text.h"
#include "viz/report/play.h"
#include "viz/report/report.h"
#include "viz/text/reason_text.h"

enum { DEFAULT_MOST = 40 };

static const struct {
  const char *title, *statement;
  void (*tell)(Report *);
} TELLINGS[] = {
    [CLAIM_CONTROLLABLE] = {" is controllable",
                            "However many tokens there are, the controller can almost surely bring "
                            "them all to the target at once.",
                            tell_arena},
    [CLAIM_UNCONTROLLABLE] = {" is uncontrollable",
                              "If there are enough tokens, no strategy almost surely brings them "
                              "all to the target at once.",
                              tell_traps},
    [CLAIM_ARENA] = {": a winning arena",
                     "From every configuration that the table below permits an action in, its "
                     "strategy almost surely brings all tokens to the target at once. Nothing is "
                     "claimed of the initial states: below, the start is the last region.",
                     tell_arena},
    [CLAIM_PLAN] = {": a plan",
                    "One word of actions is played without looking at the tokens. Its miss is a "
                    "bound on the chance that one token is lost or ends off the target, wherever "
                    "it starts. So all of N tokens are gathered with a chance of "
                    "at least 1 minus N times the miss. This says nothing of whether the model is "
                    "controllable.",
                    tell_plan},
    [CLAIM_AT_LEAST] = {": a cutoff at least",
                        "Every smaller population can almost surely be brought to the target at "
                        "once, wherever it starts.",
                        tell_bound},
    [CLAIM_CUTOFF] = {": the cutoff",
                      "Every smaller population can almost surely be brought to the target at "
                      "once, wherever it starts. Some population of this size cannot.",
                      tell_bound},
    [CLAIM_REGION] = {": the winning region",
                      "The target and the regions below hold exactly the configurations from which "
                      "the controller almost surely wins, and the strategy below permits all that "
                      "any winning strategy does.",
                      tell_bound}};

static Label *with_states(const Report *report, Label *label, Vector states) {
  if (states.len == report->model->n_states && states.len > 1)
    return label_text(label, "every state");
  for (guint i = 0; i < MIN(states.len, report->most); i++)
    label_name(label_text(label, "%s", i ? ", " : ""),
               state_name(report->model, states.at[i].state));
  if (states.len > report->most)
    label_text(label, " and %u more", states.len - report->most);
  return states.len ? label : label_text(label, "no state");
}

static void explain_model(Report *report) {
  const Model *model = report->model;
  Pool pool = {0};
  document_heading(&report->document, "The model");
  Label *text = label_text(
      label_new(), "The model has %u state%s and %u action%s. Tokens start on ", model->n_states,
      PLURAL(model->n_states), model->n_actions, PLURAL(model->n_actions));
  with_states(
      report,
      label_text(with_states(report, text, vector_of_marks(&pool, model->initial, model->n_states)),
                 ", and are to be gathered on "),
      report->cert->target);
  document_paragraph(
      &report->document,
      label_text(text,
                 ". In each round the controller names an action, and every token follows one of "
                 "its edges at random. A token with no such edge is lost."));
  pool_clear(&pool);
  if (report->cert->heads)
    say(report, "Many of the states act alike: they are all targets or all not, and under each "
                "action their edges lead into the "
                "same classes. Here one state stands for its whole class, and the others are out "
                "of reach.");
  report_figure(report, "model", "The automaton that each token runs on.");
}

GString *explain(Proof *proof, const ExplainOptions *options, GError **error) {
  const Cert *cert = proof->cert;
  Report report = {.proof = proof,
                   .cert = cert,
                   .model = cert->model,
                   .most = options->most ? options->most : DEFAULT_MOST,
                   .meter = options->meter};
  document_begin(&report.document, options->is_tex,
                 label_text(words(options->title), cert->cutoff ? "%s %u" : "%s",
                            TELLINGS[cert->claim].title, cert->cutoff));
  explain_model(&report);
  document_heading(&report.document, "The claim");
  say(&report, TELLINGS[cert->claim].statement);
  if (options->reason) {
    g_autofree char *account = reason_text(options->reason);
    document_heading(&report.document, "The reason, in short");
    say(&report, account);
  }
  if (!options->is_tex && !report.error)
    play_append(&report.document, proof, report.meter, &report.error);
  TELLINGS[cert->claim].tell(&report);
  g_autoptr(GString) text = document_end(&report.document);
  if (meter_check(report.meter, &report.error) && !report.error)
    return g_steal_pointer(&text);
  g_propagate_error(error, report.error);
  return NULL;
}
