#include <algorithm>
#include <cmath>

#include "background/averaged_stage.hpp"
#include "background/oscillations.hpp"
#include "background/start_search.hpp"

namespace gwscan {
namespace {

constexpr double token_gamma = 1e-120;  // The radiation that it makes is a bystander, and in proportion to it.

/// The field oscillates about its minimum, and decays. Once it oscillates fast, its orbit average is followed.
class OscillationHistory final : public History {
 public:
  OscillationHistory(const BackgroundOptions& options, const Well& well) : options_(options), power_(well.power) {}

  [[nodiscard]] Reheating kind() const override { return Reheating::oscillations; }
  [[nodiscard]] double equation_of_state() const override { return (power_ - 1.0) / (power_ + 1.0); }
  [[nodiscard]] std::optional<DecayRate> friction() const override { return options_.rate(); }

  FieldEnd follow_field(Inflation& inflation, const Integration& integration) const override {
    return follow_oscillations(inflation, options_, integration);
  }

  [[nodiscard]] Background complete(FieldStage stage, const Integration& integration) const override {
    Harmonics harmonics = stage.end.handover ? follow_average(stage, options_, integration) : Harmonics{};
    Background background = stage.recorder.finish();
    background.harmonics = std::move(harmonics);
    return background;
  }

  /// A slow decay does not show before the handover to the average.
  [[nodiscard]] std::optional<BackgroundOptions> shared_options(const OrientedPotential& potential,
                                                                const Precision& precision) const override {
    if (!options_.averaging || options_.gamma <= token_gamma || std::isfinite(options_.end_time) ||
        !(expected_influence(potential) < precision.beta_error))
      return std::nullopt;
    BackgroundOptions shared = options_;
    shared.gamma = token_gamma;
    return shared;
  }

  [[nodiscard]] std::optional<FieldStage> adapt(const FieldStage& shared, const Precision& precision) const override {
    constexpr double inflation_weight = 10;  // Friction during inflation adds up over many e-folds.
    if (!shared.end.handover) return std::nullopt;
    const Epoch& turn = shared.recorder.latest();
    const Epoch& end = shared.recorder.inflation_end();
    const DecayRate change{std::abs(options_.gamma - shared.gamma), options_.decay_power};
    const double influence =
        std::max({turn.rho_r / turn.rho_phi * change.gamma / shared.gamma, change.at(turn.rho_phi) / turn.hubble,
                  inflation_weight * change.at(end.rho_phi) / end.hubble});
    // For n >= 2 a share of the energy is the same share of the frequency, and so adds up in the phase.
    const double lever = power_ > 1 ? shared.end.handover->radians : 1;
    if (!(influence * lever < precision.beta_error)) return std::nullopt;
    FieldStage stage = shared;
    stage.recorder.scale_radiation(options_.gamma / shared.gamma);
    return stage;
  }

 private:
  /// What `adapt` will find, to a factor of a few. It only saves solving a stage that cannot serve.
  [[nodiscard]] double expected_influence(const OrientedPotential& potential) const {
    constexpr double widest_handover = 0.02;  // The amplitude at which H/omega is small enough,
    constexpr double narrow_share = 0.03;     // and that at which a narrow well is plain enough, over its width.
    constexpr double first_radiation = 0.2;   // rho_r/rho_phi just after inflation, over Gamma/H.
    const SlowRollSketch sketch = sketch_slow_roll(potential, options_.phi_start);
    const double amplitude = std::min(widest_handover, narrow_share * sketch.end_field);
    const double energy = scaled_potential(potential, amplitude).value;
    const auto friction = [&](double rho_phi) { return options_.rate().at(rho_phi) / std::sqrt(rho_phi / 3); };
    const double w = equation_of_state();
    const double catching_up = std::pow(sketch.end_energy / energy, (3 * w - 1) / (3 + 3 * w));
    const double radians = power_ > 1 ? power_ / amplitude : 1;
    return radians *
           std::max(friction(energy), friction(sketch.end_energy) * std::max(1.0, first_radiation * catching_up));
  }

  const BackgroundOptions& options_;
  int power_;
};

}  // namespace

std::unique_ptr<History> oscillation_history(const BackgroundOptions& options, const Well& well) {
  return std::make_unique<OscillationHistory>(options, well);
}

}  // namespace gwscan
