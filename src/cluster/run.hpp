#pragma once

#include <string>

#include "cluster/writing.hpp"
#include "gwscan/core/exit_code.hpp"

namespace gwscan {

struct RunRequest {
  std::string config;   ///< Empty to resume from the config that is stored.
  std::string archive;  ///< Empty for the config's output.
  Existing existing = Existing::resume;
  double walltime_seconds = infinity;
  Io io = Io::automatic;
  std::string outcome_file = {};
  bool mpi_threads = true;
};

/// Starts MPI, runs the scan on all ranks, and reports on stderr. Every rank returns the same code. If a rank fails or
/// is missing, it does not return, and the job is aborted with that code.
ExitCode run_scan(const RunRequest& request);

}  // namespace gwscan
