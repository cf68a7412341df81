#pragma once

#include "formula/expression.hpp"

namespace gwscan {

inline constexpr double enough_efolds = 60;
inline constexpr double clearly_flatter =
    0.98;  ///< Of the right side. Where the left one is no flatter, the right one wins.
inline constexpr double alike_sides = 1e-6;  ///< A smaller difference between the two leaves no choice to warn of.

struct SideChoice {
  int direction = 1;
  bool has_rival = false;  ///< The other side could give the CMB too, and differs.
};

/// The flatter side of a minimum, unless only the other gives enough inflation.
SideChoice inflating_side(const Expression& potential, long double minimum);

}  // namespace gwscan
