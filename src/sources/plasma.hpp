#pragma once

#include <array>

namespace gwscan {

/// The rate at which the Standard Model's plasma makes gravitons is df/dt = 2 T^4 eta / (p M_P^2).
class PlasmaRate {
 public:
  explicit PlasmaRate(double temperature_gev);

  /// eta at z = p/T. From z = 1 up it is the complete leading order (arXiv:2004.11392, 2011.04731), in this project's
  /// fits. Below, it is an estimate that joins that to the viscous limit.
  [[nodiscard]] double at(double z) const;

 private:
  [[nodiscard]] double leading_order(double z) const;

  std::array<double, 3> gauge_;  ///< The squares of the couplings of U(1), SU(2) and SU(3), at 2 pi T.
  double yukawa_;                ///< The square of the top quark's.
  double at_one_;
};

}  // namespace gwscan
