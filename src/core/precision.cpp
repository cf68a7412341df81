#include "gwscan/core/precision.hpp"

#include <algorithm>
#include <cmath>

namespace gwscan {

Precision Precision::for_tolerance(double tolerance) {
  const double root = std::sqrt(tolerance);
  const double background_rtol = std::clamp(1e-6 * tolerance, 1e-13, 1e-9);
  return {
      .tolerance = tolerance,
      .background_rtol = background_rtol,
      .background_rtol_steep = std::max(1e-13, background_rtol / 10),
      .panel_error = 10 * background_rtol,
      .leftover = tolerance / 20,
      .tail_leftover = 1e-4 * tolerance,
      .averaging_hubble = std::min(0.09 * root, 2e-3),
      .averaging_hubble_steep = std::min(0.4 * root, 8e-3),
      .averaging_gamma = std::min(0.2 * root, 3e-3),
      .averaging_overtone = 0.006 * tolerance,
      .averaging_drift = std::min(0.012 * tolerance, 3e-5),
      .averaging_drift_steep = std::min(0.3 * tolerance, 2e-4),
      .beta_floor = 1e-5,
      .beta_error = 0.03 * tolerance,
      .noise_level = 2 * tolerance,
      .mode_rtol = std::max(5e-6 * tolerance, 1e-12),
      .mode_atol = 3e-6 * tolerance,
      .frozen_k_over_aH = 0.15 * root,
      .search_error = tolerance / 50,
  };
}

Precision Precision::over_phase(double radians) const {
  const double factor = std::max(std::min(1.0, std::pow(1e4 / radians, 1.3)), 2e-14 / mode_rtol);
  Precision result = *this;
  result.mode_rtol *= factor;
  result.mode_atol *= factor;
  return result;
}

}  // namespace gwscan
