#pragma once

#include <array>

// The orbit average to second order in H/omega and Gamma/omega. docs/method.md has the derivation in outline.
//
// theta is the phase of the frictionless orbit, q = phi_dot^2 / E has the mean kappa, and Q and P are the first and
// second integral over theta of q - kappa, each without a mean. To second order, every quantity oscillates about its
// slow value by a sum of Q, Q^2 and P.

namespace gwscan {

/// c + q Q + qq Q^2 + p P. The term in Q is of first order, and the later two are of second.
struct Ripple {
  double c = 0;
  double q = 0;
  double qq = 0;
  double p = 0;

  friend Ripple operator+(const Ripple& a, const Ripple& b) { return {a.c + b.c, a.q + b.q, a.qq + b.qq, a.p + b.p}; }
  friend Ripple operator*(double x, const Ripple& a) { return {x * a.c, x * a.q, x * a.qq, x * a.p}; }
  friend Ripple operator*(const Ripple& a, const Ripple& b) {
    return {a.c * b.c, a.c * b.q + a.q * b.c, a.c * b.qq + a.qq * b.c + a.q * b.q, a.c * b.p + a.p * b.c};
  }
};

/// The frictionless orbit at one energy.
struct Orbit {
  double omega = 0;    ///< Zero where there is no orbit.
  double kinetic = 0;  ///< kappa.
  double moment = 0;   ///< <Q^2>.
  double power = 0;    ///< d ln omega / d ln E.
};

/// The slow state, with its rates over omega.
struct SlowState {
  Orbit orbit;
  double hubble;
  double gamma;
  double ratio;  ///< rho_r / E.
  double decay_power;
};

/// What the oscillations make of the averages of first order: each is a factor on one of them.
struct Corrections {
  double loss = 1;       ///< Of E.
  double feed = 1;       ///< Of the radiation.
  double expansion = 1;  ///< Of ln a.
  double time = 1;       ///< Of the conformal time that a radian takes.
  double mass = 0;       ///< This one is added to mu^2 / (a^2 E).
};

/// The oscillations of one slow state. Where friction is not weak the expansion means nothing, and fades to first
/// order.
class OscillationAverage {
 public:
  explicit OscillationAverage(const SlowState& state);

  [[nodiscard]] Corrections corrections() const;

  /// The slow state at the instant of a turning point, where Q = 0 and P = `top`, less the true one.
  struct Offset {
    double log_energy;
    double radiation;  ///< Over E.
    double log_a;
    double phase;  ///< That which runs evenly in conformal time. `top_slope` is dP/d ln E.
  };
  [[nodiscard]] Offset at_turn(double top, double top_slope) const;

  static constexpr std::size_t shape_count = 12;
  /// The weights of OrbitTable's shapes in mu^2 / (a^2 E), as a mode feels it where the blend's weight is `blend`.
  [[nodiscard]] std::array<double, shape_count> shape_weights(double blend) const;
  [[nodiscard]] double time() const { return time_; }
  /// An oscillation's response to itself lowers the mean of mu^2 / (a^2 E) by this.
  [[nodiscard]] double self_energy() const { return inertia_ * orbit_.moment / 4; }

 private:
  [[nodiscard]] double mean(const Ripple& r) const { return r.c + r.qq * orbit_.moment; }
  /// Weighted with q / kappa.
  [[nodiscard]] double kinetic_mean(const Ripple& r) const { return mean(r) - r.p * orbit_.moment / orbit_.kinetic; }

  Orbit orbit_;
  double hubble_;
  double gamma_;
  double ratio_;
  double decay_power_;
  double friction_;   ///< (3H + Gamma) / omega.
  double inertia_;    ///< E / omega^2.
  Ripple energy_;     ///< The oscillation of ln E,
  Ripple radiation_;  ///< of rho_r over the slow E,
  Ripple log_a_;      ///< and of ln a.
  Ripple expansion_;  ///< H, over its slow value.
  Ripple duration_;   ///< dt/d(theta), likewise.
  Ripple pace_;       ///< The even phase against theta.
  Ripple source_;     ///< a^2 E at one instant of slow time.
  double time_ = 1;
};

}  // namespace gwscan
