#pragma once

#include <functional>
#include <optional>

#include "gwscan/core/records.hpp"
#include "scan/axis.hpp"

namespace gwscan {

struct RangeSolution {
  std::optional<double> value;  ///< Empty if the target was not met.
  Observables observables;      ///< There; or else the status, and what the range did reach.
};

/// Looks in the range of a solved axis for the value at which a point meets the target. Of several it finds one, and
/// prefers those near the start of the range.
RangeSolution solve_range(const Axis& axis, double tolerance, const std::function<Observables(double value)>& observe);

}  // namespace gwscan
