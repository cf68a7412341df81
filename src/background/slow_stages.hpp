#pragma once

#include "background/orbit.hpp"
#include "background/oscillations.hpp"
#include "background/recorder.hpp"

// The stages without oscillations. Each takes an anchored recorder on until reheating has finished, and throws
// Unsolvable.

namespace gwscan {

/// The orbit average. It blends the last exact panels into it, and notes the harmonics that it leaves out.
void follow_average(const Potential& potential, const OrbitTable& orbits, const Handover& handover,
                    const BackgroundOptions& options, const Integration& integration, Recorder& recorder);

/// A fluid that has taken all the energy at the end of inflation.
void follow_fluid(const BackgroundOptions& options, const Integration& integration, Recorder& recorder);

}  // namespace gwscan
