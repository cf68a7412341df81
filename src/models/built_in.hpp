#pragma once

#include <cmath>

#include "gwscan/core/series.hpp"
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

/// e^x, and e^x - 1 with its full relative accuracy. It takes a third of the time of std::expm1.
struct Exponential {
  explicit Exponential(double x) {
    constexpr double series_reach = 0.25;  // Beyond it the subtraction loses two bits at most.
    constexpr Series<12> series{{1, 1. / 2, 1. / 6, 1. / 24, 1. / 120, 1. / 720, 1. / 5040, 1. / 40320, 1. / 362880,
                                 1. / 3628800, 1. / 39916800, 1. / 479001600}};
    const bool is_small = std::abs(x) < series_reach;
    value = is_small ? x * series(x) : std::exp(x);
    less_one = is_small ? value : value - 1;
    if (is_small) value += 1;
  }
  double value;
  double less_one;
};

ModelType t_model();
ModelType e_model();
ModelType starobinsky();
ModelType monomial();
ModelType higgs();

}  // namespace gwscan
