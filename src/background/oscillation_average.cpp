#include "background/oscillation_average.hpp"

#include "core/fixed_precision.hpp"
#include "gwscan/core/units.hpp"

namespace gwscan {
namespace {

/// Of a ripple whose constant is of second order.
Ripple exp(const Ripple& r) { return {1 + r.c, r.q, r.qq + r.q * r.q / 2, r.p}; }
/// (1 + r)^power, likewise.
Ripple raised(const Ripple& r, double power) { return exp(power * Ripple{r.c, r.q, r.qq - r.q * r.q / 2, r.p}); }

}  // namespace

OscillationAverage::OscillationAverage(const SlowState& state)
    : orbit_(state.orbit), ratio_(state.ratio), decay_power_(state.decay_power) {
  const double fade = 1 / (1 + square(square(square((3 * state.hubble + state.gamma) / fixed::strong_friction))));
  const double h = hubble_ = fade * state.hubble;
  const double g = gamma_ = fade * state.gamma;
  const double f = friction_ = 3 * h + g;
  const double kappa = orbit_.kinetic;
  const double p = orbit_.power;
  const double l = decay_power_;
  const double share = 1 / (1 + ratio_);
  inertia_ = 3 * h * h * share;

  // Friction makes theta run at omega + (3H + Gamma)(1 - p) Q. These are the terms in Q of the logarithms of H/omega
  // and of that speed, then of (3H + Gamma)/omega itself, and the slow change of the last in a radian.
  const double hubble_ripple = p * f - 1.5 * h * share;
  const double drag = f * (1 - p);
  const double friction_ripple = 3 * h * hubble_ripple - g * (l - p) * f;
  const double friction_drift = 3 * h * (p * f * kappa - h * (2 + share * (1.5 * kappa - 2))) - g * (l - p) * f * kappa;

  const Ripple weighted{-orbit_.moment / 2, 0, 0.5, kappa};  // The integral of q Q.
  const double feed_power = 1 + l - p;
  energy_ = Ripple{0, -f, 0, friction_drift} + (f * drag - friction_ripple) * weighted;
  log_a_ = {0, 0, 0, h * (hubble_ripple - drag)};
  radiation_ = Ripple{0, g, 0, g * (feed_power * f * kappa - 4 * h) - 4 * ratio_ * log_a_.p} +
               -g * (feed_power * f + drag) * weighted;

  expansion_ = raised(share * (exp(energy_) + radiation_ + Ripple{-1}), 0.5);
  duration_ = exp(-p * energy_) * raised({0, drag, friction_ripple * (1 - p), 0}, -1);
  const Ripple conformal = duration_ * exp(-1 * log_a_);
  time_ = mean(conformal);
  pace_ = 1 / time_ * conformal;
  pace_.p -= (2 * p - 1) * friction_drift + pace_.q * (p * f * kappa - h);
  source_ = exp(energy_ + 2 * log_a_ + Ripple{0, 0, 0, pace_.q * (f * kappa - 2 * h)});
}

Corrections OscillationAverage::corrections() const {
  if (!(friction_ > 0)) return {};
  const Ripple decay = exp(decay_power_ * energy_) * duration_;
  const Ripple expansion = expansion_ * duration_;
  const Ripple source = source_ * pace_;
  // Only the part of the radiation's oscillation that the decay makes has a mean with that of H.
  const Ripple made{radiation_.c, radiation_.q, radiation_.qq, 0};
  const double lost = gamma_ > 0 ? 4 * hubble_ * mean(expansion * made) / (gamma_ * orbit_.kinetic) : 0;
  return {.loss = (3 * hubble_ * kinetic_mean(expansion) + gamma_ * kinetic_mean(decay)) / friction_,
          .feed = kinetic_mean(decay * exp(energy_)) - lost,
          .expansion = mean(expansion),
          .time = time_,
          .mass = 2 * (mean(source) - 1) / 3 - orbit_.kinetic * (kinetic_mean(source) - 1) / 2 - self_energy()};
}

OscillationAverage::Offset OscillationAverage::at_turn(double top, double top_slope) const {
  const auto value = [top](const Ripple& r) { return r.c + r.p * top; };
  const double phase = pace_.q * top - friction_ * top_slope;
  return {.log_energy = -value(energy_) - friction_ * orbit_.kinetic * phase,
          .radiation = -value(radiation_) + (gamma_ * orbit_.kinetic - 4 * hubble_ * ratio_) * phase,
          .log_a = -value(log_a_) + hubble_ * phase,
          .phase = phase};
}

/// The last two are the mode's own second order: its response to one harmonic meets another, or the mean.
std::array<double, OscillationAverage::shape_count> OscillationAverage::shape_weights(double blend) const {
  const double lag = pace_.q;
  const double mean_shape = (4 - 3 * orbit_.kinetic) / 6;
  return {source_.q,
          -lag,
          friction_,
          source_.c - 1,
          source_.qq,
          source_.p,
          -lag * source_.q,
          -pace_.qq,
          -pace_.p,
          lag * lag,
          -inertia_ / 4 * (2 - blend),
          inertia_ * mean_shape};
}

}  // namespace gwscan
