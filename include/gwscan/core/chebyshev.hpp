#pragma once

#include <array>
#include <cstddef>

#include "gwscan/core/series.hpp"

namespace gwscan {

/// Every smooth function of time is tabulated as polynomials of order 12, each on its own x from 0 to 1.
inline constexpr std::size_t node_count = 13;
using Polynomial = Series<node_count>;
using Nodes = std::array<double, node_count>;

/// The Chebyshev-Lobatto points from 0 to 1. They include both ends, so neighbouring polynomials meet.
const Nodes& chebyshev_nodes();

/// The values of `function(i)` for each node's index i.
template <typename Function>
Nodes at_nodes(const Function& function) {
  Nodes values;
  for (std::size_t i = 0; i < node_count; ++i) values[i] = function(i);
  return values;
}

/// The polynomial through `values` at the positions `x`.
Polynomial interpolate(const Nodes& values, const Nodes& x = chebyshev_nodes());

/// The integral from 0 to each Chebyshev node, of a function that is given at those nodes.
Nodes integrate(const Nodes& rates);

/// The size of the two highest Chebyshev components, which estimates the error of interpolation.
double truncation_error(const Polynomial& polynomial);

}  // namespace gwscan
