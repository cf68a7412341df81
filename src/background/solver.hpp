#pragma once

#include <memory>
#include <optional>
#include <utility>

#include "background/history.hpp"
#include "core/cache.hpp"

namespace gwscan {

/// Solves the backgrounds of one potential: inflation, and then one of the ways to reheat. Where the early part cannot
/// feel the decay, it is solved once for all rates. No result depends on what was solved before.
class BackgroundSolver {
 public:
  BackgroundSolver(std::shared_ptr<const Potential> potential, const Precision& precision, Work work)
      : potential_(std::move(potential)), precision_(precision), work_(std::move(work)) {}

  /// Throws Unsolvable.
  Background solve(const BackgroundOptions& options);

  /// The way that these options reheat. They must outlive the result. Throws Unsolvable.
  [[nodiscard]] std::unique_ptr<History> history(const BackgroundOptions& options) const;

 private:
  [[nodiscard]] FieldStage solve_field(const BackgroundOptions& options) const;
  /// Empty if the decay matters from the start.
  std::optional<FieldStage> shared_stage(const History& way);

  std::shared_ptr<const Potential> potential_;
  Precision precision_;
  Work work_;
  Cache<BackgroundOptions, FieldStage> shared_{2};  ///< A point may need to start at two depths.
};

}  // namespace gwscan
