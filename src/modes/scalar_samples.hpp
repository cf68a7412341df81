#pragma once

#include <optional>
#include <vector>

#include "modes/scalar_spectrum.hpp"

namespace gwscan {

/// A range of ln(k/k_ref).
struct LogRange {
  double from;
  double to;
};

/// The modes that a feature of the potential can reach, in ascending ranges. Slow roll says little about them.
std::vector<LogRange> scalar_features(const Background& background);

/// P_zeta over m^2 up to the end of inflation, solved at as many wavenumbers as it takes to interpolate it.
class ScalarSamples {
 public:
  struct Resolution {
    double error;       ///< Of the interpolation before its last halving, as a share of the power nearby.
    double least_step;  ///< In ln k.
  };

  struct Sample {
    double log_k;
    double power;
  };

  /// From `lowest_k` up, or from where the background begins. Throws Unsolvable if a mode in between fails.
  ScalarSamples(const ScalarSpectrum& spectrum, double lowest_k, const Resolution& resolution);

  /// At least four. Each step is `coarsest_step` over a power of two.
  [[nodiscard]] const std::vector<Sample>& samples() const { return samples_; }
  /// By the cubic through the nearest samples: of the power and not of its logarithm, since it has dips. Zero outside.
  [[nodiscard]] double at(double log_k) const;

  [[nodiscard]] double least_step(LogRange range = {-infinity, infinity}) const;

  static constexpr double coarsest_step = 1.6;

 private:
  std::vector<Sample> samples_;
};

/// The highest P_zeta above the wavenumber `pivot`, to a few percent. Empty if none is higher than there.
std::optional<ScalarSamples::Sample> scalar_peak(const ScalarSpectrum& spectrum, double pivot);

}  // namespace gwscan
