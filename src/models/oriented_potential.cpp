#include "models/oriented_potential.hpp"

#include <cmath>

#include "gwscan/core/error.hpp"

namespace gwscan {
namespace {

/// A potential that says nothing of itself, seen from `origin` along `direction`.
class PlainPotential final : public OrientedPotential {
 public:
  PlainPotential(const Potential& potential, const FieldFrame& view, bool has_well)
      : potential_(potential), view_(view), has_well_(has_well) {}

  [[nodiscard]] PotentialValue at(double phi) const override {
    const PotentialValue v = potential_.at(view_.minimum + view_.direction * phi);
    return {v.value, view_.direction * v.slope};
  }
  [[nodiscard]] FieldFrame frame() const override {
    const FieldFrame own = potential_.frame();
    return {own.minimum + own.direction * view_.minimum, own.direction * view_.direction};
  }
  [[nodiscard]] bool has_well() const override { return has_well_; }

 private:
  const Potential& potential_;
  FieldFrame view_;
  bool has_well_;
};

bool has_smooth_well(const Potential& potential) {
  try {
    return well_power(potential) > 0;
  } catch (const Unsolvable&) {
    return false;
  }
}

}  // namespace

std::shared_ptr<const OrientedPotential> orient(const Potential& potential, std::optional<double> through) {
  if (const auto* oriented = dynamic_cast<const OrientedPotential*>(&potential)) {
    if (!through || !oriented->has_well() || oriented->from_user(*through) > 0)
      return {std::shared_ptr<void>(), oriented};
  }
  if (!through) return std::make_shared<PlainPotential>(potential, FieldFrame{}, true);
  const double phi = (*through - potential.frame().minimum) * potential.frame().direction;
  const double slope = potential.at(phi).slope;
  if (phi * slope >= 0 && has_smooth_well(potential)) {
    return std::make_shared<PlainPotential>(potential, FieldFrame{0, std::copysign(1.0, phi)}, true);
  }
  return std::make_shared<PlainPotential>(potential, FieldFrame{phi, std::copysign(1.0, slope)}, false);
}

double innermost_field(const Potential& potential, double limit) {
  if (potential.at(limit).value >= 1e-150) return limit;
  double phi = 2;
  while (phi > limit && !(potential.at(phi * 0.9).value < 1e-150 && phi < 1)) phi *= 0.9;
  return phi;
}

int well_power(const Potential& potential) {
  const double phi = innermost_field(potential, 1e-60);
  const PotentialValue v = potential.at(phi);
  const double power = phi * v.slope / (2 * v.value);
  if (!std::isfinite(power)) throw Unsolvable(Status::potential_not_finite);
  if (std::abs(power) < 1e-3) throw Unsolvable(Status::vacuum_energy);
  const int n = static_cast<int>(std::lround(power));
  if (n < 1 || std::abs(power / n - 1) > 0.1) throw Unsolvable(Status::minimum_not_smooth);
  return n;
}

}  // namespace gwscan
