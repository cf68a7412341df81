#pragma once

#include <cstddef>
#include <string_view>

#include "core/log_curve.hpp"
#include "gwscan/core/records.hpp"

namespace gwscan {

/// A source's spectrum in at most `knots` of its own samples: those that a power law through the others misses most.
/// The frequencies below `favoured_hz`, where the detectors are, come first.
SourceCurve compact_curve(std::string_view source, const LogCurve& omega_h2, std::size_t knots, double favoured_hz);

}  // namespace gwscan
