#include "query/query.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/rounding.hpp"
#include "gwscan/core/text.hpp"
#include "query/selection.hpp"
#include "query/sorter.hpp"
#include "scan/columns.hpp"
#include "scan/known_spectrum.hpp"
#include "scan/stored_spectrum.hpp"
#include "thermal/late.hpp"

namespace gwscan {
namespace {

/// The inputs that the config sets, and then the main results.
std::vector<std::string> usual_columns(const Schema& schema, const Query& query, Level rows) {
  std::vector<std::string> names;
  const auto add = [&](const std::string& name) {
    if (std::ranges::find(names, name) == names.end()) names.push_back(name);
  };
  if (rows == Level::point) add("point");
  add("model");
  for (const std::string& name : schema.contents().usual_inputs) add(name);
  const auto of_points = {"k_ref", "t_reheat_gev", "below_bbn", "n_star", "a_s", "n_s", "r", "delta_neff"};
  const auto of_modes = {"k_over_kref", "frequency_hz", "f", "omega_h2",
                         query.frequencies.empty() ? "wronskian" : "interpolation_error"};
  for (const char* name : rows == Level::point ? of_points : of_modes) add(schema.contents().name_for(name));
  for (const Sensitivity& sensitivity : query.criteria.sensitivities) add("margin_" + sensitivity.key);
  add("status");
  // Columns of later releases go last, for scripts that count.
  if (rows == Level::mode) add(schema.contents().name_for("omega_today_h2"));
  for (const Sensitivity& sensitivity : query.criteria.sensitivities) {
    if (sensitivity.detector) add(schema.contents().name_for("snr_" + sensitivity.key));
  }
  for (const char* name : {"allowed", "excluded_by", "limits"}) {
    if (query.criteria.limits) add(schema.contents().name_for(name));
  }
  if (schema.contents().parts.size() > 1) add(schema.contents().name_for("archive"));
  if (rows == Level::mode && schema.contents().has_further_sources()) add(schema.contents().name_for("omega_total_h2"));
  return names;
}

/// The worse status of the two stored modes around a frequency.
Status status_at(std::span<const Mode> modes, double frequency_hz) {
  const auto above =
      std::ranges::find_if(modes, [&](const Mode& mode) { return mode.frequency_hz >= frequency_hz * (1 - rounding); });
  if (above == modes.end()) return std::isnan(modes.back().frequency_hz) ? modes.back().status : Status::out_of_range;
  if (above->frequency_hz <= frequency_hz * (1 + rounding)) return above->status;
  if (above == modes.begin()) return Status::out_of_range;
  return above->status == Status::ok || !is_signal(above[-1].status) ? above[-1].status : above->status;
}

Mode interpolate(const Row& row, double frequency_hz, double& error) {
  const auto at = [&](double Mode::*column) { return LogCurve::of_signal(row.spectrum, column).at(frequency_hz); };
  const LogCurve::Estimate f = at(&Mode::f);
  error = f.error;
  Mode mode{.k_over_kref = frequency_hz / row.point->observables.frequency_ref_hz,
            .frequency_hz = frequency_hz,
            .f = f.value};
  for (const ModeColumn& column : mode_columns()) {
    // Today's Omega follows from f, with the bends that the late transfer has between the modes.
    if (std::isnan(mode.*column.member) && column.name != "wronskian" && column.name != "omega_today_h2")
      mode.*column.member = at(column.member).value;
  }
  mode.status = status_at(row.spectrum, frequency_hz);
  return mode;
}

class QueryRun {
 public:
  QueryRun(const ArchiveReader& archive, const Query& query)
      : schema_(archive.schema()),
        query_(query),
        rows_(query.points && query.frequencies.empty() ? Level::point : Level::mode),
        columns_(archive, rows_, query.criteria),
        selection_(archive, columns_, query.where),
        needed_(rows_) {
    for (const std::string& key : query.sort) add_sort_key(key);
    std::vector<std::string> names =
        query.columns.empty() ? usual_columns(archive.schema(), query, rows_) : query.columns;
    if (names == std::vector<std::string>{"all"}) {
      names.clear();
      for (const Column& column : columns_.all()) {
        // One archive's rows must not depend on its name.
        if (column.key == "archive" && schema_.contents().parts.empty()) continue;
        if (column.level != Level::mode || rows_ == Level::mode) names.push_back(column.name);
      }
    }
    for (std::string& name : names) name = use(name, 1).name;
    shows_status_ = std::ranges::find(names, "status") != names.end();
    shows_today_ = std::ranges::count(names, columns_.ours("omega_today_h2").name) > 0;
    shows_pending_ = std::ranges::any_of(selection_.conditions(),
                                         [](const Condition& each) { return each.column().name.ends_with("status"); });
    table_.emplace(query.format, names);
    if (!query.sort.empty()) sorter_.emplace(query.sort.size(), used_.size() + 2, query.limit);
  }

