#include "background/oscillations.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <utility>
#include <vector>

#include "background/smooth_well.hpp"
#include "core/fixed_precision.hpp"

namespace gwscan {
namespace {

constexpr double least_steps_per_radian = 5;
constexpr double steps_per_core_panel = 150;  // Each passage is a spike in mu^2, which every mode must cross too.
constexpr double orbit_room = 1.02;  // The average may start a little above the amplitude that a node has seen.

class Oscillations {
 public:
  Oscillations(Inflation& state, const BackgroundOptions& options, const Integration& integration)
      : state_(state),
        field_(*state.field),
        recorder_(state.recorder),
        options_(options),
        precision_(integration.precision),
        work_(integration.work),
        well_(examine_well(*field_.potential())) {}

  FieldEnd run() {
    for (;;) {
      if (const std::optional<FieldEnd::Cause> cause = cause_to_end()) return {*cause, oscillation_k_};
      const Segment& segment = field_.next(state_.end_time(options_));
      const auto turn = std::ranges::adjacent_find(
          segment.epochs, [](const Epoch& a, const Epoch& b) { return (a.phi_dot > 0) != (b.phi_dot > 0); });
      const bool turns = turn != segment.epochs.end();
      if (turns && turn->phi_dot > 0 && turn->phi > 0 && note_top(turn[0], turn[1])) {
        recorder_.add(segment.until(first_fall(segment.of(&Epoch::phi_dot)).value_or(1)));
        return {FieldEnd::Cause::averaging, oscillation_k_, hand_over()};
      }
      recorder_.add(segment);
      if (turns) note_turn(*turn);
    }
  }

 private:
  struct Top {
    double time;
    double amplitude;
  };

  /// A field that turns back before it has reached phi = 0 is caught in another minimum.
  void note_turn(const Epoch& turn) {
    constexpr double least_share = 0.01;  // Of the last turning point. Nearer to zero, friction has stopped the field.
    const double previous = std::exchange(last_turn_phi_, turn.phi);
    if (!(turn.phi * turn.phi_dot < 0 && previous * turn.phi > 0 &&
          std::abs(turn.phi) > least_share * std::abs(previous)))
      return;
    if (field_.potential()->at(turn.phi).slope * turn.phi > 0) return;
    std::shared_ptr<const OrientedPotential> other = field_.potential()->well_between(previous, turn.phi);
    if (!other) throw Unsolvable(Status::inflation_never_ends);
    recorder_.shift_field(field_.move_to(std::move(other)));
    well_ = examine_well(*field_.potential());
    tops_.clear();
    examined_amplitude_ = 0;
    last_turn_phi_ = not_a_number;
  }

  /// For a turning point at positive phi, between two nodes. Returns whether averaging can take over there.
  bool note_top(const Epoch& near, const Epoch& next) {
    tops_.push_back({std::lerp(near.time, next.time, near.phi_dot / (near.phi_dot - next.phi_dot)), near.phi});
    if (tops_.size() < 2) return false;
    const double omega = 2 * pi / (tops_.back().time - tops_.end()[-2].time);
    if (oscillation_k_ == 0) oscillation_k_ = omega * std::exp(near.log_a);
    if (can_average(near.phi, field_.rate().at(near.rho_phi) / omega, near.hubble / omega) &&
        is_smooth(orbit_room * blend_amplitude()))
      return true;
    if (std::has_single_bit(tops_.size())) foresee_cost(near);
    return false;
  }

  /// Whether the well is quadratic at this amplitude, but flatter in a narrow core, as that of Higgs inflation is.
  [[nodiscard]] bool oscillates_through_core(double amplitude) const {
    constexpr double quadratic_within = 0.1;
    return well_.power > 1 && std::ranges::all_of(std::array{amplitude, amplitude / 10}, [&](double phi) {
             const PotentialValue v = field_.potential()->at(phi);
             return std::abs(phi * v.slope / (2 * v.value) - 1) < quadratic_within;
           });
  }

