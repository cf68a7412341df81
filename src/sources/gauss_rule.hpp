#pragma once

#include <array>
#include <cmath>

namespace gwscan {

struct GaussNode {
  double x;
  double weight;
};

/// Gauss's rule with three nodes, which is exact up to the fifth degree.
inline std::array<GaussNode, 3> gauss_rule(double from, double to) {
  const double offset = std::sqrt(0.15);
  return {{{std::lerp(from, to, 0.5 - offset), (to - from) * 5 / 18},
           {std::lerp(from, to, 0.5), (to - from) * 8 / 18},
           {std::lerp(from, to, 0.5 + offset), (to - from) * 5 / 18}}};
}

}  // namespace gwscan
