#include "background/field_system.hpp"

#include <algorithm>
#include <cmath>

#include "background/collocation.hpp"
#include "core/fixed_precision.hpp"
#include "core/nodes.hpp"

namespace gwscan {
namespace {

Epoch epoch_of(double time, const BackgroundState& state, double potential) {
  const auto [phi, phi_dot, rho_r, log_a] = state;
  const double kinetic = square(phi_dot) / 2;
  return {.time = time,
          .log_a = log_a,
          .hubble = std::sqrt((kinetic + potential + rho_r) / 3),
          .phi = phi,
          .phi_dot = phi_dot,
          .rho_phi = kinetic + potential,
          .pressure_phi = kinetic - potential,
          .rho_r = rho_r};
}

}  // namespace

void FieldSystem::rescale(const Epoch& epoch, double slope, double amplitude) {
  constexpr double efolds = 300;  // An error of phi counts against its way in so many, if that is short.
  const double terminal = slope / (3 * epoch.hubble + rate_.at(epoch.rho_phi));
  speed_ = std::min(std::sqrt(2 * epoch.rho_phi), std::abs(epoch.phi_dot) + std::abs(terminal));
  reach_ = std::min(amplitude, efolds * speed_ / epoch.hubble);
  density_ = epoch.rho_phi + epoch.rho_r;
}

void FieldSystem::rates(double /*time*/, const double* state, double* rates) noexcept {
  const double phi_dot = state[1];
  const double rho_r = state[2];
  const PotentialValue v = scaled_potential(*potential_, state[0]);
  const double rho_phi = phi_dot * phi_dot / 2 + v.value;
  const double hubble = std::sqrt((rho_phi + rho_r) / 3);
  const double gamma = rate_.at(rho_phi);
  rates[0] = phi_dot;
  rates[1] = -(3 * hubble + gamma) * phi_dot - v.slope;
  rates[2] = gamma * phi_dot * phi_dot - 4 * hubble * rho_r;
  rates[3] = hubble;
}

void FieldSystem::allowed_errors(const double* state, double* errors) noexcept {
  errors[0] = std::max(rtol_ * reach_, 1e-15 * std::abs(state[0]));
  errors[1] = rtol_ * std::max(speed_, std::abs(state[1]));
  errors[2] = rtol_ * std::min(density_, fixed::radiation_rtol * std::abs(state[2])) + 1e-300;
  errors[3] = rtol_;
}

void FieldSystem::describe(double time, const double* state, double width, std::size_t node, Segment& segment) {
  const PotentialValue v = scaled_potential(*potential_, state[0]);
  segment.epochs[node] = epoch_of(time, {offset_ + state[0], state[1], state[2], state[3]}, v.value);
  segment.a[node] = std::exp(state[3]);
  segment.time_rate[node] = width;
  segment.slope[node] = v.slope;
}

bool FieldSystem::collocate(double from, double width, BackgroundState& state, Segment& segment) {
  FieldNodes nodes;
  if (!collocate_field({*potential_, rate_, state, width, curvature_, rtol_, speed_}, nodes)) return false;
  const double a = std::exp(state[3]);
  for (std::size_t i = 0; i < node_count; ++i) {
    segment.epochs[i] = epoch_of(from + width * chebyshev_nodes()[i],
                                 {offset_ + nodes.phi[i], nodes.phi_dot[i], nodes.rho_r[i], state[3] + nodes.efolds[i]},
                                 nodes.value[i]);
    segment.a[i] = a * nodes.growth[i];
    segment.time_rate[i] = width;
  }
  segment.slope = nodes.slope;
  state = {nodes.phi.back(), nodes.phi_dot.back(), nodes.rho_r.back(), state[3] + nodes.efolds.back()};
  curvature_ = nodes.curvature.back();
  return true;
}

double FieldSystem::own_error(const Segment& segment) const {
  const Epoch& first = segment.epochs[0];
  const double width = segment.time_rate[0];
  const double time = width / (1 + width * rate_.at(first.rho_phi));  // Friction forgets a kick.
  const double speed = std::max(speed_, std::abs(segment.epochs.back().phi_dot));
  return truncation_error(segment.slope) * time / (speed * std::max(fixed::force_error, 100 * rtol_));
}

}  // namespace gwscan
