/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Where GCC enters the plugin. */
#include "plugin/gcc/diagnose/diagnostics.h"
#include "plugin/gcc/diagnose/silencing.h"
#include "plugin/gcc/lower/inputs.h"
#include "plugin/gcc/lto/lto.h"
#include "plugin/gcc/pass.h"

#include "plugin-version.h"

extern "C" {
#include "plugin/driver/configuration.h"
}

#define EXPORTED __attribute__((visibility("default")))

EXPORTED int plugin_is_GPL_compatible;

namespace {

/* In the wrong GCC, any of its functions may be missing or different. The build makes the plugin's
   references to them weak, so that it loads all the same; this check must call none of them. */
bool suits_compiler(const char *plugin_path, const plugin_gcc_version &running) {
  const struct {
    const char *what, *built_for, *running;
  } traits[] = {
      {"version", gcc_version.basever, running.basever},
      {"date", gcc_version.datestamp, running.datestamp},
      {"development phase", gcc_version.devphase, running.devphase},
      {"revision", gcc_version.revision, running.revision},
      {"configuration", gcc_version.configuration_arguments, running.configuration_arguments},
  };
  const auto *trait = std::find_if(std::begin(traits), std::end(traits), [](const auto &t) {
    return strcmp(t.built_for, t.running) != 0;
  });
  if (trait == std::end(traits))
    return true;
  fprintf(stderr, "%s was built for another GCC: the %s differs.\n", plugin_path, trait->what);
  if (trait->built_for == gcc_version.configuration_arguments)
    configuration_write_difference(trait->built_for, trait->running, stderr);
  else
    fprintf(stderr, "  built for: %s\n  loaded by: %s\n", trait->built_for, trait->running);
  fputs("Rebuild it for this compiler with 'make CC=COMPILER', where COMPILER is the command that "
        "you compile with.\n",
        stderr);
  return false;
}

void read_arguments(const plugin_name_args &plugin, Options *options) {
  *options = options_default();
  for (int i = 0; i < plugin.argc; i++)
    ipa::report_error(options_set(options, plugin.argv[i].key, plugin.argv[i].value));
}

/* Standard output may be the assembler's input. */
void print_help() {
  char *help = options_help();
  fputs(help, stderr);
  free(help);
}

} // namespace

EXPORTED int plugin_init(plugin_name_args *plugin, plugin_gcc_version *version) {
  if (!suits_compiler(plugin->full_name, *version))
    return 1;
  static Options options;
  read_arguments(*plugin, &options);
  if (options.help && !flag_ltrans)
    print_help();
  static plugin_info info = {nullptr, "finds integer bugs across calls; -fplugin-arg-ipa-help "
                                      "lists its arguments"};
  register_callback(plugin->base_name, PLUGIN_INFO, nullptr, &info);

  ipa::start_policy(options.forced);
  ipa::register_silencing(plugin->base_name);
  ipa::register_input_attribute(plugin->base_name);
  ipa::register_unit_pass(plugin->base_name, options);
  ipa::register_link_pass(plugin->base_name, options);
  return 0;
}
