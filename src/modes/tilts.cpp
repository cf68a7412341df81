#include "modes/tilts.hpp"

#include <array>
#include <cmath>

#include "core/fixed_precision.hpp"

namespace gwscan {
namespace {

/// The distances from k, in steps. They have no common measure, so that no wiggle can vanish at all of them.
constexpr std::array<double, 3> offsets{0.2917, 0.6631, 1};

struct Limit {
  double value;
  double error;
};

/// Takes difference quotients at `offsets`, which are even functions of the offset, to an offset of zero.
Limit limit_of(const std::array<double, 3>& quotients) {
  const auto extrapolate = [](double inner, double outer, std::size_t from, std::size_t to) {
    return inner + (inner - outer) * square(offsets.at(from)) / (square(offsets.at(to)) - square(offsets.at(from)));
  };
  const double rough = extrapolate(quotients[0], quotients[1], 0, 1);
  const double fine = extrapolate(rough, extrapolate(quotients[1], quotients[2], 1, 2), 0, 2);
  return {fine, std::abs(fine - rough)};
}

}  // namespace

ModeOptions frozen_options(double tolerance, const Work& work) {
  return {.precision = Precision::for_tolerance(tolerance),
          .solver = Solver::propagator,
          .beta_floor = [](double) { return 1.0; },
          .work = work};
}

Tilts tilts_at(const ModeSolver& solver, double k, const Precision& precision, const Work& work) {
  constexpr double shrinkage = 4;
  const ModeOptions options = frozen_options(fixed::primordial_tolerance, work);
  for (double step = precision.tilt_step;; step /= shrinkage) {
    std::array<double, 2 * offsets.size() + 1> wavenumbers{};
    constexpr std::size_t centre = offsets.size();
    wavenumbers[centre] = k;
    for (std::size_t i = 0; i < offsets.size(); ++i) {
      wavenumbers.at(centre + 1 + i) = k * std::exp(offsets.at(i) * step);
      wavenumbers.at(centre - 1 - i) = k * std::exp(-offsets.at(i) * step);
    }
    const std::vector<double> power = solver.frozen_power(wavenumbers, options);
    std::array<double, 3> slopes{};
    std::array<double, 3> curvatures{};
    for (std::size_t i = 0; i < offsets.size(); ++i) {
      const double above = std::log(power[centre + 1 + i] / power[centre]);
      const double below = std::log(power[centre - 1 - i] / power[centre]);
      slopes.at(i) = (above - below) / (2 * offsets.at(i) * step);
      curvatures.at(i) = (above + below) / square(offsets.at(i) * step);
    }
    const Limit tilt = limit_of(slopes);
    const Limit running = limit_of(curvatures);
    const double nearest = offsets[0] * step;
    const bool converged = tilt.error < precision.tilt_error + fixed::primordial_tolerance / nearest &&
                           running.error < precision.tilt_error + fixed::running_error * std::abs(running.value) +
                                               fixed::primordial_tolerance / square(nearest);
    if (converged || step < fixed::least_tilt_step) return {power[centre], tilt.value, running.value};
  }
}

}  // namespace gwscan
