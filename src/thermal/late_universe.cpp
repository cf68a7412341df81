#include "thermal/late_universe.hpp"

#include <cmath>

#include "gwscan/core/units.hpp"
#include "thermal/thermal_degrees.hpp"

namespace gwscan {
namespace {

constexpr double hbar_gev_seconds = 6.582119569e-25;
constexpr double hubble_today = hubble_h * hubble_100_hz;
constexpr double matter_share = 0.3153;
constexpr double fermi_constant = 1.1663788e-5;  // In 1/GeV^2.
constexpr double cmb_temperature_gev = 2 * pi * hbar_gev_seconds * cmb_temperature_hz;

constexpr double first_log_a = -80;
constexpr double log_a_step = 1.0 / 512;       // Straight lines between the steps err by 5e-7 in aH.
constexpr double last_collisions_log_a = -15;  // Three decades after the neutrinos decouple.

/// a^4 H^2 of radiation.
double radiation(const Degrees& g) {
  return square(pi) / 90 * g.energy * std::pow(standard_model_entropy_today / g.entropy, 4.0 / 3) *
         square(square(cmb_temperature_gev) / (hbar_gev_seconds * planck_mass_gev));
}

double vacuum_share() {
  static const double share =
      1 - matter_share - radiation(standard_model_degrees(cmb_temperature_gev)) / square(hubble_today);
  return share;
}

/// Where `too_hot` turns true. The fits of g(T) jump, so only bisection is safe.
template <typename Test>
double bisect(double low, double high, double relative_error, const Test& too_hot) {
  while (high > low * (1 + relative_error)) {
    const double middle = std::sqrt(low * high);
    (too_hot(middle) ? high : low) = middle;
  }
  return low;
}

LateMedium medium_at(double a) {
  const double photons = cmb_temperature_gev / a;
  const double temperature = bisect(photons / 4, photons * 1.01, 1e-7, [&](double t) {
    return standard_model_degrees(t).entropy * square(t / photons) * t / photons > standard_model_entropy_today;
  });
  const Degrees g = standard_model_degrees(temperature);
  const double total = radiation(g) + square(hubble_today) * (matter_share * a + vacuum_share() * square(a * a));
  const double hubble = std::sqrt(total) / square(a);
  return {a * hubble, radiation({neutrino_degrees(temperature), g.entropy}) / total,
          square(fermi_constant) * std::pow(temperature, 5) / (hbar_gev_seconds * hubble)};
}

}  // namespace

LateUniverse::LateUniverse() {
  for (int i = 0; first_log_a + (i - 1) * log_a_step <= 0; ++i)
    history_.push_back(medium_at(std::exp(first_log_a + i * log_a_step)));
}

LateMedium LateUniverse::at(double log_a) const {
  const double position = (log_a - first_log_a) / log_a_step;
  const auto index = static_cast<std::size_t>(position);
  const auto between = [&](double LateMedium::*member) {
    const double before = history_.at(index).*member;
    return before + (position - static_cast<double>(index)) * (history_.at(index + 1).*member - before);
  };
  return {between(&LateMedium::comoving_hubble), between(&LateMedium::neutrino_share),
          between(&LateMedium::collisions)};
}

double LateUniverse::transfer(double frequency_hz) const {
  const double k = 2 * pi * frequency_hz;
  const LateHistory expansion = [this](double log_a) { return at(log_a); };
  const LateMode mode = enter_horizon(expansion, k, first_log_a);
  // The adiabatic invariant of chi = a h averages over the mode's phase. mu^2 = a''/a.
  const double a = std::exp(mode.log_a);
  const double comoving_hubble = at(mode.log_a).comoving_hubble;
  const double matter = square(hubble_today) * matter_share / (2 * a);
  const double vacuum = square(hubble_today) * 2 * vacuum_share() * a * a;
  const double omega_squared = k * k - matter - vacuum;
  const double mu_squared_rate = comoving_hubble * (2 * vacuum - matter);
  const double chi = a * mode.h;
  const double chi_rate = comoving_hubble * chi + a * k * mode.u;
  const double invariant = k / std::sqrt(omega_squared) *
                           (omega_squared * chi * chi + square(chi_rate - chi * mu_squared_rate / (4 * omega_squared)));
  return invariant * std::exp(-absorption(expansion, k, mode.log_a, last_collisions_log_a)) /
         radiation({default_g_star, default_g_star});
}

double reentry_temperature_gev(double frequency_hz, double coldest_gev, double hottest_gev) {
  return bisect(coldest_gev, hottest_gev, 1e-13, [&](double t) { return reentry_frequency_hz(t) > frequency_hz; });
}

}  // namespace gwscan
