#pragma once

#include "background/history.hpp"
#include "core/fixed_precision.hpp"

namespace gwscan {

/// Follows every oscillation in a well, until reheating has finished or averaging can take over. Throws Unsolvable.
FieldEnd follow_oscillations(Inflation& state, const BackgroundOptions& options, const Integration& integration);

/// Whether oscillations promise a relative error however small f is: for a slow, constant decay in a quadratic minimum.
inline bool promises_relative_tail(const Well& well, const DecayRate& rate) {
  return well.power == 1 && rate.power == 0 && rate.gamma < fixed::slow_decay;
}

}  // namespace gwscan
