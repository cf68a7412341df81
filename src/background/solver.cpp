#include "background/solver.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace gwscan {
namespace {

constexpr double token_gamma = 1e-120;  // The radiation that it makes is a bystander, and in proportion to it.

/// All the energy becomes radiation at the last epoch.
void reheat_at_once(Background& background) {
  Epoch& last = background.history.back();
  last.rho_r = std::exchange(last.rho_phi, 0);
  last.pressure_phi = 0;
  background.equality = last;
}

}  // namespace

BackgroundSolver::FieldStage BackgroundSolver::solve_field(const BackgroundOptions& options) const {
  const std::shared_ptr<const OrientedPotential> potential = orient(*potential_, options.course().through);
  const Well well = examine_well(*potential);
  const Integration integration{precision_, work_, options.collocation};
  const bool steep = well.power > 1 && !options.sudden();
  Inflation state =
      inflate(potential, options, integration, steep ? precision_.background_rtol_steep : precision_.background_rtol);
  state.recorder.background().well = well;
  std::optional<Handover> handover;
  if (options.sudden()) {
    state.recorder.cut_at_peak();
  } else if (potential->has_well()) {
    handover = follow_oscillations(state, options, integration);
  } else {
    follow_kination(state, options, precision_);
  }
  state.recorder.anchor();
  FieldStage stage{state.field->potential(), std::move(state.recorder), handover};
  Background& background = stage.recorder.background();
  background.frame = stage.potential->frame();
  if (handover) stage.orbits.emplace(*stage.potential, background.well.power, 1.02 * handover->blend_amplitude);
  return stage;
}

const BackgroundSolver::FieldStage* BackgroundSolver::shared_stage(const BackgroundOptions& options) {
  constexpr double usual_energy = 1e-8;  // At a handover, with a Hubble time near the next.
  constexpr double usual_time = 1e3;
  const double allowed = precision_.beta_error;
  const bool promising = options.averaging && options.gamma > token_gamma && !std::isfinite(options.end_time) &&
                         std::max(options.rate().at(1), options.rate().at(usual_energy)) * usual_time < allowed &&
                         orient(*potential_, options.course().through)->has_well();
  if (!promising && !options.sudden()) return nullptr;
  BackgroundOptions early = options;
  early.gamma = token_gamma;
  if (options.sudden()) {
    early.gamma = infinity;
    early.reheating_w.reset();
    early.decay_power = 0;
  }
  if (shared_options_ != early) {
    shared_options_.reset();
    try {
      shared_ = solve_field(early);
    } catch (const Unsolvable& failure) {
      if (options.sudden() || failure.status() != Status::work_budget) throw;
      shared_.reset();
    }
    shared_options_ = early;
  }
  if (!shared_ || options.sudden()) return shared_ ? &*shared_ : nullptr;
  if (!shared_->handover) return nullptr;
  // For n >= 2 a share of the energy is the same share of the frequency, and so adds up in the phase.
  const Epoch& turn = shared_->recorder.latest();
  const Epoch& end = shared_->recorder.inflation_end();
  const double influence =
      std::max({turn.rho_r / turn.rho_phi * options.gamma / token_gamma, options.rate().at(turn.rho_phi) / turn.hubble,
                10 * options.rate().at(end.rho_phi) / end.hubble});
  const double lever = shared_->recorder.well().power > 1 ? shared_->handover->radians : 1;
  return influence * lever < allowed ? &*shared_ : nullptr;
}

Background BackgroundSolver::finish(const FieldStage& stage, Recorder recorder,
                                    const BackgroundOptions& options) const {
  const Integration integration{precision_, work_, options.collocation};
  const bool instant = options.rate().instant();
  if (stage.handover && stage.orbits) {
    follow_average(*stage.potential, *stage.orbits, *stage.handover, options, integration, recorder);
  } else if (options.sudden() && !instant) {
    follow_fluid(options, integration, recorder);
  }
  Background background = recorder.finish();
  background.gamma = options.gamma;
  background.decay_power = options.decay_power;
  background.sudden = options.sudden();
  if (instant) reheat_at_once(background);
  if (instant || (!stage.handover && background.last().time >= options.end_time * (1 - 1e-9))) {
    background.profile.ending = Ending::sharp;
  }
  return background;
}

Background BackgroundSolver::solve(const BackgroundOptions& options) {
  if (const FieldStage* shared = shared_stage(options)) {
    Recorder recorder = shared->recorder;
    if (!options.sudden()) recorder.scale_radiation(options.gamma / token_gamma);
    return finish(*shared, std::move(recorder), options);
  }
  FieldStage stage = solve_field(options);
  return finish(stage, std::move(stage.recorder), options);
}

}  // namespace gwscan
