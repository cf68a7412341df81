#include <cmath>

#include "background/history.hpp"
#include "background/slow_system.hpp"

namespace gwscan {
namespace {

/// s = -ln E.
class Fluid final : public SmoothInflaton {
 public:
  explicit Fluid(double w) : w_(w) {}
  [[nodiscard]] State at(double s) const override { return {std::exp(-s), 1, not_a_number, {.kinetic = 1 + w_}}; }

 private:
  double w_;
};

/// As inflation ends, all the energy becomes a fluid with a constant w, which decays into radiation.
class FluidHistory final : public History {
 public:
  explicit FluidHistory(const BackgroundOptions& options) : options_(options) {}

  [[nodiscard]] Reheating kind() const override { return Reheating::fluid; }
  [[nodiscard]] double equation_of_state() const override { return options_.reheating_w.value_or(0); }
  [[nodiscard]] std::optional<DecayRate> friction() const override { return std::nullopt; }
  [[nodiscard]] std::optional<BackgroundOptions> shared_options(const OrientedPotential& /*potential*/,
                                                                const Precision& /*precision*/) const override {
    return with_instant_reheating(options_);
  }

  [[nodiscard]] Background complete(FieldStage stage, const Integration& integration) const override {
    Recorder& recorder = stage.recorder;
    const Fluid fluid(equation_of_state());
    SlowSystem system(fluid, options_.rate(), integration.precision.background_rtol);
    const double from = -std::log(recorder.latest().rho_phi);
    Tabulator tabulator(system, integration, from, system.state_of(from, recorder.latest()));
    const std::size_t first_panel = recorder.profile().panels.size();
    run_to_the_end(system, tabulator, options_, integration.precision,
                   [&](const Segment& segment) { recorder.add(segment); });
    Background background = recorder.finish();
    background.profile.panels[first_panel].kink = true;
    background.highest_k = background.k_ref();
    return background;
  }

 private:
  const BackgroundOptions& options_;
};

}  // namespace

std::unique_ptr<History> fluid_history(const BackgroundOptions& options) {
  return std::make_unique<FluidHistory>(options);
}

}  // namespace gwscan
