#include <algorithm>
#include <cmath>

#include "background/averaged_stage.hpp"
#include "background/oscillations.hpp"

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
  [[nodiscard]] std::optional<BackgroundOptions> shared_options(const Precision& precision) const override {
    constexpr double usual_energy = 1e-8;  // At a handover,
    constexpr double usual_time = 1e3;     // and the Hubble time there.
    const double fastest = std::max(options_.rate().at(1), options_.rate().at(usual_energy));
    if (!options_.averaging || options_.gamma <= token_gamma || std::isfinite(options_.end_time) ||
        !(fastest * usual_time < precision.beta_error))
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
    const DecayRate rate = options_.rate();
    const double influence =
        std::max({turn.rho_r / turn.rho_phi * rate.gamma / token_gamma, rate.at(turn.rho_phi) / turn.hubble,
                  inflation_weight * rate.at(end.rho_phi) / end.hubble});
    // For n >= 2 a share of the energy is the same share of the frequency, and so adds up in the phase.
    const double lever = power_ > 1 ? shared.end.handover->radians : 1;
    if (!(influence * lever < precision.beta_error)) return std::nullopt;
    FieldStage stage = shared;
    stage.recorder.scale_radiation(rate.gamma / token_gamma);
    return stage;
  }

 private:
  const BackgroundOptions& options_;
  int power_;
};

}  // namespace

std::unique_ptr<History> oscillation_history(const BackgroundOptions& options, const Well& well) {
  return std::make_unique<OscillationHistory>(options, well);
}

}  // namespace gwscan
