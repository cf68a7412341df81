#pragma once

#include "gwscan/modes/mode_solver.hpp"

namespace gwscan {

/// A primordial spectrum near one wavenumber.
struct Tilts {
  double power;
  double tilt;                    ///< d ln P / d ln k.
  double running = not_a_number;  ///< d(tilt) / d ln k.
};

/// The settings for frozen modes, whose power is to be within this relative error.
ModeOptions frozen_options(double tolerance, const Work& work);

/// The true derivatives of the frozen power. The step in ln k starts at the precision's, and shrinks until they have
/// converged, since the spectrum may wiggle within an e-fold. Throws Unsolvable.
Tilts tilts_at(const ModeSolver& solver, double k, const Precision& precision, const Work& work);

}  // namespace gwscan
