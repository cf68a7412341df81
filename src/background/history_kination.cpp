#include <cmath>

#include "background/history.hpp"
#include "core/fixed_precision.hpp"

namespace gwscan {
namespace {

/// How far the change of V on a segment is from the integral of its slope. It shows a V that has cancelled to noise.
double potential_misfit(const Segment& s) {
  const auto potential = [](const Epoch& epoch) { return (epoch.rho_phi - epoch.pressure_phi) / 2; };
  const Nodes change =
      integrate(at_nodes([&](std::size_t i) { return s.slope[i] * s.epochs[i].phi_dot * s.time_rate[i]; }));
  return std::abs(potential(s.epochs.back()) - potential(s.epochs.front()) - change.back());
}

/// V runs off to zero. The field's kinetic energy dominates, and friction turns it into radiation.
class KinationHistory final : public History {
 public:
  explicit KinationHistory(const BackgroundOptions& options) : options_(options) {}

  [[nodiscard]] Reheating kind() const override { return Reheating::kination; }
  [[nodiscard]] double equation_of_state() const override { return 1; }
  [[nodiscard]] std::optional<DecayRate> friction() const override { return options_.rate(); }

  FieldEnd follow_field(Inflation& inflation, const Integration& integration) const override {
    constexpr double negative_share = 1e-6;  // Of the energy. A V that is below zero by more is so in earnest.
    const double negligible = integration.precision.leftover;
    Field& field = *inflation.field;
    while (!inflation.is_cut_off(options_)) {
      const Segment& segment = field.next(inflation.end_time(options_));
      inflation.recorder.add(segment);
      const Epoch& now = field.now();
      if (potential_misfit(segment) > negligible * (now.rho_phi + now.rho_r)) throw Unsolvable(Status::too_flat);
      const double leftover = now.rho_phi / now.rho_r;
      if (leftover < negligible) return {FieldEnd::Cause::reheated};
      if (now.rho_phi < now.pressure_phi * (1 - negative_share)) throw Unsolvable(Status::no_minimum);
      if (now.phi_dot >= 0 && leftover > 1) throw Unsolvable(Status::vacuum_energy);
      if (leftover < 1 && now.pressure_phi < now.rho_phi / 2 && field.is_at_floor()) return {FieldEnd::Cause::stalled};
      if (leaves_range_of_doubles(now)) throw Unsolvable(unfinished_reheating(segment));
      if (leftover > 1 && field.rate().at(now.rho_phi) > fixed::hopeless_friction * now.hubble) {
        throw Unsolvable(Status::reheating_never_ends);
      }
    }
    return {FieldEnd::Cause::cut_off};
  }

 private:
  const BackgroundOptions& options_;
};

}  // namespace

std::unique_ptr<History> kination_history(const BackgroundOptions& options) {
  return std::make_unique<KinationHistory>(options);
}

}  // namespace gwscan
