#include "query/second_opinion.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "scan/columns.hpp"

namespace gwscan {
namespace {

constexpr double tightening = 10;
constexpr double deep_k = 1e-40;  // To ask for this k/k_ref moves the start 46 e-folds up.

/// Notes one comparison. A value that only one of the two solutions has is wrong by any measure.
void note(SecondOpinion& result, const std::string& column, double stored, double again, double allowed) {
  const double share = std::isnan(stored) != std::isnan(again) ? infinity
                       : stored == again                       ? 0
                                                               : std::abs(stored - again) / allowed;
  if (std::isnan(share) || share <= result.point) return;
  result.point = share;
  result.column = column;
}

void compare_columns(const Schema& schema, const PointRow& row, const Observables& again, double tolerance,
                     SecondOpinion& result) {
  const double asked = schema.asked(row, "t_reheat_gev").number;
  const bool at_a_jump = !std::isnan(asked) && row.observables.t_reheat_gev != asked;
  for (const PointColumn& column : point_columns()) {
    const double stored = schema.value(row, column.name);
    if (!column.is_result() || !schema.find(column.name) || (column.name == "t_reheat_gev" && at_a_jump)) continue;
    if (row.origin != 0 && (column.corrected || std::isnan(stored))) continue;
    note(result, column.name, stored, column.of(again), column.allowance.at(column.of(again), tolerance));
  }
}

/// Below the wiggles, which a compact curve follows only roughly.
void compare_curves(const Schema& schema, const PointRow& row, const Observables& again, SecondOpinion& result) {
  constexpr double allowed = 0.04;
  const TodaySpectrum second(again.curves);
  const LogCurve total = second.total();
  const LogCurve stored = schema.today(row).total();
  const std::vector<LogCurve::Sample>& knots = stored.samples();
  for (std::size_t i = 1; i < knots.size() && knots[i].log_x < std::log(again.frequency_ref_hz / 2); ++i) {
    const double log_hz = std::midpoint(knots[i - 1].log_x, knots[i].log_x);
    if (log_hz > std::log(pivot_hz) && knots[i].log_x - knots[i - 1].log_x > 0.1)
      note(result, "curves", stored.log_at(log_hz), total.log_at(log_hz), allowed);
  }
}

void compare_modes(SpectrumSolver& solver, const Physics& physics, const Schema& schema, const PointRow& row,
                   std::span<const Mode> modes, double tolerance, SecondOpinion& result) {
  const std::vector<Mode> solved = solver.modes(physics);
  const std::span<const Mode> again = std::span(solved).last(modes.size());
  for (std::size_t i = 0; i < modes.size(); ++i) {
    if (std::isnan(again[i].f)) continue;
    ++result.modes;
    const double scale = solver.error_scale(physics, again[i]);
    result.f = std::fmax(result.f, std::abs(modes[i].f - again[i].f) / scale);
    result.frequency = std::fmax(result.frequency, std::abs(modes[i].frequency_hz / again[i].frequency_hz - 1));
    for (const ModeColumn& column : mode_columns()) {
      const double stored = modes[i].*column.member;
      const double want = again[i].*column.member;
      if (std::ranges::count(schema.contents().mode_columns, column.name, &Contents::Column::key) == 0 ||
          (row.origin != 0 && std::isnan(stored)))
        continue;
      note(result, column.name, stored, want,
           column.allowance.at(want, tolerance) + (column.follows_f ? tolerance * scale / again[i].f * want : 0));
    }
  }
}

SecondOpinion wrong_status(Status stored, Status now) {
  return {.point = infinity,
          .column = "point_status",
          .remark = fmt::format("its status is {}, but it comes out as {}", name_of(stored), name_of(now))};
}

}  // namespace

Settings second_settings(const Settings& stored) {
  Settings second = stored;
  second.tolerance /= tightening;
  second.solver = stored.solver == Solver::cvode ? Solver::propagator : Solver::cvode;
  second.work_budget *= tightening;
  return second;
}

SecondOpinion solve_again(const Point& point, const Schema& schema, const PointRow& row, std::span<const Mode> modes,
                          const Settings& stored) {
  const Observables& found = row.observables;
  Physics physics = point.physics();
  if (found.status != Status::ok && modes.empty()) {
    if (found.status == Status::pending || is_numerical(found.status) || !(physics.decay.value > 0)) return {};
    const Observables again = SpectrumSolver(point.inflaton(), {}, stored).observables(physics);
    // An older release may have given up for another reason.
    if (again.status == Status::ok || (again.status != found.status && row.origin == 0))
      return wrong_status(found.status, again.status);
    SecondOpinion result{.point = 0};
    const auto hottest = std::ranges::find(point_columns(), &Observables::t_hottest_gev, &PointColumn::member);
    if (row.origin == 0)
      note(result, hottest->name, found.t_hottest_gev, again.t_hottest_gev,
           hottest->allowance.at(again.t_hottest_gev, stored.tolerance));
    return result;
  }
  if (!std::isnan(found.k_ref)) {  // What a search has found is taken as given, and must lead to the same again.
    physics.lambda = found.lambda;
    if (physics.fragmentation && std::isfinite(found.efolds_to_fragment))
      physics.efolds_to_fragment = found.efolds_to_fragment;
    if (!physics.decay.is_instant()) physics.decay = {found.gamma_over_m};
  }
  SecondOpinion result;
  for (const bool deep : {true, false}) {
    Wavenumbers wavenumbers{Wavenumbers::Kind::k_over_kref};
    if (deep) wavenumbers.values.push_back(modes.empty() ? deep_k : std::min(deep_k, modes[0].k_over_kref));
    for (const Mode& mode : modes) wavenumbers.values.push_back(mode.k_over_kref);
    SpectrumSolver solver(point.inflaton(), wavenumbers, second_settings(stored));
    const Observables again = solver.observables(physics);
    if (again.status == Status::ok || again.status == found.status) {
      compare_columns(schema, row, again, stored.tolerance, result);
      compare_curves(schema, row, again, result);
      compare_modes(solver, physics, schema, row, modes, stored.tolerance, result);
      break;
    }
    if (is_numerical(again.status)) continue;
    if (!deep) return wrong_status(found.status, again.status);
    result.remark = fmt::format("from a start further up it is {}; choose with phi_start", name_of(again.status));
  }
  return result;
}

}  // namespace gwscan
