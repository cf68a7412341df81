#include <utility>

#include "background/history.hpp"

namespace gwscan {
namespace {

/// All the energy becomes radiation as inflation ends.
class InstantHistory final : public History {
 public:
  explicit InstantHistory(const BackgroundOptions& options) : options_(options) {}

  [[nodiscard]] Reheating kind() const override { return Reheating::instant; }
  [[nodiscard]] double equation_of_state() const override { return 1.0 / 3; }
  [[nodiscard]] std::optional<DecayRate> friction() const override { return std::nullopt; }
  [[nodiscard]] std::optional<BackgroundOptions> shared_options(const OrientedPotential& /*potential*/,
                                                                const Precision& /*precision*/) const override {
    return with_instant_reheating(options_);
  }

  [[nodiscard]] Background complete(FieldStage stage, const Integration& /*integration*/) const override {
    Background background = stage.recorder.finish();
    Epoch& last = background.history.back();
    last.rho_r = std::exchange(last.rho_phi, 0);
    last.pressure_phi = 0;
    background.equality = last;
    background.profile.ending = Ending::sharp;
    background.highest_k = background.k_ref();
    return background;
  }

 private:
  const BackgroundOptions& options_;
};

}  // namespace

std::unique_ptr<History> instant_history(const BackgroundOptions& options) {
  return std::make_unique<InstantHistory>(options);
}

}  // namespace gwscan
