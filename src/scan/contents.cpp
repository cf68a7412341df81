#include "scan/contents.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "scan/columns.hpp"
#include "scan/parameters.hpp"
#include "scan/scan.hpp"
#include "sources/source.hpp"

namespace gwscan {
namespace {

using Role = Contents::Role;

/// A parameter yields only to the names of the first release, so that its column's name never changes. Add nothing.
std::string parameter_column(const std::string& key) {
  constexpr std::string_view taken =
      " model point mode status point_status checkpoint provenance all omega_plateau omega_boltzmann "
      "interpolation_error spectator_mass_over_m read_off_gamma_t k_over_kref frequency_hz f omega_h2 wronskian "
      "hubble_exit_gev lambda gamma_over_m gamma gamma_gev g_star k_ref frequency_ref_hz phi_minimum phi_end "
      "inflaton_mass_gev inflaton_leftover t_reheat_gev below_bbn n_star a_s n_s r friction_ratio delta_neff ";
  const bool yields =
      taken.find(' ' + key + ' ') != std::string_view::npos || key.starts_with("margin") || key.starts_with("param_");
  return yields ? "param_" + key : key;
}

void add_parameters(const Scan& scan, Contents& contents) {
  std::set<std::string> used;
  for (const Model& model : scan.models()) {
    for (const Axis& axis : model.parameters()) used.insert(axis.key);
  }
  std::vector<std::string> names{"n", "alpha"};
  std::ranges::copy_if(used, std::back_inserter(names),
                       [](const std::string& key) { return key != "n" && key != "alpha"; });
  for (const std::string& key : names) {
    contents.point_columns.push_back({parameter_column(key), key, Role::parameter, "1", "model parameter"});
    if (used.contains(key)) contents.inputs.push_back({key, parameter_column(key), true});
  }
}

void add_keys(const Scan& scan, Contents& contents) {
  std::map<const Key*, std::set<std::string>> words;  // In the order of the table.
  for (const Model& model : scan.models()) {
    for (const Axis& axis : model.keys()) {
      if (axis.is_set() || axis.record->fallback().given())
        words[axis.record].insert(axis.words.begin(), axis.words.end());
    }
  }
  for (const auto& [key, used] : words) {
    const std::string name(key->name());
    contents.inputs.push_back({name, contents.name_for(name), false, {used.begin(), used.end()}});
  }
}

/// The parameters, lambda and the decay, and whatever else the config sets.
void add_usual_inputs(const Scan& scan, Contents& contents) {
  const auto add = [&](const std::string& name) {
    if (std::ranges::count(contents.usual_inputs, name) == 0) contents.usual_inputs.push_back(name);
  };
  for (const Model& model : scan.models()) {
    for (const Axis& axis : model.parameters()) add(parameter_column(axis.key));
  }
  for (const char* name : {"lambda", "gamma_over_m"}) add(name);
  for (const Model& model : scan.models()) {
    add(model.axis("decay").key);
    for (const Axis& axis : model.keys()) {
      if (axis.key == "a_s" ? axis.values.size() > 1 : axis.is_set()) add(contents.name_for(axis.key));
    }
  }
}

void add_model(const Model& model, Contents& contents) {
  Contents::Model entry{model.name, model.label, model.point_count()};
  for (const Axis& axis : model.axes) {
    if (axis.source == Axis::Source::sample || axis.source == Axis::Source::table)
      entry.scattered.push_back(axis.record == nullptr ? parameter_column(axis.key) : contents.name_for(axis.key));
  }
  contents.models.push_back(std::move(entry));
}

}  // namespace

std::string Contents::name_for(std::string key) const {
  const auto has_name = [&](const Column& column) { return column.role == Role::parameter && column.name == key; };
  while (std::ranges::any_of(point_columns, has_name)) key.insert(0, "gwscan_");
  return key;
}

std::size_t Contents::part_of(std::size_t point) const {
  return parts.empty() ? 0
                       : static_cast<std::size_t>(std::ranges::upper_bound(parts, point, {}, &Part::first_point) -
                                                  parts.begin()) -
                             1;
}

bool Contents::has_source(std::string_view name) const {
  return curves.empty() ? name == sources()[0].name : std::ranges::count(curves, name, &Curve::source) > 0;
}

bool Contents::adopt(const Contents& other) {
  bool grown = false;
  for (const auto list : {&Contents::point_columns, &Contents::mode_columns}) {
    for (Column column : other.*list) {
      const auto is_same = [&](const Column& mine) { return mine.is_same(column); };
      if (column.role == Role::parameter || std::ranges::any_of(this->*list, is_same)) continue;
      column.name = name_for(column.key);
      (this->*list).push_back(std::move(column));
      grown = true;
    }
  }
  for (const Curve& curve : other.curves) {
    if (std::ranges::count(curves, curve.source, &Curve::source) > 0) continue;
    curves.push_back(curve);
    grown = true;
  }
  for (; statuses.size() < other.statuses.size(); grown = true) statuses.push_back(other.statuses[statuses.size()]);
  return grown;
}

Contents contents_of(const Scan& scan) {
  Contents contents{.mode_count = scan.mode_count(),
                    .modes_per_task = scan.modes_per_task(),
                    .k_key = scan.k_axis().key,
                    .k_values = scan.k_axis().values};
  add_parameters(scan, contents);
  add_keys(scan, contents);
  add_usual_inputs(scan, contents);
  for (const Model& model : scan.models()) add_model(model, contents);
  for (const PointColumn& column : point_columns()) {
    contents.point_columns.push_back({contents.name_for(column.name), column.name,
                                      column.is_result() ? Role::result : Role::input, column.units, column.help});
  }
  for (const ModeColumn& column : mode_columns()) {
    if (!column.is_stored(scan.settings())) continue;
    contents.mode_columns.push_back(
        {contents.name_for(column.name), column.name, Role::result, column.units, column.help});
  }
  for (const Source& source : sources()) {
    if (scan.settings().sources.*source.is_asked) contents.curves.push_back({std::string(source.name), source.knots});
  }
  for (const StatusText& text : status_texts)
    contents.statuses.push_back({std::string(text.name), std::string(text.meaning)});
  return contents;
}

}  // namespace gwscan
