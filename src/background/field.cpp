#include "background/field.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/fixed_precision.hpp"

namespace gwscan {
namespace {

constexpr double starting_log_a = -100;  // Leaves room for a to grow by 300 e-folds, and be squared.

/// Gamma/H, if the field has no kinetic energy.
double stiffness(const OrientedPotential& potential, const DecayRate& rate, long double phi) {
  const double v = potential.precisely(phi).value / 2;
  return rate.at(v) / std::sqrt(v / 3);
}

}  // namespace

FieldState FieldState::rolling(const OrientedPotential& potential, const DecayRate& rate, long double phi) {
  const PotentialValue shape = potential.precisely(phi);
  const double hubble = std::sqrt(shape.value / 6);
  const double gamma = rate.at(shape.value / 2);
  const double speed = shape.slope / 2 / (3 * hubble + gamma);
  return {phi, -speed, gamma * square(speed) / (4 * hubble)};
}

double field_size(const OrientedPotential& potential, long double phi) {
  const FieldFrame frame = potential.frame();
  return static_cast<double>(std::max(std::abs(phi), std::abs(frame.minimum + frame.direction * phi)));
}

Field::Field(std::shared_ptr<const OrientedPotential> potential, const DecayRate& rate, const FieldState& start,
             const Integration& integration, double rtol)
    : potential_(std::move(potential)),
      rate_(rate),
      system_(rate, rtol),
      collocation_(integration.collocation && stiffness(*potential_, rate, start.phi) < fixed::stiff_friction),
      tabulator_(system_, {integration.precision, integration.work, collocation_}, 0, {}),
      amplitude_(std::max(field_size(*potential_, start.phi), potential_->has_well() ? 0.0 : 1.0)) {
  constexpr double least_efolds = 50;
  integration.work.require(least_efolds * stiffness(*potential_, rate, start.phi));
  const double motion = std::abs(start.phi_dot) / std::sqrt(potential_->precisely(start.phi).value / 6);
  if (motion < fixed::anchored_motion * field_size(*potential_, start.phi)) anchored_ = potential_->about(start.phi);
  if (anchored_) anchor_ = start.phi;
  system_.set_potential(anchored_ ? *anchored_ : *potential_, static_cast<double>(anchor_));
  tabulator_.set_state({static_cast<double>(start.phi - anchor_), start.phi_dot, start.rho_r, starting_log_a});
  Segment first;
  system_.describe(0, tabulator_.state().data(), 0, 0, first);
  now_ = first.epochs[0];
  slope_ = first.slope[0];
  if (!(now_.hubble > 0) || !std::isfinite(now_.hubble + slope_)) throw Unsolvable(Status::potential_not_finite);
  if (start.phi_dot == 0) throw Unsolvable(Status::inflation_never_ends);
}

FieldState Field::state() const { return {anchor_ + tabulator_.state()[0], now_.phi_dot, now_.rho_r}; }

bool Field::is_at_floor() const {
  constexpr double radiation_dilution = 4.05;  // A little above 4, since the ratio nears its floor ever more slowly.
  const double gamma = rate_.at(now_.rho_phi);
  const double friction = 3 * now_.hubble + gamma;
  const double dilution = radiation_dilution * now_.hubble;
  const double potential = (now_.rho_phi - now_.pressure_phi) / 2;
  return square(now_.phi_dot) * (friction / now_.rho_phi + gamma / now_.rho_r) < dilution &&
         square(slope_) / (friction * potential) < dilution;
}

void Field::shift(double by) {
  BackgroundState state = tabulator_.state();
  state[0] += by;
  tabulator_.set_state(state);
  system_.set_potential(*potential_, 0);
}

double Field::move_to(std::shared_ptr<const OrientedPotential> potential) {
  const auto by = static_cast<double>(potential->from_user(potential_->frame().minimum));
  potential_ = std::move(potential);
  shift(by);
  now_.phi += by;
  amplitude_ = std::abs(by);
  return by;
}

/// The amplitude shrinks no faster than the root of the energy, and is seen at each turning point.
void Field::follow_amplitude(const Segment& segment) {
  const Epoch& first = segment.epochs.front();
  const Epoch& last = segment.epochs.back();
  amplitude_ = first.phi_dot * last.phi_dot < 0 ? 0 : amplitude_ * std::sqrt(last.rho_phi / first.rho_phi);
  for (const Epoch& epoch : segment.epochs) amplitude_ = std::max(amplitude_, std::abs(epoch.phi));
}

const Segment& Field::next(double end_time) {
  constexpr double anchor_reach = 0.02;  // Of the field's size. Further from a flat spot, doubles follow it again.
  constexpr double least_stride = 1e-7;  // Of the amplitude, so that a singular point cannot halt the steps.
  constexpr double strides_a_segment = 3;
  constexpr double narrow_feature = 20;  // CVODE's own steps find one that is wider than the amplitude over this.
  if (anchored_ && std::abs(tabulator_.state()[0]) > anchor_reach * field_size(*potential_, anchor_)) {
    shift(static_cast<double>(std::exchange(anchor_, 0)));
    anchored_.reset();
  }
  system_.rescale(now_, slope_, amplitude_);
  double width = fixed::panel_efolds / now_.hubble;
  if (collocation_) width = std::min(width, fixed::collocation_friction / (3 * now_.hubble + rate_.at(now_.rho_phi)));
  const double stride = std::max(potential_->stride(state().phi), least_stride * amplitude_);
  const double to_feature = strides_a_segment * stride / system_.speed();
  const Segment& segment = tabulator_.next(
      {std::min(width, to_feature), end_time, to_feature < 2 * width && stride < amplitude_ / narrow_feature});
  if (potential_->has_well()) follow_amplitude(segment);
  now_ = segment.epochs.back();
  slope_ = segment.slope.back();
  return segment;
}

}  // namespace gwscan
