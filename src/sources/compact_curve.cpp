#include "sources/compact_curve.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <queue>
#include <vector>

namespace gwscan {
namespace {

constexpr double sufficient_miss = 1e-3;  // Of ln Omega, times the weight. The spectrum itself is known to 1%.
constexpr double wiggle_weight = 0.1;     // They would take all the knots.

/// What a miss counts at each sample. It counts less in a dip, since no detector sees what lies between two peaks.
std::vector<double> weights_of(const std::vector<LogCurve::Sample>& samples, double wiggles_from_hz) {
  constexpr double neighbourhood = 0.15;  // In ln(frequency).
  constexpr double least_weight = 0.02;
  std::vector<double> weights;
  auto first = samples.begin();
  for (const LogCurve::Sample& sample : samples) {
    while (first->log_x < sample.log_x - neighbourhood) ++first;
    double highest = sample.log_y;
    for (auto near = first; near != samples.end() && near->log_x < sample.log_x + neighbourhood; ++near)
      highest = std::max(highest, near->log_y);
    weights.push_back(std::max(least_weight, std::exp(sample.log_y - highest)) *
                      (sample.log_x > std::log(wiggles_from_hz) ? wiggle_weight : 1));
  }
  return weights;
}

/// A power law between two samples, and the sample that it misses most.
struct Chord {
  std::size_t from;
  std::size_t to;
  std::size_t worst = 0;
  double miss = 0;

  bool operator<(const Chord& other) const { return miss < other.miss || (miss == other.miss && from < other.from); }
};

}  // namespace

SourceCurve compact_curve(std::string_view source, const LogCurve& omega_h2, std::size_t knots,
                          double wiggles_from_hz) {
  const std::vector<LogCurve::Sample>& samples = omega_h2.samples();
  const std::vector<double> weights = weights_of(samples, wiggles_from_hz);
  std::priority_queue<Chord> chords;
  const auto add_chord = [&](Chord chord) {
    const LogCurve::Sample& left = samples[chord.from];
    const double slope = (samples[chord.to].log_y - left.log_y) / (samples[chord.to].log_x - left.log_x);
    for (std::size_t i = chord.from + 1; i < chord.to; ++i) {
      const double miss =
          weights[i] * std::abs(left.log_y + slope * (samples[i].log_x - left.log_x) - samples[i].log_y);
      if (miss > chord.miss) chord = {chord.from, chord.to, i, miss};
    }
    chords.push(chord);
  };

  // Each unbroken part takes its two ends, and a knot for the gap before it.
  std::vector<std::size_t> kept;
  std::size_t used = 0;
  for (std::size_t from = 0, to = 0; from < samples.size() && used + 3 <= knots; from = ++to) {
    while (to + 1 < samples.size() && samples[to + 1].joined) ++to;
    if (to == from) continue;
    used += kept.empty() ? 2 : 3;
    kept.insert(kept.end(), {from, to});
    add_chord({from, to});
  }
  for (; used < knots && !chords.empty() && chords.top().miss > sufficient_miss; ++used) {
    const Chord chord = chords.top();
    chords.pop();
    kept.push_back(chord.worst);
    add_chord({chord.from, chord.worst});
    add_chord({chord.worst, chord.to});
  }

  std::ranges::sort(kept);
  SourceCurve curve{source};
  const auto add_knot = [&](double log_hz, double log_omega) {
    curve.log10_frequency_hz.push_back(static_cast<float>(log_hz / std::numbers::ln10));
    curve.log10_omega_h2.push_back(static_cast<float>(log_omega / std::numbers::ln10));
  };
  for (const std::size_t i : kept) {
    if (!samples[i].joined && i != kept.front()) add_knot(samples[i].log_x, not_a_number);
    add_knot(samples[i].log_x, samples[i].log_y);
  }
  return curve;
}

}  // namespace gwscan
