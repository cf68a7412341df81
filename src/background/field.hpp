#pragma once

#include <memory>

#include "background/field_system.hpp"
#include "models/oriented_potential.hpp"

namespace gwscan {

struct FieldState {
  long double phi;
  double phi_dot;
  double rho_r;

  /// The state in slow roll.
  static FieldState rolling(const OrientedPotential& potential, const DecayRate& rate, long double phi);
};

/// The size of phi, against which its rounding counts.
double field_size(const OrientedPotential& potential, long double phi);

/// The homogeneous field, followed segment by segment. Time starts at zero.
class Field {
 public:
  Field(std::shared_ptr<const OrientedPotential> potential, const DecayRate& rate, const FieldState& start,
        const Integration& integration, double rtol);

  /// Throws Unsolvable.
  const Segment& next(double end_time = infinity);

  [[nodiscard]] const Epoch& now() const { return now_; }
  [[nodiscard]] FieldState state() const;
  [[nodiscard]] double slope() const { return slope_; }
  /// Of the oscillations, or |phi| before them.
  [[nodiscard]] double amplitude() const { return amplitude_; }
  [[nodiscard]] const DecayRate& rate() const { return rate_; }
  [[nodiscard]] const std::shared_ptr<const OrientedPotential>& potential() const { return potential_; }

  /// Whether rho_phi/rho_r has stopped falling, and will not fall again once the field is at its terminal speed.
  [[nodiscard]] bool is_at_floor() const;

  /// Goes on in the same potential, as seen from another well. Returns what that adds to phi.
  double move_to(std::shared_ptr<const OrientedPotential> potential);

 private:
  void shift(double by);
  void follow_amplitude(const Segment& segment);

  std::shared_ptr<const OrientedPotential> potential_;
  DecayRate rate_;
  std::shared_ptr<const Potential> anchored_;  ///< While the field is on a spot too flat for doubles,
  long double anchor_ = 0;                     ///< it counts from here.
  FieldSystem system_;
  bool collocation_;
  Tabulator tabulator_;
  Epoch now_;
  double slope_ = 0;
  double amplitude_ = 0;
};

}  // namespace gwscan
