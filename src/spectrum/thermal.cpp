#include "gwscan/spectrum/thermal.hpp"

#include <algorithm>
#include <cmath>

#include "gwscan/core/series.hpp"
#include "gwscan/core/units.hpp"

namespace gwscan {
namespace {

constexpr double cmb_temperature_hz = 2.7255 * 1.380649e-23 / 6.62607015e-34;  // k_B T_0 / h, which is T_0 / 2 pi.
constexpr double omega_h2_per_ghz4 = 3.661152e-13;
constexpr double entropy_degrees_today = 43.0 / 11;
constexpr double standard_model_entropy_today = 3.931;

Degrees hot_degrees(double temperature_gev) {
  constexpr Series<12> a{{1, 1.11724, 3.12672e-1, -4.68049e-2, -2.65004e-2, -1.19760e-3, 1.82812e-4, 1.36436e-4,
                          8.55051e-5, 1.22840e-5, 3.82259e-7, -6.87035e-9}};
  constexpr Series<12> b{{1.43382e-2, 1.37559e-2, 2.92108e-3, -5.38533e-4, -1.62496e-4, -2.87906e-5, -3.84278e-6,
                          2.78776e-6, 7.40342e-7, 1.17210e-7, 3.72499e-9, -6.74107e-11}};
  constexpr Series<12> c{{1, 6.07869e-1, -1.54485e-1, -2.24034e-1, -2.82147e-2, 2.90620e-2, 6.86778e-3, -1.00005e-3,
                          -1.69104e-4, 1.06301e-5, 1.69528e-6, -9.33311e-8}};
  constexpr Series<12> d{{7.07388e1, 9.18011e1, 3.31892e1, -1.39779, -1.52558, -1.97857e-2, -1.60146e-1, 8.22615e-5,
                          2.02651e-2, -1.82134e-5, 7.83943e-5, 7.13518e-5}};
  const double t = std::log(std::min(temperature_gev, 1e16));
  const double energy = a(t) / b(t);
  return {energy, energy / (1 + c(t) / d(t))};
}

/// One species' share of its relativistic value, as a function of mass over temperature.
struct Fade {
  double exponent;
  Series<4> polynomial;
  double operator()(double x) const { return x > 1e3 ? 0 : std::exp(-exponent * x) * polynomial(x); }
};

Degrees cool_degrees(double temperature_gev) {
  constexpr Fade fermion_energy{1.04855, {{1, 1.03757, 0.508630, 0.0893988}}};
  constexpr Fade boson_energy{1.03149, {{1, 1.03317, 0.398264, 0.0648056}}};
  constexpr Fade fermion_entropy{1.04190, {{1, 1.03400, 0.456426, 0.0595248}}};
  constexpr Fade boson_entropy{1.03365, {{1, 1.03397, 0.342548, 0.0506182}}};
  struct Species {
    double mass_gev;
    Degrees weight;
  };
  constexpr std::array<Species, 2> fermions{{{511e-6, {3.495, 3.442}}, {0.1056, {3.446, 3.468}}}};
  constexpr std::array<Species, 6> bosons{{{0.135, {1.05, 1.034}},
                                           {0.140, {2.08, 2.068}},
                                           {0.5, {4.165, 4.16}},
                                           {0.77, {30.55, 30.55}},
                                           {1.2, {89.4, 90}},
                                           {2.0, {8209, 6209}}}};
  const double neutrinos = 1 + 1.75 * fermion_entropy(fermions[0].mass_gev / temperature_gev);
  Degrees sum{2.030 + 1.353 * std::pow(neutrinos, 4.0 / 3), 2.008 + 1.923 * neutrinos};
  const auto add = [&](const Species& species, const Fade& energy, const Fade& entropy) {
    sum.energy += species.weight.energy * energy(species.mass_gev / temperature_gev);
    sum.entropy += species.weight.entropy * entropy(species.mass_gev / temperature_gev);
  };
  for (const Species& species : fermions) add(species, fermion_energy, fermion_entropy);
  for (const Species& species : bosons) add(species, boson_energy, boson_entropy);
  return sum;
}

/// Solves T = guess(g(T)). Where g rises steeply the plain iteration would swing, so it takes half steps.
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

}  // namespace

Degrees standard_model_degrees(double temperature_gev) {
  return temperature_gev >= 0.12 ? hot_degrees(temperature_gev) : cool_degrees(temperature_gev);
}

ThermalHistory::ThermalHistory(double density_gev4, std::optional<double> g_star) : standard_model_(!g_star) {
  const auto temperature = [&](const Degrees& g) {
    return std::pow(30 * density_gev4 / (square(pi) * g.energy), 0.25);
  };
  degrees_ = g_star ? Degrees{*g_star, *g_star} : standard_model_degrees(self_consistent_temperature(temperature));
  temperature_ = temperature(degrees_);
}

double ThermalHistory::hz_per_x() const {
  const double today = standard_model_ ? standard_model_entropy_today : entropy_degrees_today;
  return cmb_temperature_hz * std::cbrt(today / degrees_.entropy) * std::pow(square(pi) * degrees_.energy / 30, 0.25);
}

double ThermalHistory::reentry_gain(double frequency_hz) const {
  const double reentry = self_consistent_temperature([&](const Degrees& g) {  // k = aH in the radiation era.
    return frequency_hz / cmb_temperature_hz * planck_mass_gev * std::cbrt(g.entropy / standard_model_entropy_today) /
           (pi * std::sqrt(g.energy / 90));
  });
  if (reentry >= temperature_) return 1;
  const Degrees then = standard_model_degrees(reentry);
  return then.energy / degrees_.energy * std::pow(degrees_.entropy / then.entropy, 4.0 / 3);
}

double ThermalHistory::omega_h2(double frequency_hz, double f) const {
  const double ghz_squared = square(frequency_hz / 1e9);
  return omega_h2_per_ghz4 * ghz_squared * (ghz_squared * f) * (standard_model_ ? reentry_gain(frequency_hz) : 1);
}

double plateau_omega_h2(double hubble_gev, double g_star) {
  return 2.3e-16 * square(hubble_gev / 1e14) / std::cbrt(g_star / default_g_star);
}

double boltzmann_omega_h2(double frequency_hz, double mass_gev, double gamma_gev, double g_star) {
  return 1.7e-20 / std::sqrt(frequency_hz / 1e9) * std::pow(g_star / default_g_star, -3.0 / 8) *
         std::pow(mass_gev / (6.41e-6 * planck_mass_gev), 9.0 / 4) * std::pow(gamma_gev / (1e-3 * mass_gev), 3.0 / 4);
}

}  // namespace gwscan
