ACLOCAL_AMFLAGS = -I build-aux

WARNINGS = -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes \
	-Wmissing-prototypes -Wvla -Wundef -Wformat-security -Wpointer-arith $(WERROR)
# The libraries' headers count as the system's, so that the warnings are about Drover alone.
AM_CPPFLAGS = -I$(srcdir) $(DEPS_CFLAGS:-I%=-isystem %) \
	-DGLIB_VERSION_MIN_REQUIRED=GLIB_VERSION_2_68 -DGLIB_VERSION_MAX_ALLOWED=GLIB_VERSION_2_68
AM_CFLAGS = -std=c11 -fPIC $(NO_INTERPOSITION) $(WARNINGS)

# This is automake's own command but for its last flag, which must come after the user's to hold against those.
COMPILE = $(CC) $(DEFS) $(DEFAULT_INCLUDES) $(INCLUDES) $(AM_CPPFLAGS) $(CPPFLAGS) $(AM_CFLAGS) $(CFLAGS) \
	$(NO_FUSING)

# Only the shared library goes through libtool, whose script takes as long as compiling a small file.
LINK = $(CCLD) $(AM_CFLAGS) $(CFLAGS) $(AM_LDFLAGS) $(LDFLAGS) -o $@
core_libs = $(DEPS_LIBS) -lm

