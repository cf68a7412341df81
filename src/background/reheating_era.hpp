#pragma once

#include <vector>

#include "gwscan/background/background.hpp"

namespace gwscan {

/// The background from the end of inflation on, as smooth functions of ln a. Beyond its last epoch, radiation rules and
/// the inflaton decays like matter.
class ReheatingEra {
 public:
  struct State {
    double hubble;
    double rho_phi;
    double rho_r;
  };

  explicit ReheatingEra(const Background& background);

  /// Whether the solution goes on until the plasma has taken over. It does not follow fragments so far.
  [[nodiscard]] static bool is_complete(const Background& background);

  [[nodiscard]] State at(double log_a) const;
  [[nodiscard]] double last_log_a() const { return last_.log_a; }
  /// The ln a from which a wave is inside the horizon. Zero if it never was outside.
  [[nodiscard]] double entry(double k) const;

 private:
  Epoch last_;
  double gamma_;
  std::vector<double> log_a_;
  std::vector<State> logarithms_;
};

}  // namespace gwscan
