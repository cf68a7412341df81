#pragma once

#include <memory>

#include "gwscan/spectrum/thermal.hpp"
#include "ode/search.hpp"
#include "spectrum/universe.hpp"

namespace gwscan {

/// About what the CMB gives a plateau. It serves as a first guess.
inline constexpr double usual_lambda = 2e-11;

/// For a search over ln lambda.
SearchPlan lambda_search(double guess, double error);

/// A universe with lambda put back in: physical units, and today's frequencies.
class ScaledUniverse {
 public:
  ScaledUniverse(std::shared_ptr<Universe> universe, double lambda, std::optional<double> g_star);

  /// With the lambda that gives `a_s`. Where the solution does not reach back to the pivot, that is an estimate.
  static ScaledUniverse normalised(const std::shared_ptr<Universe>& universe, double a_s, std::optional<double> g_star,
                                   const Precision& precision);

  [[nodiscard]] Universe& universe() const { return *universe_; }
  [[nodiscard]] const Background& background() const { return universe_->background(); }
  [[nodiscard]] const std::shared_ptr<Universe>& shared_universe() const { return universe_; }
  [[nodiscard]] double lambda() const { return lambda_; }
  [[nodiscard]] double mass() const { return std::sqrt(2 * lambda_); }
  [[nodiscard]] const ThermalHistory& thermal() const { return thermal_; }
  /// Today's frequency of k_ref.
  [[nodiscard]] double frequency_ref_hz() const { return frequency_ref_hz_; }
  [[nodiscard]] double pivot() const { return pivot_hz / frequency_ref_hz_; }

  /// Throws Unsolvable.
  [[nodiscard]] double scalar_amplitude() const;
  /// An estimate, where the solution does not reach back to the pivot.
  [[nodiscard]] double pivot_efolds() const;
  /// How much more T_rh moves with the decay, since the pivot and so a normalised lambda move too.
  [[nodiscard]] double temperature_leverage() const;

  /// If fragmentation is followed, and happens: the ln a at which it does.
  [[nodiscard]] std::optional<double> fragments_at() const { return fragments_at_; }
  /// The k/k_ref above which modes are inside the horizon then. Otherwise infinite.
  [[nodiscard]] double fragmented_k() const;
  void set_fragments_at(double log_a) { fragments_at_ = log_a; }

 private:
  std::shared_ptr<Universe> universe_;
  double lambda_;
  ThermalHistory thermal_;
  double frequency_ref_hz_;
  std::optional<Tilts> at_pivot_;  ///< Known if lambda was normalised.
  std::optional<double> fragments_at_;
};

}  // namespace gwscan
