#pragma once

#include <optional>
#include <vector>

#include "gwscan/background/background.hpp"

namespace gwscan {

/// How the inflaton's fluctuations gain on it, by self-resonance. It fragments once they hold a tenth of its energy.
/// docs/method.md has the scheme.
class FragmentGrowth {
 public:
  /// Follows them until they would fragment an inflaton with `least_lambda`, or never can. Throws Unsolvable.
  FragmentGrowth(const Background& background, double least_lambda, const Work& work);

  /// ln(a/a_end) at that moment. Empty if the inflaton does not oscillate, stays whole, or decays first.
  [[nodiscard]] std::optional<double> efolds(double lambda) const;

  /// The share of the energy in gradients at which the inflaton counts as fragmented.
  static constexpr double threshold = 0.1;

 private:
  /// Returns whether to go on.
  bool note(double log_a, double share);
  void follow_oscillations(const Background& background, const Work& work);

  struct Moment {
    double log_a;
    double log_share;  ///< Of that share over 2 lambda.
  };
  std::vector<Moment> records_;  ///< Those at which the share was higher than ever before.
  double last_share_;
  double last_log_a_;
};

}  // namespace gwscan
