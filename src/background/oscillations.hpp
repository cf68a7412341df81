#pragma once

#include <optional>

#include "background/inflation.hpp"

namespace gwscan {

/// The exact solution has ended at a turning point with positive phi, and the orbit average can take over.
struct Handover {
  double blend_amplitude;  ///< That of the oscillation at which the blend is to begin.
  double radians;          ///< Of the inflaton's phase so far.
};

/// Follows every oscillation in a well, until reheating has finished or averaging can take over. Throws Unsolvable.
std::optional<Handover> follow_oscillations(Inflation& state, const BackgroundOptions& options,
                                            const Integration& integration);

/// Follows a field without a well through kination, until radiation has taken over. Throws Unsolvable.
void follow_kination(Inflation& state, const BackgroundOptions& options, const Precision& precision);

/// Whether the promise is relative however small f is, as for a slow, constant decay in a quadratic minimum.
inline bool promises_relative_tail(const Well& well, const BackgroundOptions& options) {
  return well.power == 1 && options.decay_power == 0 && options.gamma < 1e-3 && !options.sudden();
}

/// The potential near its minimum.
Well examine_well(const OrientedPotential& potential);

}  // namespace gwscan
