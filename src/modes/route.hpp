#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "gwscan/core/mass_profile.hpp"

namespace gwscan {

/// The panel boundaries between which a group of modes must be integrated: from `start` to `freeze`, and from `thaw`
/// to `stop`. Before and after, nothing is produced. Between, chi/a is constant.
struct Route {
  std::size_t start = 0;
  std::size_t freeze = 0;
  std::size_t thaw = 0;
  std::size_t stop = 0;

  [[nodiscard]] bool empty() const { return start >= stop; }
  [[nodiscard]] bool freezes() const { return freeze < thaw; }
};

/// Finds the paper's irrelevant time windows. Its criterion, k^2 >> |mu^2| and |A_k| << |mu^2| / k^2, says that the
/// WKB series converges. Here the series' first neglected term puts a number on it.
class RoutePlanner {
 public:
  struct Request {
    double lowest_k;
    double highest_k;
    double beta_error;
    double frozen_k_over_aH;
  };

  explicit RoutePlanner(const MassProfile& profile);

  /// Empty if the profile begins too late for the lowest k.
  [[nodiscard]] std::optional<Route> plan(const Request& request) const;

  /// In radians of the fastest phase, that of the mode or of mu^2.
  [[nodiscard]] double cost(const Route& route, double highest_k) const;

 private:
  const MassProfile& profile_;
  std::vector<float> worst_before_;  ///< The largest log_adiabatic_error up to each boundary,
  std::vector<float> worst_after_;   ///< and from each boundary on.
  std::vector<double> horizon_;      ///< The least aH between each boundary and the peak of aH.
  std::vector<double> mass_phase_;   ///< The integral of |mu| up to each boundary.
  std::size_t peak_ = 0;
};

}  // namespace gwscan
