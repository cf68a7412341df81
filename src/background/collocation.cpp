#include "background/collocation.hpp"

#include <algorithm>
#include <cmath>

#include "background/field_system.hpp"
#include "core/nodes.hpp"

// Picard's iteration on the integral form of the equations. Friction enters by its exponential, so slow roll converges
// at once. The potential is the dear part: between its evaluations, the field moves in a parabola about each node.

// Highway compiles this file once for each SIMD target, and picks the best one at run time. A register whose size is
// not known to the compiler cannot be a member.
#ifndef HWY_DISABLED_TARGETS
#define HWY_DISABLED_TARGETS (HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128 | HWY_RVV | HWY_SSSE3 | HWY_SSE4)
#endif
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "background/collocation.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace gwscan::HWY_NAMESPACE {
namespace {

#include "background/node_vector.inc"

constexpr int max_rounds = 10;
constexpr int most_field_sweeps = 30;
constexpr double usual_gain = 0.03;  // A round leaves about this share of the error, however much the last one gained.
constexpr double first_round_error =
    1e-5;                                // Of the sweeps within a round. The first has only a guess of the potential,
constexpr double sweep_share = 1e-4;     // and the others must stay well below what the round will change.
constexpr double largest_change = 1e-3;  // That which a round makes, once the potential has been evaluated.
constexpr double gain_margin = 3;        // The next round may gain so much less than the last.
constexpr double notable_radiation = 1e-3;  // Over rho_phi. From here it changes H enough to need a second pass.
constexpr double least_way = 1e-4;  // Of the field's way. Between closer nodes a difference of slopes is rounding.

const PaddedMatrix& padded_integration() {
  static const PaddedMatrix matrix = [] {
    PaddedMatrix rows;
    std::ranges::transform(integration_matrix(), rows.begin(), padded);
    return rows;
  }();
  return matrix;
}

class FieldCollocation {
 public:
  explicit FieldCollocation(const FieldProblem& problem)
      : p_(problem), phi_(p_.start[0]), phi_dot_(p_.start[1]), rho_r_(p_.start[2]), curvature_(p_.curvature) {
    const PotentialValue v = scaled_potential(p_.potential, p_.start[0]);
    value_ = v.value;
    slope_ = v.slope;
    first_gamma_ = p_.rate.at(square(p_.start[1]) / 2 + v.value);
  }

  bool solve() {
    double last_change = 0;
    for (int round = -1; round < max_rounds; ++round) {  // The first pass only sets up the friction.
      const NodeVector old_speed = phi_dot_;
      const double old_efolds = efolds_.back();
      if (round > 0) evaluate();
      const double error =
          round == 0 ? first_round_error : std::max(p_.rtol, sweep_share * std::min(last_change, largest_change));
      if (round >= 0 && !move(error)) return false;
      expand();
      const double change =
          std::max((phi_dot_ - old_speed).largest() / p_.speed, std::abs(efolds_.back() - old_efolds));
      const double gain = std::fmin(1, std::fmax(usual_gain, gain_margin * change / last_change));
      if (round > 1 && change * gain <= p_.rtol) return true;
      last_change = change;
    }
    return false;
  }

  [[nodiscard]] FieldNodes nodes() const {
    return {phi_.nodes(),    phi_dot_.nodes(), rho_r_.nodes(), efolds_.nodes(),
            growth_.nodes(), value_.nodes(),   slope_.nodes(), curvature_.nodes()};
  }

 private:
  [[nodiscard]] NodeVector integral(const NodeVector& rates) const { return p_.width * (integration_ * rates); }

  void evaluate() {
    const Padded phi = phi_.values();
    Nodes value = value_.nodes();
    Nodes slope = slope_.nodes();
    Nodes curvature = curvature_.nodes();
    std::array<PotentialValue, node_count - 1> later;
    p_.potential.at_each(std::span<const double>(phi.data(), phi.size()).subspan(1, later.size()), later);
    for (std::size_t i = 1; i < node_count; ++i) {
      const PotentialValue v = with_unit_mass(later[i - 1]);
      value[i] = v.value;
      slope[i] = v.slope;
    }
    for (std::size_t i = 1; i < node_count; ++i) {
      const std::size_t next = std::min(i + 1, node_count - 1);
      const double step = phi[next] - phi[i - 1];
      if (std::abs(step) > least_way * p_.speed * p_.width) curvature[i] = (slope[next] - slope[i - 1]) / step;
    }
    value_ = NodeVector(padded(value));
    slope_ = NodeVector(padded(slope));
    curvature_ = NodeVector(padded(curvature));
  }

  /// The field, for the friction and the parabolas as they stand.
  bool move(double error) {
    const NodeVector centre = phi_;
    const NodeVector fade = 1.0 / friction_;
    bool converged = false;
    for (int sweep = 0; sweep < most_field_sweeps && !converged; ++sweep) {
      const NodeVector speed = fade * (p_.start[1] - integral(friction_ * (slope_ + curvature_ * (phi_ - centre))));
      converged = (speed - phi_dot_).largest() < error * p_.speed;
      phi_dot_ = speed;
      phi_ = p_.start[0] + integral(speed);
    }
    const NodeVector step = phi_ - centre;
    value_ = value_ + step * (slope_ + 0.5 * curvature_ * step);
    slope_ = slope_ + step * curvature_;
    return converged;
  }

  /// The expansion, the radiation and the friction, for the field as it stands.
  void expand() {
    const NodeVector rho_phi = 0.5 * phi_dot_ * phi_dot_ + value_;
    const NodeVector gamma =
        p_.rate.power == 0 ? first_gamma_ : first_gamma_ * exp(p_.rate.power * log(1 / rho_phi.front() * rho_phi));
    for (int pass = 0; pass < (rho_r_.back() > notable_radiation * rho_phi.back() ? 2 : 1); ++pass) {
      efolds_ = integral((1.0 / 3 * (rho_phi + rho_r_)).root());
      growth_ = exp(efolds_);
      const NodeVector dilution = (growth_ * growth_) * (growth_ * growth_);
      rho_r_ = (p_.start[2] + integral(gamma * phi_dot_ * phi_dot_ * dilution)) / dilution;
    }
    friction_ = exp(integral(gamma)) * growth_ * (growth_ * growth_);
  }

  const FieldProblem& p_;
  const PaddedMatrix& integration_ = padded_integration();
  double first_gamma_ = 0;
  NodeVector phi_;
  NodeVector phi_dot_;
  NodeVector rho_r_;
  NodeVector curvature_;
  NodeVector value_ = 0.0;
  NodeVector slope_ = 0.0;
  NodeVector efolds_ = 0.0;
  NodeVector growth_ = 1.0;
  NodeVector friction_ = 1.0;  ///< The exponential of the integral of 3H + Gamma.
};

}  // namespace

HWY_FLATTEN bool collocate(const FieldProblem& problem, FieldNodes& nodes) {
  FieldCollocation collocation(problem);
  const bool converged = collocation.solve();
  nodes = collocation.nodes();
  return converged;
}

}  // namespace gwscan::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace gwscan {

HWY_EXPORT(collocate);

bool collocate_field(const FieldProblem& problem, FieldNodes& nodes) {
  return HWY_DYNAMIC_DISPATCH(collocate)(problem, nodes);
}

}  // namespace gwscan
#endif
