#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "scan/schema.hpp"

namespace gwscan {

/// Room for the results of a whole scan, laid out as in an archive: one column after another.
struct ResultArrays {
  std::span<double> point_columns;
  std::span<double> mode_columns;
  std::span<std::uint8_t> point_status;
  std::span<std::uint8_t> mode_status;
  std::span<float> curves;  ///< Point by point.
};

/// Solves the tasks that `gwscan run` would, so that the bits are the same. Returns the warnings.
std::vector<std::string> solve_scan(const Scan& scan, const Schema& schema, const ResultArrays& results,
                                    const Poll& poll);

}  // namespace gwscan
