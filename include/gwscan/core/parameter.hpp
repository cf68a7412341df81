#pragma once

#include <string_view>

#include "gwscan/core/units.hpp"

namespace gwscan {

/// A number that a config can set. Parsing, bounds, help and the resolved config all read this record.
struct Parameter {
  std::string_view key;
  std::string_view help;
  double fallback = not_a_number;  ///< NaN for none.
  double min = -infinity;
  double max = infinity;
  bool whole = false;
  std::string_view reason = {};  ///< Why the bounds are what they are.
  std::string_view word = {};    ///< A word that may stand for a number. It is held as zero.
};

}  // namespace gwscan
