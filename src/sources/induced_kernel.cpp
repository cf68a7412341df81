#include "sources/induced_kernel.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "gwscan/core/units.hpp"
#include "sources/gauss_rule.hpp"

namespace gwscan {
namespace {

// The two scalar modes have the wavenumbers u k and v k, with s = u + v and d = u - v.
constexpr double largest_s = 1e9;  // The infrared tail of a peak comes from s = 2 k_peak / k.
constexpr double smallest_v = 5e-4;
constexpr double resonant_s = std::numbers::sqrt3;  // Two sound waves then drive the gravitational one in step.

double kernel_at(double s, double d) {
  const double uv = (square(s) - square(d)) / 4;
  const double y = ((square(s) + square(d)) / 2 - 3) / (2 * uv);
  const double in_phase = y * std::log(std::abs(square(s) - 3) / (3 - square(d))) - 2;
  const double response = 4 * square(y * in_phase) + (s > resonant_s ? square(2 * pi * square(y)) : 0);
  return square(3 * (square(s) - 1) * (1 - square(d)) / (4 * square(uv))) * response / 48;
}

/// The ends of the panels in s. They close in on the resonance, where the kernel has a logarithmic pole.
std::vector<double> panel_edges(double spacing) {
  constexpr double widest = 0.25;  // In ln(s - 1).
  constexpr int gradings = 14;
  std::vector<double> edges{1 + 2 * smallest_v};
  while (edges.back() < largest_s)
    edges.push_back(edges.back() + std::min(spacing * edges.back(), widest * (edges.back() - 1)));
  for (int i = 0; i < gradings; ++i)
    edges.insert(edges.end(), {resonant_s - 0.1 * std::pow(3, -i), resonant_s + 0.1 * std::pow(3, -i)});
  edges.push_back(resonant_s);
  std::ranges::sort(edges);
  return edges;
}

/// What the four nearest values of a grid count in the cubic at `place`, from the one before floor(place).
std::array<double, 4> cubic_weights(double place) {
  const double x = place - std::floor(place);
  return {-x * (x - 1) * (x - 2) / 6, (x + 1) * (x - 1) * (x - 2) / 2, -(x + 1) * x * (x - 2) / 2,
          (x + 1) * x * (x - 1) / 6};
}

std::ptrdiff_t first_of_four(double place) { return static_cast<std::ptrdiff_t>(std::floor(place)) - 1; }

}  // namespace

InducedKernel::InducedKernel(double spacing)
    : spacing_(spacing), first_v_(first_of_four(std::log(smallest_v) / spacing) - 1) {
  const std::vector<double> edges = panel_edges(spacing);
  rows_.resize(static_cast<std::size_t>(first_of_four(std::log(edges.back()) / spacing) + 4 - first_v_));
  for (std::size_t i = 1; i < edges.size(); ++i)
    for (const auto [s, width] : gauss_rule(edges[i - 1], edges[i])) add_line(s, width);
}

/// The integral over d, in steps of ln v.
void InducedKernel::add_line(double s, double width) {
  const double from = std::log((s - 1) / (2 * s));  // Of v/s, which keeps its digits where s is large.
  const double to = -std::numbers::ln2;
  const int panels = 1 + static_cast<int>(std::ceil((to - from) / spacing_));
  for (int panel = 0; panel < panels; ++panel) {
    for (const auto [below_half, step] : gauss_rule((from - to) * (panel + 1) / panels, (from - to) * panel / panels)) {
      const double d = -s * std::expm1(below_half);
      add_node((s + d) / 2, (s - d) / 2, kernel_at(s, d) * width * (s - d) * step);
    }
  }
}

void InducedKernel::add_node(double u, double v, double weight) {
  const double u_place = std::log(u) / spacing_;
  const double v_place = std::log(v) / spacing_;
  const std::ptrdiff_t first_u = first_of_four(u_place);
  const std::array<double, 4> of_u = cubic_weights(u_place);
  auto row = rows_.begin() + (first_of_four(v_place) - first_v_);
  for (const double of_v : cubic_weights(v_place)) {
    if (row->weights.empty()) row->first_u = first_u;
    for (; row->first_u > first_u; --row->first_u) row->weights.insert(row->weights.begin(), 0);
    const auto offset = static_cast<std::size_t>(first_u - row->first_u);
    row->weights.resize(std::max(row->weights.size(), offset + 4));
    for (std::size_t i = 0; i < 4; ++i) row->weights[offset + i] += weight * of_v * of_u.at(i);
    ++row;
  }
}

double InducedKernel::omega(std::span<const double> power, std::ptrdiff_t at) const {
  const double* values = power.data();
  double sum = 0;
  const std::ptrdiff_t end = std::min(std::ssize(power), at + first_v_ + std::ssize(rows_));
  for (std::ptrdiff_t v = std::max<std::ptrdiff_t>(0, at + first_v_); v < end; ++v) {
    const Row& row = rows_[static_cast<std::size_t>(v - at - first_v_)];
    const std::ptrdiff_t first = at + row.first_u;
    const double* weights = row.weights.data();
    double inner = 0;
    for (std::ptrdiff_t u = std::max<std::ptrdiff_t>(0, first);
         u < std::min(std::ssize(power), first + std::ssize(row.weights)); ++u)
      inner += weights[u - first] * values[u];
    sum += values[v] * inner;
  }
  return sum;
}

}  // namespace gwscan
