#include "gwscan/spectrum/thermal.hpp"

#include <cmath>

#include "core/rounding.hpp"
#include "gwscan/core/units.hpp"
#include "thermal/late.hpp"
#include "thermal/thermal_degrees.hpp"

namespace gwscan {
namespace {

constexpr double omega_h2_per_ghz4 = 3.661152e-13;
constexpr double entropy_degrees_today = 43.0 / 11;

/// Solves T = guess(g(T)). Where g rises steeply the plain iteration would oscillate, so it takes half steps.
template <typename Guess>
double self_consistent_temperature(const Guess& guess) {
  double temperature = guess(Degrees{default_g_star, default_g_star});
  for (int i = 0; i < 60; ++i) {
    const double next = guess(standard_model_degrees(temperature));
    if (std::abs(next / temperature - 1) < 1e-10) break;
    temperature = std::sqrt(temperature * next);
  }
  return temperature;
}

/// The paper's formula, which holds g constant from reheating until the mode has re-entered.
double bare_omega_h2(double frequency_hz, double f) {
  const double ghz_squared = square(frequency_hz / 1e9);
  return omega_h2_per_ghz4 * ghz_squared * (ghz_squared * f);
}

}  // namespace

ThermalHistory::ThermalHistory(double density_gev4, std::optional<double> g_star) : standard_model_(!g_star) {
  const auto temperature = [&](const Degrees& g) {
    return std::pow(30 * density_gev4 / (square(pi) * g.energy), 0.25);
  };
  degrees_ = g_star ? Degrees{*g_star, *g_star} : standard_model_degrees(self_consistent_temperature(temperature));
  temperature_ = temperature(degrees_);
  reheating_hz_ = reentry_frequency_hz(temperature_);
  reheating_gain_ = radiation_gain(g_star ? standard_model_degrees(temperature_) : degrees_);
  bare_gain_ =
      radiation_gain(degrees_) * (g_star ? std::pow(entropy_degrees_today / standard_model_entropy_today, 4.0 / 3) : 1);
}

double ThermalHistory::hz_per_x() const {
  const double today = standard_model_ ? standard_model_entropy_today : entropy_degrees_today;
  return cmb_temperature_hz * std::cbrt(today / degrees_.entropy) * std::pow(square(pi) * degrees_.energy / 30, 0.25);
}

double ThermalHistory::omega_h2(double frequency_hz, double f) const {
  const bool gains = standard_model_ && frequency_hz < reheating_hz_;
  return bare_omega_h2(frequency_hz, f) * (gains ? reentry_gain(frequency_hz) / bare_gain_ : 1);
}

double ThermalHistory::omega_today_h2(double frequency_hz, double f) const {
  if (!(frequency_hz >= lowest_late_hz * (1 - rounding))) return not_a_number;
  // A mode that re-enters before reheating has that in f already.
  const double gain = frequency_hz < reheating_hz_ ? late_transfer(frequency_hz) : reheating_gain_;
  return bare_omega_h2(frequency_hz, f) * (gain / bare_gain_);
}

double ThermalHistory::omega_made_inside_h2(double frequency_hz, double f) const {
  return bare_omega_h2(frequency_hz, f) * (reheating_gain_ / bare_gain_);
}

double plateau_omega_h2(double hubble_gev, double g_star) {
  return 2.3e-16 * square(hubble_gev / 1e14) / std::cbrt(g_star / default_g_star);
}

double boltzmann_omega_h2(double frequency_hz, double mass_gev, double gamma_gev, double g_star) {
  return 1.7e-20 / std::sqrt(frequency_hz / 1e9) * std::pow(g_star / default_g_star, -3.0 / 8) *
         std::pow(mass_gev / (6.41e-6 * planck_mass_gev), 9.0 / 4) * std::pow(gamma_gev / (1e-3 * mass_gev), 3.0 / 4);
}

}  // namespace gwscan
