#include "scan/known_spectrum.hpp"

#include <algorithm>
#include <cmath>

namespace gwscan {

KnownSpectrum::KnownSpectrum(TodaySpectrum curves, const Observables& point,
                             const std::optional<ThermalHistory>& thermal, Modes modes)
    : curves_(std::move(curves)), thermal_(thermal), modes_(std::move(modes)) {
  if (!curves_.empty() && !std::isnan(point.delta_neff)) from_curves_.emplace(curves_, point.frequency_ref_hz);
}

KnownSpectrum::KnownSpectrum(const Schema& schema, const PointRow& point, Modes modes)
    : KnownSpectrum(
          schema.today(point), point.observables, thermal_history_of(schema, point),
          schema.contents().has_source(primordial_source) ? std::move(modes) : [] { return std::span<const Mode>(); }) {
}

const StoredSpectrum* KnownSpectrum::best_for(const Measure& measure) {
  const StoredSpectrum* rough = from_curves_ ? &*from_curves_ : nullptr;
  if (!thermal_ || (rough != nullptr && measure(*rough).doubt == Doubt::none)) return rough;
  if (!from_modes_) {
    const std::span<const Mode> modes = modes_();
    if (modes.empty() || std::ranges::count(modes, Status::pending, &Mode::status) > 0) return rough;
    from_modes_.emplace(modes, *thermal_, curves_);
  }
  return rough == nullptr || measure(*from_modes_).doubt == Doubt::none ? &*from_modes_ : rough;
}

Estimate KnownSpectrum::estimate(const Measure& measure) {
  Estimate last;
  const StoredSpectrum* measured = nullptr;
  const StoredSpectrum* best =
      best_for([&](const StoredSpectrum& each) { return last = measure(*(measured = &each)); });
  return best == nullptr ? Estimate{} : best == measured ? last : measure(*best);
}

double KnownSpectrum::snr_against(KnownSpectrum& other, const Sensitivity& sensitivity) {
  const Measure snr = [&](const StoredSpectrum& spectrum) { return spectrum.snr(sensitivity); };
  if (!sensitivity.detector || std::isnan(estimate(snr).value + other.estimate(snr).value)) return not_a_number;
  return sensitivity.detector->snr_of_difference(best_for(snr)->total(), other.best_for(snr)->total());
}

/// The primordial part comes from the modes where they are close enough, and else from the curve.
void KnownSpectrum::fill(Mode& mode) {
  constexpr double close_enough = 0.01;  // As good as the curve is.
  if (!f_) f_ = LogCurve::of_signal(modes_(), &Mode::f);
  const LogCurve::Estimate among = f_->at(mode.frequency_hz);
  const double on_curve = curves_.of(primordial_source).at(mode.frequency_hz).value;
  const bool modes_serve = among.step == 0 || among.error < close_enough || (among.value > 0 && std::isnan(on_curve));
  curves_.fill(mode, modes_serve && thermal_ ? thermal_->omega_today_h2(mode.frequency_hz, among.value) : on_curve);
}

}  // namespace gwscan
