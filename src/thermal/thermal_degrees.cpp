#include "thermal/thermal_degrees.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "gwscan/core/series.hpp"
#include "gwscan/core/units.hpp"

namespace gwscan {
namespace {

Degrees hot_degrees(double temperature_gev) {
  constexpr Series<12> a{{1, 1.11724, 3.12672e-1, -4.68049e-2, -2.65004e-2, -1.19760e-3, 1.82812e-4, 1.36436e-4,
                          8.55051e-5, 1.22840e-5, 3.82259e-7, -6.87035e-9}};
  constexpr Series<12> b{{1.43382e-2, 1.37559e-2, 2.92108e-3, -5.38533e-4, -1.62496e-4, -2.87906e-5, -3.84278e-6,
                          2.78776e-6, 7.40342e-7, 1.17210e-7, 3.72499e-9, -6.74107e-11}};
  constexpr Series<12> c{{1, 6.07869e-1, -1.54485e-1, -2.24034e-1, -2.82147e-2, 2.90620e-2, 6.86778e-3, -1.00005e-3,
                          -1.69104e-4, 1.06301e-5, 1.69528e-6, -9.33311e-8}};
  constexpr Series<12> d{{7.07388e1, 9.18011e1, 3.31892e1, -1.39779, -1.52558, -1.97857e-2, -1.60146e-1, 8.22615e-5,
                          2.02651e-2, -1.82134e-5, 7.83943e-5, 7.13518e-5}};
  const double t = std::log(std::min(temperature_gev, hottest_fit_gev));
  const double energy = a(t) / b(t);
  return {energy, energy / (1 + c(t) / d(t))};
}

/// One species' share of its relativistic value, as a function of mass over temperature.
struct Fade {
  double exponent;
  Series<4> polynomial;
  double operator()(double x) const { return x > 1e3 ? 0 : std::exp(-exponent * x) * polynomial(x); }
};

constexpr Fade fermion_entropy{1.04190, {{1, 1.03400, 0.456426, 0.0595248}}};
constexpr double electron_mass_gev = 511e-6;

/// The fit's S, which falls from 11/4 to 1 as the electrons annihilate.
double neutrino_entropy(double temperature_gev) {
  return 1 + 1.75 * fermion_entropy(electron_mass_gev / temperature_gev);
}

Degrees cool_degrees(double temperature_gev) {
  constexpr Fade fermion_energy{1.04855, {{1, 1.03757, 0.508630, 0.0893988}}};
  constexpr Fade boson_energy{1.03149, {{1, 1.03317, 0.398264, 0.0648056}}};
  constexpr Fade boson_entropy{1.03365, {{1, 1.03397, 0.342548, 0.0506182}}};
  struct Species {
    double mass_gev;
    Degrees weight;
  };
  constexpr std::array<Species, 2> fermions{{{electron_mass_gev, {3.495, 3.442}}, {0.1056, {3.446, 3.468}}}};
  constexpr std::array<Species, 6> bosons{{{0.135, {1.05, 1.034}},
                                           {0.140, {2.08, 2.068}},
                                           {0.5, {4.165, 4.16}},
                                           {0.77, {30.55, 30.55}},
                                           {1.2, {89.4, 90}},
                                           {2.0, {8209, 6209}}}};
  Degrees sum{2 + neutrino_degrees(temperature_gev), 2.008 + 1.923 * neutrino_entropy(temperature_gev)};
  const auto add = [&](const Species& species, const Fade& energy, const Fade& entropy) {
    sum.energy += species.weight.energy * energy(species.mass_gev / temperature_gev);
    sum.entropy += species.weight.entropy * entropy(species.mass_gev / temperature_gev);
  };
  for (const Species& species : fermions) add(species, fermion_energy, fermion_entropy);
  for (const Species& species : bosons) add(species, boson_energy, boson_entropy);
  return sum;
}

}  // namespace

Degrees standard_model_degrees(double temperature_gev) {
  return temperature_gev >= fit_break_gev ? hot_degrees(temperature_gev) : cool_degrees(temperature_gev);
}

double neutrino_degrees(double temperature_gev) {
  return 0.030 + 1.353 * std::pow(neutrino_entropy(temperature_gev), 4.0 / 3);
}

double radiation_gain(const Degrees& degrees) {
  return degrees.energy / default_g_star * std::pow(default_g_star / degrees.entropy, 4.0 / 3);
}

double reentry_frequency_hz(double temperature_gev) {
  const Degrees g = standard_model_degrees(temperature_gev);
  return cmb_temperature_hz * temperature_gev / planck_mass_gev * std::cbrt(standard_model_entropy_today / g.entropy) *
         pi * std::sqrt(g.energy / 90);
}

}  // namespace gwscan
