#include "cluster/run.hpp"

#include "command.hpp"
#include "job_options.hpp"

namespace gwscan {
namespace {

ExitCode run(const Arguments& arguments) {
  const bool extend = arguments.has("--extend");
  const bool force = arguments.has("--force");
  if (extend && force) throw InputError("--extend keeps an archive's results and --force discards them; give one");
  RunRequest request = read_job_options(arguments);
  request.config = arguments.text("config");
  request.archive = arguments.text("--output");
  request.existing = force ? Existing::replace : extend ? Existing::extend : Existing::resume;
  return run_scan(request);
}

}  // namespace

Command run_command() {
  return {"run", "Run a scan, or go on with it", "mpirun -n 2 gwscan run configs/paper.yaml -o paper.h5 --walltime 30m",
          with_job_options(
              {config_option(),
               {"-o,--output", "FILE", "The archive, in place of the config's output"},

               {"--extend", "", "Grow the archive to this larger scan, and keep its results", Option::Kind::flag},
               {"--force", "", "Replace an existing file", Option::Kind::flag}}),
          run};
}

}  // namespace gwscan
