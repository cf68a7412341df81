#pragma once

#include <string>
#include <vector>

#include "detectors/limits.hpp"

namespace gwscan {

/// Each entry holds, between commas, the name of a set, bounds such as r<0.01, or a file of these. A bound replaces
/// that of the set; without a set, only the bounds count. Throws InputError.
Limits choose_limits(const std::vector<std::string>& entries);

}  // namespace gwscan
