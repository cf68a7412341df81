#pragma once

#include "spectrum/scaled_universe.hpp"

namespace gwscan {

/// All that a point predicts, but for what follows from its waves.
Observables observe(const ScaledUniverse& point);

}  // namespace gwscan
