#pragma once

#include "background/history.hpp"

namespace gwscan {

/// Takes a stage that has ended in a handover on with the orbit average, until reheating has finished. It blends the
/// last exact panels into the average, and returns the harmonics that this leaves out. Throws Unsolvable.
Harmonics follow_average(FieldStage& stage, const BackgroundOptions& options, const Integration& integration);

}  // namespace gwscan
