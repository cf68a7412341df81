#include "scan/point_solver.hpp"

#include <cmath>

namespace gwscan {

SpectrumSolver::Effort PointSolver::effort() const {
  const SpectrumSolver::Effort latest = solver_ ? solver_->effort() : SpectrumSolver::Effort{};
  return {earlier_.backgrounds + latest.backgrounds, earlier_.modes + latest.modes};
}

const RangeSolution& PointSolver::solution(const Point& point) {
  if (searched_.model != point.model || searched_.index != point.index) {
    solution_ = solve_range(*point.model->solved_axis(), scan_.settings().tolerance, [&](double value) {
      const Point trial = point.with_solution(value);
      return solver_for(trial).observables(trial.physics());
    });
    searched_ = point;
  }
  return solution_;
}

PointRow PointSolver::row(const Schema& schema, std::size_t index) {
  const Point point = scan_.point(index);
  const Axis* axis = point.model->solved_axis();
  if (axis == nullptr) return schema.row(scan_, index, solver_for(point).observables(point.physics()));
  const RangeSolution& found = solution(point);
  PointRow result = schema.row(scan_, index, found.observables);
  double& shown = result.values[schema.column_of(*axis)];
  if (std::isnan(shown)) shown = found.value.value_or(not_a_number);
  return result;
}

std::vector<Mode> PointSolver::modes(const Point& point, std::span<const std::size_t> indices) {
  if (point.model->solved_axis() == nullptr) return solver_for(point).modes(point.physics(), indices);
  const RangeSolution& found = solution(point);
  if (found.value) {
    const Point solved = point.with_solution(*found.value);
    return solver_for(solved).modes(solved.physics(), indices);
  }
  const Wavenumbers k = scan_.wavenumbers();
  std::vector<Mode> failed(indices.size(), {.status = found.observables.status});
  for (std::size_t i = 0; i < failed.size() && k.kind != Wavenumbers::Kind::automatic; ++i)
    (k.kind == Wavenumbers::Kind::frequency_hz ? failed[i].frequency_hz : failed[i].k_over_kref) = k.values[indices[i]];
  return failed;
}

SpectrumSolver& PointSolver::solver_for(const Point& point) {
  if (current_.model != point.model || current_.parameters() != point.parameters()) {
    earlier_ = effort();
    solver_ = std::make_unique<SpectrumSolver>(point.inflaton(), scan_.wavenumbers(), scan_.settings(), poll_);
    current_ = point;
  }
  return *solver_;
}

}  // namespace gwscan
