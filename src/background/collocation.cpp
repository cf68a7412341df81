#include "background/collocation.hpp"

#include <algorithm>
#include <cmath>

#include "background/field_system.hpp"

// Picard's iteration on the integral form of the equations. Friction enters by its exponential, so slow roll converges
// at once. The potential is the dear part: between its evaluations, the field moves in a parabola about each node.

namespace gwscan {
namespace {

constexpr int max_rounds = 10;
constexpr int most_field_sweeps = 30;

class FieldCollocation {
 public:
  FieldCollocation(const FieldProblem& problem, FieldNodes& nodes) : p_(problem), n_(nodes) {
    const PotentialValue v = scaled_potential(p_.potential, p_.start[0]);
    n_.phi.fill(p_.start[0]);
    n_.phi_dot.fill(p_.start[1]);
    n_.rho_r.fill(p_.start[2]);
    n_.efolds.fill(0);
    n_.value.fill(v.value);
    n_.slope.fill(v.slope);
    n_.curvature.fill(p_.curvature);
  }

  bool solve() {
    expand();
    double last_change = 0;
    for (int round = 0; round < max_rounds; ++round) {
      const Nodes old_speed = n_.phi_dot;
      const double old_efolds = n_.efolds.back();
      if (round > 0) evaluate();
      if (!move(round == 0 ? 1e-5 : std::max(p_.rtol, 1e-4 * std::min(last_change, 1e-3)))) return false;
      expand();
      const double change =
          std::max(largest_difference(n_.phi_dot, old_speed) / p_.speed, std::abs(n_.efolds.back() - old_efolds));
      // A round gains a factor of 30 or so, however much the last one gained.
      if (round > 1 && change * std::fmin(1, std::fmax(0.03, 3 * change / last_change)) <= p_.rtol) return true;
      last_change = change;
    }
    return false;
  }

 private:
  static double largest_difference(const Nodes& a, const Nodes& b) {
    double largest = 0;
    for (std::size_t i = 1; i < node_count; ++i) largest = std::max(largest, std::abs(a[i] - b[i]));
    return std::isnan(a.back()) ? not_a_number : largest;
  }

  [[nodiscard]] Nodes integral(double start, const Nodes& rates) const {
    const Nodes sums = integrate(rates);
    return at_nodes([&](std::size_t i) { return start + p_.width * sums[i]; });
  }

  void evaluate() {
    for (std::size_t i = 1; i < node_count; ++i) {
      const PotentialValue v = scaled_potential(p_.potential, n_.phi[i]);
      n_.value[i] = v.value;
      n_.slope[i] = v.slope;
    }
    for (std::size_t i = 1; i < node_count; ++i) {
      const std::size_t next = std::min(i + 1, node_count - 1);
      const double step = n_.phi[next] - n_.phi[i - 1];
      if (std::abs(step) > 1e-4 * p_.speed * p_.width) n_.curvature[i] = (n_.slope[next] - n_.slope[i - 1]) / step;
    }
  }

  /// The field, for the friction and the parabolas as they stand.
  bool move(double error) {
    const Nodes centre = n_.phi;
    const Nodes fade = at_nodes([&](std::size_t i) { return 1 / friction_[i]; });
    bool converged = false;
    for (int sweep = 0; sweep < most_field_sweeps && !converged; ++sweep) {
      const Nodes momentum =
          integral(p_.start[1], at_nodes([&](std::size_t i) {
                     return -friction_[i] * (n_.slope[i] + n_.curvature[i] * (n_.phi[i] - centre[i]));
                   }));
      const Nodes speed = at_nodes([&](std::size_t i) { return momentum[i] * fade[i]; });
      converged = largest_difference(speed, n_.phi_dot) < error * p_.speed;
      n_.phi_dot = speed;
      n_.phi = integral(p_.start[0], speed);
    }
    for (std::size_t i = 0; i < node_count; ++i) {
      const double step = n_.phi[i] - centre[i];
      n_.value[i] += step * (n_.slope[i] + n_.curvature[i] * step / 2);
      n_.slope[i] += step * n_.curvature[i];
    }
    return converged;
  }

  /// The expansion, the radiation and the friction, for the field as it stands.
  void expand() {
    const Nodes rho_phi = at_nodes([&](std::size_t i) { return square(n_.phi_dot[i]) / 2 + n_.value[i]; });
    const Nodes gamma = at_nodes([&](std::size_t i) { return p_.rate.at(rho_phi[i]); });
    const Nodes damping = exponential(integral(0, gamma));
    for (int pass = 0; pass < (n_.rho_r.back() > 1e-3 * rho_phi.back() ? 2 : 1); ++pass) {
      n_.efolds = integral(0, at_nodes([&](std::size_t i) { return std::sqrt((rho_phi[i] + n_.rho_r[i]) / 3); }));
      n_.growth = exponential(n_.efolds);
      const Nodes dilution = at_nodes([&](std::size_t i) { return square(square(n_.growth[i])); });
      const Nodes radiation = integral(
          p_.start[2], at_nodes([&](std::size_t i) { return gamma[i] * square(n_.phi_dot[i]) * dilution[i]; }));
      n_.rho_r = at_nodes([&](std::size_t i) { return radiation[i] / dilution[i]; });
    }
    friction_ = at_nodes([&](std::size_t i) { return damping[i] * n_.growth[i] * square(n_.growth[i]); });
  }

  /// For exponents that rise from zero.
  static Nodes exponential(const Nodes& x) {
    if (!(x.back() < 0.5)) return at_nodes([&](std::size_t i) { return std::exp(x[i]); });
    Nodes sum;
    sum.fill(1);
    for (int n = x.back() < 1e-3 ? 4 : x.back() < 0.03 ? 7 : 14; n > 0; --n) {
      const double share = 1.0 / n;
      for (std::size_t i = 0; i < node_count; ++i) sum[i] = 1 + sum[i] * (x[i] * share);
    }
    return sum;
  }

  const FieldProblem& p_;
  FieldNodes& n_;
  Nodes friction_{};  ///< The exponential of the integral of 3H + Gamma.
};

}  // namespace

bool collocate_field(const FieldProblem& problem, FieldNodes& nodes) {
  return FieldCollocation(problem, nodes).solve();
}

}  // namespace gwscan
