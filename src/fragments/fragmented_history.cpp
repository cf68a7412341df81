#include "fragments/fragmented_history.hpp"

#include <algorithm>
#include <cmath>

#include "gwscan/ode/root.hpp"

namespace gwscan {
namespace {

/// The share of the energy that is still the homogeneous field's.
struct Condensate {
  double eta = infinity;  ///< When it fragments,
  double horizon = 0;     ///< and aH then.
  double power;           ///< a goes as this power of conformal time.

  [[nodiscard]] double end() const { return eta + power / horizon * std::expm1(1 / power); }
  /// It falls over one e-fold, with no kink in any derivative: the second smoothing function of arXiv:2604.17478.
  [[nodiscard]] double at(double later) const {
    if (later <= eta) return 1;
    const double x = power * std::log1p((later - eta) * horizon / power);
    return x < 1 ? 1 / (1 + std::exp(1 / (1 - x) - 1 / x)) : 0;
  }
};

struct ScaleFactor {
  Nodes a;
  Nodes slope;

  [[nodiscard]] Expansion at_end() const { return {a.back(), slope.back() / a.back()}; }
};

/// Solves a'' = mu^2 a across a panel, by iteration.
ScaleFactor expand(const Panel& panel, const Expansion& start) {
  constexpr int sweeps = 10;
  const Nodes mu_squared = at_nodes([&](std::size_t i) { return panel.mu_squared(chebyshev_nodes()[i]); });
  ScaleFactor result{};
  result.a.fill(start.a);
  for (int sweep = 0; sweep < sweeps; ++sweep) {
    const Nodes pull = integrate(at_nodes([&](std::size_t i) { return mu_squared[i] * result.a[i]; }));
    result.slope = at_nodes([&](std::size_t i) { return start.a * start.rate + panel.width * pull[i]; });
    const Nodes growth = integrate(result.slope);
    result.a = at_nodes([&](std::size_t i) { return start.a + panel.width * growth[i]; });
  }
  return result;
}

/// Returns the conformal time at which the last of them ends.
double fade_harmonics(Harmonics& harmonics, const Condensate& condensate) {
  std::erase_if(harmonics.stretches, [&](const Harmonics::Era& era) { return era.eta_start >= condensate.end(); });
  for (Harmonics::Era& era : harmonics.stretches) {
    for (std::size_t i = 0; i < node_count; ++i)
      era.strength[i] *= condensate.at(era.eta_start + era.eta(chebyshev_nodes()[i]));
  }
  return harmonics.stretches.empty() ? -infinity
                                     : harmonics.stretches.back().eta_start + harmonics.stretches.back().eta(1);
}

}  // namespace

Background with_fragments(const Background& whole, double log_a) {
  constexpr double piece_efolds = 0.05;  // A polynomial then follows the fading to its last digits.
  const std::vector<Panel>& panels = whole.profile.panels;
  const double a_fragments = std::exp(log_a);
  auto panel = std::find_if(panels.rbegin(), panels.rend() - 1,
                            [&](const Panel& each) { return 0 < each.expansion.a && each.expansion.a <= a_fragments; })
                   .base() -
               1;
  Expansion now = panel->expansion;
  ScaleFactor across = expand(*panel, now);
  while (across.a.back() < a_fragments && panel + 1 != panels.end()) across = expand(*++panel, now = across.at_end());
  const Polynomial a = interpolate(across.a);
  const double x = find_root([&](double at) { return a(at) - a_fragments; }, 0, 1);
  const Condensate condensate{panel->start + x * panel->width, interpolate(across.slope)(x) / a(x),
                              2 / (1 + 3 * whole.equation_of_state)};

  Background result = whole;
  const double harmonics_end = fade_harmonics(result.harmonics, condensate);
  result.profile.panels.assign(panels.begin(), panel);
  for (; panel != panels.end() && (panel->start < condensate.end() || panel->start + panel->width / 2 < harmonics_end);
       ++panel) {
    const int pieces = static_cast<int>(std::ceil(now.rate * panel->width / piece_efolds));
    for (int i = 0; i < pieces; ++i) {
      Panel piece{.start = panel->start + panel->width * i / pieces, .width = panel->width / pieces};
      piece.mu_squared = interpolate(at_nodes([&](std::size_t node) {
        const double eta = piece.start + piece.width * chebyshev_nodes()[node];
        return condensate.at(eta) * panel->at(eta);
      }));
      if (panel->expansion.a > 0) piece.expansion = now;
      now = expand(piece, now).at_end();
      result.profile.panels.push_back(piece);
    }
  }
  result.profile.final_expansion = now;
  result.profile.ending = Ending::faded;
  result.stalled = false;
  result.fragments_k = condensate.horizon;

  const double hubble = now.rate / now.a;
  std::erase_if(result.history, [&](const Epoch& epoch) { return epoch.log_a > log_a; });
  result.history.push_back({.time = result.last().time + 1 / (2 * hubble),
                            .eta = result.profile.panels.back().end(),
                            .log_a = std::log(now.a),
                            .hubble = hubble,
                            .rho_r = 3 * square(hubble)});
  if (result.equality) result.equality->log_a = result.last().log_a + std::log(hubble / result.equality->hubble) / 2;
  return result;
}

}  // namespace gwscan
