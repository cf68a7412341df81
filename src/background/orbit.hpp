#pragma once

#include <vector>

#include "gwscan/background/background.hpp"

namespace gwscan {

/// The frictionless orbits of a potential, for every amplitude up to a largest one. The amplitude A is the positive
/// turning point, where the phase theta is zero and E = V(A). The tabulated ratios stay finite as A goes to zero.
class OrbitTable {
 public:
  OrbitTable(const Potential& potential, int power, double max_amplitude);

  /// The argument of the polynomials.
  [[nodiscard]] double scaled(double amplitude) const;

  Polynomial kinetic;              ///< <phi_dot^2> / E
  Polynomial frequency;            ///< omega A / sqrt(E)
  std::vector<Polynomial> shapes;  ///< Element j - 1 is the coefficient of e^(i j theta) in V / E.

 private:
  double max_amplitude_;
};

}  // namespace gwscan
