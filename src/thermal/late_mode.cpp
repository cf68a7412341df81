#include "thermal/late_mode.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <complex>

// With a dot for d/d ln a, q = k/aH, the collisions kappa, and the neutrinos' share f and multipoles F_l:
//   dot h = q u        dot u = -2u - q h - (8/5) f F_0 / q
//   dot F_l = q (b_l F_(l-1) - b_(l+1) F_(l+1)) - kappa F_l,   with u for b_0 F_(-1).

namespace gwscan {
namespace {

// Together these err by 3e-5 in the energy. They do not follow the tolerance, since the result is tabulated once.
constexpr std::size_t highest_multipole = 24;
constexpr double first_q = 1e-3;
constexpr double last_q = 300;
constexpr double phase_step = 0.025;
constexpr double fluid_collisions = 200;  // With more than this in a period, the neutrinos are a viscous fluid.

constexpr double stress_coupling = 8.0 / 5;

using Couplings = std::array<double, highest_multipole + 1>;

/// b_l, and 1 for l = 0.
Couplings multipole_couplings() {
  Couplings b{1};
  for (std::size_t i = 1; i < b.size(); ++i) {
    const auto l = static_cast<double>(i);
    b[i] = std::sqrt(l * (l + 4) / ((2 * l + 3) * (2 * l + 5)));
  }
  return b;
}

/// The state is h and u. F_0 is q u / kappa.
struct Viscous {
  using State = std::array<double, 2>;
  static double step(double q, const LateMedium& /*medium*/) { return phase_step / (1 + q); }
  State operator()(const State& y, double q, const LateMedium& medium) const {
    return {q * y[1], -(2 + stress_coupling * medium.neutrino_share / medium.collisions) * y[1] - q * y[0]};
  }
};

/// The state is h, u and the multipoles. The last one lets waves run out of the hierarchy.
struct Streaming {
  using State = std::array<double, highest_multipole + 3>;
  Couplings b = multipole_couplings();

  static double step(double q, const LateMedium& medium) {
    return std::min(Viscous::step(q, medium), 2 / (medium.collisions + q));
  }
  State operator()(const State& y, double q, const LateMedium& medium) const {
    constexpr std::size_t top = highest_multipole;
    State rate;
    rate[0] = q * y[1];
    rate[1] = -2 * y[1] - q * y[0] - stress_coupling * medium.neutrino_share * y[2] / q;
    for (std::size_t l = 0; l < top; ++l)
      rate[l + 2] = q * (b[l] * y[l + 1] - b[l + 1] * y[l + 3]) - medium.collisions * y[l + 2];
    rate[top + 2] = q * b[top] * (2 + 5.0 / top) * y[top + 1] - (q + medium.collisions) * y[top + 2];
    return rate;
  }
};

/// Classical Runge-Kutta steps, while `holds(q, medium)` and the mode is not at its end.
template <typename Equation, typename State = typename Equation::State>
State advance(const LateHistory& expansion, double k, double& log_a, State y,
              bool (*holds)(double, const LateMedium&)) {
  const Equation equation;
  const auto rate = [&](const LateMedium& medium, const State& direction, double distance) {
    State moved;
    for (std::size_t i = 0; i < y.size(); ++i) moved[i] = y[i] + distance * direction[i];
    return equation(moved, k / medium.comoving_hubble, medium);
  };
  for (LateMedium now = expansion(log_a); log_a < 0;) {
    const double q = k / now.comoving_hubble;
    if (q >= last_q || !holds(q, now)) break;
    const double step = std::min(Equation::step(q, now), -log_a);
    const LateMedium middle = expansion(log_a + step / 2);
    const State k1 = equation(y, q, now);
    const State k2 = rate(middle, k1, step / 2);
    const State k3 = rate(middle, k2, step / 2);
    now = expansion(log_a += step);
    const State k4 = rate(now, k3, step);
    for (std::size_t i = 0; i < y.size(); ++i) y[i] += step / 6 * (k1[i] + 2 * (k2[i] + k3[i]) + k4[i]);
  }
  return y;
}

}  // namespace

LateMode enter_horizon(const LateHistory& expansion, double k, double log_a_from) {
  double log_a = log_a_from;
  while (k < first_q * expansion(log_a + 0.5).comoving_hubble) log_a += 0.5;
  const auto [h, u] = advance<Viscous>(
      expansion, k, log_a, Viscous::State{1, 0},
      [](double q, const LateMedium& medium) { return medium.collisions >= fluid_collisions * (1 + q); });
  const LateMedium medium = expansion(log_a);
  const double stress = u == 0 ? 0 : k / medium.comoving_hubble * u / medium.collisions;
  const auto y = advance<Streaming>(expansion, k, log_a, Streaming::State{h, u, stress},
                                    [](double /*q*/, const LateMedium& /*medium*/) { return true; });
  return {log_a, y[0], y[1]};
}

double absorption(const LateHistory& expansion, double k, double log_a_from, double log_a_to) {
  constexpr int steps = 400;
  const Couplings b = multipole_couplings();
  const double step = std::max(0.0, log_a_to - log_a_from) / steps;
  double depth = 0;
  for (int i = 0; i < steps; ++i) {
    const LateMedium medium = expansion(log_a_from + (i + 0.5) * step);
    const double q = k / medium.comoving_hubble;
    // The hierarchy's answer to a wave of constant amplitude is a continued fraction.
    const std::complex<double> diagonal(medium.collisions, q);
    std::complex<double> fraction = diagonal;
    for (std::size_t l = highest_multipole; l > 0; --l)
      fraction = diagonal + q * q * b[l] * b[l] / std::norm(fraction) * std::conj(fraction);
    depth += stress_coupling * medium.neutrino_share * fraction.real() / std::norm(fraction) * step;
  }
  return depth;
}

}  // namespace gwscan
