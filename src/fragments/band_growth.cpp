#include "fragments/band_growth.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "background/segment.hpp"
#include "modes/scalar_spectrum.hpp"

namespace gwscan {
namespace {

constexpr double band_spacing = 0.01;  // In ln k. The first band of n = 2 is seven times as wide.
constexpr double band_efolds = 0.02;   // Of a step.

}  // namespace

BandGrowth::BandGrowth(const Background& background, const Fluctuations& exact)
    : background_(background),
      era_(background),
      chart_(FloquetChart::shared(background.well.power)),
      turn_(exact.now()),
      log_a_(turn_.log_a),
      now_(era_.at(log_a_)) {
  const double scale = log_scale(log_a_, turn_.rho_phi);
  const std::vector<Fluctuations::Quanta> quanta = exact.quanta(std::exp(scale - log_a_));
  top_log_k_ = quanta.empty() ? scale + std::log(FloquetChart::highest_kappa) : quanta.back().log_k;
  for (std::size_t above = quanta.size(); above-- > 1;) {
    const auto& [low_k, low] = quanta[above - 1];
    const auto& [high_k, high] = quanta[above];
    for (double log_k = 0; (log_k = top_log_k_ - band_spacing * static_cast<double>(weights_.size())) >= low_k;)
      add_mode(low * std::pow(high / low, (log_k - low_k) / (high_k - low_k)) / std::hypot(1, std::exp(scale - log_k)));
  }
}

double BandGrowth::log_scale(double log_a, double rho_phi) const {
  const double n = background_.well.power;
  return log_a + std::log(std::sqrt(2 * n * turn_.rho_phi) / std::abs(turn_.phi)) +
         (n - 1) / (2 * n) * std::log(rho_phi / turn_.rho_phi);
}

/// A mode that was far outside the horizon re-enters as a sound wave, with the amplitude that P_zeta gives it.
double BandGrowth::sound_wave(double log_k) const {
  const double w = background_.equation_of_state;
  const double q = 2 / (1 + 3 * w);
  const std::vector<Epoch>& exits = background_.exits;
  const double power =
      slow_roll_power(*std::ranges::lower_bound(exits.begin(), exits.end() - 1, log_k, {}, log_horizon));
  const double entry_hubble = turn_.hubble * std::exp(1.5 * (1 + w) * q * (log_k - log_horizon(turn_)));
  return 3 * pi * (1 + w) * square(std::tgamma(q + 0.5)) * std::pow(4 / (square(q) * w), q) * power /
         (std::sqrt(w) * square(entry_hubble));
}

void BandGrowth::add_mode(double occupation) {
  weights_.push_back(band_spacing * std::exp(4 * (top_log_k_ - band_spacing * static_cast<double>(weights_.size()))));
  occupations_.push_back(occupation);
  energy_ += weights_.back() * std::max(0.0, occupation - 0.5);
}

void BandGrowth::advance() {
  const ReheatingEra::State before = std::exchange(now_, era_.at(log_a_ + band_efolds));
  const double from = log_scale(log_a_, before.rho_phi);
  const double to = log_scale(log_a_ + band_efolds, now_.rho_phi);
  const double elapsed = band_efolds / std::sqrt(before.hubble * now_.hubble);
  const double radians = std::exp((from + to) / 2 - log_a_ - band_efolds / 2) * elapsed;
  log_a_ += band_efolds;
  decayed_ += background_.rate().at(now_.rho_phi) * elapsed;

  const auto mode_at = [&](double kappa) {
    return static_cast<std::size_t>(std::max(0.0, (top_log_k_ - to - std::log(kappa)) / band_spacing));
  };
  const std::size_t end = mode_at(FloquetChart::lowest_kappa);
  while (weights_.size() < end) add_mode(sound_wave(top_log_k_ - band_spacing * static_cast<double>(weights_.size())));
  for (std::size_t i = mode_at(FloquetChart::highest_kappa); i < end; ++i) {
    const double log_k = top_log_k_ - band_spacing * static_cast<double>(i);
    const double mu = chart_.mean(log_k - from, log_k - to);
    if (mu <= 0) continue;
    const double earlier = std::exchange(occupations_[i], occupations_[i] * std::exp(2 * mu * radians));
    energy_ += weights_[i] * (std::max(0.5, occupations_[i]) - std::max(0.5, earlier));
  }
}

double BandGrowth::share() const {
  constexpr double fitted =
      3;  // A crossing of a band gives twice the exponent's growth, and the crest of an oscillation 1.5 times the mean.
  return fitted * std::exp(-decayed_ - 4 * log_a_) * energy_ / (2 * square(pi) * now_.rho_phi);
}

}  // namespace gwscan
