#pragma once

#include <vector>

#include "thermal/late_mode.hpp"

namespace gwscan {

/// Flat Lambda-CDM with the parameters of Planck 2018 and the Standard Model's g(T). a = 1 today; rates are in 1/s.
/// It takes milliseconds a mode, so the program uses the tables of late.hpp.
class LateUniverse {
 public:
  LateUniverse();

  /// What late_transfer tabulates. From 1e-18 to 1e10 Hz.
  [[nodiscard]] double transfer(double frequency_hz) const;

 private:
  [[nodiscard]] LateMedium at(double log_a) const;

  std::vector<LateMedium> history_;  ///< At equal steps of ln a.
};

/// The temperature between the two given at which k = aH in radiation alone.
double reentry_temperature_gev(double frequency_hz, double coldest_gev, double hottest_gev);

}  // namespace gwscan