# All but the public interface and the command line. The tests link it in, and libdrover wraps it.
noinst_LIBRARIES = libcore.a
libcore_a_SOURCES = \
	cert/coq/terms.c cert/coq/terms.h cert/coq/translate.c cert/coq/translate.h \
	cert/data/cert.c cert/data/cert.h cert/data/claims.c cert/data/claims.h cert/data/cover.c \
	cert/data/cover.h cert/data/lookup.c cert/data/lookup.h cert/data/members.c \
	cert/data/members.h cert/data/own_commits.c cert/data/own_commits.h cert/data/reason.h \
	cert/data/successors.c cert/data/successors.h \
	cert/play/advice.c cert/play/advice.h cert/play/density.c cert/play/density.h \
	cert/play/plan_run.c cert/play/plan_run.h cert/play/simulate.c cert/play/simulate.h \
	cert/play/token_flow.c cert/play/token_flow.h cert/play/walkthrough.c \
	cert/play/walkthrough.h \
	cert/rewrite/lift.c cert/rewrite/lift.h cert/rewrite/trim.c cert/rewrite/trim.h \
	cert/rewrite/unmerge.c cert/rewrite/unmerge.h \
	cert/tables/findings.h cert/tables/rows.c cert/tables/rows.h cert/tables/sheet.c \
	cert/tables/shepherd.c cert/tables/table.c cert/tables/table.h cert/tables/typed.c \
	cert/text/lucky_word.c cert/text/lucky_word.h cert/text/read.c cert/text/statements.c \
	cert/text/statements.h cert/text/text.h cert/text/write.c \
	cert/validate/effort.c cert/validate/effort.h \
	cert/validate/flow_matrices.c cert/validate/flow_matrices.h cert/validate/matrix.c \
	cert/validate/matrix.h cert/validate/miss.c cert/validate/miss.h cert/validate/preimage.c \
	cert/validate/preimage.h cert/validate/proof.c cert/validate/proof.h \
	src/base/bits.h src/base/budget.c src/base/budget.h src/base/error.c src/base/error.h \
	src/base/files.c src/base/files.h src/base/fold.c src/base/fold.h src/base/graphviz.c \
	src/base/graphviz.h src/base/heap.h src/base/machine.c src/base/machine.h \
	src/base/max_flow.c src/base/max_flow.h src/base/options.c src/base/options.h \
	src/base/pool.c src/base/pool.h src/base/race.c src/base/race.h src/base/record.c \
	src/base/record.h src/base/subset_index.c src/base/subset_index.h src/base/tally.c \
	src/base/tally.h src/base/tex.c src/base/tex.h src/base/text.c src/base/text.h \
	src/base/word_list.c src/base/word_list.h \
	src/families/compose.c src/families/compose.h src/families/constructions.c \
	src/families/constructions.h src/families/countdown.c src/families/countdown.h \
	src/families/draft.c src/families/draft.h src/families/everyday.c src/families/everyday.h \
	src/families/families.c src/families/families.h src/families/maze.c src/families/maze.h \
	src/families/variables.c src/families/variables.h \
	src/flows/carry.c src/flows/problem.c src/flows/problem.h src/flows/sequential.c \
	src/flows/sequential.h \
	src/formats/detect.c src/formats/detect.h src/formats/foreign.c src/formats/foreign.h \
	src/formats/formats.c src/formats/formats.h src/formats/input.c src/formats/input.h \
	src/formats/finish.c src/formats/finish.h \
	src/formats/marks.c src/formats/marks.h src/formats/read.c src/formats/read.h \
	src/formats/common/binary.c src/formats/common/binary.h src/formats/common/choices.c \
	src/formats/common/choices.h src/formats/common/csv.c src/formats/common/csv.h \
	src/formats/common/decode.c src/formats/common/decode.h src/formats/common/intake.c \
	src/formats/common/intake.h src/formats/common/lines.c src/formats/common/lines.h \
	src/formats/common/probability.c src/formats/common/probability.h \
	src/formats/common/read_options.c src/formats/common/read_options.h \
	src/formats/dot/dot.h src/formats/dot/dot_label.c src/formats/dot/dot_read.c \
	src/formats/dot/dot_screen.c src/formats/dot/dot_write.c \
	src/formats/drawing/action_names.c src/formats/drawing/action_names.h \
	src/formats/drawing/arrows.c src/formats/drawing/arrows.h \
	src/formats/drawing/choice_points.c src/formats/drawing/choice_points.h \
	src/formats/drawing/hidden_chance.c src/formats/drawing/hidden_chance.h \
	src/formats/drawing/interpret.c src/formats/drawing/interpret.h \
	src/formats/drawing/sketch.c src/formats/drawing/sketch.h src/formats/drawing/terms.c \
	src/formats/drawing/terms.h \
	src/formats/explicit/companions.c src/formats/explicit/companions.h \
	src/formats/explicit/drn.c src/formats/explicit/explicit.h src/formats/explicit/numbered.c \
	src/formats/explicit/numbered.h src/formats/explicit/tra.c \
	src/formats/expressions/condition_index.c src/formats/expressions/condition_index.h \
	src/formats/expressions/evaluate.c src/formats/expressions/expression.h \
	src/formats/expressions/parse.c src/formats/expressions/resolve.c \
	src/formats/expressions/scanner.c src/formats/expressions/scanner.h \
	src/formats/expressions/scope.c src/formats/expressions/scope.h \
	src/formats/genes/bnet.c src/formats/genes/bnet.h src/formats/genes/formula.c \
	src/formats/genes/formula.h src/formats/genes/rules.c src/formats/genes/rules.h \
	src/formats/jflap/jflap.c src/formats/jflap/jflap.h \
	src/formats/maps/given_marks.c src/formats/maps/given_marks.h src/formats/maps/grid.c \
	src/formats/maps/grid.h src/formats/maps/legend.c src/formats/maps/legend.h \
	src/formats/maps/lists.c src/formats/maps/lists.h src/formats/maps/map.h \
	src/formats/maps/map_detect.c src/formats/maps/map_picture.c src/formats/maps/map_read.c \
	src/formats/maps/margins.c src/formats/maps/margins.h src/formats/maps/separators.c \
	src/formats/maps/separators.h src/formats/maps/text_rows.c src/formats/maps/text_rows.h \
	src/formats/native/lexer.c src/formats/native/lexer.h src/formats/native/nfa.c \
	src/formats/native/nfa.h src/formats/native/snapshot.c src/formats/native/snapshot.h \
	src/formats/prism/explore.c src/formats/prism/explore.h src/formats/prism/link.c \
	src/formats/prism/parse.c src/formats/prism/prism.h src/formats/prism/prism_read.c \
	src/formats/prism/prism_write.c src/formats/prism/program.h src/formats/prism/starts.c \
	src/formats/prism/starts.h \
	src/formats/tikz/bindings.c src/formats/tikz/bindings.h src/formats/tikz/tex_macros.c \
	src/formats/tikz/tex_macros.h src/formats/tikz/tex_scanner.c \
	src/formats/tikz/tex_scanner.h src/formats/tikz/tikz.h src/formats/tikz/tikz_label.c \
	src/formats/tikz/tikz_options.c src/formats/tikz/tikz_options.h \
	src/formats/tikz/tikz_path.c src/formats/tikz/tikz_path.h src/formats/tikz/tikz_picture.c \
	src/formats/tikz/tikz_picture.h src/formats/tikz/tikz_placing.c \
	src/formats/tikz/tikz_placing.h src/formats/tikz/tikz_read.c src/formats/tikz/tikz_write.c \
	src/formats/transitions/columns.c src/formats/transitions/columns.h \
	src/formats/transitions/slips.c src/formats/transitions/slips.h \
	src/formats/transitions/transitions.c src/formats/transitions/transitions.h \
	src/jobs/audit_job.c src/jobs/audit_job.h src/jobs/command.c src/jobs/command.h \
	src/jobs/convert_job.c src/jobs/cutoff_job.c src/jobs/draw_job.c src/jobs/explain_job.c \
	src/jobs/flow_job.c src/jobs/generate_job.c src/jobs/job.c src/jobs/job.h \
	src/jobs/operands.c src/jobs/operands.h src/jobs/plan_job.c src/jobs/plan_report.c \
	src/jobs/plan_report.h src/jobs/result.c \
	src/jobs/result.h src/jobs/settings.h src/jobs/shared_options.c src/jobs/shared_options.h \
	src/jobs/simulate_job.c src/jobs/solve_job.c src/jobs/solve_report.c \
	src/jobs/solve_report.h src/jobs/statistics.c src/jobs/statistics.h src/jobs/summary.c \
	src/jobs/summary.h \
	src/model/builder.c src/model/builder.h src/model/classes.c src/model/classes.h \
	src/model/components.c src/model/components.h src/model/eventually.c \
	src/model/eventually.h src/model/model.c src/model/model.h src/model/network.c \
	src/model/network.h src/model/part.c src/model/part.h src/model/positions.c \
	src/model/positions.h src/model/swarm.c src/model/swarm.h src/model/vector.c \
	src/model/vector.h src/model/weights.c src/model/weights.h \
	src/search/arena/closure.c src/search/arena/closure.h src/search/arena/dynamic_flow.c \
	src/search/arena/dynamic_flow.h src/search/arena/export.c src/search/arena/export.h \
	src/search/arena/populations.c src/search/arena/populations.h src/search/arena/widening.c \
	src/search/arena/widening.h \
	src/search/audit/audit.c src/search/audit/audit.h src/search/audit/closedness.c \
	src/search/audit/flaw.h src/search/audit/paths.c \
	src/search/engines/core.c src/search/engines/core.h src/search/engines/decision.c \
	src/search/engines/decision.h src/search/engines/engines.c src/search/engines/engines.h \
	src/search/engines/portfolio.c src/search/engines/portfolio.h \
	src/search/plan/beam.c src/search/plan/beam.h src/search/plan/draft.c \
	src/search/plan/draft.h src/search/plan/dynamics.c src/search/plan/dynamics.h \
	src/search/plan/forward.c src/search/plan/forward.h src/search/plan/kernels.c \
	src/search/plan/kernels.h src/search/plan/likely_paths.c src/search/plan/likely_paths.h \
	src/search/plan/local_search.c src/search/plan/local_search.h src/search/plan/meeting.c \
	src/search/plan/meeting.h src/search/plan/obstacle.c src/search/plan/obstacle.h \
	src/search/plan/one_action.c src/search/plan/one_action.h src/search/plan/plan.c \
	src/search/plan/plan.h src/search/plan/planner.c src/search/plan/planner.h \
	src/search/plan/preimages.c src/search/plan/preimages.h src/search/plan/prepend.c \
	src/search/plan/revise.c src/search/plan/revise.h src/search/plan/task.c \
	src/search/plan/task.h src/search/plan/word_search.c src/search/plan/word_search.h \
	src/search/reason/best_chance.c src/search/reason/best_chance.h \
	src/search/reason/find_reason.c src/search/reason/find_reason.h \
	src/search/reason/maybe_mdp.c src/search/reason/maybe_mdp.h \
	src/search/reason/one_token_reason.c src/search/reason/one_token_reason.h \
	src/search/reason/policy_iteration.c src/search/reason/policy_iteration.h \
	src/search/reason/trap_reason.c src/search/reason/trap_reason.h \
	src/search/reductions/blocks.c src/search/reductions/blocks.h \
	src/search/reductions/decide.c src/search/reductions/decide.h src/search/reductions/gate.c \
	src/search/reductions/gate.h src/search/reductions/one_token.c \
	src/search/reductions/one_token.h src/search/reductions/phases.c \
	src/search/reductions/phases.h src/search/reductions/split.c src/search/reductions/split.h \
	src/search/reductions/subset_search.c src/search/reductions/subset_search.h \
	src/search/refutation/export_pairs.c src/search/refutation/export_pairs.h \
	src/search/refutation/export_traps.c src/search/refutation/export_traps.h \
	src/search/refutation/refute.c src/search/refutation/refute.h \
	src/search/refutation/replay.c src/search/refutation/replay.h \
	src/search/region/antichain.c src/search/region/antichain.h src/search/region/maximal.c \
	src/search/region/maximal.h \
	src/search/store/commits.c src/search/store/commits.h src/search/store/facts.c \
	src/search/store/facts.h src/search/store/learn.c src/search/store/learn.h \
	src/search/store/lost.c src/search/store/lost.h src/search/store/matching.c \
	src/search/store/matching.h src/search/store/pieces.c src/search/store/pieces.h \
	src/search/store/safety.c src/search/store/safety.h src/search/store/store.c \
	src/search/store/store.h \
	src/search/techniques/techniques.c src/search/techniques/techniques.h \
	src/search/techniques/tuning.h \
	src/search/tokens/frontier.h src/search/tokens/graph.c src/search/tokens/graph.h \
	src/search/tokens/mover.c src/search/tokens/mover.h src/search/tokens/packed.c \
	src/search/tokens/packed.h src/search/tokens/pairs.c src/search/tokens/pairs.h \
	src/search/tokens/scratch.h \
	src/search/verdict/counting.c src/search/verdict/counting.h src/search/verdict/cutoff.c \
	src/search/verdict/cutoff.h src/search/verdict/solve.c src/search/verdict/solve.h \
	src/search/witness/alphabet.c src/search/witness/alphabet.h src/search/witness/drain.c \
	src/search/witness/drain.h src/search/witness/explorer.c src/search/witness/explorer.h \
	src/search/witness/finder.c src/search/witness/finder.h src/search/witness/path.c \
	src/search/witness/path.h src/search/witness/pump.c src/search/witness/pump.h \
	src/search/witness/samples.c src/search/witness/samples.h src/search/witness/stalls.c \
	src/search/witness/stalls.h src/search/witness/unreachable.c \
	src/search/witness/unreachable.h src/search/witness/witness.c src/search/witness/witness.h \
	src/search/words/backward_word.c src/search/words/backward_word.h \
	src/search/words/cohort_moves.c src/search/words/cohort_moves.h \
	src/search/words/greedy_word.c src/search/words/greedy_word.h \
	src/search/words/synchronise.c src/search/words/synchronise.h \
	viz/canvas/figure.c viz/canvas/figure.h viz/canvas/spot.h \
	viz/figures/arena_figure.c viz/figures/density_figure.c viz/figures/draw.c \
	viz/figures/draw.h viz/figures/flow_figure.c viz/figures/kinds.h viz/figures/miss_figure.c \
	viz/figures/model_figure.c viz/figures/snapshots.c viz/figures/snapshots.h \
	viz/figures/strategy_figure.c viz/figures/trap_figure.c \
	viz/layout/diagram.c viz/layout/diagram.h viz/layout/draw_options.h viz/layout/drawing.c \
	viz/layout/drawing.h viz/layout/grid.c viz/layout/grid.h viz/layout/hazards.c \
	viz/layout/hazards.h viz/layout/layout.c viz/layout/layout.h viz/layout/map.c \
	viz/layout/map.h viz/layout/panels.h \
	viz/render/declutter.c viz/render/declutter.h viz/render/legend.c viz/render/legend.h \
	viz/render/render.c viz/render/render.h viz/render/tikz.c viz/render/tikz.h \
	viz/report/explain.c viz/report/explain.h viz/report/play.c viz/report/play.h \
	viz/report/report.c viz/report/report.h viz/report/tell_arena.c viz/report/tell_bound.c \
	viz/report/tell_plan.c viz/report/tell_traps.c \
	viz/text/audit_report.c viz/text/audit_report.h viz/text/commit_table.c \
	viz/text/commit_table.h viz/text/document.c viz/text/document.h viz/text/label.c \
	viz/text/label.h viz/text/reason_text.c viz/text/reason_text.h

