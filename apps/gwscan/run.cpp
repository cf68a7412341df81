#include "cluster/run.hpp"

#include "command.hpp"
#include "io_option.hpp"

namespace gwscan {
namespace {

ExitCode run(const Arguments& arguments) {
  const bool extend = arguments.has("--extend");
  const bool force = arguments.has("--force");
  if (extend && force) throw InputError("--extend keeps an archive's results and --force discards them; give one");
  return run_scan({.config = arguments.text("config"),
                   .archive = arguments.text("--output"),
                   .existing = force    ? Existing::replace
                               : extend ? Existing::extend
                                        : Existing::resume,
                   .walltime_seconds = read_walltime(arguments),
                   .io = read_io(arguments),
                   .outcome_file = arguments.text("--outcome")});
}

}  // namespace

Command run_command() {
  return {"run",
          "Run a scan, or go on with it",
          "mpirun -n 2 gwscan run configs/paper.yaml -o paper.h5 --walltime 30m",
          {config_option(),
           {"-o,--output", "FILE", "The archive, in place of the config's output"},
           walltime_option(),
           io_option(),
           outcome_option(),
           {"--extend", "", "Grow the archive to this larger scan, and keep its results", Option::Kind::flag},
           {"--force", "", "Replace an existing file", Option::Kind::flag}},
          run};
}

}  // namespace gwscan
