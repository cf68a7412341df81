#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "plot/charts.hpp"
#include "plot/markup.hpp"
#include "thermal/late.hpp"

namespace gwscan {
namespace {

constexpr double equality_hz = 1e-15;          // Lower modes re-enter near or after matter-radiation equality.
constexpr double neutrino_damping_hz = 1e-10;  // Free-streaming neutrinos damp lower modes.
constexpr const char* bound_colour = "#222222";

Curve region(std::string title, Dot from, Dot to, std::string colour) {
  return {std::move(title), {from, to}, Mark::boxes, std::move(colour), 0, true};
}

/// Infinite if the limits have none.
double upper_limit(const Limits& limits, std::string_view cause) {
  const Cut* cut = limits.find(cause);
  return cut != nullptr && cut->high > 0 ? cut->high * cut->unit : infinity;
}

void add_sensitivity(Chart& chart, const Sensitivity& sensitivity, std::size_t index) {
  constexpr double wing_height = 3e4;  // Higher up, the wings of ten detectors would be a thicket.
  const std::vector<LogCurve::Sample>& samples = sensitivity.curve.samples();
  const double least = std::exp(std::ranges::min(samples, {}, &LogCurve::Sample::log_y).log_y);
  Curve curve{.colour = colour_of(sensitivity, index), .overlay = true, .width = 1.1};
  for (const LogCurve::Sample& sample : samples) {
    const Dot dot{std::exp(sample.log_x), std::exp(sample.log_y)};
    if (!sample.joined) curve.dots.push_back({dot.x, not_a_number});
    curve.dots.push_back({dot.x, sensitivity.built_in && dot.y > wing_height * least ? not_a_number : dot.y});
  }
  Label label{literal(sensitivity.name), curve.colour};
  std::ranges::copy_if(curve.dots, std::back_inserter(label.anchors), [](const Dot& dot) { return dot.y > 0; });
  std::ranges::stable_sort(label.anchors, {}, &Dot::y);
  const Dot best = label.anchors[0];
  // Where others lie around a curve, its name can stand inside the bowl.
  std::vector<Dot> inside;
  for (int i = 0; sensitivity.built_in && i < 20; ++i) inside.push_back({best.x, best.y * std::pow(10, 1 + i / 8.0)});
  label.anchors.insert(label.anchors.begin() + std::ssize(label.anchors) / 2, inside.begin(), inside.end());
  chart.x.include.insert(chart.x.include.end(), {best.x / 100, best.x * 100});
  chart.y.include.insert(chart.y.include.end(), {best.y / 5, best.y * 300});
  chart.curves.push_back(std::move(curve));
  chart.labels.push_back(std::move(label));
}

void add_mark(Chart& chart, std::string text, Dot dot, std::size_t shape) {
  chart.curves.push_back({"", {dot}, Mark::points, bound_colour, shape, true, 1.8});
  chart.labels.push_back({std::move(text), bound_colour, {dot}});
  chart.x.include.insert(chart.x.include.end(), {dot.x / 10, dot.x * 10});
  chart.y.include.insert(chart.y.include.end(), {dot.y / 3, dot.y * 3});
}

}  // namespace

std::string colour_of(const Sensitivity& sensitivity, std::size_t index) {
  // Neighbours in frequency differ most.
  constexpr std::array<const char*, detector_count> built_in{"#882255", "#8a6d00", "#117733", "#332288", "#cc3311",
                                                             "#007788", "#777777", "#aa4499", "#555555", "#997700"};
  constexpr std::array own{"#000000", "#ee3377", "#6644bb", "#885522"};
  if (!sensitivity.built_in) return own.at(index % own.size());
  return built_in.at(
      static_cast<std::size_t>(std::ranges::find(detector_keys, sensitivity.key) - detector_keys.begin()));
}

void add_asymptotes(Chart& chart, const std::vector<Spectrum>& spectra, double Mode::*x,
                    const std::function<double(const Row&)>& factor) {
  Curve plateau{.title = "plateau", .colour = "#000000", .pattern = 1, .overlay = true};
  Curve boltzmann{.title = "Boltzmann, ν^{−1/2}", .colour = "#000000", .pattern = 2, .overlay = true};
  for (const Spectrum& spectrum : spectra) {
    const Observables& point = spectrum.point.observables;
    for (std::size_t i = 0; const Mode& mode : spectrum.modes) {
      const double scale = factor ? factor(at_mode(spectrum.row(), i++)) : 1;
      if (mode.k_over_kref < 0.5) plateau.dots.push_back({mode.*x, scale * plateau_estimate(point, mode)});
      if (mode.k_over_kref > 0.5) boltzmann.dots.push_back({mode.*x, scale * boltzmann_estimate(point, mode)});
    }
    for (Curve* curve : {&plateau, &boltzmann}) curve->dots.push_back({not_a_number, not_a_number});
  }
  for (const Curve& curve : {plateau, boltzmann}) {
    if (std::ranges::any_of(curve.dots, [](const Dot& dot) { return dot.y > 0; })) chart.curves.push_back(curve);
  }
}

void add_omissions(Chart& chart) {
  double lowest = infinity;
  for (const Curve& curve : chart.curves) {
    for (const Dot& dot : curve.dots) lowest = std::fmin(lowest, dot.x);
  }
  lowest = std::fmax(lowest, chart.x.low);
  if (lowest < neutrino_damping_hz)
    chart.curves.push_back(region("neutrino damping omitted", {0, 0}, {neutrino_damping_hz, infinity}, "#f0f0f0"));
  if (lowest < equality_hz)
    chart.curves.push_back(region("matter era omitted too", {0, 0}, {equality_hz, infinity}, "#d8d8d8"));
}

void add_sensitivities(Chart& chart, const std::vector<Sensitivity>& sensitivities) {
  constexpr double depth = 1e4;
  if (sensitivities.empty()) return;
  double plateau = infinity;
  for (const Curve& curve : chart.curves) {
    const auto first =
        std::ranges::find_if(curve.dots, [&](const Dot& dot) { return dot.y > 0 && !(dot.x < chart.x.low); });
    if (!curve.overlay && first != curve.dots.end()) plateau = std::min(plateau, first->y);
  }
  for (std::size_t i = 0; i < sensitivities.size(); ++i) add_sensitivity(chart, sensitivities[i], i);
  // The far tails would take the room that the detectors need.
  chart.y.floor = std::min(plateau, std::ranges::min(chart.y.include)) / depth;
}

void add_viewing_note(Chart& chart, const std::string& note) {
  if (!note.empty()) chart.title += (chart.title.empty() ? "" : "; ") + literal("detectors: " + note);
}

void add_neff_bound(Chart& chart, const Limits& limits) {
  const double limit = upper_limit(limits, "delta_neff");
  if (std::isinf(limit)) return;
  const double bound = limit * omega_h2_per_neutrino;
  chart.curves.push_back(region("", {equality_hz, bound}, {infinity, infinity}, bound_colour));
  chart.curves.back().opacity = 0.08;
  chart.curves.push_back({"", {{equality_hz, bound}, {1e60, bound}}, Mark::line, bound_colour, 1, true, 1.1});
  Label label{fmt::format("ΔN_{{eff}} = {} per e-fold", number_markup(limit)), bound_colour};
  for (int decade = -11; decade < 20; ++decade) label.anchors.push_back({std::pow(10, decade), bound});
  chart.labels.push_back(std::move(label));
  chart.y.include.push_back(10 * bound);
}

void add_other_bounds(Chart& chart, const Limits& limits) {
  constexpr std::size_t triangle_down = 4;
  constexpr double nanograv_strain = 2.4e-15;  // h_c at 1/year; arXiv:2306.16213.
  if (const double r = upper_limit(limits, "r"); std::isfinite(r)) {
    add_mark(chart, "CMB, r < " + number_markup(r),
             {pivot_hz, r * default_a_s * late_transfer(pivot_hz) * radiation_h2 / 24}, triangle_down);
  }
  if (const double omega = upper_limit(limits, "lvk"); std::isfinite(omega))
    add_mark(chart, "LVK", {25, omega}, triangle_down);
  add_mark(chart, "NANOGrav",
           {1 / year_seconds, noise_omega_h2(1 / year_seconds, square(nanograv_strain) * year_seconds)}, 0);
}

void add_cmb_bounds(Chart& chart, const std::vector<Limits>& sets) {
  constexpr std::array colours{"#3b7fc4", "#d9822b", "#3a9c6b", "#a05aa8", "#888888"};
  constexpr double floor = 1e-300;  // For r = 0, on a logarithmic axis.
  for (std::size_t i = 0; const Limits& limits : sets) {
    const char* colour = colours.at(i++ % colours.size());
    if (!limits.likelihood) {
      const Cut tilt = limits.find("n_s") != nullptr ? *limits.find("n_s") : Cut{};
      const double least = limits.find("r") != nullptr ? std::max(0.0, limits.find("r")->low) : 0;
      if (limits.find("n_s") == nullptr && limits.find("r") == nullptr) continue;
      chart.curves.push_back(region("within the limits " + literal(limits.name), {tilt.low, least},
                                    {tilt.high, upper_limit(limits, "r")}, "#e4ecf4"));
      chart.x.include.insert(chart.x.include.end(), {tilt.low - 1e-3, tilt.high + 1e-3});
      chart.y.include.push_back(1.2 * upper_limit(limits, "r"));
      continue;
    }
    const std::string title = (limits.name == named_limits()[0].name ? "Planck and BICEP/Keck: " : "") +
                              literal(limits.name) + ", 68% and 95%";
    for (const double share : {0.95, 0.68}) {
      Curve inside{
          .title = share < 0.9 ? title : "", .mark = Mark::area, .colour = colour, .overlay = true, .opacity = 0.22};
      for (const auto& [n_s, r] : limits.likelihood->contour(limits.likelihood->level(share))) {
        inside.dots.push_back({n_s, std::max(r, floor)});
        chart.x.include.insert(chart.x.include.end(), {n_s - 1e-3, n_s + 1e-3});
      }
      chart.y.include.insert(chart.y.include.end(),
                             {1.3 * std::ranges::max(inside.dots, {}, &Dot::y).y, limits.likelihood->ratio_error / 5});
      chart.curves.push_back(inside);
      chart.curves.push_back({"", inside.dots, Mark::line, colour, 0, true, 0.8});
    }
  }
  chart.y.log = true;
}

}  // namespace gwscan
