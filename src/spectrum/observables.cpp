#include "spectrum/observables.hpp"

#include <algorithm>
#include <cmath>

#include "detectors/detector.hpp"
#include "sources/compact_curve.hpp"
#include "sources/today.hpp"
#include "spectrum/pivot.hpp"

namespace gwscan {
namespace {

/// The primordial spectrum, as far as its modes could be solved.
struct Primordial {
  LogCurve omega_h2;
  double known_below_hz = infinity;
};

Primordial primordial_spectrum(const ScaledUniverse& point) {
  const double unit = point.frequency_ref_hz();
  const auto [k, modes] = point.universe().whole_survey(detector_bands.back().to_hz / unit);
  Primordial result;
  LogCurve f;
  for (std::size_t i = 0; i < k.size() && std::isinf(result.known_below_hz); ++i) {
    if (i + 1 < k.size() && k[i + 1] < point.pivot() / 100) continue;  // Such waves have not entered the horizon.
    // The background may begin just before the pivot. The plateau is flat there.
    const bool uncovered = modes[i].status == Status::too_few_efolds && i + 1 < k.size();
    const double occupation = uncovered ? modes[i + 1].f * std::pow(k[i + 1] / k[i], 4) : modes[i].f;
    if (std::isnan(occupation) && !uncovered) result.known_below_hz = i > 0 ? k[i - 1] * unit : 0;
    f.add(k[i] * unit, occupation);
  }
  result.omega_h2 = omega_today(f, point.thermal());
  return result;
}

void observe_waves(const ScaledUniverse& point, Observables& result) {
  constexpr double lvk_hz = 25;
  const double highest_band_hz = detector_bands.back().to_hz;
  const Primordial primordial = primordial_spectrum(point);
  if (primordial.known_below_hz < highest_band_hz) return;
  TodaySpectrum today;
  today.set(primordial_source, primordial.omega_h2);
  if (std::isinf(primordial.known_below_hz)) result.delta_neff = today.delta_neff();
  result.curves.push_back(
      compact_curve(primordial_source, primordial.omega_h2, primordial_knots, point.frequency_ref_hz()));

  const LogCurve total = today.total();
  const std::array<Detection, detector_count> detections = detect(total);
  for (std::size_t i = 0; i < detector_count; ++i)
    result.detections.push_back({detector_keys.at(i), detections.at(i).snr, detections.at(i).margin});
  result.omega_today_25hz = std::fmax(0, total.at(lvk_hz).value);
}

}  // namespace

Observables observe(const ScaledUniverse& point, bool gravitons) {
  const Background& background = point.background();
  const FieldFrame& frame = background.frame;
  const double mass = point.mass();
  const double gamma = background.rate().instant() ? not_a_number : background.gamma;
  Observables result{.lambda = point.lambda(),
                     .gamma_over_m = gamma,
                     .gamma = gamma * mass,
                     .gamma_gev = gamma * mass * planck_mass_gev,
                     .g_star = point.thermal().g_star(),
                     .k_ref = background.k_ref() * mass,
                     .frequency_ref_hz = point.frequency_ref_hz(),
                     .phi_minimum = background.well.power > 0 ? frame.minimum : not_a_number,
                     .phi_end = frame.minimum + frame.direction * background.inflation_end.phi,
                     .inflaton_mass_gev = background.well.mass * mass * planck_mass_gev,
                     .inflaton_leftover = background.last().rho_phi / background.last().rho_r,
                     .status = Status::ok,
                     .decay_power = background.decay_power,
                     .start_unclear = background.start_unclear ? 1.0 : 0.0};
  if (background.equality) {
    result.t_reheat_gev = point.thermal().reheat_temperature_gev();
    result.below_bbn = result.t_reheat_gev < bbn_temperature_gev ? 1 : 0;
  }
  observe_inflation(point, result);
  if (gravitons) observe_waves(point, result);
  return result;
}

}  // namespace gwscan
