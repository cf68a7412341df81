#pragma once

#include "background/tabulator.hpp"

namespace gwscan {

/// V and V' with m = 1, which is lambda = 1/2.
inline PotentialValue with_unit_mass(const PotentialValue& shape) { return {shape.value / 2, shape.slope / 2}; }
inline PotentialValue scaled_potential(const Potential& potential, double phi) {
  return with_unit_mass(potential.at(phi));
}

/// The field equations in cosmic time. The state is phi less an offset, phi_dot, rho_r and ln a.
class FieldSystem final : public BackgroundSystem {
 public:
  FieldSystem(const DecayRate& rate, double rtol) : rate_(rate), rtol_(rtol) {}

  /// The potential takes phi - `offset`, and must outlive its use.
  void set_potential(const Potential& potential, double offset) {
    potential_ = &potential;
    offset_ = offset;
  }
  /// Sets the sizes against which the next steps' errors count.
  void rescale(const Epoch& epoch, double slope, double amplitude);
  /// That of the field, or the one that it is about to reach.
  [[nodiscard]] double speed() const { return speed_; }

  void rates(double time, const double* state, double* rates) noexcept override;
  void allowed_errors(const double* state, double* errors) noexcept override;
  void describe(double time, const double* state, double width, std::size_t node, Segment& segment) override;
  bool collocate(double from, double width, BackgroundState& state, Segment& segment) override;
  /// The scalar modes feel V'' itself, so a feature must be resolved in the force.
  [[nodiscard]] double own_error(const Segment& segment) const override;

 private:
  const Potential* potential_ = nullptr;
  double offset_ = 0;
  DecayRate rate_;
  double rtol_;
  double reach_ = 0;
  double speed_ = 0;
  double density_ = 0;
  double curvature_ = 0;  ///< V'' at the end of the last collocation.
};

}  // namespace gwscan
