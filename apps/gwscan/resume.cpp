#include "cluster/run.hpp"
#include "command.hpp"
#include "job_options.hpp"

namespace gwscan {

Command resume_command() {
  return {"resume", "Finish a scan from the config in its archive", "mpirun -n 2 gwscan resume paper.h5",
          with_job_options({archive_option()}), [](const Arguments& arguments) {
            RunRequest request = read_job_options(arguments);
            request.archive = arguments.text("archive");
            return run_scan(request);
          }};
}

}  // namespace gwscan
