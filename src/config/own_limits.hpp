#pragma once

#include <string>
#include <vector>

#include "detectors/limits.hpp"

namespace gwscan {

/// Each entry holds, between commas, the name of a set, bounds such as r<0.01, or a file of these. A bound replaces
/// that of the set; without a set, only the bounds count. Each set gets the bounds. The files of `chain` give the first
/// its likelihood. If `joint`, the likelihood's contour takes the place of the set's cuts on n_s and r. Throws
/// InputError.
std::vector<Limits> choose_limit_sets(const std::vector<std::string>& entries, const std::vector<std::string>& chain,
                                      bool joint);

}  // namespace gwscan
