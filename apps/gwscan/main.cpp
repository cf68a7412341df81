#include <malloc.h>

#include <CLI/CLI.hpp>
#include <algorithm>
#include <csignal>

#include "cluster/world.hpp"
#include "command.hpp"
#include "gwscan/core/build.hpp"
#include "gwscan/core/text.hpp"

namespace gwscan {
namespace {

void declare(CLI::App& app, const Command& command) {
  CLI::App& parser = *app.add_subcommand(command.name, command.summary);
  parser.footer("Example:\n  " + command.example);
  for (const Option& option : command.options) {
    if (option.kind == Option::Kind::flag) {
      parser.add_flag(option.names, option.help)->disable_flag_override();
      continue;
    }
    CLI::Option& added = *parser.add_option(option.names, option.help)->type_name(option.value);
    added.required(option.kind == Option::Kind::required || option.kind == Option::Kind::one_or_more);
    if (option.kind == Option::Kind::one_or_more) added.expected(1, -1)->allow_extra_args();
    if (option.kind == Option::Kind::repeated) added.multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
  }
}

/// Each point frees a few megabytes that the next one needs. By default glibc hands them back to the kernel each time.
void keep_freed_memory() {
#ifdef __GLIBC__
  mallopt(M_TRIM_THRESHOLD, 16 << 20);
  mallopt(M_MMAP_THRESHOLD, 4 << 20);
#endif
}

ExitCode dispatch(int argc, char** argv) {
  const std::vector<Command> commands{run_command(),    resume_command(),  check_command(),   status_command(),
                                      query_command(),  summary_command(), compare_command(), plot_command(),
                                      verify_command(), trace_command(),   profile_command(), figures_command(),
                                      models_command()};
  CLI::App app("Parameter scans of the gravitational-wave background from inflation and reheating.", "gwscan");
  app.set_version_flag("--version", this_build().description());
  app.footer(
      "'gwscan COMMAND --help' shows an example.\nExit codes: 0 finished, 1 failed, 2 bad input, 75 stopped and ready "
      "to resume.");
#if CLI11_VERSION_MAJOR * 100 + CLI11_VERSION_MINOR >= 205
  app.get_formatter()->footer_paragraph_width(std::string::npos);  // A wrapped example could not be pasted.
#endif
  app.require_subcommand(1);
  std::vector<std::string> names;
  for (const Command& command : commands) {
    declare(app, command);
    names.push_back(command.name);
  }
  const std::string first = argc > 1 ? argv[1] : "";
  if (first.empty()) throw InputError("a command is needed\n\n" + app.help());
  if (first[0] != '-' && std::ranges::count(names, first) == 0)
    throw InputError("unknown command " + quote(first) + suggestion(first, names));
  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& request) {
    return static_cast<ExitCode>(app.exit(request));
  } catch (const CLI::ParseError& error) {
    throw InputError(std::string(error.what()) + "; see gwscan " + (first[0] == '-' ? "" : first + " ") + "--help");
  }
  const CLI::App& parser = *app.get_subcommands()[0];
  const Arguments arguments([&](const std::string& key) { return parser.get_option(key)->results(); });
  return std::ranges::find(commands, parser.get_name(), &Command::name)->run(arguments);
}

}  // namespace
}  // namespace gwscan

int main(int argc, char** argv) {
  for (const int number : {SIGPIPE, SIGXFSZ}) (void)std::signal(number, SIG_IGN);  // The failed write reports them.
  gwscan::keep_freed_memory();
  try {
    return static_cast<int>(gwscan::dispatch(argc, argv));
  } catch (const gwscan::ClosedPipe&) {
    return 0;
  } catch (const std::exception& error) {
    if (!gwscan::is_secondary_rank()) gwscan::say(std::string("error: ") + error.what());
    return static_cast<int>(gwscan::exit_code_of(error));
  }
}
