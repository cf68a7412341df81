#pragma once

#include <vector>

#include "formula/expression.hpp"

namespace gwscan {

inline constexpr std::size_t expansion_terms = 48;

/// A formula about one place, from its first term that is not rounding noise. The place may be a removable
/// singularity, such as phi = 0 in 1/(1 + (mu/phi)^4).
struct PowerSeries {
  long double phi = 0;
  long order = 0;                  ///< The power of the first term.
  std::vector<long double> terms;  ///< NaN where there is no series.
};

/// With `without_value`, the constant term counts as zero.
PowerSeries expand(const Expression& potential, long double phi, bool without_value);

}  // namespace gwscan
