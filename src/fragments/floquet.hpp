#pragma once

#include <vector>

namespace gwscan {

/// The Floquet exponent mu of y'' + (kappa^2 + (2n - 1) x^(2n - 2)) y = 0, where x'' = -x^(2n - 1) has the amplitude 1.
/// This is a fluctuation of an inflaton that oscillates in a minimum phi^(2n).
class FloquetChart {
 public:
  /// No band that matters lies outside these.
  static constexpr double lowest_kappa = 0.3;
  static constexpr double highest_kappa = 4.5;

  explicit FloquetChart(int n);
  /// The same, made once.
  static const FloquetChart& shared(int n);

  /// The mean of mu between two values of ln kappa. They may be equal.
  [[nodiscard]] double mean(double from, double to) const;

 private:
  [[nodiscard]] double integral_to(double log_kappa) const;

  std::vector<double> integrals_;  ///< Of mu over ln kappa, at even steps.
};

}  // namespace gwscan
