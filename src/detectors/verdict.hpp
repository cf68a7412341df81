#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <vector>

#include "detectors/limits.hpp"
#include "gwscan/core/records.hpp"

namespace gwscan {

/// Whether a point passes a set of limits.
struct Verdict {
  enum class Answer : std::uint8_t { allowed, excluded, unknown };
  Answer answer;
  std::vector<double> values;  ///< What the point has for each cut, in the cut's terms. NaN where that is not known.
  std::uint32_t failed_cuts;   ///< Bit i is for cut i.
};

/// Whether one power law describes P_zeta across the CMB's range, so that limits on n_s and r apply.
bool fits_power_law(const Observables& point);

/// Of the point's n_s and r. NaN if there is no likelihood, or no power law.
double chi2_of(const Limits& limits, const Observables& point);

/// One failed cut excludes a point, and it is allowed only if all are known to pass. `column(i)` is the value of the
/// column of cut i.
Verdict judge(const Limits& limits, const Observables& point, const std::function<double(std::size_t)>& column);

}  // namespace gwscan
