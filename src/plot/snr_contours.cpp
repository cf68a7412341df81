#include "plot/snr_contours.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "gwscan/core/text.hpp"
#include "plot/charts.hpp"
#include "plot/markup.hpp"

namespace gwscan {
namespace {

constexpr std::size_t most_levels = 5;

/// The dots of a line with gaps, from the middle outwards.
std::vector<Dot> from_middle(const std::vector<Dot>& line) {
  std::vector<Dot> dots;
  for (std::size_t i = 0; i < line.size(); ++i) {
    const Dot& dot = line[i % 2 == 0 ? (line.size() - 1) / 2 - i / 2 : (line.size() + i) / 2];
    if (!std::isnan(dot.y)) dots.push_back(dot);
  }
  return dots;
}

}  // namespace

SnrContours::SnrContours(const Columns& columns, const Plot& plot)
    : detectors_(plot.criteria.detectors()), chosen_(!plot.criteria.sensitivities.empty()), levels_(plot.snr_levels) {
  for (const Sensitivity& each : detectors_)
    columns_.push_back(&columns.ours((each.detector ? "snr_" : "margin_") + each.key));
  if (levels_.empty()) levels_ = {1};
  std::ranges::sort(levels_);
  if (levels_[0] <= 0 || levels_.size() > most_levels)
    throw InputError(fmt::format("--snr takes up to {} positive numbers", most_levels));
}

std::string SnrContours::quantity() const {
  const auto with_noise =
      std::ranges::count_if(detectors_, [](const Sensitivity& each) { return each.detector.has_value(); });
  return with_noise == 0 ? "margin" : with_noise == std::ssize(detectors_) ? "SNR" : "SNR or margin";
}

void SnrContours::read(const Row& row, std::vector<double>& extras) const {
  for (const Column* column : columns_)
    extras.push_back(is_signal(row.point->observables.status) ? column->value(row) : not_a_number);
}

std::vector<double> SnrContours::field(const Group& group, std::size_t detector, std::size_t level) const {
  constexpr double least_ratio = 1e-12;  // For a spectrum that ends below the band.
  std::vector<double> field;
  for (const std::vector<double>& extras : group.extras)
    field.push_back(std::log(extras[detector] / levels_[level] + least_ratio));
  return field;
}

void SnrContours::draw(Chart& chart, const Group& group, const Surface& surface) const {
  std::vector<bool> drawn(levels_.size());
  std::vector<std::string> absent;
  for (std::size_t i = 0; i < detectors_.size(); ++i) {
    Label label{literal(detectors_[i].name), colour_of(detectors_[i], i)};
    for (std::size_t level = 0; level < levels_.size(); ++level) {
      const std::vector<Dot> line = surface.contour(field(group, i, level));
      if (line.empty()) continue;
      drawn[level] = true;
      chart.curves.push_back({"", line, Mark::line, label.colour, level});
      if (label.anchors.empty()) label.anchors = from_middle(line);
    }
    const auto is_unknown = [i](const std::vector<double>& extras) { return std::isnan(extras[i]); };
    if (label.anchors.empty() && std::ranges::none_of(group.extras, is_unknown)) absent.push_back(detectors_[i].name);
    chart.labels.push_back(std::move(label));
  }
  for (std::size_t level = 0; level < levels_.size(); ++level) {
    const std::string title =
        fmt::format("{}{} = {}", surface.is_whole() ? "" : "highest ", quantity(), number_markup(levels_[level]));
    if (drawn[level]) chart.curves.push_back({title, {}, Mark::line, "#333333", level});
  }
  if (!absent.empty() && (chosen_ || absent.size() == detectors_.size()))
    say(fmt::format("one map has no contour of {} = {} for {}", quantity(), fmt::join(levels_, " or "),
                    fmt::join(absent, ", ")));
}

}  // namespace gwscan
