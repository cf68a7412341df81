#include "sources/scalar_relics.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <vector>

#include "gwscan/ode/root.hpp"
#include "thermal/late.hpp"

namespace gwscan {
namespace {

constexpr double relic_step = 0.05;  // In ln k.

double top_hat(double x) { return 3 * (std::sin(x) - x * std::cos(x)) / (x * x * x); }

/// P_zeta at the frequencies `from_hz` e^(i relic_step).
std::vector<double> even_powers(const SolvedPoint& point, double from_hz, double to_hz) {
  const ScalarSamples& scalars = point.scalars();
  std::vector<double> powers(static_cast<std::size_t>(std::log(to_hz / from_hz) / relic_step));
  for (double log_k = std::log(from_hz / point.frequency_ref_hz); double& power : powers) {
    power = scalars.at(log_k) * square(point.mass);
    log_k += relic_step;
  }
  return powers;
}

/// The horizon when a mode re-enters.
struct Horizon {
  double mass_msun;
  double dark_matter_share;  ///< Today, if all of the radiation had collapsed then.
  double variance = 0;       ///< Of the density contrast on its scale.
};

Horizon horizon_at(double frequency_hz) {
  constexpr double sun_seconds = 4.925491e-6;  // G M / c^3.
  constexpr double dark_matter_h2 = 0.12;
  const double radiation = radiation_h2 * reentry_gain(frequency_hz);
  const double a = hubble_100_hz * std::sqrt(radiation) / (2 * pi * frequency_hz);
  return {a / (2 * pi * frequency_hz) / (2 * sun_seconds), radiation / (dark_matter_h2 * a)};
}

}  // namespace

std::optional<BlackHoles> black_holes(const SolvedPoint& point, double peak_hz) {
  constexpr double threshold = 0.776;  // The linear density contrast that stands for 0.55.
  constexpr double evaporated_msun = 5e14 / 1.989e33;
  constexpr int reach = 80;  // Steps of the window, and of the horizons, to each side.
  if (!(peak_hz < point.radiation_below_hz() / settled_radiation)) return std::nullopt;
  std::vector<double> window;
  for (int i = -reach; i <= reach; ++i) {
    const double x = std::exp(i * relic_step);
    window.push_back(16.0 / 81 * square(square(x) * top_hat(x) * top_hat(x / std::numbers::sqrt3)) * relic_step);
  }
  const double span = std::exp(2 * reach * relic_step);
  const std::vector<double> powers = even_powers(point, peak_hz / span, peak_hz * span);
  std::vector<Horizon> horizons;
  for (std::size_t i = 0; i + window.size() <= powers.size(); ++i) {
    Horizon& horizon =
        horizons.emplace_back(horizon_at(peak_hz / span * std::exp(static_cast<double>(i + reach) * relic_step)));
    for (std::size_t j = 0; j < window.size(); ++j) horizon.variance += window[j] * powers[i + j];
  }
  const Horizon densest = std::ranges::max(horizons, {}, &Horizon::variance);
  if (densest.mass_msun < evaporated_msun) return BlackHoles{densest.mass_msun, not_a_number};
  const auto log_share = [&](double variance) {  // Of the dark matter, if the densest horizon had this variance.
    double sum = 0;
    for (const Horizon& each : horizons)
      sum += std::erfc(threshold / std::sqrt(2 * variance * each.variance / densest.variance)) / 2 *
             each.dark_matter_share;
    return std::log(sum * 2 * relic_step);  // The mass goes as k^-2.
  };
  return BlackHoles{densest.mass_msun, find_root(log_share, 1e-3, 1e3) / densest.variance};
}

double mu_distortion(const SolvedPoint& point) {
  constexpr double thermalised = 1e6;  // In 1/Mpc. Shorter waves are damped so early that they leave no trace.
  double sum = 0;
  for (double k = 1; const double power : even_powers(point, one_per_mpc_hz, thermalised * one_per_mpc_hz)) {
    sum += power * (std::exp(-square(k / 1360) / (1 + std::pow(k / 260, 0.3) + k / 340)) - std::exp(-square(k / 32)));
    k *= std::exp(relic_step);
  }
  return 2.27 * sum * relic_step;  // The fit of arXiv:1505.01834.
}

}  // namespace gwscan
