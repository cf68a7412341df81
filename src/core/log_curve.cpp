#include "core/log_curve.hpp"

#include <algorithm>
#include <cmath>

#include "core/rounding.hpp"

namespace gwscan {
namespace {

double secant(const LogCurve::Sample& a, const LogCurve::Sample& b) {
  return (b.log_y - a.log_y) / (b.log_x - a.log_x);
}

}  // namespace

void LogCurve::add_logs(double log_x, double log_y) {
  const bool valid = log_x > -infinity && log_y > -infinity;
  if (valid) samples_.push_back({log_x, log_y, open_});
  open_ = valid;
}

LogCurve LogCurve::of_signal(std::span<const Mode> modes, double Mode::*column) {
  LogCurve curve;
  for (const Mode& mode : modes) curve.add(mode.frequency_hz, is_signal(mode.status) ? mode.*column : not_a_number);
  return curve;
}

std::size_t LogCurve::first_from(double log_x) const {
  return static_cast<std::size_t>(std::ranges::lower_bound(samples_, log_x - rounding, {}, &Sample::log_x) -
                                  samples_.begin());
}

double LogCurve::curvature(std::size_t middle) const {
  if (middle + 1 >= samples_.size() || !samples_[middle].joined || !samples_[middle + 1].joined) return not_a_number;
  const Sample& left = samples_[middle - 1];
  const Sample& right = samples_[middle + 1];
  return std::abs(secant(samples_[middle], right) - secant(left, samples_[middle])) / (right.log_x - left.log_x);
}

double LogCurve::log_at(double log_x) const {
  const std::size_t next = first_from(log_x);
  if (next == samples_.size()) return not_a_number;
  const Sample& right = samples_[next];
  if (right.log_x <= log_x + rounding) return right.log_y;
  if (!right.joined) return not_a_number;
  const Sample& left = samples_[next - 1];
  return left.log_y + secant(left, right) * (log_x - left.log_x);
}

LogCurve::Estimate LogCurve::at(double x) const {
  const double log_x = std::log(x);
  const double value = std::exp(log_at(log_x));
  if (std::isnan(value)) return {};
  const std::size_t next = first_from(log_x);
  const Sample& right = samples_[next];
  if (right.log_x <= log_x + rounding) return {value, 0, 0};
  const Sample& left = samples_[next - 1];
  return {value, std::fmax(curvature(next - 1), curvature(next)) * (log_x - left.log_x) * (right.log_x - log_x),
          right.log_x - left.log_x};
}

double LogCurve::slope(double x, double reach) const {
  if (std::isnan(at(x).value)) return not_a_number;
  const double log_x = std::log(x);
  std::size_t low = first_from(log_x);
  std::size_t high = low;
  while (samples_[low].joined && samples_[low].log_x > log_x - reach) --low;
  while (high + 1 < samples_.size() && samples_[high + 1].joined && samples_[high].log_x < log_x + reach) ++high;
  const double from = std::max(samples_[low].log_x, log_x - reach);
  const double to = std::min(samples_[high].log_x, log_x + reach);
  return low == high ? not_a_number : std::log(at(std::exp(to)).value / at(std::exp(from)).value) / (to - from);
}

}  // namespace gwscan
