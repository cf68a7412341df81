#include "query/selection.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "gwscan/core/text.hpp"

namespace gwscan {
namespace {

constexpr std::size_t points_per_read = 4096;

/// The values of a column, or of many those nearest to a target.
class ValueList {
 public:
  explicit ValueList(const Condition& condition) : condition_(condition) {}

  void add(double value) {
    constexpr std::size_t most = 12;
    if (std::isnan(value)) return;
    low_ = std::min(low_, value);
    high_ = std::max(high_, value);
    values_.insert(value);
    if (values_.size() <= most) return;
    cut_ = true;
    const auto below = std::distance(values_.begin(), values_.lower_bound(condition_.target()));
    values_.erase(below > static_cast<long>(most / 2) ? values_.begin() : std::prev(values_.end()));
  }

  [[nodiscard]] std::string text() const {
    const Column& column = condition_.column();
    std::vector<std::string> shown;
    for (const double value : values_) {
      shown.push_back(column.words.empty() ? fmt::format("{:.10g}", value)
                                           : quote(std::get<std::string_view>(column.cell(value))));
    }
    if (shown.empty()) return column.name + " has no values";
    const std::string range =
        column.words.empty() ? fmt::format("goes from {:.10g} to {:.10g}, and ", low_, high_) : "";
    return fmt::format("{} {} {}", column.name, cut_ ? range + "has among others" : "has", fmt::join(shown, ", "));
  }

 private:
  const Condition& condition_;
  std::set<double> values_;
  double low_ = infinity;
  double high_ = -infinity;
  bool cut_ = false;
};

}  // namespace

Row at_mode(Row row, std::size_t index) {
  row.mode = &row.spectrum[index];
  row.mode_index = static_cast<double>(index);
  return row;
}

Selection::Selection(const ArchiveReader& archive, const Columns& columns, const std::vector<std::string>& conditions)
    : archive_(archive), columns_(columns), conditions_(parse_conditions(conditions, columns)) {
  for (const Condition& condition : conditions_) deepest_ = std::max(deepest_, condition.column().level);
}

bool Selection::admits(const Row& row, Level level) const {
  return std::ranges::all_of(conditions_,
                             [&](const Condition& each) { return each.column().level != level || each.holds(row); });
}

bool Selection::admits_any_mode(Row row) const {
  for (std::size_t i = 0; deepest_ == Level::mode && i < row.spectrum.size(); ++i) {
    if (admits_mode(at_mode(row, i))) return true;
  }
  return deepest_ != Level::mode;
}

bool Selection::visit_run(Interval run, std::span<const PointRow> rows, Level needed, const Visit& visit) const {
  const bool with_modes = std::max(needed, deepest_) == Level::mode;
  const ModeRows modes = with_modes ? archive_.modes(run) : ModeRows{};
  for (std::size_t i = 0; i < run.count; ++i) {
    const Row row{run.first + i, &rows[i], modes.spectrum(i), modes.numbers_of(i)};
    if (!visit(row)) return false;
  }
  return true;
}

void Selection::each_point(Level needed, const Visit& visit) const {
  const Extent& scan = archive_.schema();
  const std::size_t longest_run = chunk_at(scan, 0).count;
  for (std::size_t first = 0; first < scan.point_count(); first += points_per_read) {
    const PointRows read = archive_.points({first, std::min(points_per_read, scan.point_count() - first)});
    const std::vector<PointRow>& rows = read.rows;
    for (std::size_t i = 0; i < rows.size(); ++i) {
      if (read.integrity[i] == Integrity::damaged) columns_.shown().add_damaged(first + i);
    }
    for (std::size_t start = 0; start < rows.size();) {
      std::size_t end = start;
      while (end < rows.size() && end - start < longest_run && admits({first + end, &rows[end]}, Level::point)) ++end;
      if (end > start && !visit_run({first + start, end - start}, std::span(rows).subspan(start), needed, visit))
        return;
      start = std::max(end, start + 1);
    }
  }
}

std::vector<Spectrum> Selection::spectra(std::size_t limit) const {
  std::vector<Spectrum> found;
  each_point(Level::mode, [&](const Row& row) {
    if (!admits_any_mode(row)) return true;
    columns_.shown().add(row);
    Spectrum& spectrum = found.emplace_back(Spectrum{row.point_index,
                                                     *row.point,
                                                     {row.spectrum.begin(), row.spectrum.end()},
                                                     {row.numbers.begin(), row.numbers.end()}});
    for (std::size_t i = 0; i < spectrum.modes.size(); ++i) {
      if (!admits_mode(at_mode(row, i))) spectrum.modes[i] = {.status = Status::out_of_range};
    }
    return found.size() <= limit;
  });
  if (found.empty()) throw InputError(explain_empty());
  return found;
}

std::string Selection::explain_empty() const {
  std::vector<ValueList> lists(conditions_.begin(), conditions_.end());
  Selection(archive_, columns_, {}).each_point(deepest_, [&](const Row& row) {
    for (std::size_t i = 0; i < lists.size(); ++i) {
      const Column& column = conditions_[i].column();
      if (column.level != Level::mode) lists[i].add(column.value(row));
      for (std::size_t mode = 0; column.level == Level::mode && mode < row.spectrum.size(); ++mode)
        lists[i].add(column.value(at_mode(row, mode)));
    }
    return true;
  });
  std::string text = "nothing in " + archive_.path() + " matches";
  for (const ValueList& list : lists) text += "\n  " + list.text();
  return text;
}

void warn_of_statuses(const Schema& schema, const std::vector<Spectrum>& spectra) {
  std::map<Status, std::size_t> counts;
  for (const Spectrum& spectrum : spectra) {
    for (const Mode& mode : spectrum.modes) ++counts[mode.status];
  }
  for (const auto& [status, count] : counts) {
    if (status == Status::ok || status == Status::out_of_range) continue;
    say(fmt::format("{} with status {} {} ({})", counted(count, "mode"), schema.status(status).name,
                    is_signal(status) ? "included" : "left out", schema.status(status).meaning));
  }
}

}  // namespace gwscan
