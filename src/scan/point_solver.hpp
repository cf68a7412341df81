#pragma once

#include <memory>
#include <span>
#include <vector>

#include "scan/range_solver.hpp"
#include "scan/scan.hpp"
#include "scan/schema.hpp"

namespace gwscan {

/// Solves the points of a scan, and keeps its background from one call to the next. The scan must outlive it.
class PointSolver {
 public:
  PointSolver(const Scan& scan, Poll poll) : scan_(scan), poll_(std::move(poll)) {}

  /// The row of the scan's point with this number.
  PointRow row(const Schema& schema, std::size_t index);
  std::vector<Mode> modes(const Point& point, std::span<const std::size_t> indices);
  /// What has become of the solved range of a point whose model has one.
  const RangeSolution& solution(const Point& point);

  [[nodiscard]] SpectrumSolver::Effort effort() const;

 private:
  SpectrumSolver& solver_for(const Point& point);

  const Scan& scan_;
  Poll poll_;
  Point current_{};
  std::unique_ptr<SpectrumSolver> solver_;
  SpectrumSolver::Effort earlier_;
  Point searched_{};
  RangeSolution solution_;  ///< Of that point.
};

}  // namespace gwscan
