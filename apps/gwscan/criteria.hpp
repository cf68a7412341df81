#pragma once

#include "command.hpp"
#include "query/columns.hpp"

namespace gwscan {

/// Adds the options that choose detectors and limits.
std::vector<Option> with_criteria_options(std::vector<Option> options);
/// `several_sets` says whether --limits may name more than one.
Criteria read_criteria(const Arguments& arguments, bool several_sets = false);

}  // namespace gwscan
