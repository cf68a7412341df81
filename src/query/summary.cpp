#include "query/summary.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "gwscan/core/text.hpp"
#include "query/interval.hpp"
#include "query/selection.hpp"

namespace gwscan {
namespace {

constexpr std::size_t most_groups = 10'000;
constexpr std::size_t most_summed_columns = 20;

struct Tally {
  double points = 0;
  double allowed = 0;
  double best_chi2 = infinity;
  std::vector<double> at_best;  ///< The columns that say where that is.
  std::vector<AllowedInterval> intervals;
};

class SummaryRun {
 public:
  SummaryRun(const ArchiveReader& archive, const Summary& summary)
      : schema_(archive.schema()),
        columns_(archive, Level::point, summary.criteria),
        selection_(archive, columns_, summary.where),
        by_(point_columns_named(summary.by, "model")),
        ranges_(point_columns_named(summary.ranges, "t_reheat_gev")),
        place_{&columns_.find("point")} {
    if (schema_.contents().parts.size() > 1) place_.push_back(&columns_.ours("archive"));
    for (const Column* column : ranges_) {
      if (!column->words.empty()) throw InputError("--range needs a number, and " + column->name + " is none");
      place_.push_back(column);
    }
    selection_.each_point(Level::point, [this](const Row& row) {
      if (row.point->observables.status == Status::pending) {
        ++pending_;
      } else if (selection_.admits_any_mode(row)) {
        add(row);
      }
      return true;
    });
  }

  void print(Format format) const {
    std::vector<const Groups::value_type*> ranked;
    for (const auto& group : groups_) ranked.push_back(&group);
    std::ranges::stable_sort(ranked, {}, [](const auto* group) { return group->second.best_chi2; });
    TableWriter table(format, headings());
    for (const auto* group : ranked) print_row(group->first, group->second, table);
    table.finish();
    if (pending_ > 0) say(fmt::format("left out {} not solved yet", counted(pending_, "point")));
    if (groups_.empty() && pending_ == 0) say(selection_.explain_empty());
    columns_.report();
  }

  [[nodiscard]] bool uses_detectors() const { return columns_.uses_detectors(); }

 private:
  /// By the values of the columns of --by. A missing one counts as infinite, so that it can be sorted.
  using Groups = std::map<std::vector<double>, Tally>;

  [[nodiscard]] std::vector<const Column*> point_columns_named(const std::vector<std::string>& names,
                                                               const std::string& usual) const {
    if (names.size() > most_summed_columns)
      throw InputError(fmt::format("--by and --range take at most {} columns", most_summed_columns));
    std::vector<const Column*> found;
    for (const std::string& name : names.empty() ? std::vector{usual} : names) {
      if (found.emplace_back(&columns_.find(name))->level == Level::mode)
        throw InputError(name + " has a value for each mode, and not for each point");
    }
    return found;
  }

  void add(const Row& row) {
    key_.clear();
    for (const Column* column : by_) key_.push_back(std::fmin(column->asked_or_found(row), infinity));
    Tally& tally = groups_[key_];
    if (groups_.size() > most_groups) throw InputError(fmt::format("--by makes more than {} rows", most_groups));
    const bool allowed = allowed_.value(row) == 1;
    ++tally.points;
    tally.allowed += allowed ? 1 : 0;
    if (const double chi2 = chi2_.value(row); chi2 < tally.best_chi2) {
      tally.best_chi2 = chi2;
      tally.at_best.clear();
      for (const Column* column : place_) tally.at_best.push_back(column->value(row));
    }
    tally.intervals.resize(ranges_.size());
    const std::vector<std::string>& scattered = schema_.contents().models[row.point->model].scattered;
    for (std::size_t i = 0; i < ranges_.size(); ++i) {
      const Column& column = *ranges_[i];
      const bool on_grid = column.asked(row).given() && std::ranges::count(scattered, column.name) == 0;
      tally.intervals[i].add(column.value(row), column.place_on_axis(row), allowed, on_grid);
    }
    columns_.shown().add(row);
  }

  [[nodiscard]] std::vector<std::string> headings() const {
    std::vector<std::string> names;
    for (const Column* column : by_) names.push_back(column->name);
    names.insert(names.end(), {"points", "allowed", "best_chi2"});
    for (const Column* column : place_) names.push_back("best_" + column->name);
    for (const Column* column : ranges_)
      names.insert(names.end(), {column->name + "_min", column->name + "_max", column->name + "_interval"});
    return names;
  }

  void print_row(const std::vector<double>& key, const Tally& tally, TableWriter& table) const {
    const auto or_missing = [](double value) { return std::isinf(value) ? not_a_number : value; };
    std::vector<Cell> cells;
    for (std::size_t i = 0; i < by_.size(); ++i) cells.push_back(by_[i]->cell(or_missing(key[i])));
    cells.insert(cells.end(), {tally.points, tally.allowed, or_missing(tally.best_chi2)});
    for (std::size_t i = 0; i < place_.size(); ++i)
      cells.push_back(place_[i]->cell(tally.at_best.empty() ? not_a_number : tally.at_best[i]));
    std::vector<std::string> remarks(ranges_.size());
    for (std::size_t i = 0; const AllowedInterval& interval : tally.intervals) {
      const std::string& remark = remarks[i++] = interval.remark();
      cells.insert(cells.end(), {interval.low(), interval.high(), remark.empty() ? Cell(not_a_number) : Cell(remark)});
    }
    table.add(cells);
  }

  const Schema& schema_;
  Columns columns_;
  Selection selection_;
  const Column& allowed_ = columns_.ours("allowed");
  const Column& chi2_ = columns_.ours("chi2");
  std::vector<const Column*> by_;
  std::vector<const Column*> ranges_;
  std::vector<const Column*> place_;
  Groups groups_;
  std::vector<double> key_;
  std::size_t pending_ = 0;
};

}  // namespace

void print_summary(const ArchiveReader& archive, const Summary& summary) {
  const SummaryRun run(archive, summary);
  if (summary.criteria.concerns_detectors() && !run.uses_detectors())
    throw InputError("nothing here depends on the options for detectors; add a column such as --range snr_lisa");
  run.print(summary.format);
}

}  // namespace gwscan
