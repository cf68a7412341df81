#pragma once

#include "formula/expression.hpp"

namespace gwscan {

struct SideChoice {
  int direction = 1;
  bool has_rival = false;  ///< The other side could give the CMB too, and differs.
};

/// The flatter side of a minimum, unless only the other gives enough inflation.
SideChoice inflating_side(const Expression& potential, long double minimum);

}  // namespace gwscan
