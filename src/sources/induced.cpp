#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

#include "sources/induced_kernel.hpp"
#include "sources/source.hpp"
#include "thermal/late.hpp"

namespace gwscan {
namespace {

constexpr double lowest_induced_hz = 1e-10;  // Neutrinos and the matter era change longer waves.

/// The spacings in ln k: for a smooth P_zeta, for a bump, and for the ringing of a step.
constexpr std::array spacings{0.1, 0.025, 0.0125};

template <std::size_t level>
const InducedKernel& shared_kernel() {
  static const InducedKernel kernel(spacings[level]);
  return kernel;
}

/// It counts the scalar modes that re-enter well within the radiation era, and has no value where the others could
/// matter.
LogCurve induced_spectrum(const SolvedPoint& point) {
  constexpr double margin = 8;  // In ln k, of the scalar modes below the lowest wave.
  constexpr double largest_uncounted_share = 0.02;
  const double radiation_hz = point.radiation_below_hz();
  const double counted_hz = radiation_hz / settled_radiation;
  if (counted_hz <= lowest_induced_hz || !point.background.equality) return {};
  const ScalarSamples& scalars = point.scalars();
  const std::size_t level = scalars.least_step() > 3 * spacings[0]     ? 0
                            : scalars.least_step() > 1.5 * spacings[1] ? 1
                                                                       : 2;
  const double spacing = spacings.at(level);
  const InducedKernel& kernel = std::array{shared_kernel<0>, shared_kernel<1>, shared_kernel<2>}.at(level)();

  const double first_log_hz = std::log(lowest_induced_hz) - margin;
  const double log_unit = std::log(point.frequency_ref_hz);
  std::vector<double> counted;
  std::vector<double> bound;
  for (double log_hz = first_log_hz; log_hz - log_unit < scalars.samples().back().log_k; log_hz += spacing) {
    const double power = scalars.at(log_hz - log_unit) * square(point.mass);
    const double hz = std::exp(log_hz);
    if (hz < counted_hz) counted.push_back(power);
    // Before reheating the density contrast may grow as a, until it collapses.
    bound.push_back(hz < radiation_hz ? power : std::min(power * square(hz / radiation_hz), std::sqrt(power)));
  }
  const auto omega_h2 = [&](double log_hz) {
    const std::ptrdiff_t at = std::lround((log_hz - first_log_hz) / spacing);
    const double omega = kernel.omega(counted, at);
    if (kernel.omega(bound, at) > (1 + largest_uncounted_share) * omega) return not_a_number;
    return radiation_h2 * reentry_gain(std::min(std::exp(log_hz), point.thermal.reheating_hz())) * omega;
  };
  // Omega rings with P_zeta, most of all with the modes that are a little longer.
  const auto widest_step = [&](double log_hz) {
    return 2.5 * scalars.least_step({log_hz - log_unit - 0.3, log_hz - log_unit});
  };
  return follow_spectrum(omega_h2, std::log(lowest_induced_hz), std::log(counted_hz), ScalarSamples::coarsest_step,
                         spacing, widest_step);
}

}  // namespace

Source induced_source() {
  return {"induced",       "the waves that scalars induce", &Sources::induced, &Mode::omega_induced_h2, 192,
          induced_spectrum};
}

}  // namespace gwscan
