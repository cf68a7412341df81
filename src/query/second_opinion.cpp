#include "query/second_opinion.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "scan/columns.hpp"

namespace gwscan {
namespace {

constexpr double tightening = 10;
constexpr double deep_k = 1e-40;  // To ask for this k/k_ref moves the start 46 e-folds up.

/// What a column may be off by, besides ten times the tolerance of itself.
struct Allowance {
  std::string_view prefix;
  double relative;
  double absolute;
};

constexpr auto allowances = std::to_array<Allowance>({
    {"k_ref", 0, 0},
    {"frequency_ref_hz", 0, 0},
    {"phi_end", 0, 1e-9},
    {"phi_star", 0, 1e-9},
    {"t_reheat_gev", 3e-3, 0},  // An average finds the moment of equality only to a part of an oscillation.
    {"n_star", 0, 0},
    {"a_s", 0, 0},
    {"n_s", 0, 0},
    {"r", 0, 0},
    {"running", 1e-2, 1e-5},
    {"n_t", 1e-2, 1e-7},
    {"delta_neff", 0.04, 0},
    {"snr_", 0.04, 1e-30},
});

void compare_columns(const Schema& schema, const PointRow& row, const Observables& again, double tolerance,
                     SecondOpinion& result) {
  const double asked = schema.asked(row, "t_reheat_gev").number;
  const bool at_a_jump = !std::isnan(asked) && row.observables.t_reheat_gev != asked;
  for (const PointColumn& column : point_columns()) {
    const auto* allowance = std::ranges::find_if(allowances, [&](const Allowance& each) {
      return each.prefix.ends_with('_') ? column.name.starts_with(each.prefix) : column.name == each.prefix;
    });
    if (allowance == allowances.end() || (column.name == "t_reheat_gev" && at_a_jump)) continue;
    const double want = column.member != nullptr ? again.*column.member : column.function(again);
    const double allowed =
        (10 * std::max(tolerance, 1e-5) + allowance->relative) * std::abs(want) + allowance->absolute;
    const double share = std::abs(schema.value(row, column.name) - want) / allowed;
    if (std::isnan(share) || share <= result.point) continue;
    result.point = share;
    result.column = column.name;
  }
}

void compare_modes(SpectrumSolver& solver, const Physics& physics, std::span<const Mode> modes, SecondOpinion& result) {
  const std::vector<Mode> solved = solver.modes(physics);
  const std::span<const Mode> again = std::span(solved).last(modes.size());
  for (std::size_t i = 0; i < modes.size(); ++i) {
    if (std::isnan(again[i].f)) continue;
    ++result.modes;
    result.f = std::fmax(result.f, std::abs(modes[i].f - again[i].f) / solver.error_scale(physics, again[i]));
    result.frequency = std::fmax(result.frequency, std::abs(modes[i].frequency_hz / again[i].frequency_hz - 1));
  }
}

SecondOpinion wrong_status(Status stored, Status now) {
  return {.point = infinity,
          .column = "point_status",
          .remark = fmt::format("its status is {}, but it comes out as {}", name_of(stored), name_of(now))};
}

}  // namespace

Settings second_settings(const Settings& stored) {
  return {stored.tolerance / tightening, stored.solver == Solver::cvode ? Solver::propagator : Solver::cvode,
          stored.averaging, tightening * stored.work_budget};
}

SecondOpinion solve_again(const Point& point, const Schema& schema, const PointRow& row, std::span<const Mode> modes,
                          const Settings& stored) {
  const Observables& found = row.observables;
  Physics physics = point.physics();
  if (found.status != Status::ok && modes.empty()) {
    if (found.status == Status::pending || is_numerical(found.status) || !(physics.decay.value > 0)) return {};
    const Status now = SpectrumSolver(point.inflaton(), {}, stored).observables(physics).status;
    return now == Status::ok ? wrong_status(found.status, now) : SecondOpinion{};
  }
  if (!std::isnan(found.k_ref)) {  // What a search has found is taken as given, and must lead to the same again.
    physics.lambda = found.lambda;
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
      compare_modes(solver, physics, modes, result);
      break;
    }
    if (is_numerical(again.status)) continue;
    if (!deep) return wrong_status(found.status, again.status);
    result.remark = fmt::format("from a start further up it is {}; choose with phi_start", name_of(again.status));
  }
  return result;
}

}  // namespace gwscan
