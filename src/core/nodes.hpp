#pragma once

#include "gwscan/core/chebyshev.hpp"

// Work on a polynomial's values at the Chebyshev nodes, without its coefficients.

namespace gwscan {

/// What each node's value counts in the value at `x`.
Nodes weights_at(double x);

inline double dot(const Nodes& a, const Nodes& b) {
  double sum = 0;
  for (std::size_t i = 0; i < node_count; ++i) sum += a[i] * b[i];
  return sum;
}

/// A linear map of the values at the nodes. Row j is what node j contributes.
using NodeMatrix = std::array<Nodes, node_count>;

/// The one that `integrate` applies.
const NodeMatrix& integration_matrix();

/// d/dx at each node.
Nodes differentiate(const Nodes& values);

/// The size of the two highest Chebyshev components.
double truncation_error(const Nodes& values);

}  // namespace gwscan
