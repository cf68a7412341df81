#include "scan/range_solver.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "ode/search.hpp"
#include "scan/columns.hpp"

namespace gwscan {
namespace {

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

}  // namespace

RangeSolution solve_range(const Axis& axis, double tolerance, const std::function<Observables(double value)>& observe) {
  constexpr double finest = 1e-6;  // Of the range: how closely an edge or a jump is found.
  RangeTrials trials(axis, observe);
  // A column is met well within its own error, and is accepted with a little more where its noise stops the search.
  const double error = tolerance / 10 + trials.allowance().relative / 20;
  const double allowed = tolerance + trials.allowance().relative / 4;
  for (const double start : {0.0, 1.0, 0.5, 0.25, 0.75, 0.125, 0.875}) {
    const std::optional<double> first = trials.miss(start);
    if (!first) continue;
    // From the first place with a result, the search goes towards each end.
    for (const double end : {0.0, 1.0}) {
      if (end == start || trials.best(allowed).value) continue;
      const SearchPlan plan{.low = 0,
                            .high = 1,
                            .start = 0,
                            .slope = std::abs(*first),
                            .error = error,
                            .jump_width = finest,
                            .edge_width = finest,
                            .probes = {1, 0.5, 0.25, 0.75}};
      search(plan, [&](double x) {
        const std::optional<double> miss = trials.miss(std::lerp(start, end, x));
        return miss ? std::optional(SearchTrial{*first > 0 ? -*miss : *miss}) : std::nullopt;
      });
    }
    break;
  }
  return trials.best(allowed);
}

}  // namespace gwscan
