#include "input/outline.hpp"

#include <algorithm>
#include <cmath>

#include "core/rounding.hpp"

namespace gwscan {
namespace {

/// Whether the rows are a line that a pen drew, as opposed to values in some order.
bool is_drawn(const std::vector<Corner>& corners) {
  constexpr std::size_t most_turns = 200;  // Each costs a pass over the rows.
  std::size_t rising = 0;
  std::size_t falling = 0;
  std::size_t turns = 0;
  bool wall = false;
  double last_step = 0;
  for (std::size_t i = 1; i < corners.size(); ++i) {
    const double step = corners[i].frequency_hz - corners[i - 1].frequency_hz;
    wall |= step == 0 && corners[i].value != corners[i - 1].value;
    if (step == 0) continue;
    ++(step > 0 ? rising : falling);
    turns += last_step != 0 && (step > 0) != (last_step > 0) ? 1 : 0;
    last_step = step;
  }
  const bool closed =
      corners.front().frequency_hz == corners.back().frequency_hz && corners.front().value == corners.back().value;
  const bool goes_round = std::min(rising, falling) >= 2 && (closed || (turns <= 2 && corners.size() >= 8));
  return (wall || goes_round) && turns <= std::clamp<std::size_t>(corners.size() / 4, 2, most_turns);
}

/// Of two values at one frequency, the lower counts.
void sort_rows(std::vector<Corner>& corners) {
  std::ranges::sort(corners, {}, [](const Corner& corner) { return std::pair(corner.frequency_hz, corner.value); });
  const auto same = [](const Corner& a, const Corner& b) { return a.frequency_hz == b.frequency_hz; };
  corners.erase(std::unique(corners.begin(), corners.end(), same), corners.end());
}

/// The lowest values of the line just below a frequency, at it, and just above it.
struct Cut {
  double frequency_hz;
  double below = infinity;
  double at = infinity;
  double above = infinity;
};

std::vector<Cut> cuts_through(const std::vector<Corner>& corners) {
  std::vector<Cut> cuts;
  for (const Corner& corner : corners) cuts.push_back({corner.frequency_hz});
  std::ranges::sort(cuts, {}, &Cut::frequency_hz);
  const auto same = [](const Cut& a, const Cut& b) { return a.frequency_hz == b.frequency_hz; };
  cuts.erase(std::unique(cuts.begin(), cuts.end(), same), cuts.end());
  const auto cut_at = [&](const Corner& corner) {
    return std::ranges::lower_bound(cuts, corner.frequency_hz, {}, &Cut::frequency_hz);
  };
  for (std::size_t i = 0; i < corners.size(); ++i) {
    Cut& own = *cut_at(corners[i]);
    own.at = std::min(own.at, corners[i].value);
    if (i == 0 || std::isinf(corners[i].value + corners[i - 1].value)) continue;
    const auto ends = std::ranges::minmax(corners[i - 1], corners[i], {}, &Corner::frequency_hz);
    const Corner& left = ends.min;
    const Corner& right = ends.max;
    const double slope =
        (std::log(right.value) - std::log(left.value)) / std::log(right.frequency_hz / left.frequency_hz);
    const auto value = [&](const Cut& cut) {
      return std::exp(std::log(left.value) + slope * std::log(cut.frequency_hz / left.frequency_hz));
    };
    for (auto cut = cut_at(left); cut->frequency_hz < right.frequency_hz; ++cut) {
      cut->above = std::min(cut->above, value(*cut));
      cut[1].below = std::min(cut[1].below, value(cut[1]));
    }
  }
  return cuts;
}

}  // namespace

LogCurve lower_edge(std::vector<Corner> corners) {
  if (!is_drawn(corners)) sort_rows(corners);
  const std::vector<Cut> cuts = cuts_through(corners);
  LogCurve curve;
  for (std::size_t i = 0; i < cuts.size(); ++i) {
    const Cut& cut = cuts[i];
    const double least = std::min({cut.below, cut.at, cut.above});
    // A curve has one value at each frequency, so a wall leans a little.
    const auto add_side = [&](double value, double lean, std::size_t neighbour) {
      if (std::isinf(value) || value <= least * (1 + rounding)) return;
      const double room = std::abs(cuts[neighbour].frequency_hz / cut.frequency_hz - 1) / 3;
      curve.add(cut.frequency_hz * (1 + lean * std::min(10 * rounding, room)), value);
    };
    add_side(cut.below, -1, i - 1);
    if (std::isfinite(least)) curve.add(cut.frequency_hz, least);
    add_side(cut.above, 1, i + 1);
    if (std::isinf(cut.above)) curve.add(cut.frequency_hz, not_a_number);
  }
  return curve;
}

}  // namespace gwscan
