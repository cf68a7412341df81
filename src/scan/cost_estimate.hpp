#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <vector>

#include "scan/scan.hpp"

namespace gwscan {

/// The CPU time that one point adds to its scan.
struct PointCost {
  double seconds = 0;
  bool finished = true;  ///< If not, the time for the estimate ran out, and `seconds` is a lower bound.
};

/// The CPU time of a whole scan, from that of some of its points.
struct CostEstimate {
  CostEstimate(const std::vector<PointCost>& sample, std::size_t point_count);

  double seconds = 0;
  double uncertainty = 0;  ///< One standard deviation, in seconds.
  double slowest_point = 0;
  std::size_t points_solved = 0;
  bool is_lower_bound = false;  ///< A point that did not finish has taken much of the sample's time.
};

/// The i-th point of an order that visits each of `count` points once, and whose every beginning is spread evenly.
std::size_t spread_index(std::size_t i, std::size_t count);

/// Times the points of a scan in that order, up to `most_points` of them or for `seconds` on the wall clock.
std::vector<PointCost> time_points(const Scan& scan, std::size_t most_points, double seconds);

/// A job that suits a scan of this cost.
struct JobPlan {
  JobPlan(const Scan& scan, const CostEstimate& cost);

  std::size_t most_ranks = 1;  ///< More would only wait for the slowest point, or find no task.
  std::size_t ranks = 1;
  std::size_t minutes = 0;  ///< Its time limit.
};

}  // namespace gwscan
