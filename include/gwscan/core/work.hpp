#pragma once

#include <functional>

#include "gwscan/core/error.hpp"

namespace gwscan {

/// Called about every millisecond of a solve. It may throw to abandon the solve.
using Poll = std::function<void()>;

inline constexpr double default_work_budget = 3e7;

/// The limit on one integration, and the caller's hook into it.
struct Work {
  double budget = default_work_budget;  ///< In CVODE steps.
  Poll poll = [] {};

  /// Gives up if `steps`, spent or foreseen, pass the budget.
  void require(double steps) const {
    if (!(steps <= budget)) throw Unsolvable(Status::work_budget);
  }
};

}  // namespace gwscan
