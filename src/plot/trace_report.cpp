#include "plot/trace_report.hpp"

#include <algorithm>
#include <cmath>

#include "gwscan/core/text.hpp"

namespace gwscan {
namespace {

struct Instant {
  const Epoch& epoch;
  const ModeSample* mode;
};

struct TracedQuantity {
  std::string_view name;
  std::string_view markup;
  double (*value)(const Instant&);
};

constexpr auto clocks = std::to_array<TracedQuantity>({
    {"t", "m t", [](const Instant& i) { return i.epoch.time; }},
    {"eta", "m η", [](const Instant& i) { return i.epoch.eta; }},
    {"ln_a", "ln(a/a_e)", [](const Instant& i) { return i.epoch.log_a; }},
});

constexpr auto of_background = std::to_array<TracedQuantity>({
    {"phi", "φ/M_P", [](const Instant& i) { return i.epoch.phi; }},
    {"hubble", "H/m", [](const Instant& i) { return i.epoch.hubble; }},
    {"rho_phi", "ρ_φ", [](const Instant& i) { return i.epoch.rho_phi; }},
    {"rho_r", "ρ_r", [](const Instant& i) { return i.epoch.rho_r; }},
    {"w", "w",
     [](const Instant& i) { return (i.epoch.pressure_phi + i.epoch.rho_r / 3) / (i.epoch.rho_phi + i.epoch.rho_r); }},
    {"ricci", "R/m^2", [](const Instant& i) { return i.epoch.ricci(); }},
    {"mu_squared", "μ^2/m^2", [](const Instant& i) { return i.epoch.mu_squared(); }},
    {"averaged", "", [](const Instant& i) { return i.epoch.averaged ? 1.0 : 0.0; }},
});

constexpr auto of_mode = std::to_array<TracedQuantity>({
    {"d_real", "Re D", [](const Instant& i) { return i.mode->d.real(); }},
    {"d_imag", "Im D", [](const Instant& i) { return i.mode->d.imag(); }},
    {"f", "f", [](const Instant& i) { return i.mode->f; }},
    {"mu_squared", "μ^2/m^2", [](const Instant& i) { return i.mode->mu_squared; }},
    {"adiabaticity", "|A_k|", [](const Instant& i) { return i.mode->adiabaticity; }},
    {"wronskian", "Wronskian", [](const Instant& i) { return i.mode->wronskian; }},
    {"irrelevant", "", [](const Instant& i) { return i.mode->irrelevant ? 1.0 : 0.0; }},
});

std::span<const TracedQuantity> quantities(const Trace& trace) {
  return trace.samples.empty() ? std::span<const TracedQuantity>(of_background) : of_mode;
}

Instant instant(const Trace& trace, std::size_t index) {
  return {trace.epochs[index], trace.samples.empty() ? nullptr : &trace.samples[index]};
}

}  // namespace

void print_trace(const Trace& trace, Format format, int descriptor) {
  std::vector<TracedQuantity> columns(clocks.begin(), clocks.end());
  std::ranges::copy(quantities(trace), std::back_inserter(columns));
  std::vector<std::string> names;
  for (const TracedQuantity& column : columns) names.emplace_back(column.name);
  TableWriter table(format, names, descriptor);
  for (std::size_t i = 0; i < trace.epochs.size(); ++i) {
    std::vector<Cell> row;
    for (const TracedQuantity& column : columns) row.emplace_back(column.value(instant(trace, i)));
    table.add(row);
  }
  table.finish();
}

Figure trace_figure(const Trace& trace, std::string_view against) {
  constexpr double efolds_before_end = 3;  // Earlier, the background is featureless and eta is huge.
  const auto* clock = std::ranges::find(clocks, normal_name(against), &TracedQuantity::name);
  if (clock == clocks.end())
    throw InputError("cannot draw against " + quote(against) + suggestion(against, {"t", "eta", "ln_a"}));
  const auto chart = [&](std::string label, bool log, std::initializer_list<std::string_view> names) {
    Chart result{.y = {std::move(label), log}, .height_inches = 1.45};
    for (const std::string_view name : names) {
      const TracedQuantity& quantity = *std::ranges::find(quantities(trace), name, &TracedQuantity::name);
      Curve curve{.title = std::string(names.size() > 1 ? quantity.markup : ""),
                  .colour = series_colour(result.curves.size())};
      for (std::size_t i = 0; i < trace.epochs.size(); ++i) {
        if (trace.samples.empty() && trace.epochs[i].log_a < -efolds_before_end) continue;
        const double value = quantity.value(instant(trace, i));
        curve.dots.push_back({clock->value(instant(trace, i)), log ? std::abs(value) : value});
      }
      if (result.y.label.empty()) result.y.label = quantity.markup;
      result.curves.push_back(std::move(curve));
    }
    return result;
  };
  Figure figure = trace.samples.empty() ? Figure{chart("", false, {"phi"}),
                                                 chart("", true, {"hubble"}),
                                                 chart("ρ/m^2M@_P^2", true, {"rho_phi", "rho_r"}),
                                                 chart("", false, {"w"}),
                                                 chart("", false, {"ricci"}),
                                                 chart("", false, {"mu_squared"})}
                                        : Figure{chart("D", false, {"d_real", "d_imag"}), chart("", true, {"f"}),
                                                 chart("", true, {"adiabaticity"}), chart("", true, {"wronskian"})};
  for (Chart& each : figure) each.x.log = clock->value(instant(trace, trace.epochs.size() - 1)) > 1e5;
  if (figure.back().x.log) figure.back().x.low = 0.1;
  figure.back().x.label = clock->markup;
  return figure;
}

}  // namespace gwscan
