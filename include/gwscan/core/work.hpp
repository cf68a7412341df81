#pragma once

#include <functional>

#include "gwscan/core/error.hpp"

namespace gwscan {

/// Called about every millisecond of a solve. It may throw to abandon the solve.
using Poll = std::function<void()>;

/// The limit on one integration, and the caller's hook into it.
struct Work {
  double budget = 3e7;  ///< In CVODE steps.
  Poll poll = [] {};

  /// Gives up if `steps`, spent or foreseen, pass the budget.
  void require(double steps) const {
    if (!(steps <= budget)) throw Unsolvable(Status::work_budget);
  }
};

}  // namespace gwscan
