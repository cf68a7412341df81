#include "background/solver.hpp"

#include <cmath>

#include "core/rounding.hpp"

namespace gwscan {

std::unique_ptr<History> BackgroundSolver::history(const BackgroundOptions& options) const {
  return choose_history(options, examine_well(*orient(*potential_, options.course().through)));
}

FieldStage BackgroundSolver::solve_field(const BackgroundOptions& options) const {
  const std::unique_ptr<History> way = history(options);
  const Integration integration{precision_, work_, options.collocation};
  Inflation inflation = inflate(orient(*potential_, options.course().through), options, way->friction(), integration);
  FieldEnd end = way->follow_field(inflation, integration);
  end.oscillation_k /= std::exp(inflation.recorder.inflation_end().log_a);
  inflation.recorder.anchor();
  return {inflation.field->potential(), std::move(inflation.recorder), inflation.start, std::move(end), options.gamma};
}

const FieldStage& BackgroundSolver::field_stage(const BackgroundOptions& options) {
  return stages_.get(options, [&] { return solve_field(options); });
}

std::optional<FieldStage> BackgroundSolver::shared_stage(const History& way, const BackgroundOptions& options) {
  const auto shared = way.shared_options(*orient(*potential_, options.course().through), precision_);
  try {
    return shared ? way.adapt(field_stage(*shared), precision_) : std::nullopt;
  } catch (const Unsolvable& failure) {
    if (!way.friction() || failure.status() != Status::work_budget) throw;
    return std::nullopt;  // The real decay may end the oscillations sooner.
  }
}

std::optional<FieldStage> BackgroundSolver::nearby_stage(const History& way, BackgroundOptions options, double rate) {
  if (way.kind() != Reheating::oscillations || std::isfinite(options.end_time)) return std::nullopt;
  options.gamma = rate;
  try {
    return way.adapt(field_stage(options), precision_);
  } catch (const Unsolvable&) {
    return std::nullopt;  // It says nothing of this rate.
  }
}

Background BackgroundSolver::solve(const BackgroundOptions& options, std::optional<double> nearby_rate) {
  const std::unique_ptr<History> way = history(options);
  std::optional<FieldStage> stage = shared_stage(*way, options);
  if (!stage && nearby_rate) stage = nearby_stage(*way, options, *nearby_rate);
  if (!stage) stage = field_stage(options);
  const double field_gamma = stage->gamma;
  const std::shared_ptr<const OrientedPotential> potential = stage->potential;
  const StartQuality start = stage->start;
  const FieldEnd end = stage->end;

  Background background = way->complete(*std::move(stage), {precision_, work_, options.collocation});
  background.well = examine_well(*potential);
  background.frame = potential->frame();
  // The oriented potential refers to the plain one, so both are kept alive.
  background.potential = {potential.get(), [both = std::pair(potential_, potential)](const Potential*) {}};
  background.gamma = options.gamma;
  background.field_gamma = field_gamma;
  background.decay_power = options.decay_power;
  background.oscillation_k = end.oscillation_k > 0 ? end.oscillation_k : background.k_ref();
  background.potential_exhausted = start.highest;
  background.start_unclear = start.unclear;
  background.stalled = end.cause == FieldEnd::Cause::stalled;
  background.reheating = way->kind();
  background.equation_of_state = way->equation_of_state();
  background.inflation_friction = way->friction().value_or(DecayRate{});
  background.sudden = std::isfinite(background.highest_k);
  const bool read_off_early =
      end.cause == FieldEnd::Cause::cut_off && background.last().time >= options.end_time * (1 - rounding);
  if (read_off_early) background.profile.ending = Ending::sharp;
  return background;
}

}  // namespace gwscan
