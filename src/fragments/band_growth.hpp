#pragma once

#include <vector>

#include "background/reheating_era.hpp"
#include "fragments/floquet.hpp"
#include "fragments/fluctuations.hpp"

namespace gwscan {

/// The fluctuations in a minimum phi^(2n) with n >= 2, once the field oscillates fast. Each grows by the Floquet
/// exponent of the bands that it drifts through.
class BandGrowth {
 public:
  /// Takes over at a turning point. The background must outlive this.
  BandGrowth(const Background& background, const Fluctuations& exact);

  void advance();
  [[nodiscard]] double log_a() const { return log_a_; }
  /// As Fluctuations::share.
  [[nodiscard]] double share() const;

 private:
  /// ln(a M), where M = sqrt(2 n rho_phi)/Phi is the rate of the oscillations. Then kappa = k/(a M).
  [[nodiscard]] double log_scale(double log_a, double rho_phi) const;
  [[nodiscard]] double sound_wave(double log_k) const;
  void add_mode(double occupation);

  const Background& background_;
  ReheatingEra era_;
  const FloquetChart& chart_;
  Epoch turn_;
  double log_a_;
  ReheatingEra::State now_;
  double decayed_ = 0;  ///< The integral of Gamma.
  double top_log_k_ = 0;
  std::vector<double> occupations_;  ///< s = (|beta|^2 + 1/2) k/(a omega), from the highest k down.
  std::vector<double> weights_;      ///< k^4 d ln k.
  double energy_ = 0;                ///< The sum of the weights times s - 1/2.
};

}  // namespace gwscan