  /// Gives up at once if the oscillations until the end, or until averaging, would pass the budget. The estimate
  /// follows the energy of a pure power's orbit, with the frequency that V' gives.
  void foresee_cost(Epoch then) {
    constexpr double amplitude_ratio = 1.2;  // Of one step.
    constexpr double least_frequency = 10;   // Over the friction. Below it there are few oscillations left.
    if (std::isfinite(options_.end_log_a)) return;
    const OrientedPotential& potential = *field_.potential();
    const double n = well_.power;
    const double kinetic = 2 * n / (n + 1);
    then.time -= recorder_.inflation_end().time;
    then.rho_phi = scaled_potential(potential, then.phi).value;
    double radians = 2 * pi * static_cast<double>(tops_.size());
    const double steps_per_radian =
        oscillates_through_core(then.phi)
            ? steps_per_core_panel * static_cast<double>(recorder_.profile().panels.size() - inflation_panels_) /
                  radians
            : least_steps_per_radian;
    while (then.time < options_.end_time && then.rho_phi > precision_.leftover * then.rho_r) {
      const PotentialValue v = scaled_potential(potential, then.phi /= amplitude_ratio);
      const double omega = std::sqrt(v.slope / (n * then.phi));
      const double hubble = std::sqrt((then.rho_phi + then.rho_r) / 3);
      const double gamma = field_.rate().at(then.rho_phi);
      if (!(v.value < then.rho_phi && omega > least_frequency * (hubble + gamma))) return;
      if (can_average(then.phi, gamma / omega, hubble / omega) &&
          is_smooth(std::pow(fixed::blend_time_ratio, 1 / n) * then.phi))
        return;
      const double elapsed = std::log(then.rho_phi / v.value) / ((3 * hubble + gamma) * kinetic);
      radians += omega * std::min(elapsed, options_.end_time - then.time);
      work_.require(steps_per_radian * radians);
      then.rho_r =
          then.rho_r * std::exp(-4 * hubble * elapsed) + (then.rho_phi - v.value) * gamma / (3 * hubble + gamma);
      then.rho_phi = v.value;
      then.time += elapsed;
    }
  }

  /// The average knows no stall. Where Gamma/omega grows as the field decays, that must come too late to matter.
  [[nodiscard]] bool is_weak(double gamma_over_omega, double slowness) const {
    if (!options_.averaging || gamma_over_omega > precision_.averaging_gamma) return false;
    const double amplitude_power = 0.5 / well_.power;
    const double growth = 0.5 - amplitude_power - options_.decay_power;
    constexpr double no_growth = 1e-3;  // A typed power that is meant to cancel has three digits.
    if (growth < no_growth) return true;
    const double share = amplitude_power / (growth + amplitude_power);
    const double at_reheating =
        std::max(gamma_over_omega, std::pow(slowness, 1 - share) * std::pow(gamma_over_omega, share));
    return std::pow(at_reheating, 1 / growth) < precision_.leftover;
  }

  [[nodiscard]] bool can_average(double amplitude, double gamma_over_omega, double slowness) const {
    if (!is_weak(gamma_over_omega, slowness)) return false;
    if (slowness > (well_.power < 3 ? precision_.averaging_hubble : precision_.averaging_hubble_steep)) return false;
    const double right = departure_from_power(*field_.potential(), well_.power, amplitude);
    const double left = departure_from_power(*field_.potential(), well_.power, -amplitude);
    const double even = std::abs(right + left) / 2;
    // For n = 1 the tail is a sum of early overtones and a late fundamental, so it shows any slip of the phase.
    const double slip = (even + fixed::lopsided_slip * square((right - left) / 2)) * (3 * slowness + gamma_over_omega);
    if (well_.power == 1 && slip > precision_.averaging_slip) return false;
    // For n >= 2 the strongest resonances come where the even part stops driving omega a up, and they are delicate.
    const double allowed_drift = well_.power == 2 ? precision_.averaging_drift : precision_.averaging_drift_steep;
    if (well_.power > 1 && even * square(slowness) > allowed_drift) return false;
    const double anharmonicity = std::max(std::abs(right), std::abs(left));
    return anharmonicity * square(slowness) < precision_.averaging_overtone &&
           (anharmonicity < fixed::small_anharmonicity ||
            has_plain_resonances(std::pow(fixed::blend_time_ratio, 1.0 / well_.power) * amplitude));
  }

