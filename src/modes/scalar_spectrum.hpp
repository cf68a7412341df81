#pragma once

#include <optional>
#include <span>
#include <vector>

#include "gwscan/background/background.hpp"
#include "modes/tilts.hpp"

namespace gwscan {

/// P_zeta over m^2 at the end of inflation, from the exact mode equation. Wavenumbers are in units of k_ref.
class ScalarSpectrum {
 public:
  /// The background must outlive this.
  ScalarSpectrum(const Background& background, Work work)
      : background_(background), solver_(background.scalar_profile), work_(std::move(work)) {}

  [[nodiscard]] const Background& background() const { return background_; }
  /// The last mode that is outside the horizon as inflation ends.
  [[nodiscard]] double highest_k() const { return background_.scalar_k / background_.k_ref(); }

  /// The power and its slope, at less cost than with the running. Throws Unsolvable.
  [[nodiscard]] Tilts local(double k) const;
  /// Throws Unsolvable.
  [[nodiscard]] Tilts tilts(double k, const Precision& precision) const;
  /// At ascending k. NaN for a mode that is not outside the horizon as inflation ends, or that fails.
  [[nodiscard]] std::vector<double> powers(std::span<const double> k, double tolerance) const;

 private:
  [[nodiscard]] double frozen_wavenumber(double k) const;

  const Background& background_;
  ModeSolver solver_;
  Work work_;
};

/// P_zeta over m^2 in slow roll, for the mode that leaves the horizon at this epoch.
inline double slow_roll_power(const Epoch& epoch) { return square(square(epoch.hubble) / (2 * pi * epoch.phi_dot)); }

}  // namespace gwscan
