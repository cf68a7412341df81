#pragma once

#include "cluster/run.hpp"
#include "command.hpp"

namespace gwscan {

inline Option io_option() {
  return {"--io", "WAY", "auto (default); parallel: each rank writes its results; serial: rank 0 writes them all"};
}

inline Option outcome_option() {
  return {"--outcome", "FILE", "For a job script: append how many tasks are done, and the exit code, to this file"};
}

inline Io read_io(const Arguments& arguments) {
  return static_cast<Io>(arguments.choice("--io", {"auto", "parallel", "serial"}));
}

}  // namespace gwscan