  /// Whether the orbits of a steep well, though far from those of a pure power, can be averaged from this amplitude
  /// down. Their tables must converge, and omega a must change one way only, so that a mode meets each harmonic once.
  [[nodiscard]] bool has_plain_resonances(double amplitude) const {
    constexpr double least_power = 2.3;  // omega a falls in a well phi^(2n) with n > 2. For n = 2 it always rises.
    const double right = departure_from_power(*field_.potential(), well_.power, amplitude);
    const double left = departure_from_power(*field_.potential(), well_.power, -amplitude);
    const double softening = 2 * square(right - left) / 4 - (right + left) / 2;
    return well_.power > 1 && std::max(std::abs(right), std::abs(left)) < fixed::largest_anharmonicity &&
           (well_.power == 2 ? softening > 0 : well_.power * (1 - softening) > least_power);
  }

  /// The well is examined once, from the first amplitude that is asked about, and again only for a larger one.
  bool is_smooth(double amplitude) {
    if (amplitude > examined_amplitude_) {
      examined_amplitude_ = amplitude;
      smooth_amplitude_ = smooth_amplitude(*field_.potential(), well_.power, amplitude, precision_.beta_error);
    }
    return amplitude <= smooth_amplitude_;
  }

  /// That of the oscillation at which the blend would begin, if averaging took over now.
  [[nodiscard]] double blend_amplitude() const {
    const double origin = recorder_.inflation_end().time;
    const double from = origin + (tops_.back().time - origin) / fixed::blend_time_ratio;
    return std::ranges::lower_bound(tops_.begin(), tops_.end() - 2, from, {}, &Top::time)->amplitude;
  }

  [[nodiscard]] Handover hand_over() const {
    return {blend_amplitude(), 2 * pi * static_cast<double>(tops_.size()),
            std::make_shared<OrbitTable>(*field_.potential(), well_.power, orbit_room * blend_amplitude())};
  }

  /// Whether what is left of the inflaton could still make a mode above the noise.
  [[nodiscard]] bool tail_complete(const Epoch& now) const {
    if (promises_relative_tail(well_, options_.rate())) return false;
    const double omega = std::sqrt(2 * now.rho_phi) / field_.amplitude();
    return resonance_strength(now, omega) < precision_.beta_error * precision_.beta_floor;
  }

  /// Friction ends up overdamping a field whose Gamma/omega grows, and rho_phi/rho_r stops falling.
  [[nodiscard]] bool stalled(const Epoch& now) const {
    const double gamma = field_.rate().at(now.rho_phi);
    const double stiffness = field_.slope() / now.phi;
    if (well_.power == 1 && options_.decay_power >= 0) return false;
    return std::abs(now.phi) > field_.amplitude() / 2 && stiffness < square(gamma) && field_.is_at_floor();
  }

  [[nodiscard]] std::optional<FieldEnd::Cause> cause_to_end() const {
    if (state_.is_cut_off(options_)) return FieldEnd::Cause::cut_off;
    if (options_.gamma == 0) return std::nullopt;
    const Epoch& now = field_.now();
    const double leftover = now.rho_phi / now.rho_r;
    if (leftover < precision_.tail_leftover || (leftover < precision_.leftover && tail_complete(now)))
      return FieldEnd::Cause::reheated;
    if (!leaves_range_of_doubles(now) && !stalled(now)) return std::nullopt;
    if (leftover > 1) throw Unsolvable(Status::reheating_never_ends);
    return FieldEnd::Cause::stalled;
  }

  Inflation& state_;
  Field& field_;
  Recorder& recorder_;
  const BackgroundOptions& options_;
  const Precision& precision_;
  const Work& work_;
  Well well_;
  std::size_t inflation_panels_ = recorder_.profile().panels.size();
  double oscillation_k_ = 0;
  double examined_amplitude_ = 0;
  double smooth_amplitude_ = 0;
  std::vector<Top> tops_;
  double last_turn_phi_ = not_a_number;
};

}  // namespace

FieldEnd follow_oscillations(Inflation& state, const BackgroundOptions& options, const Integration& integration) {
  return Oscillations(state, options, integration).run();
}

}  // namespace gwscan
