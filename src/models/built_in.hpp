#pragma once

#include "gwscan/models/registry.hpp"

namespace gwscan {

inline constexpr Parameter power_parameter{
    .key = "n", .help = "V ~ phi^(2n) at the minimum", .fallback = 1, .min = 1, .max = 1e6, .whole = true};
inline constexpr Parameter alpha_parameter{.key = "alpha",
                                           .help = "width of the plateau",
                                           .fallback = 1,
                                           .min = 1e-100,
                                           .max = 1e100,
                                           .reason = "it must be positive"};

/// u^(2n) and its slope, from u and its slope.
inline PotentialValue even_power(PotentialValue u, int n) {
  double odd = u.value;
  double factor = u.value * u.value;
  for (int rest = n - 1; rest > 0; rest /= 2, factor *= factor) {
    if (rest % 2 == 1) odd *= factor;
  }
  return {odd * u.value, 2 * n * odd * u.slope};
}

ModelType t_model();
ModelType e_model();
ModelType starobinsky();
ModelType monomial();
ModelType higgs();

}  // namespace gwscan
