#include "gwscan/core/chebyshev.hpp"

#include <algorithm>
#include <boost/math/quadrature/gauss.hpp>
#include <cmath>

#include "gwscan/core/units.hpp"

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

/// Row j holds the integrals of the j-th basis polynomial.
std::array<Nodes, node_count> integration_matrix() {
  std::array<Nodes, node_count> matrix{};
  for (std::size_t j = 0; j < node_count; ++j) {
    for (std::size_t i = 1; i < node_count; ++i) {
      matrix[j][i] = boost::math::quadrature::gauss<double, 7>::integrate(
          [j](double x) { return lagrange_basis(j, x); }, 0.0, chebyshev_nodes()[i]);
    }
  }
  return matrix;
}

}  // namespace

const Nodes& chebyshev_nodes() {
  static const Nodes nodes =
      at_nodes([](std::size_t i) { return square(std::sin(pi / 2 * static_cast<double>(i) / order)); });
  return nodes;
}

Polynomial interpolate(const Nodes& values, const Nodes& x) {
  Polynomial result{values};
  Nodes& c = result.c;  // Newton's divided differences, then multiplied out in place.
  for (std::size_t level = 1; level <= order; ++level) {
    for (std::size_t i = order; i >= level; --i) c[i] = (c[i] - c[i - 1]) / (x[i] - x[i - level]);
  }
  for (std::size_t level = order; level-- > 0;) {
    for (std::size_t i = level; i < order; ++i) c[i] -= x[level] * c[i + 1];
  }
  return result;
}

Nodes integrate(const Nodes& rates) {
  static const std::array<Nodes, node_count> matrix = integration_matrix();
  Nodes sums{};
  for (std::size_t j = 0; j < node_count; ++j) {
    for (std::size_t i = 0; i < node_count; ++i) sums[i] += matrix[j][i] * rates[j];
  }
  return sums;
}

double truncation_error(const Polynomial& polynomial) {
  // T_n(2x - 1) = 2^(2n - 1) (x^n - n x^(n - 1) / 2 + ...). Components fall about tenfold an order.
  const double last = polynomial.c[order] / (1 << (2 * order - 1));
  const double before = (polynomial.c[order - 1] + order / 2.0 * polynomial.c[order]) / (1 << (2 * order - 3));
  return std::hypot(last, before / 10);
}

}  // namespace gwscan
