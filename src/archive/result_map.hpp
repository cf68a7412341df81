#pragma once

#include <cstddef>
#include <span>
#include <utility>
#include <vector>

#include "scan/schema.hpp"

namespace gwscan {

/// Carries results from the columns and curves of one list of contents to those of another. They are matched by their
/// keys, and what only one of the two has is left alone.
class ResultMap {
 public:
  ResultMap(const Schema& to, const Schema& from);

  void copy_point(std::span<const double> values, std::span<const float> curves, PointRow& row) const;
  /// One mode as numbers, with its status.
  void copy_mode(std::span<const double> from, std::span<double> to) const;

 private:
  /// Places in the one, each with its place in the other.
  using Pairs = std::vector<std::pair<std::size_t, std::size_t>>;

  Pairs point_columns_;
  Pairs curve_numbers_;
  Pairs mode_columns_;
  Pairs input_columns_;
};

}  // namespace gwscan
