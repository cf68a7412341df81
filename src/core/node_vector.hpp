#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstring>

#include "gwscan/core/chebyshev.hpp"

namespace gwscan {

/// A quantity at the Chebyshev nodes, with arithmetic that works on all of them at once in SIMD registers. Three spare
/// places fill the last register. They take part in everything as the last node does, so that they stay finite.
struct NodeVector {
  using Quad = double __attribute__((vector_size(32)));
  static constexpr std::size_t quad_count = 4;
  static constexpr std::size_t places = 4 * quad_count;
  static_assert(node_count == places - 3);

  Quad quads[quad_count];  // NOLINT: std::array would drop the vector's attribute.

  NodeVector() = default;
  NodeVector(double everywhere) {  // NOLINT: so that equations can mix numbers and vectors.
    for (Quad& quad : quads) quad = Quad{everywhere, everywhere, everywhere, everywhere};
  }
  explicit NodeVector(const Nodes& values) : NodeVector(values.back()) {
    std::memcpy(quads, values.data(), (node_count - 1) * sizeof(double));
  }

  [[nodiscard]] double operator[](std::size_t node) const { return quads[node / 4][node % 4]; }
  [[nodiscard]] double back() const { return (*this)[node_count - 1]; }
  [[nodiscard]] Nodes nodes() const {
    Nodes values;
    std::memcpy(values.data(), quads, sizeof values);
    return values;
  }

  friend NodeVector operator+(NodeVector a, const NodeVector& b) {
    for (std::size_t i = 0; i < quad_count; ++i) a.quads[i] += b.quads[i];
    return a;
  }
  friend NodeVector operator-(NodeVector a, const NodeVector& b) {
    for (std::size_t i = 0; i < quad_count; ++i) a.quads[i] -= b.quads[i];
    return a;
  }
  friend NodeVector operator*(NodeVector a, const NodeVector& b) {
    for (std::size_t i = 0; i < quad_count; ++i) a.quads[i] *= b.quads[i];
    return a;
  }
  friend NodeVector operator/(NodeVector a, const NodeVector& b) {
    for (std::size_t i = 0; i < quad_count; ++i) a.quads[i] /= b.quads[i];
    return a;
  }
  friend NodeVector sqrt(NodeVector a) {
    for (Quad& quad : a.quads)
      quad = Quad{std::sqrt(quad[0]), std::sqrt(quad[1]), std::sqrt(quad[2]), std::sqrt(quad[3])};
    return a;
  }

  /// The largest absolute value. It is NaN if the last node's is.
  [[nodiscard]] double largest() const {
    Quad most = quads[quad_count - 1] * quads[quad_count - 1];
    for (const Quad& quad : quads) most = quad * quad > most ? quad * quad : most;
    return std::sqrt(std::max(std::max(most[0], most[1]), std::max(most[2], most[3])));
  }
};

/// A linear map of the values at the nodes. Row j is what node j contributes.
using NodeMatrix = std::array<NodeVector, node_count>;

inline NodeVector operator*(const NodeMatrix& matrix, const NodeVector& values) {
  NodeVector even = matrix[0] * values[0];  // Two sums, so that neither waits for the other.
  NodeVector odd = 0.0;
#pragma GCC unroll 6
  for (std::size_t j = 1; j < node_count; j += 2) {
    odd = odd + matrix[j] * values[j];
    even = even + matrix[j + 1] * values[j + 1];
  }
  return even + odd;
}

/// Gives the integral from 0 to each node.
const NodeMatrix& integration_matrix();

inline NodeVector exp(const NodeVector& x) {
  // Up to each reach, that many terms of the series are exact to rounding.
  constexpr std::array<double, 3> reaches{1e-3, 0.03, 0.5};
  constexpr std::array<std::size_t, 3> terms{4, 7, 14};
  constexpr auto inverse_factorials = [] {
    std::array<double, 15> values{1};
    for (std::size_t n = 1; n < values.size(); ++n) values[n] = values[n - 1] / static_cast<double>(n);
    return values;
  }();
  const double size = x.largest();
  if (!(size < reaches[2])) return NodeVector(at_nodes([&](std::size_t i) { return std::exp(x[i]); }));
  std::size_t n = terms[size < reaches[0] ? 0 : size < reaches[1] ? 1 : 2];
  NodeVector sum = inverse_factorials[n];
  while (n-- > 0) sum = sum * x + inverse_factorials[n];
  return sum;
}

/// Quick for values near 1.
inline NodeVector log(const NodeVector& x) {
  // ln x = 2 artanh u. Up to each reach in u, that many terms of the series are exact to rounding.
  constexpr std::array<double, 2> reaches{0.01, 0.2};
  constexpr std::array<double, 11> inverse_odd{1,       1. / 3,  1. / 5,  1. / 7,  1. / 9, 1. / 11,
                                               1. / 13, 1. / 15, 1. / 17, 1. / 19, 1. / 21};
  const NodeVector u = (x - 1.0) / (x + 1.0);
  const double size = u.largest();
  if (!(size < reaches[1])) return NodeVector(at_nodes([&](std::size_t i) { return std::log(x[i]); }));
  const NodeVector u_squared = u * u;
  std::size_t n = size < reaches[0] ? 3 : inverse_odd.size() - 1;
  NodeVector sum = inverse_odd[n];
  while (n-- > 0) sum = sum * u_squared + inverse_odd[n];
  return 2.0 * u * sum;
}

}  // namespace gwscan
