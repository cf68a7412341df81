#pragma once

#include <span>
#include <string>

#include "scan/schema.hpp"

namespace gwscan {

/// The largest errors of stored results. NaN where nothing could be compared.
struct SecondOpinion {
  double modes = 0;
  double f = not_a_number;  ///< Over the scale of the promise.
  double frequency = not_a_number;
  double point = not_a_number;  ///< Of all stored columns, as a share of what is allowed,
  std::string column = {};      ///< and where.
  std::string remark = {};
};

/// The other solver, and a tenth of the tolerance.
Settings second_settings(const Settings& stored);

/// Solves a point and some of its modes again with those settings, from a start further up.
SecondOpinion solve_again(const Point& point, const Schema& schema, const PointRow& row, std::span<const Mode> modes,
                          const Settings& stored);

}  // namespace gwscan
