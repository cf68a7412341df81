#include "background/segment.hpp"

#include <algorithm>
#include <cmath>

#include "core/nodes.hpp"
#include "gwscan/ode/root.hpp"

namespace gwscan {

void Segment::complete() {
  const Nodes eta = integrate(at_nodes([&](std::size_t i) { return time_rate[i] / a[i]; }));
  for (std::size_t i = 0; i < node_count; ++i) {
    epochs[i].eta = eta[i];
    eta_share[i] = eta[i] / eta.back();
  }
  const Nodes mu_squared = at_nodes([&](std::size_t i) { return -square(a[i]) * epochs[i].ricci() / 6; });
  panel = {.width = eta.back(),
           .mu_squared = interpolate(mu_squared, eta_share),
           .expansion = {a[0], a[0] * epochs[0].hubble}};
}

Epoch Segment::at(double x) const {
  const Nodes weights = weights_at(x);
  Epoch result = epochs[0];
  for (double Epoch::*member : {&Epoch::time, &Epoch::eta, &Epoch::log_a, &Epoch::hubble, &Epoch::phi, &Epoch::phi_dot,
                                &Epoch::rho_phi, &Epoch::pressure_phi, &Epoch::rho_r}) {
    result.*member += dot(weights, of([&](const Epoch& epoch) { return epoch.*member - epochs[0].*member; }));
  }
  return result;
}

Segment Segment::until(double x) const {
  Segment part;
  for (std::size_t i = 0; i < node_count; ++i) {
    const Nodes weights = weights_at(x * chebyshev_nodes()[i]);
    part.epochs[i] = at(x * chebyshev_nodes()[i]);
    part.a[i] = std::exp(part.epochs[i].log_a);
    part.time_rate[i] = x * dot(weights, time_rate);
    part.slope[i] = dot(weights, slope);
  }
  part.panel = panel;
  part.panel.width = part.epochs.back().eta;
  part.panel.mu_squared = panel.mu_squared.about<node_count>(0, part.panel.width / panel.width);
  part.eta_share = part.of([&](const Epoch& epoch) { return epoch.eta / part.panel.width; });
  return part;
}

std::optional<double> first_fall(const Nodes& values) {
  const auto [low, high] = std::ranges::minmax(values);
  if (high <= 0 || low > (high - low) / 20) return std::nullopt;
  const Nodes& x = chebyshev_nodes();
  const auto value = [&](double at) { return dot(weights_at(at), values); };
  const Nodes slopes = differentiate(values);
  for (std::size_t i = 1; i < node_count; ++i) {
    if (values[i - 1] <= 0) continue;
    if (values[i] <= 0) return find_root(value, x[i - 1], x[i]);
    if (slopes[i - 1] >= 0 || slopes[i] <= 0) continue;
    const double lowest = find_root([&](double at) { return dot(weights_at(at), slopes); }, x[i - 1], x[i]);
    if (value(lowest) <= 0) return find_root(value, x[i - 1], lowest);
  }
  return std::nullopt;
}

}  // namespace gwscan
