#pragma once

#include "gwscan/background/background.hpp"

namespace gwscan {

/// V and V' with m = 1, which is lambda = 1/2.
inline PotentialValue scaled_potential(const Potential& potential, double phi) {
  const PotentialValue shape = potential.at(phi);
  return {shape.value / 2, shape.slope / 2};
}

/// Throws Unsolvable unless V goes as an even power of phi.
Well examine_well(const Potential& potential);

struct AttractorStart {
  Epoch epoch;     ///< With ln a near zero at the end of inflation.
  bool exhausted;  ///< The potential gives fewer e-folds than were asked for.
};

/// A slow-roll state from which aH grows by about exp(efolds) until inflation ends.
AttractorStart find_attractor_start(const Potential& potential, double gamma, double efolds);

}  // namespace gwscan
