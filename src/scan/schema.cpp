#include "scan/schema.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "scan/columns.hpp"
#include "scan/parameters.hpp"

namespace gwscan {
namespace {

template <typename Places>
std::optional<std::size_t> place_in(const Places& places, std::string_view key) {
  const auto found = places.find(key);
  return found == places.end() ? std::nullopt : std::optional(found->second);
}

}  // namespace

Schema::Schema(Contents contents)
    : Extent(contents.mode_count, contents.modes_per_task), contents_(std::move(contents)) {
  for (const Contents::Model& model : contents_.models) {
    add_model(model.points);
    label_bytes_ = std::max(label_bytes_, model.label.size());
  }
  for (const Contents::Curve& curve : contents_.curves) curve_numbers_ += 2 * curve.knots;
  for (std::size_t i = 0; const Contents::Input& input : contents_.inputs)
    (input.is_parameter ? parameter_inputs_ : key_inputs_)[input.key] = i++;
  for (const Contents::Column& column : contents_.point_columns) {
    if (column.role == Contents::Role::parameter) {
      bindings_.push_back({nullptr, place_in(parameter_inputs_, column.key)});
      continue;
    }
    const auto record = std::ranges::find(point_columns(), column.key, &PointColumn::name);
    knows_every_column_ &= record != point_columns().end();
    own_columns_[column.key] = bindings_.size();
    bindings_.push_back({record == point_columns().end() ? nullptr : &*record, place_in(key_inputs_, column.key)});
  }
  for (const Contents::Column& column : contents_.mode_columns) {
    const auto record = std::ranges::find(mode_columns(), column.key, &ModeColumn::name);
    knows_every_column_ &= record != mode_columns().end();
    if (column.key == contents_.k_key) k_column_ = mode_members_.size();
    mode_members_.push_back(record == mode_columns().end() ? nullptr : record->member);
  }
}

PointRow Schema::row(const Scan& scan, std::size_t point, const Observables& observables) const {
  const Point given = scan.point(point);
  PointRow result{.model = scan.model_of(point), .inputs = std::vector<Value>(contents_.inputs.size())};
  for (std::size_t i = 0; const Axis& axis : given.model->axes) {
    const auto place = place_in(axis.record == nullptr ? parameter_inputs_ : key_inputs_, axis.key);
    if (place && axis.source != Axis::Source::solved) result.inputs[*place] = given.values[i];
    ++i;
  }
  fill(result, observables);
  return result;
}

void Schema::fill(PointRow& row, const Observables& observables) const {
  row.label = contents_.models.at(row.model).label;
  row.observables = observables;
  row.values.assign(bindings_.size(), not_a_number);
  for (std::size_t i = 0; i < bindings_.size(); ++i) {
    const auto& [record, input] = bindings_[i];
    if (record == nullptr || !record->is_result()) {
      if (input) row.values[i] = row.inputs[*input].number;
    } else if (observables.status != Status::pending) {
      row.values[i] = record->of(observables);
    }
  }
  if (std::isnan(observables.lambda)) fill_unsolved(row);
  fill_curves(row);
  restore(row);
}

void Schema::fill_curves(PointRow& row) const {
  const std::vector<SourceCurve> solved = std::exchange(row.observables.curves, {});
  row.curves.assign(curve_numbers_, std::numeric_limits<float>::quiet_NaN());
  float* place = row.curves.data();
  for (const auto& [source, knots] : contents_.curves) {
    const auto curve = std::ranges::find(solved, source, &SourceCurve::source);
    if (curve != solved.end() && curve->log10_omega_h2.size() <= knots) {
      std::ranges::copy(curve->log10_frequency_hz, place);
      std::ranges::copy(curve->log10_omega_h2, place + knots);
    }
    place += 2 * knots;
  }
}

TodaySpectrum Schema::today(const PointRow& row) const {
  std::vector<SourceCurve> curves;
  const float* place = row.curves.data();
  for (const auto& [source, knots] : contents_.curves) {
    curves.push_back({source, {place, place + knots}, {place + knots, place + 2 * knots}});
    place += 2 * knots;
  }
  return TodaySpectrum(curves);
}

/// Results that have a key show what was asked for, as far as that says what they would be.
void Schema::fill_unsolved(PointRow& row) const {
  Physics physics{.decay = {not_a_number}};
  for (std::size_t i = 0; i < bindings_.size(); ++i) {
    const std::optional<std::size_t> input = bindings_[i].input;
    if (!input || bindings_[i].record == nullptr || std::isnan(row.inputs[*input].number)) continue;
    row.values[i] = row.inputs[*input].number;
    if (const Key* key = find_key(bindings_[i].record->name)) key->apply(physics, {row.values[i]});
  }
  const auto set = [&](std::string_view key, double number) {
    if (const auto place = find(key)) row.values[*place] = number;
  };
  if (!physics.lambda) return;
  set("a_s", not_a_number);
  set("gamma_over_m", physics.decay.over_m(*physics.lambda).value_or(not_a_number));
}

void Schema::restore(PointRow& row) const {
  for (std::size_t i = 0; i < bindings_.size(); ++i) {
    const PointColumn* record = bindings_[i].record;
    if (record != nullptr && record->member != nullptr) row.observables.*record->member = row.values[i];
  }
}

std::optional<std::size_t> Schema::find(std::string_view key) const { return place_in(own_columns_, key); }

std::size_t Schema::column_of(const Axis& axis) const {
  const Contents::Column wanted{.key = axis.key,
                                .role = axis.record == nullptr ? Contents::Role::parameter : Contents::Role::input};
  const std::vector<Contents::Column>& columns = contents_.point_columns;
  return static_cast<std::size_t>(
      std::ranges::find_if(columns, [&](const auto& column) { return column.is_same(wanted); }) - columns.begin());
}

double Schema::value(const PointRow& row, std::string_view key) const {
  const std::optional<std::size_t> place = find(key);
  return place ? row.values[*place] : asked(row, key).number;
}

Value Schema::asked(const PointRow& row, std::string_view key) const {
  const std::optional<std::size_t> place = place_in(key_inputs_, key);
  if (!place) return {};
  // A key that was solved for has its value only in its column. The decay's columns always have values.
  const Key* record = row.inputs[*place].given() ? nullptr : find_key(key);
  const std::optional<std::size_t> column = record != nullptr && record->rivals.empty() ? find(key) : std::nullopt;
  return column && *column < row.values.size() ? Value{row.values[*column]} : row.inputs[*place];
}

std::vector<double> Schema::numbers_of(std::span<const Mode> modes) const {
  std::vector<double> numbers(modes.size() * numbers_per_mode());
  double* next = numbers.data();
  for (const Mode& mode : modes) {
    for (const auto member : mode_members_) *next++ = member != nullptr ? mode.*member : not_a_number;
    *next++ = static_cast<double>(mode.status);
  }
  return numbers;
}

std::vector<Mode> Schema::modes_from(std::span<const double> numbers) const {
  std::vector<Mode> modes(numbers.size() / numbers_per_mode());
  const double* next = numbers.data();
  for (Mode& mode : modes) {
    for (const auto member : mode_members_) {
      if (member != nullptr) mode.*member = *next;
      ++next;
    }
    mode.status = static_cast<Status>(*next++);
  }
  return modes;
}

void Schema::make_pending(std::size_t mode, std::span<double> numbers) const {
  std::ranges::fill(numbers, not_a_number);
  numbers.back() = static_cast<double>(Status::pending);
  if (k_column_) numbers[*k_column_] = contents_.k_values[mode];
}

double Schema::archive_bytes() const {
  constexpr double overhead = 100e3;
  const std::size_t by_point = 8 * (bindings_.size() + 2 + block_count()) + 10 * contents_.inputs.size() +
                               label_bytes_ + 7 + 4 * curve_numbers_ + (8 * mode_members_.size() + 1) * mode_count();
  return overhead + static_cast<double>(by_point * point_count() + 4 * mode_count() + 8 * contents_.k_values.size());
}

}  // namespace gwscan
