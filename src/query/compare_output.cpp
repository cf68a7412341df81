#include <fmt/format.h>
#include <unistd.h>

#include <cmath>
#include <set>

#include "gwscan/core/text.hpp"
#include "query/compare.hpp"
#include "query/json.hpp"
#include "query/legend.hpp"
#include "scan/known_spectrum.hpp"

namespace gwscan {
namespace {

/// The last three are shown only if a side has further sources.
const std::vector<std::string> line_names{"frequency_hz", "omega_h2_a",       "omega_h2_b",       "ratio",
                                          "slope_a",      "slope_b",          "omega_today_h2_a", "omega_today_h2_b",
                                          "ratio_today",  "omega_total_h2_a", "omega_total_h2_b", "ratio_total"};
using Numbers = std::vector<double>;

Spectrum choose(const Side& side, const Columns& columns, std::string_view option) {
  constexpr std::size_t most_listed = 12;
  std::vector<Spectrum> found = Selection(side.archive, columns, side.where).spectra(most_listed);
  if (found.size() == 1 && side.archive.schema().is_spectator(found[0].point)) {
    throw InputError(fmt::format("{} selects a spectator, which has no Omega to compare", option));
  }
  if (found.size() == 1) return std::move(found[0]);
  Legend legend(side.archive.schema());
  for (const Spectrum& spectrum : found) legend.add(spectrum.point);
  std::string text = fmt::format("{} must select one point, but selects {}:", option,
                                 found.size() > most_listed ? "many, such as" : "these");
  for (const Spectrum& each : found) text += fmt::format("\n  point={}  {}", each.index, legend.conditions(each.point));
  throw InputError(text);
}

/// The point of one side.
struct Chosen {
  const Side& side;
  Columns columns;
  Spectrum spectrum;
  std::function<double(double)> omega_today_h2;
  LogCurve omega_h2 = LogCurve::of_signal(spectrum.modes);

