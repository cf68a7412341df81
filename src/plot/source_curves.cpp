#include <algorithm>
#include <array>
#include <cmath>

#include "plot/charts.hpp"
#include "sources/source.hpp"

namespace gwscan {
namespace {

constexpr std::size_t dotted = 2;

/// The part of a source that is computed, and the part that is an estimate.
std::pair<Curve, Curve> parts_of(const Source& source, const Spectrum& spectrum, const Column& x) {
  const double computed_from_hz = source.estimated_below_hz(spectrum.point.observables);
  Curve computed;
  Curve estimated;
  for (std::size_t i = 0; const Mode& mode : spectrum.modes) {
    const bool known = source.spectrum != nullptr || is_signal(mode.status);
    const Dot dot{x.value(at_mode(spectrum.row(), i++)), known ? mode.*source.omega_h2 : not_a_number};
    if (mode.frequency_hz < computed_from_hz || computed.dots.empty()) estimated.dots.push_back(dot);
    if (mode.frequency_hz >= computed_from_hz) computed.dots.push_back(dot);
  }
  if (estimated.dots.size() < 2) estimated.dots.clear();
  return {computed, estimated};
}

bool has_values(const Curve& curve) {
  return std::ranges::any_of(curve.dots, [](const Dot& dot) { return dot.y > 0; });
}

}  // namespace

void add_sources(Chart& chart, const std::vector<Spectrum>& spectra, const Contents& contents, const Column& x) {
  constexpr std::size_t most_with_parts = 4;  // More would be a thicket.
  constexpr std::array<std::size_t, 4> dashes{0, 1, 3, 4};
  constexpr double total_width = 5;
  constexpr double part_width = 1.3;
  if (spectra.size() > most_with_parts) return;
  const bool alone = spectra.size() == 1;
  std::vector<Curve> added;
  bool has_estimate = false;
  for (std::size_t s = 0; s < sources().size(); ++s) {
    const Source& source = sources()[s];
    bool shown = false;
    for (std::size_t i = 0; i < spectra.size() && contents.has_source(source.name); ++i) {
      const auto [computed, estimated] = parts_of(source, spectra[i], x);
      const std::string colour = alone                            ? series_colour(s)
                                 : chart.curves[i].colour.empty() ? "#000000"
                                                                  : chart.curves[i].colour;
      added.push_back(
          {"", computed.dots, Mark::line, colour, alone ? 0 : dashes.at(s % dashes.size()), true, part_width});
      added.push_back({"", estimated.dots, Mark::line, colour, dotted, true, part_width});
      shown = shown || has_values(computed) || has_values(estimated);
      has_estimate = has_estimate || has_values(estimated);
    }
    if (shown)
      added.push_back({std::string(source.name),
                       {},
                       Mark::line,
                       alone ? series_colour(s) : "#000000",
                       alone ? 0 : dashes.at(s % dashes.size()),
                       true,
                       part_width});
  }
  if (has_estimate) added.push_back({"only an estimate", {}, Mark::line, "#000000", dotted, true, part_width});
  for (Curve& total : chart.curves) {
    total.width = total_width;
    total.opacity = 0.25;
    if (alone) total.colour = "#555555";
    if (alone) total.title += ", total";
  }
  std::ranges::copy_if(added, std::back_inserter(chart.curves),
                       [](const Curve& curve) { return has_values(curve) || !curve.title.empty(); });
}

}  // namespace gwscan
