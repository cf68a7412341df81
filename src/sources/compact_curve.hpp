#pragma once

#include <cstddef>
#include <string_view>

#include "core/log_curve.hpp"
#include "gwscan/core/records.hpp"

namespace gwscan {

/// A source's spectrum in at most `knots` of its own samples: those that a power law through the others misses most.
/// It follows the spectrum less closely above `wiggles_from_hz`.
SourceCurve compact_curve(std::string_view source, const LogCurve& omega_h2, std::size_t knots, double wiggles_from_hz);

}  // namespace gwscan
