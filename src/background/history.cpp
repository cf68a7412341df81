#include "background/history.hpp"

#include <cmath>

namespace gwscan {

FieldEnd History::follow_field(Inflation& inflation, const Integration& /*integration*/) const {
  inflation.recorder.cut_at_peak();
  return {};
}

Background History::complete(FieldStage stage, const Integration& /*integration*/) const {
  return stage.recorder.finish();
}

std::optional<BackgroundOptions> History::shared_options(const OrientedPotential& /*potential*/,
                                                         const Precision& /*precision*/) const {
  return std::nullopt;
}

std::optional<FieldStage> History::adapt(const FieldStage& shared, const Precision& /*precision*/) const {
  return shared;
}

std::unique_ptr<History> choose_history(const BackgroundOptions& options, const Well& well) {
  if (options.rate().instant()) return instant_history(options);
  if (options.reheating_w) return fluid_history(options);
  return well.power > 0 ? oscillation_history(options, well) : kination_history(options);
}

BackgroundOptions with_instant_reheating(BackgroundOptions options) {
  options.gamma = infinity;
  options.decay_power = 0;
  options.reheating_w.reset();
  return options;
}

Well examine_well(const OrientedPotential& potential) {
  if (!potential.has_well()) return {.power = 0};
  const int power = well_power(potential);
  const double phi = innermost_field(potential);
  return {power, power == 1 ? std::sqrt(scaled_potential(potential, phi).slope / phi) : not_a_number};
}

}  // namespace gwscan
