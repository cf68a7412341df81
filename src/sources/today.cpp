#include "sources/today.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "sources/source.hpp"

namespace gwscan {
namespace {

constexpr double beside = 3e-5;  // In ln(frequency), of the samples around a step. Stored knots can tell them apart.

/// The integral over ln(frequency), from `log_from` up.
double integral_of(const LogCurve& curve, double log_from) {
  constexpr double dense_step = 0.04;  // Samples this close follow wiggles, where power laws would be biased low.
  double sum = 0;
  const std::vector<LogCurve::Sample>& samples = curve.samples();
  for (std::size_t i = 1; i < samples.size(); ++i) {
    const LogCurve::Sample& right = samples[i];
    if (!right.joined || right.log_x <= log_from) continue;
    const double width = right.log_x - samples[i - 1].log_x;
    const double covered = std::min(width, right.log_x - log_from);
    const double fall = (samples[i - 1].log_y - right.log_y) * covered / width;
    sum += covered * std::exp(right.log_y) *
           (width < dense_step || fall == 0 ? (1 + std::exp(fall)) / 2 : std::expm1(fall) / fall);
  }
  return sum;
}

}  // namespace

TodaySpectrum::TodaySpectrum(std::span<const SourceCurve> stored) {
  for (const auto& [source, log10_hz, log10_omega] : stored) {
    LogCurve curve;
    for (std::size_t i = 0; i < log10_hz.size(); ++i)
      curve.add_logs(std::numbers::ln10 * log10_hz[i], std::numbers::ln10 * log10_omega[i]);
    set(source, std::move(curve));
  }
}

void TodaySpectrum::set(std::string_view source, LogCurve curve) {
  std::erase_if(parts_, [&](const Part& part) { return part.source == source; });
  if (!curve.samples().empty()) parts_.push_back({source, std::move(curve)});
}

const LogCurve& TodaySpectrum::of(std::string_view source) const {
  static const LogCurve absent;
  const auto found = std::ranges::find(parts_, source, &Part::source);
  return found != parts_.end() ? found->curve : absent;
}

LogCurve TodaySpectrum::total() const {
  constexpr double crossing_step = 0.25;  // Where one source passes another, their sum is no power law.

  if (parts_.size() == 1) return parts_[0].curve;
  std::vector<double> places;
  for (const Part& part : parts_) {
    const std::vector<LogCurve::Sample>& samples = part.curve.samples();
    for (std::size_t i = 0; i < samples.size(); ++i) {
      places.push_back(samples[i].log_x);
      if (!samples[i].joined) places.push_back(samples[i].log_x - beside);
      if (i + 1 == samples.size() || !samples[i + 1].joined) places.push_back(samples[i].log_x + beside);
    }
  }
  std::ranges::sort(places);
  LogCurve sum;
  for (std::size_t i = 1; i < places.size(); ++i) {
    const double steps = std::ceil((places[i] - places[i - 1]) / crossing_step);
    for (int step = 1; step <= steps; ++step) {
      const double log_hz = std::lerp(places[i - 1], places[i], step / steps);
      double omega = 0;
      for (const Part& part : parts_) omega += std::fmax(0, std::exp(part.curve.log_at(log_hz)));
      sum.add_logs(log_hz, std::log(omega));
    }
  }
  return sum;
}

void TodaySpectrum::fill(Mode& mode, double primordial_h2) const {
  mode.omega_total_h2 = primordial_h2;
  for (const Source& source : sources().subspan(1)) {
    const double omega = mode.*source.omega_h2 = of(source.name).at(mode.frequency_hz).value;
    if (omega > 0) mode.omega_total_h2 = std::fmax(0, mode.omega_total_h2) + omega;
  }
}

double TodaySpectrum::delta_neff() const {
  double sum = 0;
  for (const Part& part : parts_) sum += integral_of(part.curve, std::log(pivot_hz));
  return sum / omega_h2_per_neutrino;
}

LogCurve omega_today(const LogCurve& f, const ThermalHistory& thermal) {
  constexpr double transfer_step = 0.25;     // In ln(frequency). Power laws then follow the transfer to 0.2%.
  constexpr double transfer_ends_hz = 1e-4;  // From here up it is constant to 1e-4.
  const double log_step = std::log(thermal.reheating_hz());  // There the transfer ends at once.
  LogCurve curve;
  const std::vector<LogCurve::Sample>& samples = f.samples();
  for (std::size_t i = 0; i < samples.size(); ++i) {
    const LogCurve::Sample& right = samples[i];
    const LogCurve::Sample& left = right.joined ? samples[i - 1] : right;
    if (!right.joined) curve.add_gap();
    const auto add = [&](double log_hz) {
      const double share = right.joined ? (log_hz - left.log_x) / (right.log_x - left.log_x) : 1;
      curve.add_logs(log_hz, std::log(thermal.omega_today_h2(std::exp(log_hz),
                                                             std::exp(std::lerp(left.log_y, right.log_y, share)))));
    };
    const double steps =
        left.log_x < std::log(transfer_ends_hz) ? std::floor((right.log_x - left.log_x) / transfer_step) + 1 : 1;
    double before = left.log_x;
    for (int step = 1; step <= steps; ++step) {
      const double log_hz = std::lerp(left.log_x, right.log_x, step / steps);
      if (before < log_step - beside && log_step + beside < log_hz) {
        add(log_step - beside);
        add(log_step + beside);
      }
      add(before = log_hz);
    }
  }
  return curve;
}

}  // namespace gwscan
