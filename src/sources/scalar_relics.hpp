#pragma once

#include <optional>

#include "sources/source.hpp"

namespace gwscan {

// What a large P_zeta leaves behind, apart from waves. docs/method.md says how they are estimated.

struct BlackHoles {
  double mass_msun;  ///< The horizon's mass where the density contrast is largest.
  double headroom;   ///< The factor on P_zeta that makes them all the dark matter. NaN if they have evaporated.
};

/// Of a peak of P_zeta at this frequency. Empty unless it re-enters well within the radiation era. Throws Unsolvable.
std::optional<BlackHoles> black_holes(const SolvedPoint& point, double peak_hz);

/// The distortion of the CMB's spectrum by sound waves that diffusion has damped. Throws Unsolvable.
double mu_distortion(const SolvedPoint& point);

}  // namespace gwscan
