#include "spectrum/grid.hpp"

#include <algorithm>
#include <cmath>

#include "background/segment.hpp"
#include "core/fixed_precision.hpp"
#include "gwscan/ode/root.hpp"

namespace gwscan {
namespace {

double oscillation_scale(const Universe& universe) {
  return std::max(1.0, universe.background().oscillation_k / universe.background().k_ref());
}

/// The highest k/k_ref with a signal, or where the decay has cut Omega by five orders of magnitude.
double tail_end(const Universe& universe) {
  constexpr double ratio = 1.15;
  constexpr std::size_t rungs = 8;
  const Background& background = universe.background();
  if (std::isfinite(background.highest_k)) return background.highest_k / background.k_ref();
  const double resonant = std::exp(universe.reheating().log_a) * background.well.mass / background.k_ref();
  double end = background.well.power == 1 ? std::max(1.0, resonant / 2) : 1;
  double peak = 0;
  for (bool signal = true; signal && end < max_k_over_kref;) {
    std::vector<double> k{end * ratio};
    while (k.size() < rungs) k.push_back(k.back() * ratio);
    const std::vector<Occupation> modes = universe.survey(k);
    for (std::size_t i = 0; i < rungs; ++i) {
      const double strength = std::sqrt(modes[i].f) * square(k[i]);
      peak = std::max(peak, strength);
      signal = modes[i].status == Status::ok && square(strength / peak) > (background.well.power == 1 ? 1e-5 : 0);
      if (signal) end = k[i];
    }
  }
  return end;
}

/// The ranges of ln(k/k_ref) in which a feature of the potential makes the tensor spectrum ring.
std::vector<std::pair<double, double>> ringing_ranges(const Background& background) {
  constexpr double sudden_change = 0.02;  // Of epsilon, in an e-fold. It moves the spectrum by about as much.
  const auto epsilon = [](const Epoch& e) { return square(e.phi_dot / e.hubble) / 2; };
  std::vector<std::pair<double, double>> ranges;
  for (std::size_t i = 1; i < background.exits.size(); ++i) {
    const Epoch& early = background.exits[i - 1];
    const Epoch& late = background.exits[i];
    const double change = std::abs(epsilon(late) - epsilon(early)) / std::min(0.2, late.log_a - early.log_a);
    if (change < sudden_change || late.log_a > -7) continue;
    const double log_k = log_horizon(late) - std::log(background.k_ref());
    if (ranges.empty() || log_k - 1.5 > ranges.back().second) ranges.emplace_back(log_k - 1.5, 0);
    ranges.back().second = log_k + 4;
  }
  return ranges;
}

}  // namespace

std::vector<double> automatic_grid(const Universe& universe, double lowest, std::size_t count) {
  const bool sudden = std::isfinite(universe.background().highest_k);
  const double to = std::log(tail_end(universe));
  const double from = std::min(std::log(lowest), to - 1);
  struct Cluster {
    double centre;
    double width;
    double share;
  };
  const std::array<Cluster, 3> clusters{{{std::log(universe.knee()), 1.5, 0.13},
                                         {std::log(1.7 * oscillation_scale(universe)), 1.0, sudden ? 0 : 0.42},
                                         {to - 0.5, 1.0, 0.12}}};
  const auto cumulative = [&](double log_k) {
    double sum = 0.33 * (log_k - from) / (to - from);
    for (const Cluster& c : clusters) sum += c.share * std::erf((log_k - c.centre) / (std::sqrt(2) * c.width)) / 2;
    return sum;
  };
  std::vector<double> grid;
  for (std::size_t i = 0; i < count; ++i) {
    const double share = count == 1 ? 1 : static_cast<double>(i) / static_cast<double>(count - 1);
    const double target = std::lerp(cumulative(from), cumulative(to), share);
    grid.push_back(std::exp(find_root([&](double log_k) { return cumulative(log_k) - target; }, from, to)));
  }
  return grid;
}

std::vector<double> integration_grid(const Universe& universe) {
  const double knee = std::log(universe.knee());
  const double peak = std::log(oscillation_scale(universe));
  // For n >= 2 the resonances can hold most of the energy. For n = 1 their share goes as m / (H_end a_reheat).
  const Background& background = universe.background();
  const bool harmonic = background.well.power == 1;
  const bool peaked =
      !std::isfinite(background.highest_k) &&
      (!harmonic || background.well.mass / background.k_ref() > 0.1 * std::exp(universe.reheating().log_a));
  double top = peak + (!peaked ? 1.5 : harmonic ? 6 : 3);
  if (background.well.power == 0 || std::isfinite(background.highest_k)) top = std::log(tail_end(universe));
  const double lowest = std::log(universe.options().lowest_k);
  const std::vector<std::pair<double, double>> ringing = ringing_ranges(background);
  std::vector<double> grid;
  for (double log_k = top; log_k > lowest;) {
    grid.push_back(std::exp(log_k));
    const double from_features = std::min(std::abs(log_k - knee), std::abs(log_k));
    double step = peaked && log_k > -1 ? fixed::wiggle_step : std::min(3.0, 0.15 + 0.2 * from_features);
    for (const auto& [from, to] : ringing) {
      if (log_k > from) step = std::min(step, std::max(2.5 * fixed::wiggle_step, log_k - to));
    }
    log_k -= step;
  }
  grid.push_back(std::exp(lowest));
  std::ranges::reverse(grid);
  return grid;
}

std::vector<double> tail_grid(const Universe& universe, double highest) {
  constexpr double wiggles_from = 0.3;
  if (highest < wiggles_from) return {};
  const double wiggles_to = 100 * oscillation_scale(universe);
  const double end =
      std::min(1.2 * highest, tail_end(universe) * (std::isfinite(universe.background().highest_k) ? 1 : 1.5));
  std::vector<double> grid;
  for (double k = wiggles_from; k < end; k *= std::exp(k < wiggles_to ? fixed::wiggle_step / 2 : 0.1))
    grid.push_back(k);
  grid.push_back(end);
  return grid;
}

}  // namespace gwscan
