#pragma once

#include <functional>

// A tensor mode from outside the horizon to deep inside it, coupled to the neutrinos' anisotropic stress.

namespace gwscan {

/// What a mode feels at one value of ln a.
struct LateMedium {
  double comoving_hubble;  ///< aH
  double neutrino_share;   ///< Of the energy density.
  double collisions;       ///< Of a neutrino, in a Hubble time.
};
using LateHistory = std::function<LateMedium(double log_a)>;

struct LateMode {
  double log_a;
  double h;  ///< 1 outside the horizon.
  double u;  ///< h'/k
};

/// Follows the mode from after `log_a_from` until it is deep inside the horizon, or until a = 1.
LateMode enter_horizon(const LateHistory& expansion, double k, double log_a_from);

/// The optical depth that the neutrinos' collisions add for a mode deep inside the horizon.
double absorption(const LateHistory& expansion, double k, double log_a_from, double log_a_to);

}  // namespace gwscan
