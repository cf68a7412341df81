#pragma once

#include <algorithm>
#include <complex>

#include "gwscan/core/status.hpp"
#include "gwscan/core/units.hpp"

namespace gwscan {

using Complex = std::complex<double>;

/// A mode in the D parametrization, chi = (1 + D) e^(-i k eta) / sqrt(2k). A common phase of u and p has no meaning.
struct Wave {
  Complex u = 1;  ///< 1 + D
  Complex p = 0;  ///< D' / k

  /// The residual of the Wronskian condition, over its largest term.
  [[nodiscard]] double wronskian_residual() const {
    const double size = std::max({1.0, std::norm(u), std::abs(u) * std::abs(p)});
    return std::abs(std::norm(u) - 1 - std::imag(std::conj(u) * p)) / (2 * size);
  }
};

struct Occupation {
  double f = not_a_number;
  double wronskian = not_a_number;
  Status status = Status::pending;
};

}  // namespace gwscan
