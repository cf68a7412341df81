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

  /// `nearby_rate` is the `field_gamma` of an earlier result. That result's field stage serves again, if the two rates
  /// are too close to tell apart there. Throws Unsolvable.
  Background solve(const BackgroundOptions& options, std::optional<double> nearby_rate = {});

  /// The way that these options reheat. They must outlive the result. Throws Unsolvable.
  [[nodiscard]] std::unique_ptr<History> history(const BackgroundOptions& options) const;

 private:
  [[nodiscard]] FieldStage solve_field(const BackgroundOptions& options) const;
  const FieldStage& field_stage(const BackgroundOptions& options);
  /// These two are empty if the decay matters too much before the average takes over.
  std::optional<FieldStage> shared_stage(const History& way, const BackgroundOptions& options);
  std::optional<FieldStage> nearby_stage(const History& way, BackgroundOptions options, double rate);

  std::shared_ptr<const Potential> potential_;
  Precision precision_;
  Work work_;
  Cache<BackgroundOptions, FieldStage> stages_{4};  ///< A shared one and the latest, each from two depths.
};

}  // namespace gwscan
