#include "scan/range_solver.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

#include "ode/search.hpp"
#include "scan/columns.hpp"

namespace gwscan {
namespace {

constexpr double finest = 1e-6;  // Of the range: how closely an edge or a jump is found.

/// The trials of one search, by their place from 0 to 1 in the range.
class RangeTrials {
 public:
  RangeTrials(const Axis& axis, const std::function<Observables(double)>& observe)
      : axis_(axis),
        observe_(observe),
        column_(*std::ranges::find(point_columns(), axis.target.column, &PointColumn::name)) {}

  [[nodiscard]] const Allowance& allowance() const { return column_.allowance; }

  /// How far the column is from the target there, as a share of it. Empty if it has no value.
  std::optional<double> miss(double place) {
    auto trial = trials_.find(place);
    if (trial == trials_.end()) trial = trials_.emplace(place, observe_(value_at(place))).first;
    return miss_of(trial->second);
  }

  /// The first two neighbours that differ in kind, and are not yet close. A solution may hide between them.
  [[nodiscard]] std::optional<std::pair<double, double>> unexplored() const {
    constexpr std::size_t most_solves = 300;  // An edge takes 20.
    if (trials_.size() > most_solves) return std::nullopt;
    for (auto low = trials_.begin(), high = std::next(low); high != trials_.end(); low = high++) {
      if (high->first - low->first > finest && kind_of(low->second) != kind_of(high->second))
        return std::pair(low->first, high->first);
    }
    return std::nullopt;
  }

  [[nodiscard]] RangeSolution best(double allowed) const {
    RangeSolution result{.observables = {.status = Status::no_solution}};
    Observables& missed = result.observables;
    const Observables* nearest = nullptr;
    for (const auto& [place, trial] : trials_) {
      const std::optional<double> own = miss_of(trial);
      if (!own) continue;
      missed.solve_lowest = std::fmin(missed.solve_lowest, column_.of(trial));
      missed.solve_highest = std::fmax(missed.solve_highest, column_.of(trial));
      if (std::abs(*own) > allowed) continue;
      allowed = std::abs(*own);
      result.value = value_at(place);
      nearest = &trial;
    }
    const Status first = trials_.begin()->second.status;
    if (std::isnan(missed.solve_lowest) && first != Status::ok) missed.status = first;
    if (nearest != nullptr) result.observables = *nearest;
    return result;
  }

 private:
  enum class Kind : std::uint8_t { failed, without_value, below, above };

  [[nodiscard]] Kind kind_of(const Observables& point) const {
    if (const std::optional<double> own = miss_of(point)) return *own < 0 ? Kind::below : Kind::above;
    return point.status == Status::ok ? Kind::without_value : Kind::failed;
  }

  [[nodiscard]] double value_at(double place) const {
    const Range& range = axis_.terms[0];
    return range.linear || place == 1 ? std::lerp(range.from, range.to, place)
                                      : range.from * std::pow(range.to / range.from, place);
  }

  [[nodiscard]] std::optional<double> miss_of(const Observables& point) const {
    constexpr double least_ratio = 1e-30;  // For a column that is zero or negative.
    constexpr double size_of_zero = 1e-3;
    const double value = column_.of(point);
    const double target = axis_.target.value;
    if (point.status != Status::ok || !std::isfinite(value)) return std::nullopt;
    return target > 0 ? std::log(std::max(value / target, least_ratio))
                      : (value - target) / (target < 0 ? -target : size_of_zero);
  }

  const Axis& axis_;
  const std::function<Observables(double)>& observe_;
  const PointColumn& column_;
  std::map<double, Observables> trials_;
};

/// Where a search can start. The values may lie in a narrow window, between trials that have none and some that fail.
std::optional<double> place_with_value(RangeTrials& trials) {
  for (const double place : {0.0, 1.0, 0.5, 0.25, 0.75, 0.125, 0.875})
    if (trials.miss(place)) return place;
  while (const auto stretch = trials.unexplored()) {
    const double middle = std::midpoint(stretch->first, stretch->second);
    if (trials.miss(middle)) return middle;
  }
  return std::nullopt;
}

}  // namespace

RangeSolution solve_range(const Axis& axis, double tolerance, const std::function<Observables(double value)>& observe) {
  RangeTrials trials(axis, observe);
  // A column is met well within its own error, and is accepted with a little more where its noise stops the search.
  const double error = tolerance / 10 + trials.allowance().relative / 20;
  const double allowed = tolerance + trials.allowance().relative / 4;
  const auto is_solved = [&] { return trials.best(allowed).value.has_value(); };
  const auto search_between = [&](double start, double end) {
    const double first = trials.miss(start).value_or(0);
    const double width = finest / std::abs(end - start);
    const SearchPlan plan{.low = 0,
                          .high = 1,
                          .start = 0,
                          .slope = std::abs(first),
                          .error = error,
                          .jump_width = width,
                          .edge_width = width,
                          .probes = {1, 0.5, 0.25, 0.75}};
    search(plan, [&](double x) {
      const std::optional<double> miss = trials.miss(std::lerp(start, end, x));
      return miss ? std::optional(SearchTrial{first > 0 ? -*miss : *miss}) : std::nullopt;
    });
  };
  if (const std::optional<double> start = place_with_value(trials)) {
    for (const double end : {0.0, 1.0})
      if (end != *start && !is_solved()) search_between(*start, end);
  }
  // A column can be flat until it soars just before an edge. No slope leads there.
  for (auto stretch = trials.unexplored(); stretch && !is_solved(); stretch = trials.unexplored()) {
    const auto [low, high] = *stretch;
    const double middle = std::midpoint(low, high);
    if (trials.miss(middle) && trials.miss(low) && trials.miss(high)) search_between(low, high);
  }
  return trials.best(allowed);
}

}  // namespace gwscan
