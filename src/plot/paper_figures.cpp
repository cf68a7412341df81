#include "plot/paper_figures.hpp"

#include <fmt/format.h>

#include <cmath>

#include "config/sensitivities.hpp"
#include "gwscan/models/registry.hpp"
#include "gwscan/paper/piecewise.hpp"
#include "gwscan/paper/trace.hpp"
#include "plot/charts.hpp"
#include "plot/markup.hpp"

namespace gwscan {
namespace {

constexpr double paper_lambda = 2.05441e-11;
constexpr double paper_gamma = 1e-3;
constexpr double panel_inches = 2.6;
const Precision precision = Precision::for_tolerance(1e-5);

struct Benchmark {
  const char* name;
  const char* title;

  [[nodiscard]] Inflaton inflaton() const {
    return Inflaton::with_shape(find_model_type(name)->make(std::array{1.0, 1.0}));
  }
};
constexpr std::array<Benchmark, 2> benchmarks{{{"t_model", "T model"}, {"starobinsky", "Starobinsky"}}};

template <typename Function>
std::vector<Dot> sampled(const Range& range, const Function& function) {
  std::vector<Dot> dots;
  for (std::size_t i = 0; i < range.points; ++i) dots.push_back({range.at(i), function(range.at(i))});
  return dots;
}

Chart profile_chart() { return {.x = {"k|η_1|", true}, .y = {"k^4|η_1|^4 f", true}, .height_inches = panel_inches}; }

Curve exact_curve(std::string title, const Piecewise& profile, const Range& range, std::size_t index) {
  return {std::move(title), sampled(range, [&](double k) { return profile.exact(k); }), Mark::line,
          series_colour(index)};
}

Curve solved_points(std::string title, const Piecewise& profile, const Range& range, const Method& method,
                    std::size_t index) {
  const auto solve = [&](double k) {
    return std::pow(k, 4) * profile.solve(k, method, precision, Solver::cvode).occupation.f;
  };
  return {std::move(title), sampled(range, solve), Mark::points, series_colour(index)};
}

Figure analytic() {
  constexpr Range range{0.05, 200, 1500};
  Figure figure{profile_chart(), profile_chart()};
  for (std::size_t i = 0; i < 2; ++i) {
    const Piecewise matter("matter", i + 1);
    const auto level = [&](const char* title, double value, std::size_t pattern) {
      return Curve{i == 1 ? title : "", {{range.from, value}, {range.to, value}}, Mark::line, "#555555", pattern, true};
    };
    figure[0].curves.insert(
        figure[0].curves.end(),
        {exact_curve(fmt::format("matter, Δ_1 = {}", i + 1), matter, range, i),
         level("UV limit", matter.ultraviolet_limit(range.to), 1), level("IR limit", matter.infrared_limit(), 3)});
  }
  for (std::size_t i = 0; i < 3; ++i) {
    figure[1].curves.push_back(
        exact_curve(fmt::format("oscillation, n = {}", i + 1), Piecewise("oscillation", i + 1), {0.05, 50, 1200}, i));
  }
  figure[0].y.low = figure[1].y.low = 1e-4;
  return figure;
}

Figure smoothing() {
  const Piecewise profile("oscillation", 2);
  Figure figure;
  for (const auto& [start, title] :
       {std::pair(Start::sharp, "sharp start at kη = −200"), {Start::exponential, "with UV smoothing"}}) {
    Chart& chart = figure.emplace_back(profile_chart());
    chart.curves = {exact_curve("exact", profile, {0.1, 100, 1500}, 0),
                    solved_points(title, profile, {0.1, 100, 160}, {.start = start}, 1)};
    chart.y.low = 1e-5;
    chart.y.high = 1e3;
  }
  figure[0].x.label.clear();
  return figure;
}

Figure ramp() {
  Chart chart = profile_chart();
  chart.height_inches = 3.4;
  for (std::size_t i = 0; const double length : {0.0, 0.1}) {
    const Piecewise profile("ramp", length);
    chart.curves.push_back(exact_curve(fmt::format("δη/|η_1| = {}", length), profile, {0.5, 2000, 2500}, i));
    chart.curves.push_back(
        solved_points(i == 1 ? "mode solver" : "", profile, {1, 1000, 4}, {}, series_colour_count - 1));
    ++i;
  }
  chart.y.low = 1e-7;
  return {chart};
}

Figure mass() {
  Chart chart{.x = {"η/η_{ref}", false, -4, 20}, .y = {"μ^2/μ@_{ref}^2"}, .height_inches = panel_inches};
  for (const double gamma : {0.0, paper_gamma}) {
    const Trace trace = trace_point(benchmarks[0].inflaton(), {paper_lambda, {gamma}}, {}, {.end_time = 2600});
    Curve curve{.title = "Γ/m = " + number_markup(gamma), .colour = series_colour(gamma > 0 ? 0 : 4)};
    for (const Epoch& e : trace.epochs)
      curve.dots.push_back({e.eta * trace.k_ref, e.mu_squared() / square(trace.k_ref)});
    chart.curves.push_back(curve);
  }
  Figure figure{chart, chart};
  figure[1].x.low = 17;
  for (Curve& each : figure[1].curves) each.title.clear();
  return figure;
}

Figure resonance() {
  constexpr double k_over_kref = 15.4;
  const Trace trace = trace_point(benchmarks[0].inflaton(), {paper_lambda, {paper_gamma}}, {},
                                  {.k_over_kref = k_over_kref, .end_log_a = 4});
  const double k = k_over_kref * trace.k_ref;
  Curve curve{.title = "T model, k = 15.4 k_{ref}", .colour = series_colour(0)};
  for (std::size_t i = 0; i < trace.epochs.size(); ++i)
    curve.dots.push_back({trace.epochs[i].log_a, std::pow(k, 4) * trace.samples[i].f});
  const Curve band{
      "k/a ≈ m", {{std::log(k) - 0.25, -infinity}, {std::log(k) + 0.25, infinity}}, Mark::boxes, "#fbe0dc", 0, true};
  Figure figure(2, {.x = {"ln(a/a_e)", false, -2, 4},
                    .y = {"k^2|D′|^2/4m^4", false, 0},
                    .curves = {curve, band},
                    .height_inches = panel_inches});
  figure[1].x.low = 1;
  figure[1].x.high = 3;
  for (Curve& each : figure[1].curves) each.title.clear();
  return figure;
}

Curve spectrum_curve(std::string title, const std::vector<Mode>& modes, std::size_t colour) {
  Curve curve{.title = std::move(title), .colour = series_colour(colour)};
  for (const Mode& mode : modes)
    curve.dots.push_back({mode.frequency_hz, is_signal(mode.status) ? mode.omega_h2 : not_a_number});
  return curve;
}

Chart spectrum_chart() { return {.x = {symbol("frequency_hz"), true}, .y = {symbol("omega_h2"), true}}; }

Figure spectra() {
  Axis k{.terms = {{1e-3, 1, 120}, {1, 100, 900}}};
  k.expand();
  Figure figure;
  for (const Benchmark& model : benchmarks) {
    SpectrumSolver solver(model.inflaton(), {Wavenumbers::Kind::k_over_kref, k.values}, {.solver = Solver::propagator});
    const Physics physics{paper_lambda, {paper_gamma}};
    const Spectrum spectrum{.point = {.observables = solver.observables(physics)}, .modes = solver.modes(physics)};
    Chart chart = spectrum_chart();
    chart.height_inches = panel_inches;
    chart.curves = {spectrum_curve(model.title, spectrum.modes, figure.size())};
    add_asymptotes(chart, {spectrum}, &Mode::frequency_hz);
    figure.push_back(chart);
  }
  return figure;
}

Figure overview() {
  Chart chart = spectrum_chart();
  SpectrumSolver solver(benchmarks[1].inflaton(), {.automatic_count = 1024}, {.solver = Solver::propagator});
  for (const double temperature : {1e14, 1e11, 1e8}) {
    const Physics physics{.decay = {temperature, Decay::Unit::t_reheat_gev}, .g_star = std::nullopt};
    chart.curves.push_back(spectrum_curve(fmt::format("Starobinsky, T_{{rh}} = {} GeV", number_markup(temperature)),
                                          solver.modes(physics), chart.curves.size()));
  }
  add_omissions(chart);
  add_neff_bound(chart, named_limits()[0]);
  add_sensitivities(chart, choose_sensitivities({"lisa,decigo,bbo"}));
  chart.y.floor = -infinity;  // The tails are what this figure is about.
  return {chart};
}

}  // namespace

std::span<const PaperFigure> paper_figures() {
  static constexpr auto figures = std::to_array<PaperFigure>({{"overview", overview},
                                                              {"analytic", analytic},
                                                              {"smoothing", smoothing},
                                                              {"mass", mass},
                                                              {"resonance", resonance},
                                                              {"spectra", spectra},
                                                              {"ramp", ramp}});
  return figures;
}

}  // namespace gwscan
