#include "query/columns.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <set>

#include "gwscan/core/text.hpp"
#include "gwscan/spectrum/thermal.hpp"
#include "scan/columns.hpp"

namespace gwscan {
namespace {

Column status_column(const Schema& schema, const std::string& name, Level level) {
  Column column{name, level, [level](const Row& row) {
                  return static_cast<double>(level == Level::mode ? row.mode->status : row.point->observables.status);
                }};
  for (const Contents::StatusName& status : schema.contents().statuses) column.words.push_back(status.name);
  return column;
}

}  // namespace

Cell Column::cell(double number) const {
  if (words.empty() || std::isnan(number)) return number;
  const auto index = static_cast<std::size_t>(number);
  if (!empty_set) return words.at(index);
  const auto [place, fresh] = joined_words.try_emplace(number, index == 0 ? *empty_set : "");
  for (std::size_t bit = 0; fresh && bit < words.size(); ++bit) {
    if ((index >> bit) % 2 == 1) place->second.append(place->second.empty() ? "" : "+").append(words[bit]);
  }
  return place->second;
}

double plateau_estimate(const Observables& point, const Mode& mode) {
  return std::isnan(mode.omega_h2) ? not_a_number : plateau_omega_h2(mode.hubble_exit_gev, point.g_star);
}

double boltzmann_estimate(const Observables& point, const Mode& mode) {
  if (std::isnan(mode.omega_h2)) return not_a_number;
  return boltzmann_omega_h2(mode.frequency_hz, point.inflaton_mass_gev, point.gamma_gev, point.g_star);
}

Columns::Columns(const ArchiveReader& archive, Level rows, const Criteria& criteria)
    : schema_(archive.schema()),
      shown_(std::make_unique<Shown>(archive)),
      derived_(std::make_unique<Derived>(archive)),
      viewing_note_(criteria.viewing_note) {
  add_point_columns();
  add_detectors(criteria.sensitivities, criteria.viewing);
  add_verdicts(criteria.limits.value_or(named_limits()[0]));
  add_mode_columns();
  columns_.push_back(status_column(schema_, "status", rows));
  add({.name = "cautions",
       .level = Level::point,
       .value = [&schema = schema_](const Row& row) { return cautions_of(schema, *row.point); },
       .words = caution_names(),
       .empty_set = "none"});
  const std::vector<Contents::Part>& parts = schema_.contents().parts;
  std::vector<std::string> paths{archive.path()};
  if (!parts.empty()) paths.clear();
  for (const Contents::Part& part : parts) paths.push_back(part.path);
  add({"archive", Level::point,
       [&contents = schema_.contents()](const Row& row) {
         return static_cast<double>(contents.part_of(row.point_index));
       },
       paths});
  for (std::size_t i = 0; const Contents::Input& input : schema_.contents().inputs) {
    if (const auto column = std::ranges::find(columns_, input.column, &Column::name); column != columns_.end()) {
      column->input = &input;
      column->input_place = i;
    }
    ++i;
  }
}

void Columns::add(Column column) {
  column.key = column.name;
  column.name = schema_.contents().name_for(column.key);
  const auto same = std::ranges::find(columns_, column.key, &Column::key);
  (same != columns_.end() ? *same : columns_.emplace_back()) = std::move(column);
}

std::vector<Sensitivity> Criteria::detectors() const {
  std::vector<Sensitivity> all = sensitivities;
  for (std::size_t i = 0; sensitivities.empty() && i < detector_count; ++i)
    all.push_back(built_in_sensitivity(i, viewing));
  return all;
}

void Columns::add_point_columns() {
  std::set<std::string> sorted;
  for (const Contents::Model& model : schema_.contents().models) sorted.insert(model.label);
  const std::vector<std::string> labels(sorted.begin(), sorted.end());
  columns_.push_back({"point", Level::point, [&contents = schema_.contents()](const Row& row) {
                        return static_cast<double>(contents.own_number(row.point_index));
                      }});
  columns_.push_back({"model", Level::point,
                      [labels](const Row& row) {
                        return static_cast<double>(std::ranges::lower_bound(labels, row.point->label) - labels.begin());
                      },
                      labels});
  for (std::size_t i = 0; const Contents::Column& column : schema_.contents().point_columns) {
    columns_.push_back({column.name,
                        Level::point,
                        [at = i++](const Row& row) { return row.point->values[at]; },
                        {},
                        column.role == Contents::Role::parameter ? "" : column.key});
  }
  for (const PointColumn& column : point_columns()) {
    if (schema_.find(column.name)) continue;
    add({column.name, Level::point,
         [&schema = schema_, &column](const Row& row) { return schema.value(*row.point, column.name); }});
  }
  columns_.push_back(status_column(schema_, "point_status", Level::point));
}

void Columns::add_mode_columns() {
  columns_.push_back({"mode", Level::mode, [](const Row& row) { return row.mode_index; }});
  for (const ModeColumn& column : mode_columns())
    add({column.name, Level::mode, [member = column.member](const Row& row) { return row.mode->*member; }});
  const std::vector<Contents::Column>& stored = schema_.contents().mode_columns;
  for (std::size_t i = 0; i < stored.size(); ++i) {
    if (std::ranges::count(mode_columns(), stored[i].key, &ModeColumn::name) > 0) continue;
    add({stored[i].key, Level::mode, [i, stride = schema_.numbers_per_mode()](const Row& row) {
           return std::isnan(row.mode_index) ? not_a_number
                                             : row.numbers[static_cast<std::size_t>(row.mode_index) * stride + i];
         }});
  }
  const auto today = std::ranges::find(columns_, "omega_today_h2", &Column::key);
  add({"omega_today_h2", Level::mode,
       [derived = derived_.get(), stored = today == columns_.end() ? nullptr : today->value](const Row& row) {
         const double value = stored ? stored(row) : not_a_number;
         return std::isnan(value) ? derived->omega_today_h2(row.point_index, *row.point, *row.mode) : value;
       }});
  add({"omega_plateau", Level::mode,
       [](const Row& row) { return plateau_estimate(row.point->observables, *row.mode); }});
  add({"omega_boltzmann", Level::mode,
       [](const Row& row) { return boltzmann_estimate(row.point->observables, *row.mode); }});
  add({"interpolation_error", Level::mode, [](const Row& row) { return row.interpolation_error; }});
  const auto total = [primordial = ours("omega_today_h2").value,
                      alone = !schema_.contents().has_further_sources()](const Row& row) {
    return alone && std::isnan(row.mode->omega_total_h2) && is_signal(row.mode->status) ? primordial(row)
                                                                                        : row.mode->omega_total_h2;
  };
  add({"omega_total_h2", Level::mode, total});
  add({"h_c", Level::mode, [total](const Row& row) {
         return std::sqrt(1.5 * total(row)) * hubble_100_hz / (pi * row.mode->frequency_hz);
       }});
  add({"k_per_mpc", Level::mode, [](const Row& row) { return row.mode->frequency_hz / one_per_mpc_hz; }});
}

void Columns::add_stored_or_derived(const std::string& key, Derived::Measure measure) {
  add({key, Level::point,
       [derived = derived_.get(), key, place = schema_.find(key), measure = std::move(measure)](const Row& row) {
         const double stored = place ? row.point->values[*place] : not_a_number;
         const bool lacking = !place || (row.point->origin != 0 && std::isnan(stored));
         return lacking ? derived->value(key, measure, row.point_index, *row.point) : stored;
       }});
}

void Columns::add_detectors(std::vector<Sensitivity> chosen, const Viewing& viewing) {
  const bool named = !chosen.empty();
  for (std::size_t i = 0; !named && !viewing.is_usual() && i < detector_count; ++i)
    chosen.push_back(built_in_sensitivity(i, viewing));
  add_stored_or_derived("omega_today_25hz", [](const StoredSpectrum& spectrum) { return spectrum.omega_h2(25); });
  for (const auto measure : {&StoredSpectrum::snr, &StoredSpectrum::margin}) {
    const char* prefix = measure == &StoredSpectrum::snr ? "snr_" : "margin_";
    for (std::size_t i = 0; i < detector_count; ++i) {
      add_stored_or_derived(prefix + std::string(detector_keys.at(i)),
                            [i, measure, made = std::optional<Sensitivity>()](const StoredSpectrum& spectrum) mutable {
                              if (!made) made = built_in_sensitivity(i);
                              return (spectrum.*measure)(*made);
                            });
    }
    for (const Sensitivity& file : chosen) {
      if (file.stored || (!file.detector && measure == &StoredSpectrum::snr)) continue;
      const std::string key = prefix + file.key;
      const Derived::Measure of_file = [file, measure](const StoredSpectrum& spectrum) {
        return (spectrum.*measure)(file);
      };
      add({key, Level::point, [derived = derived_.get(), key, of_file](const Row& row) {
             return derived->value(key, of_file, row.point_index, *row.point);
           }});
    }
  }
  if (named) add({"margin", Level::point, ours("margin_" + chosen[0].key).value});
  for (const Sensitivity& each : chosen) detector_columns_.insert({"margin", "snr_" + each.key, "margin_" + each.key});
}

void Columns::add_verdicts(Limits limits) {
  add({"chi2", Level::point, [this](const Row& row) { return judge_->chi2(row); }});
  std::vector<Judge::Reading> readings;
  for (const Cut& cut : limits.cuts) {
    const Column& column = cut.cause == cut.key && !cut.optional ? find(cut.key) : ours(cut.key);
    if (!column.words.empty()) throw InputError("a limit needs a number, and " + column.name + " is none");
    readings.push_back(column.value);
  }
  judge_ = std::make_unique<Judge>(std::move(limits), std::move(readings));
  add({"allowed", Level::point, [judge = judge_.get()](const Row& row) { return judge->allowed(row); }});
  add({.name = "excluded_by",
       .level = Level::point,
       .value = [judge = judge_.get()](const Row& row) { return judge->excluded_by(row); },
       .words = judge_->causes(),
       .empty_set = "unknown"});
  add({"limits", Level::point, [](const Row& /*row*/) { return 0.0; }, {judge_->limits().name}});
}

void Columns::report() const {
  if (judge_->has_judged()) say(judge_->limits().description());
  if (uses_detectors_ && !viewing_note_.empty()) say("the detectors that are named observe for " + viewing_note_);
  warn_of_doubts();
}

void Columns::warn_of_doubts() const {
  shown_->warn();
  judge_->warn_of_doubts();
  derived_->warn_of_doubts();
}

const Column& Columns::find(std::string_view name) const {
  // The case counts first, since a formula's F is not the occupation f.
  auto found = std::ranges::find(columns_, trim(name), &Column::name);
  if (found == columns_.end()) {
    found =
        std::ranges::find(columns_, normal_name(name), [](const Column& column) { return normal_name(column.name); });
  }
  if (found != columns_.end()) {
    uses_detectors_ = uses_detectors_ || detector_columns_.contains(found->key);
    return *found;
  }
  std::vector<std::string> names;
  for (const Column& column : columns_) names.push_back(column.name);
  throw InputError("unknown column " + quote(name) + suggestion(name, names));
}

}  // namespace gwscan
