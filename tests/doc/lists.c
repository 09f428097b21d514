/* The manual against the program's own tables: it names all that they list, and no option that they lack. */
#include "src/formats/formats.h"
#include "tests/support/support.h"

#include <string.h>

/* Whether TEXT has WORD, and not only as a part of a longer word or option. */
static gboolean names(const char *text, const char *word) {
  g_autofree char *escaped = g_regex_escape_string(word, -1);
  g_autofree char *pattern = g_strdup_printf("(?<![\\w-])%s(?![\\w-])", escaped);
  return g_regex_match_simple(pattern, text, 0, 0);
}

/* It looks for PREFIX and WORD together. */
static void assert_names(const char *page, const char *text, const char *prefix, const char *word) {
  g_autofree char *whole = g_strconcat(prefix, word, NULL);
  if (!names(text, whole))
    g_error("%s does not name %s", page, whole);
}

static void assert_names_choices(const char *page, const char *text, const char *choices) {
  g_auto(GStrv) words = g_strsplit(choices ? choices : "", "|", -1);
  for (char **word = words; *word; word++)
    assert_names(page, text, "", *word);
}

/* From the line "## HEADING" of PAGE up to the next heading of that level. */
static char *section_of(const char *page, const char *heading) {
  g_autofree char *text = source_text(page), *line = g_strdup_printf("\n## %s\n", heading);
  const char *start = strstr(text, line);
  if (!start)
    g_error("%s has no section %s", page, heading);
  const char *end = strstr(start + 1, "\n## ");
  return end ? g_strndup(start, (gsize)(end - start)) : g_strdup(start);
}

static char *man_page(void) {
  g_autofree char *source = source_text("doc/man/drover.1");
  GString *text = g_string_new(source);
  g_string_replace(text, "\\-", "-", 0);
  static const char *const changes_of_font[] = {"\\fB", "\\fI", "\\fP"};
  for (gsize i = 0; i < G_N_ELEMENTS(changes_of_font); i++)
    g_string_replace(text, changes_of_font[i], "", 0);
  return g_string_free(text, FALSE);
}

static const char *flag_of(const DroverEntry *option) {
  return g_str_equal(option->name, "certify") ? "certificate" : option->name;
}

static void test_commands(void) {
  g_autoptr(GPtrArray) commands = drover_list("commands", NULL);
  g_autofree char *shared = section_of("doc/commands.md", "Shared options"), *man = man_page();
  g_autofree char *library = source_text("doc/library.md");
  for (guint c = 0; c < commands->len; c++) {
    const DroverEntry *command = g_ptr_array_index(commands, c);
    g_autofree char *own = section_of("doc/commands.md", command->name);
    g_autofree char *both = g_strconcat(own, shared, NULL);
    assert_names("the man page", man, "", command->name);
    assert_names("the library's page", library, "drover_job_new(\"", command->name);
    assert_names_choices(command->name, own, command->choices);

    g_autoptr(GPtrArray) options = drover_list("options", command->name);
    for (guint i = 0; i < options->len; i++) {
      const DroverEntry *option = g_ptr_array_index(options, i);
      assert_names(command->name, both, "--", flag_of(option));
      assert_names("the man page", man, "--", flag_of(option));
      assert_names_choices("the man page", man, option->choices);
      if (!g_str_equal(option->name, "from"))
        assert_names_choices(command->name, both, option->choices);
    }
    g_autoptr(GPtrArray) fields = drover_list("fields", command->name);
    for (guint i = 0; i < fields->len; i++)
      assert_names(command->name, own, "`", ((DroverEntry *)g_ptr_array_index(fields, i))->name);
  }
}

static void test_no_other_options(void) {
  g_autoptr(GString) known = g_string_new("--output --json --techniques --help --version");
  g_autoptr(GPtrArray) commands = drover_list("commands", NULL);
  for (guint c = 0; c < commands->len; c++) {
    const DroverEntry *command = g_ptr_array_index(commands, c);
    g_autoptr(GPtrArray) options = drover_list("options", command->name);
    for (guint i = 0; i < options->len; i++)
      g_string_append_printf(known, " --%s", flag_of(g_ptr_array_index(options, i)));
  }
  g_autofree char *shared = section_of("doc/commands.md", "Shared options"), *man = man_page();
  g_autofree char *both = g_strconcat(shared, man, NULL);
  g_autoptr(GRegex) flag = g_regex_new("--[a-z][a-z-]+", 0, 0, NULL);
  g_autoptr(GMatchInfo) match = NULL;
  g_assert_true(g_regex_match(flag, both, 0, &match));
  for (; g_match_info_matches(match); g_match_info_next(match, NULL)) {
    g_autofree char *named = g_match_info_fetch(match, 0);
    assert_names("the program", known->str, "", named);
  }
}

static void test_formats(void) {
  g_autofree char *page = source_text("doc/formats.md");
  g_autofree char *table = g_strndup(page, (gsize)(strstr(page, "\n## ") - page));
  for (const Format *format = FORMATS; format->name; format++) {
    assert_names("the table of formats", table, "`", format->name);
    g_auto(GStrv) extensions = g_strsplit(format->extensions, " ", -1);
    for (char **extension = extensions; *extension; extension++)
      assert_names("the table of formats", table, "`.", *extension);
  }
}

static void test_claims_and_limits(void) {
  g_autofree char *rules = source_text("doc/certificates.md"),
                  *theorems = source_text("doc/book/5-coq.md");
  g_autofree char *solve = section_of("doc/commands.md", "solve");
  g_autoptr(GPtrArray) claims = drover_list("claims", NULL);
  g_autoptr(GPtrArray) limits = drover_list("limits", NULL);
  for (guint i = 0; i < claims->len; i++) {
    const DroverEntry *claim = g_ptr_array_index(claims, i);
    assert_names("the page on certificates", rules, "", claim->name);
    assert_names("the chapter on Coq", theorems, "`", claim->name);
  }
  for (guint i = 0; i < limits->len; i++)
    assert_names("solve", solve, "`", ((DroverEntry *)g_ptr_array_index(limits, i))->name);
  g_assert_null(drover_list("options", NULL));
  g_assert_null(drover_list("options", "resolve"));
}

/* The manual's table has a row for each technique, with the model that the ablation uses. */
static void test_techniques(void) {
  g_autofree char *page = source_text("doc/techniques.md"),
                  *list = source_text("tests/bench/ablation.txt");
  g_auto(GStrv) lines = g_strsplit(list, "\n", -1);
  guint rows = 0;
  for (char **line = lines; *line; line++) {
    if (**line == '#' || !**line)
      continue;
    g_auto(GStrv) cells = g_strsplit(*line, "|", 3);
    g_autofree char *row = g_strdup_printf("\n\\Q| `%s` | \\E[A-Z][^|]+\\Q| `%s` | `%s` |\\E",
                                           cells[0], cells[1], cells[2]);
    if (!g_regex_match_simple(row, page, 0, 0))
      g_error("the page on techniques lacks the row for %s", *line);
    rows++;
  }
  g_assert_cmpuint(rows, ==, N_OPTIONAL_TECHNIQUES);
}

int main(int count, char **arguments) {
  g_test_init(&count, &arguments, NULL);
  g_test_add_func("/doc/lists/commands", test_commands);
  g_test_add_func("/doc/lists/no-other-options", test_no_other_options);
  g_test_add_func("/doc/lists/formats", test_formats);
  g_test_add_func("/doc/lists/claims-and-limits", test_claims_and_limits);
  g_test_add_func("/doc/lists/techniques", test_techniques);
  return g_test_run();
}
