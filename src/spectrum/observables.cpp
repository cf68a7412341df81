#include "spectrum/observables.hpp"

#include <algorithm>
#include <cmath>

#include "core/fixed_precision.hpp"
#include "detectors/detector.hpp"
#include "spectrum/grid.hpp"

namespace gwscan {
namespace {

/// From the pivot up, with Omega a power law between the survey's modes.
double delta_neff(const ScaledUniverse& point) {
  const auto& [k, modes] = point.universe().whole_survey();
  const auto omega = [&, &k = k, &modes = modes](std::size_t i) {
    return point.thermal().omega_h2(k[i] * point.frequency_ref_hz(), modes[i].f);
  };
  double sum = 0;
  double upper = omega(k.size() - 1);
  for (std::size_t i = k.size() - 1; i > 0 && k[i] > point.pivot(); --i) {
    const double width = std::log(k[i] / k[i - 1]);
    const double covered = std::min(width, std::log(k[i] / point.pivot()));
    const double lower = modes[i - 1].status == Status::too_few_efolds ? upper : omega(i - 1);
    const double fall = upper > 0 && lower > 0 ? std::log(lower / upper) * covered / width : 0;
    const bool wiggly = width < 2 * fixed::wiggle_step || fall == 0;  // There a power law would be biased low.
    sum += covered * (wiggly ? (upper + lower) / 2 : upper * std::expm1(fall) / fall);
    upper = lower;
  }
  return sum / omega_h2_per_neutrino;
}

/// Today's Omega h^2 across the detectors' bands, or nothing if a mode there has failed. The transfer bends between
/// the survey's modes, so it is applied at finer steps.
std::optional<LogCurve> spectrum_today(const ScaledUniverse& point) {
  constexpr double transfer_step = 0.25;
  constexpr double transfer_ends_hz = 1e-4;
  const double unit = point.frequency_ref_hz();
  const Universe::Survey survey = point.universe().survey_up_to(detector_bands.back().to_hz / unit);
  LogCurve curve;
  for (std::size_t i = 1; i < survey.modes.size(); ++i) {
    const double from = survey.k_over_kref[i - 1] * unit;
    const double to = survey.k_over_kref[i] * unit;
    if (to < detector_bands.front().from_hz || from > detector_bands.back().to_hz) continue;
    const double first = survey.modes[i - 1].f;
    const double last = survey.modes[i].f;
    if (std::isnan(first + last)) return std::nullopt;
    if (curve.samples().empty()) curve.add(from, point.thermal().omega_today_h2(from, first));
    const int steps = from < transfer_ends_hz ? static_cast<int>(std::log(to / from) / transfer_step) + 1 : 1;
    for (int step = 1; step <= steps; ++step) {
      const double back = 1 - static_cast<double>(step) / steps;
      const double hz = to * std::pow(from / to, back);
      curve.add(hz, point.thermal().omega_today_h2(hz, last * std::pow(first / last, back)));
    }
  }
  return curve;
}

void add_detections(const ScaledUniverse& point, Observables& result) {
  constexpr double lvk_hz = 25;
  const std::optional<LogCurve> today = spectrum_today(point);
  if (!today) return;
  const std::array<Detection, detector_count> detections = detect(*today);
  for (std::size_t i = 0; i < detector_count; ++i) {
    result.detections.push_back({detector_keys.at(i), detections.at(i).snr, detections.at(i).margin});
  }
  result.omega_today_25hz = std::fmax(0, today->at(lvk_hz).value);
}

/// From the pivot on. Slow roll finds the place of a peak, but may be off by a large factor where the field coasts. So
/// around one that could matter, the modes are solved.
double peak_scalar_power(const ScaledUniverse& point, double efolds) {
  const Background& background = point.background();
  double peak = 0;
  double peak_k = 0;
  for (const Epoch& epoch : background.exits) {
    const double k = std::exp(epoch.log_a) * epoch.hubble;
    if (epoch.log_a < -efolds) continue;
    if (epoch.log_a > -3 && k > background.scalar_k) break;
    const double power = slow_roll_power(epoch) * square(point.mass());
    if (power <= peak) continue;
    peak = power;
    peak_k = k / background.k_ref();
  }
  if (peak < fixed::notable_scalar_power || peak_k < 2 * point.pivot()) return peak;
  std::vector<double> around;
  for (int step = -20; step <= 10; ++step) {
    const double k = peak_k * std::exp(step * fixed::scalar_peak_step);
    if (k >= point.pivot()) around.push_back(k);
  }
  double solved = not_a_number;
  for (const double power : point.universe().scalar_powers(around)) solved = std::fmax(solved, power);
  return std::isnan(solved) ? peak : solved * square(point.mass());
}

void add_pivot(const ScaledUniverse& point, Observables& result) {
  const Background& background = point.background();
  if (const auto exit = background.horizon_exit(point.pivot() * background.k_ref())) {
    result.n_star = exit->efolds_left;
    result.phi_star = background.frame.minimum + background.frame.direction * exit->phi;
    result.friction_ratio = background.inflation_friction.at(exit->rho_phi) / (3 * exit->hubble);
    result.p_zeta_peak = peak_scalar_power(point, exit->efolds_left);
  }
  try {
    const Universe::Scalars scalars = point.universe().scalars(point.pivot());
    const Universe::Tensors tensors = point.universe().tensors(point.pivot());
    result.a_s = scalars.power * square(point.mass());
    result.n_s = 1 + scalars.tilt;
    result.running = scalars.running;
    result.r = tensors.power / scalars.power;
    result.n_t = tensors.tilt;
  } catch (const Unsolvable& failure) {
    result.status = failure.status();
  }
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
  add_pivot(point, result);
  if (gravitons) {
    result.delta_neff = delta_neff(point);
    add_detections(point, result);
  }
  return result;
}

}  // namespace gwscan
