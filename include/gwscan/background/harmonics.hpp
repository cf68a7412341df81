#pragma once

#include <vector>

#include "gwscan/core/chebyshev.hpp"

namespace gwscan {

/// The oscillating part of mu^2 that averaging leaves out of the profile:
/// W a^2 E sum_j v_j (e^(i j theta) + c.c.), where W rises from 0 to 1 over the blend.
struct Harmonics {
  /// One smooth stretch of time, with its own x from 0 to 1.
  struct Era {
    double theta_start = 0;
    double eta_start = 0;
    Polynomial theta;             ///< The inflaton's phase since the start.
    Polynomial eta;               ///< Conformal time since the start.
    Nodes strength{};             ///< W a^2 E d(eta)/dx.
    Nodes amplitude{};            ///< The argument of `shapes`.
    double horizon_k = 0;         ///< aH at the start.
    double resonant_k_start = 0;  ///< omega a / 2, with which the first harmonic resonates.
    double resonant_k_end = 0;
    double mass_start = 0;  ///< The integral of the mean mu^2 over eta, by which a mode's phase lags, times k;
    Polynomial mass = {};   ///< and that since the start.
    std::vector<Nodes> ripple_weights = {};  ///< What each of `ripples` adds to the v_j. Empty once friction is weak.
  };

  using Stretch = Era;  ///< Its name in earlier releases.

  std::vector<Era> stretches;
  std::vector<Polynomial> shapes;  ///< Element j - 1 is v_j, as a function of the scaled amplitude.
  /// Element j - 1 holds the shapes by which friction changes v_j. The first `odd_ripples` count times -i.
  std::vector<std::vector<Polynomial>> ripples = {};
  static constexpr std::size_t odd_ripples = 3;
};

}  // namespace gwscan
