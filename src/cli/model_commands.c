/* convert and generate. */
#include "src/cli/cli.h"
#include "src/families/families.h"

int command_convert(Invocation *call) {
  if (!invocation_parse(call, NULL, NULL, "Formats: nfa (the default), dot, tikz.\n\n") ||
      !output_check(call, call->output))
    return failure(call);
  g_autoptr(Model) model = input_model(call, call->arguments[0]);
  return model ? output_model(call, model) : failure(call);
}

int command_generate(Invocation *call) {
  g_autofree char *families = families_describe();
  g_autofree char *epilogue = g_strconcat("Families:\n", families, "\n", NULL);
  if (!invocation_parse(call, NULL, NULL, epilogue) || !output_check(call, call->output))
    return failure(call);
  g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(Model) model =
      family_generate((const char *const *)call->arguments, warnings, &call->error);
  print_warnings(warnings);
  return model ? output_model(call, model) : failure(call);
}
