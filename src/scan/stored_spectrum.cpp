#include "scan/stored_spectrum.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

namespace gwscan {
namespace {

constexpr double allowed_error = 0.02;
constexpr double fine_step = 0.25;   // In ln nu, of the places where the error of interpolation is looked at.
constexpr double widest_step = 7;    // Three decades. Across more, the spectrum may be anything.
constexpr double sharpest_knee = 1;  // Half of d^2 ln Omega / d ln nu^2, for where two modes alone show no bend.
constexpr double reach = 150;        // In ln nu, beyond the modes: past every detector.

/// How much higher ln Omega may be between two modes than their power law.
double possible_rise(const LogCurve& f, double nu, double share, double step, bool outermost) {
  // The bend comes from differences over three modes, which make a narrow knee look up to four times milder.
  // The outermost step has them on one side only.
  const double bend = f.at(nu).error * std::clamp(step / 2, 1.0, 4.0) * (outermost ? 3 : 1);
  const double unknown = sharpest_knee * share * (1 - share) * step * step;
  return std::min(50.0, std::isnan(bend) || step > widest_step ? unknown : bend);
}

LogCurve without_wide_steps(const LogCurve& f) {
  LogCurve curve;
  for (const LogCurve::Sample& sample : f.samples()) {
    if (!sample.joined || sample.log_x - curve.samples().back().log_x > widest_step) curve.add_gap();
    curve.add_logs(sample.log_x, sample.log_y);
  }
  return curve;
}

/// The highest that f may be between its samples.
LogCurve highest_between(const LogCurve& f) {
  LogCurve curve;
  const std::vector<LogCurve::Sample>& samples = f.samples();
  for (std::size_t i = 0; i < samples.size(); ++i) {
    const LogCurve::Sample& right = samples[i];
    const LogCurve::Sample& left = right.joined ? samples[i - 1] : right;
    const double step = right.log_x - left.log_x;
    const bool outermost = !left.joined || i + 1 == samples.size() || !samples[i + 1].joined;
    const double parts = right.joined ? std::max(2.0, std::ceil(step / fine_step)) : 1;
    for (int part = 1; part < parts; ++part) {
      const double log_hz = std::lerp(left.log_x, right.log_x, part / parts);
      curve.add_logs(log_hz, f.log_at(log_hz) + possible_rise(f, std::exp(log_hz), part / parts, step, outermost));
    }
    if (!right.joined) curve.add_gap();
    curve.add_logs(right.log_x, right.log_y);
  }
  return curve;
}

Estimate if_usable(Estimate estimate) {
  if (estimate.doubt == Doubt::sparse || estimate.doubt == Doubt::uncovered) estimate.value = not_a_number;
  return estimate;
}

/// The spectrum goes on from its end at `near`: level, or as it rises.
double continued(const LogCurve::Sample& near, const LogCurve::Sample& inner, double distance) {
  const double slope = near.log_x == inner.log_x ? 1 : (near.log_y - inner.log_y) / std::abs(near.log_x - inner.log_x);
  return std::exp(near.log_y + std::clamp(slope, 0.0, 1.0) * distance);
}

/// `curve` with its gaps closed, and continued downwards, and upwards by `above` in ln nu.
LogCurve extend(const LogCurve& curve, double above) {
  const std::vector<LogCurve::Sample>& samples = curve.samples();
  LogCurve extended;
  if (samples.empty()) return extended;
  const std::size_t inner = std::min<std::size_t>(1, samples.size() - 1);
  extended.add(std::exp(samples[0].log_x - reach), continued(samples[0], samples[inner], reach));
  for (const LogCurve::Sample& sample : samples) extended.add(std::exp(sample.log_x), std::exp(sample.log_y));
  if (above > 0)
    extended.add(std::exp(samples.back().log_x + above),
                 continued(samples.back(), samples[samples.size() - 1 - inner], above));
  return extended;
}

/// How far in ln nu the spectrum may go on above the last mode with a signal.
double unseen_above(std::span<const Mode> modes) {
  constexpr double tail_slope = -6.1;  // Of f. No power law of the spectrum is steeper than -6.
  const auto last = std::find_if(modes.rbegin(), modes.rend(), [](const Mode& mode) { return is_signal(mode.status); });
  if (last == modes.rend()) return 0;
  const bool in_tail = last + 1 != modes.rend() && last->k_over_kref > 2 &&
                       std::log(last->f / last[1].f) < tail_slope * std::log(last->k_over_kref / last[1].k_over_kref);
  if (in_tail) return 0;
  const Status next = last == modes.rbegin() ? Status::pending : last[-1].status;
  if (next == Status::beyond_cutoff) return -std::log(last->k_over_kref);
  return next == Status::noise ? std::log(last[-1].k_over_kref / last->k_over_kref) : reach;
}

}  // namespace

std::optional<ThermalHistory> thermal_history_of(const Schema& schema, const PointRow& point) {
  if (schema.is_spectator(point)) return std::nullopt;
  return thermal_history_of(point.observables, schema.asked(point, "g_star").if_number());
}

std::optional<ThermalHistory> thermal_history_of(const Observables& point, std::optional<double> g_star) {
  if (std::isnan(point.k_ref)) return std::nullopt;
  // A read-off before reheating leaves no T_rh. Then H = Gamma will do, since only g at that time matters.
  const double density = std::isnan(point.t_reheat_gev)
                             ? 3 * square(point.gamma_gev * planck_mass_gev)
                             : square(pi) / 30 * point.g_star * square(square(point.t_reheat_gev));
  return ThermalHistory(density, g_star);
}

std::function<double(double)> omega_today_between(const Schema& schema, const PointRow& point,
                                                  std::span<const Mode> modes) {
  return [thermal = thermal_history_of(schema, point), f = LogCurve::of_signal(modes, &Mode::f)](double frequency_hz) {
    return thermal ? thermal->omega_today_h2(frequency_hz, f.at(frequency_hz).value) : not_a_number;
  };
}

StoredSpectrum::StoredSpectrum(const TodaySpectrum& curves, double frequency_ref_hz) : likely_(curves.total()) {
  const LogCurve& primordial = curves.of(primordial_source);
  if (primordial.samples().empty() || primordial.samples().back().log_x < std::log(frequency_ref_hz) + allowed_error)
    return;
  LogCurve smooth;
  for (const LogCurve::Sample& sample : primordial.samples()) {
    if (sample.log_x <= std::log(frequency_ref_hz)) smooth.add_logs(sample.log_x, sample.log_y);
  }
  TodaySpectrum without_wiggles = curves;
  without_wiggles.set(primordial_source, std::move(smooth));
  rivals_.emplace_back(Doubt::wiggles, without_wiggles.total());
}

StoredSpectrum::StoredSpectrum(std::span<const Mode> modes, const ThermalHistory& thermal, TodaySpectrum curves) {
  const auto total_with = [&](LogCurve primordial) {
    curves.set(primordial_source, std::move(primordial));
    return curves.total();
  };
  const LogCurve f = LogCurve::of_signal(modes, &Mode::f);
  const LogCurve likely = omega_today(without_wide_steps(f), thermal);
  empty_ = likely.samples().empty();
  likely_ = total_with(likely);
  rivals_.emplace_back(Doubt::sparse, total_with(omega_today(highest_between(f), thermal)));
  rivals_.emplace_back(Doubt::uncovered, total_with(extend(likely, unseen_above(modes))));
}

template <typename Measure>
Estimate StoredSpectrum::estimate(const Measure& measure) const {
  const double likely = measure(likely_);
  for (const auto& [doubt, rival] : rivals_) {
    const double other = measure(rival);
    if (doubt == Doubt::wiggles ? other < (1 - allowed_error) * likely : other > (1 + allowed_error) * likely)
      return {likely, doubt};
  }
  return {likely, empty_ ? Doubt::uncovered : Doubt::none};
}

Estimate StoredSpectrum::snr(const Sensitivity& sensitivity) const {
  return if_usable(estimate([&](const LogCurve& curve) { return sensitivity.detect(curve).snr; }));
}

Estimate StoredSpectrum::margin(const Sensitivity& sensitivity) const {
  const Estimate margin = estimate([&](const LogCurve& curve) { return sensitivity.detect(curve).margin; });
  return {margin.value > 0 || margin.doubt == Doubt::none ? margin.value : not_a_number, margin.doubt};
}

Estimate StoredSpectrum::omega_h2(double frequency_hz) const {
  return if_usable(estimate([&](const LogCurve& curve) { return std::fmax(0, curve.at(frequency_hz).value); }));
}

}  // namespace gwscan
