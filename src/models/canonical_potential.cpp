#include "models/canonical_potential.hpp"

#include <cmath>

#include "gwscan/core/error.hpp"
#include "models/canonical_branch.hpp"
#include "models/minimum.hpp"
#include "models/side.hpp"

namespace gwscan {
namespace {

constexpr double cmb_efolds = 55;

/// V/F^2.
Expression over_square(Expression potential, const Expression& coupling) {
  const std::size_t offset = potential.steps.size();
  for (Expression::Step step : coupling.steps) {
    if (!step.is_leaf()) step = {step.operation, step.left + offset, step.right + offset, step.value};
    potential.add(step);
  }
  const std::size_t last = potential.steps.size() - 1;
  potential.add({Operation::divide, offset - 1, potential.add({Operation::multiply, last, last})});
  return potential;
}

/// The canonical field is zero at `origin`: the minimum, or else a place on the field's way.
class CanonicalPotential final : public OrientedPotential {
 public:
  CanonicalPotential(EinsteinFrame frame, const PowerSeries& origin, bool has_well)
      : frame_(std::move(frame)),
        origin_(origin.phi),
        has_well_(has_well),
        right_(frame_, origin, 1),
        left_(frame_, origin, -1) {}

  /// Takes the side with this sign of phi - origin as the one that inflates; or for zero, the flatter one that inflates
  /// for long enough.
  void choose_side(int side) {
    if (side != 0) side_ = side;
    if (side == 0) {
      const CanonicalBranch::SlowRoll chosen = branch(1).slow_roll(enough_efolds);
      const CanonicalBranch::SlowRoll other = branch(-1).slow_roll(enough_efolds);
      const bool both = std::min(chosen.efolds, other.efolds) == enough_efolds;
      has_rival_ = both && std::abs(other.epsilon / chosen.epsilon - 1) > alike_sides;
      if (both ? other.epsilon < clearly_flatter * chosen.epsilon : other.efolds > chosen.efolds) side_ = -side_;
    }
    if (has_well_ && branch(1).slow_roll(cmb_efolds).efolds < cmb_efolds && branch(1).ends_in_ghost())
      throw Unsolvable(Status::ghost);
  }

  [[nodiscard]] PotentialValue at(double chi) const override {
    const PotentialValue v = branch(chi).at(std::abs(chi));
    return {v.value, chi < 0 ? -v.slope : v.slope};
  }
  [[nodiscard]] UserField user_field(double chi) const override {
    const UserField own = branch(chi).user_field(std::abs(chi));
    return {own.phi, chi < 0 ? -own.stretch : own.stretch};
  }
  [[nodiscard]] std::optional<double> field_of(double phi) const {
    const double sign = (phi - origin_) * side_ < 0 ? -1 : 1;
    const std::optional<double> distance = branch(sign).distance_to(phi);
    return distance ? std::optional(sign * *distance) : std::nullopt;
  }
  [[nodiscard]] long double from_user(double phi) const override {
    if (const std::optional<double> chi = field_of(phi)) return *chi;
    throw Unsolvable(Status::ghost);
  }
  [[nodiscard]] bool has_well() const override { return has_well_; }
  [[nodiscard]] bool has_rival_side() const override { return has_rival_; }
  [[nodiscard]] double stride(long double chi) const override {
    return branch(static_cast<double>(chi)).stride(std::abs(static_cast<double>(chi)));
  }

 private:
  [[nodiscard]] const CanonicalBranch& branch(double chi) const { return (chi < 0) == (side_ < 0) ? right_ : left_; }

  EinsteinFrame frame_;
  long double origin_;
  bool has_well_;
  CanonicalBranch right_;
  CanonicalBranch left_;
  int side_ = 1;
  bool has_rival_ = false;
};

std::shared_ptr<CanonicalPotential> about_minimum(const EinsteinFrame& frame, long double phi, int side) {
  constexpr double typed_one = 1e-6;
  if (!frame.is_healthy(phi)) throw Unsolvable(Status::ghost);
  if (std::abs(sample(frame.nonminimal, phi).value - 1) > typed_one) throw Unsolvable(Status::planck_mass_differs);
  auto potential = std::make_shared<CanonicalPotential>(frame, expand(frame.potential, phi, false), true);
  potential->choose_side(side);
  return potential;
}

}  // namespace

std::shared_ptr<const OrientedPotential> make_canonical_potential(JordanFrame model, double lambda,
                                                                  const FormulaChoices& choices,
                                                                  const WellChoice& choice) {
  if (choices.subtract_vacuum) subtract(model.potential, final_minimum(model.potential, choices, choice).vacuum);
  const EinsteinFrame frame{over_square(model.potential, model.nonminimal), model.kinetic, model.nonminimal,
                            choices.formulation == FormulaChoices::Formulation::palatini, 1 / lambda};
  if (!choice.through) {
    const Minimum minimum = nearest_minimum(model.potential, {.minimum = choices.minimum});
    if (minimum.status != Status::ok) throw Unsolvable(minimum.status);
    using Side = FormulaChoices::Side;
    return about_minimum(frame, minimum.series.phi,
                         choices.side == Side::automatic ? 0
                         : choices.side == Side::left    ? -1
                                                         : 1);
  }
  const double through = *choice.through;
  if (!frame.is_healthy(through)) throw Unsolvable(Status::ghost);
  const int side = uphill_at(frame.potential, through);
  const auto on_the_way = std::make_shared<CanonicalPotential>(frame, expand(frame.potential, through, false), false);
  on_the_way->choose_side(side);
  const Minimum minimum = minimum_below(frame.potential, through, -side, false);
  // A minimum behind a pole is infinitely far away.
  if (minimum.phi && on_the_way->field_of(static_cast<double>(*minimum.phi))) {
    if (minimum.status == Status::ok) return about_minimum(frame, minimum.series.phi, side);
    if (choice.needs_minimum && minimum.vacuum <= 0) throw Unsolvable(minimum.status);
  }
  return on_the_way;
}

}  // namespace gwscan
