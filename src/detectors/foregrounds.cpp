#include "detectors/foregrounds.hpp"

#include <algorithm>
#include <cmath>

#include "detectors/detector.hpp"

namespace gwscan {

namespace {

/// White dwarfs outside the Galaxy, and stellar binaries: Hofman and Nelemans, arXiv:2407.10642; and LVK,
/// arXiv:2508.20721.
Foregrounds of_interferometer(double stellar_share) {
  const auto white_dwarfs = [](double nu) {
    const double x = nu / 7.2e-3;
    return square(hubble_h) * 1.72e-11 * std::pow(x, 0.741) * std::pow(1 + std::pow(x, 4.15), -0.255) *
           std::exp(-1.54e4 * nu * nu * nu);
  };
  return {{white_dwarfs, [stellar_share](double nu) {
             return square(hubble_h) * 9e-10 * stellar_share * std::pow(nu / 25, 2.0 / 3);
           }}};
}

/// With the Galaxy's white dwarfs, of which a longer time resolves more: Babak, Hewitson and Petiteau,
/// arXiv:2108.01167.
Foregrounds of_millihertz_band(double stellar_share, double years) {
  const double fitted_years = std::clamp(years, 0.5, 10.0);
  const double cut_off = std::pow(10, -2.7) * std::pow(fitted_years, -0.25);
  const double knee = std::pow(10, -2.47) * std::pow(fitted_years, -0.27);
  Foregrounds all = of_interferometer(stellar_share);
  all.omega_h2.emplace_back([=](double nu) {
    const double strain = 5.7e-45 * std::pow(nu, -7.0 / 3) * std::exp(-std::pow(nu / cut_off, 1.8)) *
                          (1 + std::tanh((knee - nu) / 3.1e-4));
    return 2 * noise_omega_h2(nu, strain);
  });
  return all;
}

/// Binaries of supermassive black holes: NANOGrav, arXiv:2306.16213.
Foregrounds of_pulsar_array() {
  Foregrounds all;
  all.omega_h2.emplace_back(
      [](double nu) { return noise_omega_h2(nu, square(2.4e-15 * std::pow(nu * year_seconds, -2.0 / 3)) / nu); });
  return all;
}

}  // namespace

double Foregrounds::noise_at(double frequency_hz) const {
  double sum = 0;
  for (const auto& each : omega_h2) sum += each(frequency_hz);
  return as_noise * sum;
}

Foregrounds foregrounds_in(Band band, double stellar_share, double years) {
  constexpr double galactic_hz = 1e-3;  // A band that begins here or above hardly sees the Galaxy.
  if (band.to_hz < highest_pulsar_hz) return of_pulsar_array();
  return band.from_hz < galactic_hz ? of_millihertz_band(stellar_share, years) : of_interferometer(stellar_share);
}

}  // namespace gwscan
