#include "spectrum/waves.hpp"

#include <algorithm>
#include <cmath>

#include "detectors/detector.hpp"
#include "sources/compact_curve.hpp"
#include "sources/scalar_relics.hpp"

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

}  // namespace

Waves::Waves(const ScaledUniverse& point, const Physics& physics, const Sources& asked)
    : point_(point),
      asked_(asked),
      view_{point.background(), point.thermal(), point.mass(), point.frequency_ref_hz(),
            physics.decay_power.process == DecayPower::Process::fermions} {
  view_.scalars = [this]() -> const ScalarSamples& {
    constexpr ScalarSamples::Resolution for_induced{.error = 0.02, .least_step = 0.015};
    return scalars_ ? *scalars_ : scalars_.emplace(point_.universe().scalars(), point_.pivot(), for_induced);
  };
}

const TodaySpectrum& Waves::further() {
  if (further_) return *further_;
  TodaySpectrum today;
  for (const Source& source : sources().subspan(1)) {
    try {
      if (asked_.*source.is_asked) today.set(source.name, source.spectrum(view_));
    } catch (const Unsolvable&) {
      complete_ = false;
    }
  }
  return further_.emplace(std::move(today));
}

void Waves::fill(Mode& mode) {
  further().fill(mode, asked_.primordial && is_signal(mode.status) ? mode.omega_today_h2 : not_a_number);
}

void Waves::observe_relics(Observables& result) const {
  result.mu_distortion = mu_distortion(view_);
  if (const std::optional<BlackHoles> holes = black_holes(view_, result.p_zeta_peak_hz)) {
    result.pbh_headroom = holes->headroom;
    result.pbh_mass_msun = holes->mass_msun;
  }
}

void Waves::observe(Observables& result) {
  constexpr double lvk_hz = 25;
  TodaySpectrum today = further();
  const Primordial primordial = asked_.primordial ? primordial_spectrum(point_) : Primordial{};
  if (primordial.known_below_hz < detector_bands.back().to_hz || !complete_) return;
  today.set(primordial_source, primordial.omega_h2);
  try {
    if (asked_.induced) observe_relics(result);
  } catch (const Unsolvable&) {
    return;
  }
  if (today.empty()) return;
  if (std::isinf(primordial.known_below_hz)) result.delta_neff = today.delta_neff();
  for (const Source& source : sources()) {
    const double wiggles_from_hz = source.spectrum == nullptr ? point_.frequency_ref_hz() : infinity;
    if (asked_.*source.is_asked)
      result.curves.push_back(compact_curve(source.name, today.of(source.name), source.knots, wiggles_from_hz));
  }

  const LogCurve total = today.total();
  const std::array<Detection, detector_count> detections = detect(total);
  for (std::size_t i = 0; i < detector_count; ++i)
    result.detections.push_back({detector_keys.at(i), detections.at(i).snr, detections.at(i).margin});
  result.omega_today_25hz = std::fmax(0, total.at(lvk_hz).value);
}

}  // namespace gwscan
