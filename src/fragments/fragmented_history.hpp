#pragma once

#include "gwscan/background/background.hpp"

namespace gwscan {

/// The same universe, if its inflaton fragments at this ln a. Over the next e-fold its pressure becomes that of
/// radiation, so mu^2 and its harmonics fade. The density at reheating stays, as the label of the decay rate.
Background with_fragments(const Background& whole, double log_a);

}  // namespace gwscan
