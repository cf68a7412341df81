#include <cmath>
#include <initializer_list>

#include "detectors/detector.hpp"
#include "gwscan/core/error.hpp"

// Each noise is S in 1/Hz, with the response and the average over the sky.

namespace gwscan {
namespace {

constexpr double light_m_per_s = 299'792'458;
constexpr double day_seconds = 86400;
constexpr double sky_average = 5;  // Of a right-angled interferometer.

/// Robson, Cornish and Liu, arXiv:1803.01944.
double triangle_in_space(double nu, double arm_m, double metrology_m) {
  const double x = nu * 2 * pi * arm_m / light_m_per_s;
  const double metrology = square(metrology_m) * (1 + square(square(2e-3 / nu)));
  const double acceleration = square(3e-15) * (1 + square(4e-4 / nu)) * (1 + square(square(nu / 8e-3)));
  return (metrology + 2 * (1 + square(std::cos(x))) * acceleration / square(square(2 * pi * nu))) *
         (1 + 0.6 * square(x)) / (0.3 * square(arm_m));
}

double lisa(double nu) { return triangle_in_space(nu, 2.5e9, 1.5e-11); }
double taiji(double nu) { return triangle_in_space(nu, 3e9, 8e-12); }

/// This and BBO: Yagi and Seto, arXiv:1101.3940.
double decigo(double nu) {
  const double u = 1 + square(nu / 7.36);
  return sky_average * (7.05e-48 * u + (4.8e-51 / u + 5.33e-52) / square(nu * nu));
}

double bbo(double nu) { return sky_average * (2.00e-49 * square(nu) + 4.58e-49 + 1.26e-51 / square(nu * nu)); }

struct Term {
  double at_10_hz;
  double slope;
};

/// The noises on the ground are this project's fits to the design tables.
double power_laws(double nu, std::initializer_list<Term> terms) {
  const double log_y = std::log(nu / 10);
  double sum = 0;
  for (const Term& term : terms) sum += term.at_10_hz * std::exp(term.slope * log_y);
  return sum;
}

/// ET-D has a cold and a hot instrument. Its three pairs each overlap by 3/8.
double einstein_telescope(double nu) {
  const double cold = power_laws(nu, {{6.38e-85, -53.3}, {6.2e-50, -7.5}, {1.26e-48, 0.6}, {5.12e-52, 15.9}});
  const double hot = power_laws(nu, {{4.39e-46, -12.7}, {1.75e-48, -1}, {5.27e-53, 1.9}});
  return sky_average / (3.0 / 8 * std::sqrt(3)) / (1 / cold + 1 / hot);
}

double cosmic_explorer(double nu) {
  return sky_average * power_laws(nu, {{3.98e-51, -21.5}, {4.76e-49, -5.6}, {3.19e-50, -0.1}, {4.8e-54, 2.2}});
}

/// The sky average over the overlap of Hanford and Livingston, which are 3002 km apart.
double ligo_pair(double nu) {
  const double z = 2 * pi * nu * 3002e3 / light_m_per_s;
  const double j0 = std::sin(z) / z;
  const double j1 = (j0 - std::cos(z)) / z;
  const double j2 = 3 * j1 / z - j0;
  return sky_average / std::abs(-0.124842 * j0 - 2.90014 * j1 / z + 3.00837 * j2 / square(z));
}

double advanced_ligo(double nu) {
  return ligo_pair(nu) * power_laws(nu, {{1.98e-46, -20.6}, {1.3e-44, -4.6}, {6.53e-47, -0.6}, {4.25e-51, 1.9}});
}

double ligo_a_plus(double nu) {
  return ligo_pair(nu) * power_laws(nu, {{1.17e-44, -12.3}, {2.49e-45, -4.2}, {1.76e-47, -0.6}, {8.65e-52, 1.9}});
}

/// Pulsars with white timing noise, all over the sky.
struct PulsarArray {
  double pulsars;
  double timing_seconds;
  double cadence_seconds;
  double years = 20;

  [[nodiscard]] constexpr Band band() const { return {1 / (years * year_seconds), 1 / (2 * cadence_seconds)}; }
  /// Of all the pairs together, by the curve of Hellings and Downs.
  [[nodiscard]] double gain() const { return std::sqrt(pulsars * (pulsars - 1) / 96); }
  [[nodiscard]] double noise(double nu) const {
    return 24 * square(pi * nu * timing_seconds) * cadence_seconds / gain();
  }
};
constexpr PulsarArray ska{50, 30e-9, 7 * day_seconds};
constexpr PulsarArray ipta{20, 100e-9, 14 * day_seconds};

struct Design {
  std::string_view title;
  double (*noise)(double);
  Band band;
  double count;
  double years = 1;
  double foreground_noise = 1;  ///< What a foreground counts beside the noise that the SNR's formula has.
};

/// In the order of `detector_keys`.
const auto designs = std::to_array<Design>({
    {"LISA", lisa, {1e-5, 1}, 1, 1, 0.5},
    {"Taiji", taiji, {1e-5, 1}, 1, 1, 0.5},
    {"DECIGO", decigo, {1e-3, 100}, 2},
    {"BBO", bbo, {1e-3, 100}, 2},
    {"ET", einstein_telescope, {1, 1e4}, 2},
    {"CE", cosmic_explorer, {5, 5e3}, 1},
    {"aLIGO", advanced_ligo, {5, 5e3}, 2},
    {"A+", ligo_a_plus, {5, 5e3}, 2},
    {"SKA", [](double nu) { return ska.noise(nu); }, ska.band(), 2, ska.years, 1 / ska.gain()},
    {"IPTA", [](double nu) { return ipta.noise(nu); }, ipta.band(), 2, ipta.years, 1 / ipta.gain()},
});
static_assert(std::tuple_size_v<decltype(designs)> == detector_count);

}  // namespace

const Detector& built_in_detector(std::size_t index) {
  static const std::vector<Detector> detectors = [] {
    std::vector<Detector> all;
    for (std::size_t i = 0; i < detector_count; ++i) all.push_back(built_in_detector(i, {}));
    return all;
  }();
  return detectors.at(index);
}

Detector built_in_detector(std::size_t index, const Viewing& viewing) {
  const Design& design = designs.at(index);
  Observation observation{design.count, viewing.years.value_or(design.years)};
  Band band = design.band;
  if (band.to_hz < highest_pulsar_hz) band.from_hz = 1 / (observation.years * year_seconds);
  if (2 * band.from_hz > band.to_hz) throw InputError(std::string(design.title) + " sees nothing in so short a time");
  if (viewing.stellar_share) observation.foregrounds = foregrounds_in(band, *viewing.stellar_share, observation.years);
  observation.foregrounds.as_noise = design.foreground_noise;
  return {design.noise, band, observation};
}

std::string_view detector_title(std::size_t index) { return designs.at(index).title; }

std::array<Detection, detector_count> detect(const LogCurve& omega_today_h2) {
  std::array<Detection, detector_count> detections;
  for (std::size_t i = 0; i < detector_count; ++i) detections.at(i) = built_in_detector(i).detect(omega_today_h2);
  return detections;
}

}  // namespace gwscan
