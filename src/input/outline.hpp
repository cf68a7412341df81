#pragma once

#include <cstddef>
#include <vector>

#include "core/log_curve.hpp"

namespace gwscan {

/// A row of a sensitivity file. The frequency is positive and finite.
struct Corner {
  double frequency_hz;
  double value;  ///< Positive. Infinite where the detector is blind.
  std::size_t line;
};

/// The curve through rows in any order. If they go round a region, or have vertical walls, its lower edge.
LogCurve lower_edge(std::vector<Corner> corners);

}  // namespace gwscan
