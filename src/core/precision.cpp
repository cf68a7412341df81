#include "gwscan/core/precision.hpp"

#include <algorithm>
#include <cmath>
#include <cstdlib>

namespace gwscan {
static double T(const char* n, double d) {
  const char* v = std::getenv(n);
  return v ? std::atof(v) : d;
}

Precision Precision::for_tolerance(double tolerance) {
  const double root = std::sqrt(tolerance);
  const double background_rtol = std::clamp(T("BR", 1e-6) * tolerance, 1e-13, 1e-9);
  return {
      .tolerance = tolerance,
      .background_rtol = background_rtol,
      .panel_error = T("PE", 10) * background_rtol,
      .leftover = tolerance / 20,
      .tail_leftover = 1e-4 * tolerance,
      .averaging_hubble = std::min(T("AH", 0.12) * root, 4e-3),
      .averaging_gamma = std::min(T("AG", 0.2) * root, 6e-3),
      .averaging_overtone = T("AO", 0.05) * tolerance,
      .beta_floor = 1e-5,
      .beta_error = tolerance * T("BE", 0.03),
      .noise_level = 2 * tolerance,
      .mode_rtol = std::max(T("MR", 1e-4) * tolerance, 1e-12),
      .mode_atol = T("MA", 1e-3) * tolerance,
      .frozen_k_over_aH = 0.15 * root,
      .search_error = tolerance / 50,
  };
}

}  // namespace gwscan
