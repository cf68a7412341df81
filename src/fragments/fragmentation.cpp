#include "fragments/fragmentation.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "background/field_system.hpp"
#include "background/smooth_well.hpp"
#include "fragments/band_growth.hpp"

namespace gwscan {
namespace {

constexpr double gravity_efolds = 3;  // In a quadratic minimum, later growth is gravity's and no resonance.

/// In a wide quadratic minimum the oscillations fade before they can amplify anything much.
bool is_wide_and_quadratic(const Background& background, double lambda) {
  constexpr double widest_rate = 8;  // Of sqrt|V''| over H. T and E models fragment from 40 up.
  constexpr double largest_seed =
      1e-6;  // Of H^2 in Planck units, which is about the share of the energy that they start with.
  constexpr int places = 32;
  const Epoch& end = background.inflation_end;
  if (background.well.power != 1 || 2 * lambda * square(end.hubble) > largest_seed) return false;
  const double step = end.phi / places;
  double curvature = square(background.well.mass);
  double before = scaled_potential(*background.potential, -end.phi / 2).slope;
  for (int i = 1 - places / 2; i <= places; ++i) {
    const double slope = scaled_potential(*background.potential, i * step).slope;
    curvature = std::max(curvature, std::abs((slope - std::exchange(before, slope)) / step));
  }
  return curvature < square(widest_rate * end.hubble);
}

}  // namespace

FragmentGrowth::FragmentGrowth(const Background& background, double least_lambda, const Work& work)
    : last_share_(threshold / (2 * least_lambda)),
      last_log_a_(background.equality ? background.equality->log_a : background.last().log_a) {
  if (background.reheating != Reheating::oscillations || is_wide_and_quadratic(background, least_lambda)) return;
  if (background.well.power == 1) last_log_a_ = std::min(last_log_a_, gravity_efolds);
  follow_oscillations(background, work);
}

bool FragmentGrowth::note(double log_a, double share) {
  constexpr double largest = 1e300;
  if (share > 0 && (records_.empty() || std::log(share) > records_.back().log_share))
    records_.push_back({log_a, std::log(std::min(share, largest))});
  return share < last_share_ && log_a < last_log_a_;
}

void FragmentGrowth::follow_oscillations(const Background& background, const Work& work) {
  constexpr int steps_per_look = 4;      // At their share of the energy, which oscillates with the field.
  constexpr double cost_of_a_step = 10;  // In the steps that the budget counts.
  constexpr int steps_per_poll = 1024;
  constexpr double settled = 0.05;
  const int n = background.well.power;
  Fluctuations exact(background, {});
  double earlier_departure = infinity;
  for (int step = 1;; ++step) {
    const bool turned = exact.advance();
    const Epoch& now = exact.now();
    if (!std::isfinite(now.rho_phi)) throw Unsolvable(Status::potential_not_finite);
    if (step % steps_per_look == 0 && !note(now.log_a, exact.share())) return;
    if (step % steps_per_poll == 0) {
      work.require(cost_of_a_step * step);
      work.poll();
    }
    if (!turned) continue;
    const double departure = std::abs(departure_from_power(*background.potential, n, now.phi));
    const double slowness = now.hubble * std::abs(now.phi) / std::sqrt(2 * n * now.rho_phi);
    // What is left of a quadratic minimum's resonance goes as the square of its departure.
    if (n == 1 && square(std::max(departure, std::exchange(earlier_departure, departure))) < settled * slowness) return;
    if (n > 1 && std::max(departure, slowness) < settled) break;
  }
  BandGrowth bands(background, exact);
  while (note(bands.log_a(), bands.share())) bands.advance();
}

std::optional<double> FragmentGrowth::efolds(double lambda) const {
  const double level = std::log(threshold / (2 * lambda));
  const auto after = std::ranges::lower_bound(records_, level, {}, &Moment::log_share);
  if (after == records_.end()) return std::nullopt;
  const Moment& before = after == records_.begin() ? *after : after[-1];
  const double log_a =
      &before == &*after
          ? after->log_a
          : std::lerp(before.log_a, after->log_a, (level - before.log_share) / (after->log_share - before.log_share));
  return log_a < last_log_a_ ? std::optional(log_a) : std::nullopt;
}

}  // namespace gwscan
