#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "gwscan/spectrum/spectrum.hpp"

namespace gwscan {

/// How far a stored value may be from a second solution, which `verify` checks.
struct Allowance {
  double relative = 0;
  double absolute = 0;
  double per_tolerance = 0;  ///< A further absolute error, as a multiple of the tolerance.

  /// Every column may also be off by ten times the tolerance of itself.
  [[nodiscard]] double at(double value, double tolerance) const;
};

/// A number that is stored for each point. Its value is a member of the observables, or a function of them.
struct PointColumn {
  std::string name;
  std::string units;
  std::string help;
  std::string symbol = {};                ///< For a picture, in its markup. Empty to show the name.
  double Observables::*member = nullptr;  ///< A reader fills it in again.
  Allowance allowance = {};
  bool corrected = false;  ///< Older releases have worked it out less well.
  std::function<double(const Observables&)> function = {};

  /// If not, the column shows the key of its name.
  [[nodiscard]] bool is_result() const { return member != nullptr || function; }
  [[nodiscard]] double of(const Observables& point) const {
    return member != nullptr ? point.*member : function(point);
  }
};

/// A number that is stored for each mode of each point.
struct ModeColumn {
  std::string name;
  std::string units;
  std::string help;
  std::string symbol;
  double Mode::*member = nullptr;
  Allowance allowance = {};
  bool follows_f = false;  ///< It may also be off by as much of itself as f.
  std::function<bool(const Settings&)> is_stored = [](const Settings&) { return true; };
};

/// Those of the keys, and then the results.
const std::vector<PointColumn>& point_columns();
const std::vector<ModeColumn>& mode_columns();

/// That of a column of either kind. Empty if it has none.
std::string_view symbol_of(std::string_view column);

}  // namespace gwscan
