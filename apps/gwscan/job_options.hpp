#pragma once

#include "cluster/run.hpp"
#include "command.hpp"

namespace gwscan {

/// `options`, followed by those that `run` and `resume` share.
std::vector<Option> with_job_options(std::vector<Option> options);
RunRequest read_job_options(const Arguments& arguments);

}  // namespace gwscan
