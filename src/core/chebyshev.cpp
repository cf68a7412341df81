#include "gwscan/core/chebyshev.hpp"

#include <algorithm>
#include <boost/math/quadrature/gauss.hpp>
#include <cmath>
#include <numeric>

#include "core/nodes.hpp"
#include "gwscan/core/units.hpp"
#include "gwscan/core/vectorised.hpp"

namespace gwscan {
namespace {

constexpr std::size_t order = node_count - 1;

double lagrange_basis(std::size_t j, double x) {
  const Nodes& nodes = chebyshev_nodes();
  double product = 1;
  for (std::size_t i = 0; i < node_count; ++i) {
    if (i != j) product *= (x - nodes[i]) / (nodes[j] - nodes[i]);
  }
  return product;
}

/// `element(j, i)` is what node j contributes to node i.
template <typename Element>
NodeMatrix matrix_of(const Element& element) {
  NodeMatrix matrix;
  for (std::size_t j = 0; j < node_count; ++j) matrix[j] = at_nodes([&](std::size_t i) { return element(j, i); });
  return matrix;
}

/// The barycentric weights of the Chebyshev-Lobatto points.
double alternating(std::size_t i) { return (i % 2 == 0 ? 1 : -1) * (i == 0 || i == order ? 0.5 : 1); }

/// The derivative of the j-th basis polynomial at node i.
double basis_slope(std::size_t j, std::size_t i) {
  const Nodes& x = chebyshev_nodes();
  if (i != j) return alternating(j) / alternating(i) / (x[i] - x[j]);
  double sum = 0;
  for (std::size_t other = 0; other < node_count; ++other) sum -= other == i ? 0 : basis_slope(other, i);
  return sum;
}

GWSCAN_VECTORISED Nodes multiply(const NodeMatrix& matrix, const Nodes& values) {
  Nodes sums{};
#pragma GCC unroll 13
  for (std::size_t j = 0; j < node_count; ++j) {
    for (std::size_t i = 0; i < node_count; ++i) sums[i] += matrix[j][i] * values[j];
  }
  return sums;
}

/// Element [level - 1][i] is 1 / (x[i + level] - x[i]).
using InverseGaps = std::array<std::array<double, order>, order>;

GWSCAN_VECTORISED InverseGaps inverse_gaps(const Nodes& x) {
  InverseGaps gaps;
#pragma GCC unroll 12
  for (std::size_t level = 1; level <= order; ++level) {
    for (std::size_t i = 0; i + level <= order; ++i) gaps[level - 1][i] = 1 / (x[i + level] - x[i]);
  }
  return gaps;
}

/// Newton's divided differences, then multiplied out in place.
Polynomial newton_polynomial(Nodes c, const Nodes& x, const InverseGaps& gaps) {
#pragma GCC unroll 12
  for (std::size_t level = 1; level <= order; ++level) {
#pragma GCC unroll 12
    for (std::size_t i = order; i >= level; --i) c[i] = (c[i] - c[i - 1]) * gaps[level - 1][i - level];
  }
#pragma GCC unroll 12
  for (std::size_t done = 1; done <= order; ++done) {
#pragma GCC unroll 12
    for (std::size_t i = order - done; i < order; ++i) c[i] -= x[order - done] * c[i + 1];
  }
  return {c};
}

}  // namespace

const Nodes& chebyshev_nodes() {
  static const Nodes nodes =
      at_nodes([](std::size_t i) { return square(std::sin(pi / 2 * static_cast<double>(i) / order)); });
  return nodes;
}

const NodeMatrix& integration_matrix() {
  static const NodeMatrix matrix = matrix_of([](std::size_t j, std::size_t i) {
    const auto basis = [j](double x) { return lagrange_basis(j, x); };
    return i == 0 ? 0 : boost::math::quadrature::gauss<double, 7>::integrate(basis, 0.0, chebyshev_nodes()[i]);
  });
  return matrix;
}

Polynomial interpolate(const Nodes& values, const Nodes& x) {
  static const InverseGaps usual_gaps = inverse_gaps(chebyshev_nodes());
  return &x == &chebyshev_nodes() ? newton_polynomial(values, x, usual_gaps)
                                  : newton_polynomial(values, x, inverse_gaps(x));
}

Nodes integrate(const Nodes& rates) { return multiply(integration_matrix(), rates); }

Nodes differentiate(const Nodes& values) {
  static const NodeMatrix matrix = matrix_of(basis_slope);
  return multiply(matrix, at_nodes([&](std::size_t i) { return values[i] - values[0]; }));
}

Nodes weights_at(double x) {
  const Nodes& nodes = chebyshev_nodes();
  if (std::ranges::find(nodes, x) != nodes.end()) return at_nodes([&](std::size_t i) { return nodes[i] == x ? 1 : 0; });
  Nodes weights = at_nodes([&](std::size_t i) { return alternating(i) / (x - nodes[i]); });
  const double sum = std::accumulate(weights.begin(), weights.end(), 0.0);
  for (double& weight : weights) weight /= sum;
  return weights;
}

double truncation_error(const Nodes& values) {
  const Nodes& nodes = chebyshev_nodes();
  double last = 0;
  double before = 0;
  for (std::size_t i = 0; i < node_count; ++i) {
    last += alternating(i) * (values[i] - values[0]);
    before += alternating(i) * (values[i] - values[0]) * (2 - 4 * nodes[i]);
  }
  return std::sqrt(square(last) + square(before / 10)) / order;
}

double truncation_error(const Polynomial& polynomial) {
  // T_n(2x - 1) = 2^(2n - 1) (x^n - n x^(n - 1) / 2 + ...). Components fall about tenfold an order.
  const double last = polynomial.c[order] / (1 << (2 * order - 1));
  const double before = (polynomial.c[order - 1] + order / 2.0 * polynomial.c[order]) / (1 << (2 * order - 3));
  const double larger = std::max(std::abs(last), std::abs(before));  // Their squares could underflow.
  return larger == 0 ? 0 : larger * std::sqrt(square(last / larger) + square(before / larger / 10));
}

}  // namespace gwscan