lib_LTLIBRARIES = libdrover.la
api_sources = \
	src/api/arrays.c src/api/arrays.h src/api/basics.c src/api/certificates.c \
	src/api/front_ends.c src/api/jobs.c src/api/models.c src/api/readers.c \
	src/api/shortcuts.c src/api/simulation.c
libdrover_la_SOURCES = $(api_sources)
libdrover_la_CFLAGS = $(AM_CFLAGS)
libdrover_la_DEPENDENCIES = libcore.a
# Libtool cannot know that the archive is position independent, so the linker is told directly.
libdrover_la_LDFLAGS = -version-info 3:0:3 -no-undefined -export-symbols-regex '^drover_' \
	-Wl,libcore.a $(core_libs:-l%=-Wl,-l%)
include_HEADERS = src/api/drover.h
pkgconfigdir = $(libdir)/pkgconfig
nodist_pkgconfig_DATA = drover.pc

bin_PROGRAMS = drover drover-check
# The command has the library linked in, so that it starts sooner and runs from the build folder.
drover_LDADD = libcore.a $(core_libs)
drover_SOURCES = $(cli_sources) $(api_sources)
cli_sources = \
	src/cli/help.c src/cli/help.h \
	src/cli/main.c src/cli/printing.c src/cli/printing.h src/cli/request.c src/cli/request.h \
	src/cli/run.c src/cli/run.h src/cli/watch.c src/cli/watch.h

# No include path and no library: the checker can use nothing of the rest.
drover_check_SOURCES = checker/drover-check.c
drover_check_CPPFLAGS =
drover_check_LDADD =

EXTRA_DIST = autogen.sh CITATION.cff LICENSE README.md .clang-format .clang-tidy
CLEANFILES =

install-data-hook: install-coq-library link-python-package
uninstall-hook: uninstall-coq-library remove-python-package

include checker/proof/local.am
include src/python/local.am
include viz/local.am
include doc/local.am
include tests/local.am
