#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "detectors/likelihood.hpp"
#include "gwscan/core/units.hpp"

namespace gwscan {

/// A point is allowed only if one of its columns lies in a range.
struct Cut {
  std::string cause;  ///< As excluded_by names it.
  std::string key;    ///< The column.
  double low = -infinity;
  double high = infinity;
  std::string source = {};
  double unit = 1;          ///< The column's value when the limited quantity is 1.
  bool strict_low = false;  ///< The bound itself is excluded.
  bool strict_high = false;
  bool optional = false;  ///< A point without a value passes.

  [[nodiscard]] bool excludes(double value) const {
    return (strict_low ? value <= low : value < low) || (strict_high ? value >= high : value > high);
  }
};

/// Separate cuts, each at 95%, and the joint likelihood of n_s and r from the same data.
struct Limits {
  std::string name;
  std::vector<Cut> cuts;
  std::optional<CmbLikelihood> likelihood = {};

  /// Puts the likelihood's 95% contour in the place of the cuts on n_s and r. Throws InputError if there is none.
  void judge_jointly();

  /// Null if there is none.
  [[nodiscard]] const Cut* find(std::string_view cause) const;
  /// A line for each cut, with its source.
  [[nodiscard]] std::string description() const;
};

/// The first is the default.
const std::vector<Limits>& named_limits();

}  // namespace gwscan
