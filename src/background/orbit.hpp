#pragma once

#include <vector>

#include "background/oscillation_average.hpp"
#include "gwscan/background/background.hpp"

namespace gwscan {

/// The frictionless orbits of a potential, for every amplitude up to a largest one. The amplitude A is the positive
/// turning point, where the phase theta is zero and E = V(A). The tabulated ratios stay finite as A goes to zero.
class OrbitTable {
 public:
  OrbitTable(const Potential& potential, int power, double max_amplitude);

  /// The argument of the polynomials.
  [[nodiscard]] double scaled(double amplitude) const;
  /// `fall` is d ln E / d ln A.
  [[nodiscard]] Orbit at(double amplitude, double energy, double fall) const;
  /// These are OscillationAverage's Q at a phase, and its P and dP/d ln E at the turning point.
  [[nodiscard]] double oscillation(double amplitude, double theta) const;
  [[nodiscard]] std::pair<double, double> top(double amplitude, double fall) const;

  /// Element j - 1 is the coefficient of e^(i j theta) in V / E.
  [[nodiscard]] const std::vector<Polynomial>& shapes() const { return shapes_; }
  /// The same for each of the shapes that OscillationAverage weighs, as Harmonics takes them.
  [[nodiscard]] const std::vector<std::vector<Polynomial>>& ripples() const { return ripples_; }

 private:
  /// d/d ln E of a polynomial.
  [[nodiscard]] double energy_slope(const Polynomial& polynomial, double amplitude, double fall) const;
  void tabulate_ripples(const Potential& potential, std::size_t points);

  double max_amplitude_;
  Polynomial kinetic_;    ///< <phi_dot^2> / E
  Polynomial frequency_;  ///< omega A / sqrt(E)
  Polynomial moment_;
  std::vector<Polynomial> shapes_;
  std::vector<std::vector<Polynomial>> ripples_;
};

}  // namespace gwscan
