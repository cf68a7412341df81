#include "query/compare.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/rounding.hpp"

namespace gwscan {
namespace {

constexpr double slope_reach = 0.25;  // In ln nu.
constexpr double wiggles_from = 1.5;  // In k/k_ref.
constexpr double wiggles_to = 20;
constexpr double wiggle_step = 0.03;  // In ln k, from k/k_ref = 8 up. A coarser grid can step over a wiggle unseen.
constexpr double trend_reach = 0.35;
constexpr double largest_interpolation_error = 0.02;
constexpr double steepest_power_law = -2.1;  // No power law of the spectrum is steeper than -2.

/// The value at the centre of the parabola that fits the samples best.
double trend(std::span<const LogCurve::Sample> samples, const LogCurve::Sample& centre) {
  std::array<double, 5> s{};
  std::array<double, 3> t{};
  for (const LogCurve::Sample& sample : samples) {
    double power = 1;
    for (std::size_t n = 0; n < s.size(); ++n, power *= sample.log_x - centre.log_x) {
      s.at(n) += power;
      if (n < t.size()) t.at(n) += power * (sample.log_y - centre.log_y);
    }
  }
  const std::array cofactors{s[2] * s[4] - s[3] * s[3], s[2] * s[3] - s[1] * s[4], s[1] * s[3] - s[2] * s[2]};
  const auto dot = [&](const auto& v) { return cofactors[0] * v[0] + cofactors[1] * v[1] + cofactors[2] * v[2]; };
  return centre.log_y + dot(t) / dot(s);
}

/// Empty if the spectrum can be interpolated at all the lines' frequencies.
std::string coarseness(std::span<const Mode> modes, const LogCurve& curve, const std::vector<Comparison::Line>& lines,
                       char name) {
  const Mode& known = *std::ranges::find_if(modes, is_signal, &Mode::status);
  std::vector<double> rough;
  for (const Comparison::Line& line : lines) {
    const LogCurve::Estimate estimate = curve.at(line.frequency_hz);
    const double k = known.k_over_kref * line.frequency_hz / known.frequency_hz;
    const bool among_wiggles = k > 1 && k < wiggles_to && estimate.step > wiggle_step * std::max(1.0, 8 / k);
    if (among_wiggles || !(estimate.error < largest_interpolation_error)) rough.push_back(line.frequency_hz);
  }
  if (rough.empty()) return "";
  return fmt::format(
      "the grid of {} is too coarse to interpolate its wiggles or bends, at {} of the {} frequencies, from {:.3g} to "
      "{:.3g} Hz. "
      "Give more k, or the same frequency_hz to both",
      name, rough.size(), lines.size(), rough.front(), rough.back());
}

}  // namespace

double wiggle_strength(std::span<const Mode> modes) {
  LogCurve curve;
  for (const Mode& mode : modes) curve.add(mode.k_over_kref, is_signal(mode.status) ? mode.f : not_a_number);
  const std::vector<LogCurve::Sample>& samples = curve.samples();
  double sum = 0;
  double width = 0;
  for (auto here = samples.begin(); here != samples.end(); ++here) {
    if (here->log_x < std::log(wiggles_from) || here->log_x > std::log(wiggles_to)) continue;
    const auto from = std::ranges::lower_bound(samples, here->log_x - trend_reach, {}, &LogCurve::Sample::log_x);
    const auto to = std::ranges::upper_bound(samples, here->log_x + trend_reach, {}, &LogCurve::Sample::log_x);
    if (here - from < 3 || to - here < 4 || !std::all_of(from + 1, to, [](const auto& each) { return each.joined; }))
      continue;
    const double step = (here[1].log_x - here[-1].log_x) / 2;
    sum += step * square(here->log_y - trend({from, to}, *here));
    width += step;
  }
  return width > trend_reach ? std::sqrt(sum / width) : not_a_number;
}

Comparison compare_spectra(std::span<const Mode> a, std::span<const Mode> b) {
  const LogCurve curve_a = LogCurve::of_signal(a);
  const LogCurve curve_b = LogCurve::of_signal(b);
  std::vector<double> frequencies;
  for (const std::span<const Mode> modes : {a, b}) {
    for (const Mode& mode : modes) {
      if (curve_a.at(mode.frequency_hz).value > 0 && curve_b.at(mode.frequency_hz).value > 0 && is_signal(mode.status))
        frequencies.push_back(mode.frequency_hz);
    }
  }
  if (frequencies.empty())
    throw InputError("the two spectra have no frequency at which both have a signal, and nothing is extrapolated");
  std::ranges::sort(frequencies);
  frequencies.erase(
      std::unique(frequencies.begin(), frequencies.end(), [](double x, double y) { return y < x * (1 + rounding); }),
      frequencies.end());

  Comparison result;
  std::vector<Comparison::Line>& lines = result.lines;
  for (const double nu : frequencies) {
    lines.push_back({nu, curve_a.at(nu).value, curve_b.at(nu).value, curve_a.slope(nu, slope_reach),
                     curve_b.slope(nu, slope_reach)});
  }
  // In the exponential tail any shift of the cut-off gives an unbounded ratio.
  auto tail = std::find_if(lines.rbegin(), lines.rend(), [](const auto& line) {
                return !(std::min(line.slope_a, line.slope_b) < steepest_power_law);
              }).base();
  if (tail == lines.begin()) tail = lines.end();
  const auto extreme = std::ranges::max_element(lines.begin(), tail, {},
                                                [](const auto& line) { return std::abs(std::log(line.ratio())); });
  const auto outside = [&](const auto& line) { return std::log(line.ratio()) / std::log(extreme->ratio()) < 0.9; };
  result.extreme = *extreme;
  result.band_from_hz = std::find_if(std::reverse_iterator(extreme), lines.rend(), outside).base()->frequency_hz;
  result.band_to_hz = std::find_if(extreme, tail, outside)[-1].frequency_hz;
  for (const std::string& warning : {coarseness(a, curve_a, lines, 'a'), coarseness(b, curve_b, lines, 'b')}) {
    if (!warning.empty()) result.warnings.push_back(warning);
  }
  return result;
}

}  // namespace gwscan
