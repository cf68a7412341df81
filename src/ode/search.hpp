#pragma once

#include <array>
#include <cmath>
#include <cstdint>
#include <exception>
#include <functional>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "gwscan/core/error.hpp"
#include "gwscan/core/units.hpp"

namespace gwscan {

/// What one value of x gives.
struct SearchTrial {
  double miss;                  ///< Zero at the target. Where it crosses zero for the first time, it rises with x.
  double slope = not_a_number;  ///< The trial's own estimate of d(miss)/dx, if it has one.
};

struct SearchPlan {
  double low;
  double high;
  double start;
  double slope = 1;   ///< The d(miss)/dx to expect.
  double error;       ///< A miss this small meets the target.
  double jump_width;  ///< If the miss does not shrink in a bracket this narrow, it jumps over the target.
  double edge_width;  ///< How closely to find where trials begin to fail, or where the miss has its top.
  double longest_step = infinity;
  std::vector<double> probes = {};   ///< To be tried, in this order, before the search gives up.
  std::vector<double> rescues = {};  ///< The same, but only while every trial has failed.
  double costly_from = infinity;     ///< Above this x, trials cost ever more, so the steps up are short.
  /// If the target cannot be met, the nearest result may fall this far short of the top of the miss, or of the edge of
  /// a jump. With zero, only the two widths end such a search.
  double top_shortfall = 0;
  double jump_shortfall = 0;
};

struct SearchResult {
  enum class Outcome : std::uint8_t {
    met,
    jumped,     ///< The miss jumps over the target.
    blocked,    ///< The target lies where trials fail, between two that do not.
    unreached,  ///< All results lie on one side of the target, or there are none.
  };
  Outcome outcome;
  std::optional<double> obstacle = {};  ///< The x of a failed trial that stands in the way to the target.
};

/// Looks for the lowest x at which the miss rises through zero: by the secant method, and within a bracket once there
/// is one. A trial that returns nothing has failed. The search goes round it, or closes in on where the failures begin.
SearchResult search(const SearchPlan& plan, const std::function<std::optional<SearchTrial>(double x)>& trial);

/// The end of a search whose trials solve something.
template <typename Solution>
struct Found {
  SearchResult::Outcome outcome = SearchResult::Outcome::unreached;
  std::optional<Solution> nearest = {};  ///< To the target. Empty if every trial has failed.
  double miss = infinity;
  std::exception_ptr obstacle = {};     ///< The failure that stands in the way, if one does.
  std::optional<Solution> across = {};  ///< The last one on the other side of the target, if there is any.

  [[nodiscard]] bool met() const { return outcome == SearchResult::Outcome::met; }
  void throw_if_obstructed() const {
    if (obstacle) std::rethrow_exception(obstacle);
  }
};

/// The same search, where `solve(x)` may throw Unsolvable, and `judge` turns its solution into a SearchTrial.
template <typename Solve, typename Judge>
auto search_for(const SearchPlan& plan, const Solve& solve, const Judge& judge) {
  Found<decltype(solve(0.0))> found;
  std::array<decltype(found.nearest), 2> latest;  // Below the target, and above it.
  std::map<double, std::exception_ptr> failures;
  const SearchResult result = search(plan, [&](double x) -> std::optional<SearchTrial> {
    try {
      auto solution = solve(x);
      const SearchTrial trial = judge(solution);
      if (!std::isfinite(trial.miss)) throw Unsolvable(Status::no_solution);
      latest.at(trial.miss > 0 ? 1 : 0) = solution;
      if (std::abs(trial.miss) < std::abs(found.miss)) {
        found.nearest = std::move(solution);
        found.miss = trial.miss;
      }
      return trial;
    } catch (const Unsolvable&) {
      failures[x] = std::current_exception();
      return std::nullopt;
    }
  });
  found.outcome = result.outcome;
  found.across = std::move(latest.at(found.miss > 0 ? 0 : 1));
  if (result.obstacle) found.obstacle = failures.at(*result.obstacle);
  return found;
}

}  // namespace gwscan
