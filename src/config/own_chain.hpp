#pragma once

#include <string>
#include <vector>

#include "detectors/likelihood.hpp"

namespace gwscan {

/// The likelihood of n_s and r that fits these files of one chain. Says what it has found. Throws InputError.
CmbLikelihood likelihood_from(const std::vector<std::string>& paths);

}  // namespace gwscan