  void run() {
    if (query_.limit > 0) selection_.each_point(needed_, [this](const Row& row) { return visit(row); });
    if (sorter_) sorter_->drain([this](std::span<const double> values) { write(values); });
    table_->finish();
    if (pending_ > 0)
      say(fmt::format("left out {} not solved yet; --where status=pending lists them", counted(pending_, "row")));
    if (matched_ + pending_ == 0 && query_.limit > 0) say(selection_.explain_empty());
    if (unsound_ > 0 && !shows_status_)
      warn(counted(unsound_, "row") + " with a status other than ok; add the column status, or --where status=ok");
    if (too_long_ > 0)
      say(fmt::format("omega_today_h2 is missing in {} below {:g} Hz, since such waves have hardly entered the horizon",
                      counted(too_long_, "row"), lowest_late_hz));
    columns_.report();
    if (query_.criteria.concerns_detectors() && !columns_.uses_detectors())
      warn("no column here depends on the options for detectors; add a detector's snr_NAME or margin_NAME");
    if (query_.criteria.limits && matched_ > 0 && !columns_.judge().has_judged())
      warn("no column here depends on --limits; add allowed, excluded_by or chi2");
    if (rough_ > 0)
      warn(counted(rough_, "row") + " interpolated on a grid too coarse for 1%; see the column interpolation_error");
  }

 private:
  const Column& use(std::string_view name, double sign) {
    const Column& column = columns_.find(name);
    if (column.level == Level::mode && rows_ == Level::point) {
      throw InputError(
          fmt::format("{} has a value for each mode; drop --points, or choose a frequency with --at", column.name));
    }
    needed_ = std::max(needed_, column.level);
    used_.emplace_back(&column, sign);
    return column;
  }

  void add_sort_key(std::string_view key) {
    const bool descending = key.starts_with('-') || key.ends_with(":desc");
    if (key.starts_with('-')) key.remove_prefix(1);
    if (key.ends_with(":desc") || key.ends_with(":asc")) key = key.substr(0, key.rfind(':'));
    use(key, descending ? -1 : 1);
  }

  bool visit(Row row) {
    if (rows_ == Level::point) return !selection_.admits_any_mode(row) || take(row, row.point->observables.status);
    std::optional<KnownSpectrum> known;
    for (const double frequency : query_.frequencies) {
      Mode mode = interpolate(row, frequency, row.interpolation_error);
      if (!known) known.emplace(schema_, *row.point, [&] { return row.spectrum; });
      known->fill(mode);
      row.mode = &mode;
      if (!selection_.admits_mode(row)) continue;
      rough_ += is_signal(mode.status) && !(row.interpolation_error < 0.01) ? 1 : 0;
      if (!take(row, mode.status)) return false;
    }
    for (std::size_t i = 0; query_.frequencies.empty() && i < row.spectrum.size(); ++i) {
      row = at_mode(row, i);
      if (selection_.admits_mode(row) && !take(row, row.mode->status)) return false;
    }
    return true;
  }

  /// Returns whether more rows are wanted.
  bool take(const Row& row, Status status) {
    if (status == Status::pending && !shows_pending_) {
      ++pending_;
      return true;
    }
    unsound_ += status != Status::ok && !shows_pending_ ? 1 : 0;
    too_long_ += shows_today_ && is_signal(status) && row.mode->frequency_hz < lowest_late_hz * (1 - rounding) ? 1 : 0;
    values_.clear();
    for (const auto& [column, sign] : used_) values_.push_back(sign * column->value(row));
    values_.push_back(static_cast<double>(row.point_index));
    values_.push_back(columns_.shown().examine(row));
    sorter_ ? sorter_->add(values_) : write(values_);
    return ++matched_ < query_.limit || sorter_;
  }

  /// After the values of the columns come the point and its cautions.
  void write(std::span<const double> values) {
    columns_.shown().add(static_cast<std::size_t>(values[used_.size()]), static_cast<CautionSet>(values.back()));
    cells_.clear();
    for (std::size_t i = query_.sort.size(); i < used_.size(); ++i) cells_.push_back(used_[i].first->cell(values[i]));
    table_->add(cells_);
  }

  const Schema& schema_;
  const Query& query_;
  Level rows_;
  Columns columns_;
  Selection selection_;
  Level needed_;
  std::vector<std::pair<const Column*, double>> used_;  ///< The sort keys with their signs, and then what is shown.
  bool shows_status_ = false;
  bool shows_today_ = false;
  bool shows_pending_ = false;
  std::optional<TableWriter> table_;
  std::optional<Sorter> sorter_;
  std::vector<double> values_;
  std::vector<Cell> cells_;
  std::size_t matched_ = 0;
  std::size_t pending_ = 0;
  std::size_t unsound_ = 0;
  std::size_t rough_ = 0;
  std::size_t too_long_ = 0;
};

}  // namespace

void run_query(const ArchiveReader& archive, const Query& query) { QueryRun(archive, query).run(); }

}  // namespace gwscan
