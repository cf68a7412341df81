#include "background/orbit.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <utility>

#include "background/field_system.hpp"
#include "background/orbit_ripples.hpp"
#include "core/fixed_precision.hpp"
#include "gwscan/core/vectorised.hpp"
#include "gwscan/ode/root.hpp"

namespace gwscan {
namespace {

struct Traced {
  double kinetic = 0;
  double frequency = 0;
  std::vector<double> shapes;
};

/// Element j - 1 is the sum over the points of weight cos(j angle), for `count` harmonics.
GWSCAN_VECTORISED std::vector<double> sum_cosines(const std::vector<double>& angles, const std::vector<double>& weights,
                                                  std::size_t count) {
  constexpr std::size_t lanes = 8;  // It divides the number of points.
  std::vector<double> twice_cosine(angles.size());
  std::vector<double> previous = weights;
  std::vector<double> current = weights;
  for (std::size_t i = 0; i < angles.size(); ++i) {
    twice_cosine[i] = 2 * std::cos(angles[i]);
    current[i] *= twice_cosine[i] / 2;
  }
  std::vector<double> sums(count);
  for (double& sum : sums) {
    std::array<double, lanes> parts{};
    for (std::size_t i = 0; i < angles.size(); i += lanes) {
      for (std::size_t lane = 0; lane < lanes; ++lane) parts[lane] += current[i + lane];
    }
    sum = std::accumulate(parts.begin(), parts.end(), 0.0);
    for (std::size_t i = 0; i < angles.size(); ++i) previous[i] = twice_cosine[i] * current[i] - previous[i];
    std::swap(previous, current);
  }
  return sums;
}

/// For each angle, the integral from 0 to it of the sum over j of element j - 1 times cos(j u).
GWSCAN_VECTORISED std::vector<double> integrate_cosines(const std::vector<double>& coefficients,
                                                        const std::vector<double>& angles) {
  std::vector<double> twice_cosine(angles.size());
  std::vector<double> previous(angles.size());
  std::vector<double> current(angles.size());
  std::vector<double> sums(angles.size());
  for (std::size_t i = 0; i < angles.size(); ++i) {
    twice_cosine[i] = 2 * std::cos(angles[i]);
    current[i] = std::sin(angles[i]);
  }
  for (std::size_t j = 1; j <= coefficients.size(); ++j) {
    const double factor = coefficients[j - 1] / static_cast<double>(j);
    for (std::size_t i = 0; i < angles.size(); ++i) {
      sums[i] += factor * current[i];
      previous[i] = twice_cosine[i] * current[i] - previous[i];
    }
    std::swap(previous, current);
  }
  return sums;
}

/// With phi = centre + reach cos(u), dt/du is smooth and periodic, so the midpoint rule converges exponentially.
Traced trace_orbit(const Potential& potential, int power, double amplitude) {
  const std::size_t points = fixed::orbit_points * static_cast<std::size_t>(power);
  const double energy = potential.at(amplitude).value;
  const auto share = [&](double x) { return potential.at(x * amplitude).value / energy; };
  double beyond = -1;  // V may fall again further out.
  while (share(beyond) < 1 && beyond > -2) beyond *= 1.1;
  const double far_side = find_root([&](double x) { return share(x) - 1; }, beyond, -0.5);
  const double reach = (1 - far_side) / 2;
  const double step = pi / static_cast<double>(points);

  std::vector<double> angles(points);
  std::vector<double> v(points);
  std::vector<double> weights(points);  // Each point's share of the period.
  for (std::size_t i = 0; i < points; ++i) {
    angles[i] = step * (static_cast<double>(i) + 0.5);
    v[i] = share(1 - reach + reach * std::cos(angles[i]));
    weights[i] = step * reach * std::sin(angles[i]) / std::sqrt(2 * (1 - v[i]));
  }
  const double half_period = std::accumulate(weights.begin(), weights.end(), 0.0);
  for (double& weight : weights) weight /= half_period;
  std::vector<double> phases = integrate_cosines(sum_cosines(angles, weights, points - 1), angles);
  Traced orbit{.frequency = pi / half_period};
  for (std::size_t i = 0; i < points; ++i) {
    phases[i] = angles[i] + 2 * phases[i];
    orbit.kinetic += 2 * (1 - v[i]) * weights[i];
    weights[i] *= v[i];
  }
  orbit.shapes = sum_cosines(phases, weights, points * 3 / 8);
  return orbit;
}

double amplitude_share(std::size_t node) { return std::lerp(fixed::smallest_orbit, 1.0, chebyshev_nodes()[node]); }

}  // namespace

OrbitTable::OrbitTable(const Potential& potential, int power, double max_amplitude) : max_amplitude_(max_amplitude) {
  std::vector<Traced> orbits;
  for (std::size_t i = 0; i < node_count; ++i)
    orbits.push_back(trace_orbit(potential, power, max_amplitude * amplitude_share(i)));
  kinetic_ = interpolate(at_nodes([&](std::size_t i) { return orbits[i].kinetic; }));
  frequency_ = interpolate(at_nodes([&](std::size_t i) { return orbits[i].frequency; }));
  if (!std::isfinite(kinetic_(0) + frequency_(0))) throw Unsolvable(Status::potential_not_finite);
  Nodes moment{};
  for (std::size_t j = 0; j < orbits[0].shapes.size(); ++j) {
    const Nodes values = at_nodes([&](std::size_t i) { return orbits[i].shapes[j]; });
    shapes_.push_back(std::abs(values.back()) > fixed::negligible_harmonic ? interpolate(values) : Polynomial{});
    for (std::size_t i = 0; i < node_count; ++i) moment[i] += 8 * square(values[i] / static_cast<double>(j + 1));
  }
  moment_ = interpolate(moment);
  constexpr std::size_t least_harmonics = 6;  // Friction makes these from a harmonic orbit.
  while (shapes_.size() > least_harmonics && shapes_.back()(1) == 0) shapes_.pop_back();
  tabulate_ripples(potential, shapes_.size() + 4);
}

void OrbitTable::tabulate_ripples(const Potential& potential, std::size_t points) {
  const RippleShapes ripples(points, shapes_.size());
  std::vector<std::array<std::vector<double>, OscillationAverage::shape_count>> by_node;
  for (std::size_t i = 0; i < node_count; ++i) {
    const double amplitude = max_amplitude_ * amplitude_share(i);
    const PotentialValue v = potential.at(amplitude);
    const double fall = amplitude * v.slope / v.value;
    std::vector<double> u{(4 - 3 * kinetic_(chebyshev_nodes()[i])) / 6};
    std::vector<double> slope{-energy_slope(kinetic_, amplitude, fall) / 2};
    for (const Polynomial& shape : shapes_) {
      u.push_back(shape(chebyshev_nodes()[i]));
      slope.push_back(energy_slope(shape, amplitude, fall));
    }
    by_node.push_back(ripples.of(u, slope));
  }
  ripples_.resize(shapes_.size());
  for (std::size_t j = 0; j < shapes_.size(); ++j) {
    const auto matters = [j](const std::vector<double>& shape) {
      return std::abs(shape[j]) > fixed::negligible_ripple;
    };
    if (std::ranges::none_of(by_node.back(), matters)) continue;
    for (std::size_t shape = 0; shape < OscillationAverage::shape_count; ++shape) {
      ripples_[j].push_back(interpolate(at_nodes([&](std::size_t i) { return by_node[i].at(shape)[j]; })));
    }
  }
}

double OrbitTable::scaled(double amplitude) const {
  return (amplitude / max_amplitude_ - fixed::smallest_orbit) / (1 - fixed::smallest_orbit);
}

double OrbitTable::energy_slope(const Polynomial& polynomial, double amplitude, double fall) const {
  return polynomial.derivative()(scaled(amplitude)) * amplitude / (max_amplitude_ * (1 - fixed::smallest_orbit) * fall);
}

Orbit OrbitTable::at(double amplitude, double energy, double fall) const {
  const double x = scaled(amplitude);
  const double frequency = frequency_(x);
  return {.omega = frequency * std::sqrt(energy) / amplitude,
          .kinetic = kinetic_(x),
          .moment = moment_(x),
          .power = 0.5 - 1 / fall + energy_slope(frequency_, amplitude, fall) / frequency};
}

double OrbitTable::oscillation(double amplitude, double theta) const {
  std::vector<double> harmonics;
  for (const Polynomial& shape : shapes_) harmonics.push_back(-4 * shape(scaled(amplitude)));
  return integrate_cosines(harmonics, {theta})[0];
}

std::pair<double, double> OrbitTable::top(double amplitude, double fall) const {
  Polynomial sum;
  for (std::size_t j = 0; j < shapes_.size(); ++j) sum = sum + 4 / square(static_cast<double>(j + 1)) * shapes_[j];
  return {sum(scaled(amplitude)), energy_slope(sum, amplitude, fall)};
}

}  // namespace gwscan
