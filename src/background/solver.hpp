#pragma once

#include <memory>
#include <optional>

#include "background/slow_stages.hpp"

namespace gwscan {

/// Solves the backgrounds of one potential: inflation, and then one of the ways to reheat. Where the early part cannot
/// feel the decay, it is solved once for all rates. No result depends on what was solved before.
class BackgroundSolver {
 public:
  BackgroundSolver(std::shared_ptr<const Potential> potential, const Precision& precision, Work work)
      : potential_(std::move(potential)), precision_(precision), work_(std::move(work)) {}

  /// Throws Unsolvable.
  Background solve(const BackgroundOptions& options);

 private:
  /// All that is solved with the field itself.
  struct FieldStage {
    std::shared_ptr<const OrientedPotential> potential;
    Recorder recorder;
    std::optional<Handover> handover = {};
    std::optional<OrbitTable> orbits = {};
  };

  [[nodiscard]] FieldStage solve_field(const BackgroundOptions& options) const;
  /// Null if the decay matters from the start.
  const FieldStage* shared_stage(const BackgroundOptions& options);
  [[nodiscard]] Background finish(const FieldStage& stage, Recorder recorder, const BackgroundOptions& options) const;

  std::shared_ptr<const Potential> potential_;
  Precision precision_;
  Work work_;
  std::optional<BackgroundOptions> shared_options_;
  std::optional<FieldStage> shared_;
};

}  // namespace gwscan
