#pragma once

// Look-ups in the tables that late/tabulate.cpp computes during the build.

namespace gwscan {

inline constexpr double lowest_late_hz = 1e-18;  ///< Longer waves have hardly entered the horizon.

inline constexpr double radiation_h2 = 1.617104e-5;  ///< Omega_r h^2, if g had stayed 106.75.

/// A mode's energy today, over what it would be in pure radiation with g = 106.75. From `lowest_late_hz` up.
double late_transfer(double frequency_hz);

/// The part of it that g(T) at re-entry accounts for: radiation_gain when k = aH.
double reentry_gain(double frequency_hz);

}  // namespace gwscan
