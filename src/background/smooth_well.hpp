#pragma once

#include "models/oriented_potential.hpp"

namespace gwscan {

/// phi V' / 2nV - 1, which is zero for the pure power phi^(2n).
double departure_from_power(const Potential& potential, int power, double phi);

/// The largest amplitude, up to `amplitude`, within which the well has no structure: no step, bump or core that moves
/// its departure from the pure power by more than `error` off one polynomial. The orbit average holds only there,
/// since a feature that is invisible now matters once the amplitude has fallen to it. Zero if there is none.
double smooth_amplitude(const OrientedPotential& potential, int power, double amplitude, double error);

}  // namespace gwscan
