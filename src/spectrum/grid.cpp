#include "spectrum/grid.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "background/segment.hpp"
#include "core/fixed_precision.hpp"
#include "modes/scalar_samples.hpp"
#include "sources/source.hpp"

namespace gwscan {
namespace {

/// The k at which the inflaton's first oscillations make gravitons.
double oscillation_scale(const Background& background) {
  return std::max(1.0, background.oscillation_k / background.k_ref());
}

bool oscillates(const Background& background) { return background.reheating == Reheating::oscillations; }

/// Where a feature of the potential makes the tensor spectrum ring.
std::vector<LogRange> ringing_ranges(const Background& background) {
  constexpr double sudden_change = 0.02;  // Of epsilon, in an e-fold. It moves the spectrum by about as much.
  constexpr double longest_step = 0.2;    // In ln a. Across an interruption of inflation, the change counts in full.
  constexpr double last_efolds = 7;       // In these epsilon grows fast anyway, and the grid is fine enough.
  constexpr LogRange reach{-1.5, 4};      // From the mode that leaves the horizon at the feature.
  const auto epsilon = [](const Epoch& e) { return square(e.phi_dot / e.hubble) / 2; };
  std::vector<LogRange> ranges;
  for (std::size_t i = 1; i < background.exits.size(); ++i) {
    const Epoch& early = background.exits[i - 1];
    const Epoch& late = background.exits[i];
    const double change = std::abs(epsilon(late) - epsilon(early)) / std::min(longest_step, late.log_a - early.log_a);
    if (change < sudden_change || late.log_a > -last_efolds) continue;
    const double log_k = log_horizon(late) - std::log(background.k_ref());
    if (ranges.empty() || log_k + reach.from > ranges.back().to) ranges.push_back({log_k + reach.from, 0});
    ranges.back().to = log_k + reach.to;
  }
  return ranges;
}

/// A range of ln k that needs a finer step than its surroundings.
struct FineRange : LogRange {
  double step;
};

std::vector<FineRange> fine_ranges(const Universe& universe) {
  constexpr double bend_step = 0.15;     // Power laws then follow the knee and the peak to 0.5%,
  constexpr double cut_off_step = 0.08;  // and the decay's cut-off to 2%.
  constexpr double ringing_step = 0.05;
  const Background& background = universe.background();
  const double knee = std::log(universe.knee());
  const double end = std::log(universe.tail_end());
  std::vector<FineRange> ranges{{{knee, knee}, bend_step}, {{0, 0}, bend_step}};
  for (const LogRange& range : ringing_ranges(background)) ranges.push_back({range, ringing_step});
  if (std::isinf(background.highest_k)) ranges.push_back({{end - 1, end}, cut_off_step});
  if (!oscillates(background)) return ranges;

  // For n >= 2 the resonances can hold most of the energy. For n = 1 their share goes as m / (H_end a_reheat), and
  // where that is small, a few samples on each of the first wiggles will do.
  constexpr double notable_share = 0.1;
  const double peak = std::log(oscillation_scale(background));
  if (background.well.power > 1) {
    ranges.push_back({{-1, peak + 3}, fixed::wiggle_step});
  } else if (background.well.mass / background.k_ref() > notable_share * std::exp(universe.reheating().log_a)) {
    ranges.push_back({{-1, peak + 6}, fixed::wiggle_step});
  } else {
    ranges.push_back({{peak + 0.5, peak + 2}, 3 * fixed::wiggle_step});
  }
  return ranges;
}

/// `count` wavenumbers at even steps of a rising function of ln k, which has the values `shares` at `places`.
std::vector<double> evenly_through(const std::vector<double>& places, const std::vector<double>& shares,
                                   std::size_t count) {
  std::vector<double> grid;
  for (std::size_t i = 0, above = 1; i < count; ++i) {
    const double share = std::lerp(shares.front(), shares.back(),
                                   count == 1 ? 1 : static_cast<double>(i) / static_cast<double>(count - 1));
    while (above + 1 < shares.size() && shares[above] < share) ++above;
    grid.push_back(std::exp(std::lerp(places[above - 1], places[above],
                                      (share - shares[above - 1]) / (shares[above] - shares[above - 1]))));
  }
  return grid;
}

}  // namespace

double find_tail_end(const Universe& universe) {
  constexpr double ratio = 1.15;
  constexpr std::size_t at_once = 8;
  constexpr double deepest_cut = 1e-5;
  const Background& background = universe.background();
  if (std::isfinite(background.highest_k)) return background.highest_k / background.k_ref();
  const bool harmonic = background.well.power == 1;
  const double resonant_at_reheating = std::exp(universe.reheating().log_a) * background.well.mass / background.k_ref();
  // Up to here the resonances surely give a signal.
  double end = std::max(1.0, harmonic ? resonant_at_reheating / 2 : oscillation_scale(background) / 2);
  double peak = 0;
  for (bool signal = true; signal && end < max_k_over_kref;) {
    std::vector<double> k{end * ratio};
    while (k.size() < at_once) k.push_back(k.back() * ratio);
    const std::vector<Occupation> modes = universe.survey(k);
    for (std::size_t i = 0; i < at_once; ++i) {
      const double strength = std::sqrt(modes[i].f) * square(k[i]);
      peak = std::max(peak, strength);
      signal = modes[i].status == Status::ok && square(strength / peak) > (harmonic ? deepest_cut : 0);
      if (signal) end = k[i];
    }
  }
  return end;
}

std::vector<double> automatic_grid(const Universe& universe, double lowest, std::size_t count) {
  const Background& background = universe.background();
  const double to = std::log(universe.tail_end());
  const double from = std::min(std::log(lowest), to - 1);

  // The shares and widths only decide how smooth a plot looks.
  struct Cluster {
    double centre;
    double width;
    double share;
  };
  constexpr double even_share = 0.33;
  const std::array<Cluster, 3> clusters{{{.centre = std::log(universe.knee()), .width = 1.5, .share = 0.13},
                                         {.centre = std::log(1.7 * oscillation_scale(background)),
                                          .width = 1,
                                          .share = std::isfinite(background.highest_k) ? 0 : 0.42},
                                         {.centre = to - 0.5, .width = 1, .share = 0.12}}};
  const auto cumulative = [&](double log_k) {
    double sum = even_share * (log_k - from) / (to - from);
    for (const Cluster& c : clusters) sum += c.share * std::erf((log_k - c.centre) / (std::sqrt(2) * c.width)) / 2;
    return sum;
  };

  // Between these places the density is constant. They are close within the clusters, and a cluster's reach apart
  // outside.
  constexpr double step = 0.125;
  constexpr double reach = 3.5;  // In widths.
  std::vector<double> places{from};
  while (places.back() < to) {
    double gap = infinity;
    for (const Cluster& c : clusters) gap = std::min(gap, std::abs(places.back() - c.centre) - reach * c.width);
    places.push_back(std::min(to, places.back() + std::max(step, gap)));
  }
  std::vector<double> shares(places.size());
  std::ranges::transform(places, shares.begin(), cumulative);
  return evenly_through(places, shares, count);
}

std::vector<double> grid_for_sources(const Universe& universe, double lowest, std::size_t count,
                                     const TodaySpectrum& further, double frequency_ref_hz) {
  constexpr std::size_t primordial_places = 256;
  constexpr double deepest_tail = 12;  // In ln Omega below a source's peak, on its high side.
  constexpr double widest_step = 0.5;
  // Each curve has its samples where it bends. The grid takes every so many of all those places.
  std::vector<double> places = automatic_grid(universe, lowest, primordial_places);
  for (double& place : places) place = std::log(place);
  for (const Source& source : sources()) {
    const std::vector<LogCurve::Sample>& samples = further.of(source.name).samples();
    if (samples.empty()) continue;
    const double peak = std::ranges::max(samples, {}, &LogCurve::Sample::log_y).log_y;
    const auto end = std::find_if(samples.rbegin(), samples.rend(), [&](const auto& each) {
                       return each.log_y > peak - deepest_tail;
                     }).base();
    for (auto sample = samples.begin(); sample != end; ++sample)
      places.push_back(sample->log_x - std::log(frequency_ref_hz));
  }

  const auto [bottom, top] = std::ranges::minmax(places);
  for (int i = 1; bottom + i * widest_step < top; ++i) places.push_back(bottom + i * widest_step);
  std::ranges::sort(places);
  places.erase(std::unique(places.begin(), places.end()), places.end());
  std::vector<double> shares(places.size());
  std::iota(shares.begin(), shares.end(), 0);
  return evenly_through(places, shares, count);
}

std::vector<double> survey_grid(const Universe& universe) {
  constexpr double widest_step = 3;  // Far from every bend, the running of the tilt errs by 0.2% in it.
  constexpr double widening = 0.2;   // Of the step, for each e-fold from a fine range.
  const std::vector<FineRange> ranges = fine_ranges(universe);
  const double lowest = std::log(universe.options().lowest_k);
  std::vector<double> grid;
  for (double log_k = std::log(universe.tail_end()); log_k > lowest;) {
    grid.push_back(std::exp(log_k));
    double step = widest_step;
    for (const FineRange& range : ranges)
      step = std::min(step, range.step + widening * std::max({0.0, range.from - log_k, log_k - range.to}));
    log_k -= step;
  }
  grid.push_back(std::exp(lowest));
  std::ranges::reverse(grid);
  return grid;
}

std::vector<double> wiggle_grid(const Universe& universe, double highest) {
  constexpr double wiggles_from = 0.3;
  constexpr double tail_step = 0.1;
  if (highest < wiggles_from) return {};
  const double wiggles_to = 100 * oscillation_scale(universe.background());  // Beyond, no detector resolves them.
  std::vector<double> grid;
  for (double k = wiggles_from; k < std::min(1.2 * highest, universe.tail_end());
       k *= std::exp(k < wiggles_to ? fixed::wiggle_step / 2 : tail_step))
    grid.push_back(k);
  return grid;
}

}  // namespace gwscan
