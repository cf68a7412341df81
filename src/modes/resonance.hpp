#pragma once

#include <vector>

#include "gwscan/background/harmonics.hpp"
#include "gwscan/modes/wave.hpp"

namespace gwscan {

/// What the averaged-out oscillations add to beta e^(-2ik eta) / alpha: the sum over harmonics of the integral of
/// W a^2 E v_j e^(i psi) / 2ik, with psi = j theta - 2k eta. Parts below `negligible` may be left out.
Complex resonant_gain(const Harmonics& harmonics, double k, double negligible);

}  // namespace gwscan
