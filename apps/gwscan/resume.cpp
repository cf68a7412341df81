#include "cluster/run.hpp"
#include "command.hpp"
#include "io_option.hpp"

namespace gwscan {

Command resume_command() {
  return {"resume",
          "Finish a scan from the config in its archive",
          "mpirun -n 2 gwscan resume paper.h5",
          {archive_option(), walltime_option(), io_option(), outcome_option()},
          [](const Arguments& arguments) {
            return run_scan({.archive = arguments.text("archive"),
                             .walltime_seconds = read_walltime(arguments),
                             .io = read_io(arguments),
                             .outcome_file = arguments.text("--outcome")});
          }};
}

}  // namespace gwscan
