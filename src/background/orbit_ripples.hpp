#pragma once

#include <array>
#include <span>
#include <vector>

#include "background/oscillation_average.hpp"

namespace gwscan {

/// The harmonics of the shapes that OscillationAverage weighs, from those of u = V/E - 1/3. The first three are odd in
/// the phase, and have the coefficient of sin(j theta) / 2; the others that of cos(j theta) / 2.
class RippleShapes {
 public:
  /// Takes this many phases from 0 to pi.
  RippleShapes(std::size_t points, std::size_t harmonics);

  /// `u` holds the mean and then the harmonics, and `slope` their derivatives by ln E. Element j - 1 is for harmonic j.
  [[nodiscard]] std::array<std::vector<double>, OscillationAverage::shape_count> of(
      std::span<const double> u, std::span<const double> slope) const;

 private:
  using Wave = std::vector<double>;
  /// The derivative of this order, or the integral for a negative one, of the sum of 2 c_j cos(j theta).
  [[nodiscard]] Wave synthesise(std::span<const double> harmonics, int order) const;
  [[nodiscard]] std::vector<double> analyse(const Wave& wave, bool odd) const;

  std::size_t points_;
  std::vector<Wave> cosines_;
  std::vector<Wave> sines_;
};

}  // namespace gwscan
