#include "job_options.hpp"

#include "cluster/duration.hpp"

namespace gwscan {

std::vector<Option> with_job_options(std::vector<Option> options) {
  options.insert(
      options.end(),
      {{"--walltime", "TIME", "Save and stop after this long, such as 30m or 01:30:00"},
       {"--io", "WAY",
        "Who writes the archive. parallel: each rank; serial: rank 0; auto (default): whichever is safe"},
       {"--no-mpi-threads", "", "Ask MPI for no threads, if its network library was built without them",
        Option::Kind::flag},
       {"--outcome", "FILE", "For a job script: append how many tasks are done, and the exit code, to this file"}});
  return options;
}

RunRequest read_job_options(const Arguments& arguments) {
  RunRequest request{.io = static_cast<Io>(arguments.choice("--io", {"auto", "parallel", "serial"})),
                     .outcome_file = arguments.text("--outcome"),
                     .mpi_threads = !arguments.has("--no-mpi-threads")};
  if (arguments.has("--walltime")) request.walltime_seconds = parse_duration(arguments.text("--walltime"));
  if (request.io == Io::parallel && !request.mpi_threads)
    throw InputError("--io parallel writes from a thread of its own, so it cannot go with --no-mpi-threads");
  return request;
}

}  // namespace gwscan