  Chosen(const Side& from, const Criteria& criteria, std::string_view option)
      : side(from),
        columns(side.archive, Level::mode, criteria),
        spectrum(choose(side, columns, option)),
        omega_today_h2(omega_today_between(side.archive.schema(), spectrum.point, spectrum.modes)) {}
};

/// Modes at the frequencies of both points, whose omega_h2 is the total of the first.
std::vector<Mode> totals_of(const Chosen& own, const Chosen& other) {
  std::set<double> frequencies;
  for (const Chosen* chosen : {&own, &other}) {
    for (const Mode& mode : chosen->spectrum.modes) {
      if (mode.frequency_hz > 0) frequencies.insert(mode.frequency_hz);
    }
  }
  KnownSpectrum known(own.side.archive.schema(), own.spectrum.point, [&] { return std::span(own.spectrum.modes); });
  std::vector<Mode> modes;
  for (const double hz : frequencies) {
    Mode& mode = modes.emplace_back(Mode{
        .k_over_kref = hz / own.spectrum.point.observables.frequency_ref_hz, .frequency_hz = hz, .status = Status::ok});
    known.fill(mode);
    mode.omega_h2 = mode.omega_total_h2;
  }
  return modes;
}

/// With `totals`, the line compares those.
Numbers numbers_of(const Comparison::Line& line, const Chosen& a, const Chosen& b, bool totals) {
  const double hz = line.frequency_hz;
  const double omega_a = a.omega_h2.at(hz).value;
  const double omega_b = b.omega_h2.at(hz).value;
  const double today_a = a.omega_today_h2(hz);
  const double today_b = b.omega_today_h2(hz);
  Numbers numbers{hz,           omega_a, omega_b, omega_a / omega_b, line.slope_a,
                  line.slope_b, today_a, today_b, today_a / today_b};
  if (totals) numbers.insert(numbers.end(), {line.omega_a, line.omega_b, line.ratio()});
  return numbers;
}

Json describe(const Chosen& chosen) {
  const Spectrum& spectrum = chosen.spectrum;
  Json json{{"archive", chosen.side.archive.path()}, {"point", spectrum.index}, {"model", spectrum.point.label}};
  const std::vector<Contents::Column>& stored = chosen.side.archive.schema().contents().point_columns;
  for (std::size_t i = 0; i < stored.size(); ++i) {
    if (stored[i].role != Contents::Role::result && !std::isnan(spectrum.point.values[i]))
      json[stored[i].name] = spectrum.point.values[i];
  }
  for (const char* name : {"lambda", "gamma_over_m", "t_reheat_gev", "n_star", "a_s", "n_s", "r", "delta_neff"}) {
    json[name] = chosen.columns.find(name).value(spectrum.row());
  }
  json["wiggle_strength"] = wiggle_strength(spectrum.modes);
  return json;
}

/// Whether the point is allowed, and what the chosen detectors see of it.
Json prospects(const Chosen& chosen, const Criteria& criteria) {
  std::vector<std::string> keys;
  if (criteria.limits) keys = {"limits", "allowed", "excluded_by", "chi2"};
  for (const Sensitivity& sensitivity : criteria.sensitivities) {
    if (sensitivity.detector) keys.push_back("snr_" + sensitivity.key);
    keys.push_back("margin_" + sensitivity.key);
  }
  Json json = Json::object();
  for (const std::string& key : keys) {
    const Column& column = chosen.columns.ours(key);
    std::visit([&](auto cell) { json[column.name] = cell; }, column.cell(column.value(chosen.spectrum.row())));
  }
  return json;
}

void print_sides(const Json& a, const Json& b, const Comparison& comparison, int descriptor) {
  const auto cell = [](const Json& side, const std::string& key) -> Cell {
    if (!side.contains(key)) return not_a_number;
    return side[key].is_string() ? Cell(side[key].get_ref<const std::string&>()) : Cell(side[key].get<double>());
  };
  Json both = a;
  both.update(b);
  TableWriter table(Format::table, {"", "a", "b"}, descriptor);
  for (const auto& item : both.items()) table.add({item.key(), cell(a, item.key()), cell(b, item.key())});
  table.finish();
  print(fmt::format("\nThey differ most from {:.4g} to {:.4g} Hz; the ratio a/b reaches {:.4g} at {:.4g} Hz.\n\n",
                    comparison.band_from_hz, comparison.band_to_hz, comparison.extreme.ratio(),
                    comparison.extreme.frequency_hz),
        descriptor);
}

void print_json(const Json& a, const Json& b, const Comparison& comparison, const std::vector<Numbers>& lines) {
  Json rows = Json::array();
  for (const Numbers& line : lines) {
    Json& row = rows.emplace_back();
    for (std::size_t i = 0; i < line.size(); ++i) row[line_names.at(i)] = line.at(i);
  }
  const Json band{{"from_hz", comparison.band_from_hz},
                  {"to_hz", comparison.band_to_hz},
                  {"frequency_hz", comparison.extreme.frequency_hz},
                  {"ratio", comparison.extreme.ratio()}};
  print(dump({{"a", a}, {"b", b}, {"largest_difference", band}, {"warnings", comparison.warnings}, {"rows", rows}}, 2) +
        "\n");
}

}  // namespace

void print_comparison(const Side& a, const Side& b, const Criteria& criteria, Format format) {
  const Chosen first(a, criteria, "--a");
  if (selects_several(b, criteria)) {
    print_ranking(a.archive.schema(), first.spectrum, b, criteria, format);
    return first.columns.warn_of_doubts();
  }
  if (criteria.sensitivities.empty() && criteria.concerns_detectors())
    throw InputError("name the detectors for --years or --foregrounds with --sensitivity");
  const Chosen second(b, criteria, "--b");
  const auto known = [](const Side& side) { return side.archive.schema().contents().statuses.size(); };
  warn_of_statuses((known(a) > known(b) ? a : b).archive.schema(), {first.spectrum, second.spectrum});
  const bool totals =
      a.archive.schema().contents().has_further_sources() || b.archive.schema().contents().has_further_sources();
  Comparison comparison = totals ? compare_spectra(totals_of(first, second), totals_of(second, first))
                                 : compare_spectra(first.spectrum.modes, second.spectrum.modes);
  if (totals) comparison.warnings.clear();  // Nothing is interpolated between these modes.
  for (const std::string& warning : comparison.warnings) warn(warning);
  std::vector<Numbers> lines;
  for (const Comparison::Line& line : comparison.lines) lines.push_back(numbers_of(line, first, second, totals));
  const auto summary = [&](const Chosen& chosen) {
    Json json = describe(chosen);
    json.update(prospects(chosen, criteria));
    return json;
  };
  const std::array summaries{summary(first), summary(second)};
  if (criteria.limits) say(criteria.limits->description());
  if (criteria.concerns_detectors()) say("the detectors observe for " + criteria.viewing_note);
  for (const Chosen* chosen : {&first, &second}) chosen->columns.warn_of_doubts();
  if (format == Format::json) {
    print_json(summaries[0], summaries[1], comparison, lines);
    return;
  }
  print_sides(summaries[0], summaries[1], comparison, format != Format::table ? STDERR_FILENO : STDOUT_FILENO);
  TableWriter table(format, {line_names.begin(), line_names.begin() + std::ssize(lines[0])});
  for (const Numbers& numbers : lines) table.add(std::vector<Cell>(numbers.begin(), numbers.end()));
  table.finish();
}

}  // namespace gwscan
