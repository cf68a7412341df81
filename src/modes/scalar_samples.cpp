#include "modes/scalar_samples.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "background/segment.hpp"

namespace gwscan {
namespace {

// In ln k, from the mode that leaves the horizon at a feature.
constexpr double reach_below = 2.5;   // The field may coast for so long, while zeta still grows outside the horizon.
constexpr double reach_above = 4.5;   // Up to here a step rings by more than the interpolation would notice by itself.
constexpr double feature_step = 0.1;  // Six samples on the first wiggles, so that none hides between two.

using Sample = ScalarSamples::Sample;

std::vector<Sample> solve_samples(const ScalarSpectrum& spectrum, const std::vector<double>& log_k) {
  constexpr double tolerance = 1e-3;
  std::vector<double> k(log_k.size());
  std::ranges::transform(log_k, k.begin(), [](double each) { return std::exp(each); });
  const std::vector<double> powers = spectrum.powers(k, tolerance);
  std::vector<Sample> samples;
  for (std::size_t i = 0; i < k.size(); ++i) samples.push_back({log_k[i], powers[i]});
  return samples;
}

bool has_failed(const Sample& sample) { return std::isnan(sample.power); }

/// The highest power in slow roll, among the modes of a range.
double highest_slow_roll_power(const Background& background, LogRange range) {
  const double log_k_ref = std::log(background.k_ref());
  const auto first = std::ranges::lower_bound(background.exits, range.from + log_k_ref, {}, log_horizon);
  const auto last = std::ranges::upper_bound(
      background.exits, std::min(range.to + log_k_ref, std::log(background.scalar_k)), {}, log_horizon);
  double highest = 0;
  for (auto epoch = first; epoch < last; ++epoch) highest = std::max(highest, slow_roll_power(*epoch));
  return highest;
}

}  // namespace

/// In slow roll z''/z over (aH)^2 drifts one way. A feature is where it turns back.
std::vector<LogRange> scalar_features(const Background& background) {
  constexpr double least_turn = 0.01;  // It moves P_zeta by less than that.
  std::vector<LogRange> ranges;
  double extreme = not_a_number;
  double direction = 0;
  double horizon = 0;
  const std::vector<Panel>& panels = background.scalar_profile.panels;
  for (std::size_t i = 0; i + 1 < panels.size(); ++i) {
    const double rate = background.profile.expansion(i).rate;
    const double value = panels[i].mu_squared.c[0] / square(rate);
    horizon = std::max(horizon, rate);
    const double change = i == 0 ? 0 : value - extreme;
    if (i > 0 && change * direction <= 0 && std::abs(change) < least_turn) continue;
    if (change * direction < 0) {
      const double log_k = std::log(horizon / background.k_ref());
      if (ranges.empty() || log_k - reach_below > ranges.back().to) ranges.push_back({log_k - reach_below, 0});
      ranges.back().to = log_k + reach_above;
    }
    extreme = value;
    direction = change;
  }
  return ranges;
}

ScalarSamples::ScalarSamples(const ScalarSpectrum& spectrum, double lowest_k, const Resolution& resolution) {
  const double highest = std::log(spectrum.highest_k());
  const auto steps = static_cast<int>(std::max(3.0, std::ceil((highest - std::log(lowest_k)) / coarsest_step)));
  std::vector<double> wanted;
  for (int i = steps; i >= 0; --i) wanted.push_back(highest - i * coarsest_step);
  samples_ = solve_samples(spectrum, wanted);
  samples_.erase(samples_.begin(), std::ranges::find_if_not(samples_, has_failed));
  if (samples_.size() < 4) throw Unsolvable(Status::too_few_efolds);

  const std::vector<LogRange> features = scalar_features(spectrum.background());
  const auto is_in_feature = [&](double log_k, double step) {
    return std::ranges::any_of(
        features, [&](const LogRange& range) { return range.from < log_k + step && log_k - step < range.to; });
  };
  wanted.clear();
  for (std::size_t i = 1; i < samples_.size(); ++i) wanted.push_back(samples_[i].log_k - coarsest_step / 2);
  for (double step = coarsest_step / 2; !wanted.empty(); step /= 2) {
    const std::vector<Sample> added = solve_samples(spectrum, std::exchange(wanted, {}));
    const auto is_missed = [&](const Sample& sample) {
      const double nearby = std::max({sample.power, at(sample.log_k - step), at(sample.log_k + step)});
      return std::abs(at(sample.log_k) - sample.power) > resolution.error * nearby;
    };
    std::vector<double> misses;
    for (const Sample& sample : added) {
      if (is_missed(sample)) misses.push_back(sample.log_k);
    }
    for (const Sample& sample : added) {
      // Among wiggles a sample may fit by chance, so a neighbour's miss counts too.
      const double reach = step < feature_step * 1.5 ? 3 * step : step;
      const bool missed =
          std::ranges::any_of(misses, [&](double log_k) { return std::abs(log_k - sample.log_k) < reach; });
      if (step > resolution.least_step && (missed || (step > feature_step && is_in_feature(sample.log_k, step))))
        wanted.insert(wanted.end(), {sample.log_k - step / 2, sample.log_k + step / 2});
    }
    samples_.insert(samples_.end(), added.begin(), added.end());
    std::ranges::sort(samples_, {}, &Sample::log_k);
    if (std::ranges::any_of(samples_, has_failed)) throw Unsolvable(Status::work_budget);
  }
}

double ScalarSamples::least_step(LogRange range) const {
  double least = coarsest_step;
  for (auto right = std::ranges::lower_bound(samples_.begin() + 1, samples_.end(), range.from, {}, &Sample::log_k);
       right != samples_.end() && right[-1].log_k < range.to; ++right)
    least = std::min(least, right->log_k - right[-1].log_k);
  return least;
}

double ScalarSamples::at(double log_k) const {
  if (log_k < samples_.front().log_k || log_k > samples_.back().log_k) return 0;
  const auto first = std::ranges::lower_bound(samples_.begin() + 2, samples_.end() - 2, log_k, {}, &Sample::log_k) - 2;
  double sum = 0;
  for (auto own = first; own != first + 4; ++own) {
    double term = own->power;
    for (auto other = first; other != first + 4; ++other)
      term *= other == own ? 1 : (log_k - other->log_k) / (own->log_k - other->log_k);
    sum += term;
  }
  return std::max(sum, 0.0);
}

std::optional<Sample> scalar_peak(const ScalarSpectrum& spectrum, double pivot) {
  constexpr double most_gain = 50;  // Of a feature over slow roll. The worst that was seen, on a step, is five.
  constexpr double notable = 1.01;  // A smaller rise may be the error of the samples.
  const Background& background = spectrum.background();
  const double log_pivot = std::log(pivot);
  const double at_pivot = highest_slow_roll_power(background, {log_pivot - feature_step, log_pivot + feature_step});
  const auto could_rise = [&](const LogRange& range) {
    return range.to > log_pivot && most_gain * highest_slow_roll_power(background, range) > at_pivot;
  };
  if (highest_slow_roll_power(background, {log_pivot, 0}) <= at_pivot &&
      std::ranges::none_of(scalar_features(background), could_rise))
    return std::nullopt;

  const ScalarSamples curve(spectrum, pivot, {.error = 0.05, .least_step = feature_step / 4});
  const std::vector<Sample>& samples = curve.samples();
  const auto top = std::ranges::max_element(
      std::ranges::lower_bound(samples.begin(), samples.end() - 1, log_pivot, {}, &Sample::log_k), samples.end(), {},
      &Sample::power);
  const double from = std::max(log_pivot, top == samples.begin() ? top->log_k : top[-1].log_k);
  const double to = top + 1 == samples.end() ? top->log_k : top[1].log_k;
  Sample peak = *top;
  constexpr int parts = 32;
  for (int part = 0; part < parts; ++part) {
    const double log_k = std::lerp(from, to, static_cast<double>(part) / parts);
    if (curve.at(log_k) > peak.power) peak = {log_k, curve.at(log_k)};
  }
  return peak.power > notable * spectrum.local(pivot).power ? std::optional(peak) : std::nullopt;
}

}  // namespace gwscan
