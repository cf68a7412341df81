#pragma once

#include <cstddef>
#include <span>

#include "gwscan/modes/mode_solver.hpp"

namespace gwscan {

inline constexpr std::size_t max_group_size = 32;

/// A group of modes on its way from one panel boundary to a later one.
struct Leg {
  std::size_t from;
  std::size_t to;
  std::span<const double> k;  ///< Ascending, at most max_group_size.
  std::span<Wave> waves;
  Status* status;  ///< Changed only if the leg fails.
};

/// The interface of both solvers. A leg's result does not depend on the other legs.
using Stepper = void (*)(const MassProfile& profile, std::span<const Leg> legs, const ModeOptions& options);

void advance_by_cvode(const MassProfile& profile, std::span<const Leg> legs, const ModeOptions& options);
void advance_by_propagator(const MassProfile& profile, std::span<const Leg> legs, const ModeOptions& options);

}  // namespace gwscan
