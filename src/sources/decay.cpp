#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

#include "background/reheating_era.hpp"
#include "sources/source.hpp"

namespace gwscan {
namespace {

/// A decay into two massless particles radiates m_phi^2 S(u) / (8 pi^2) gravitons for each e-fold of their momentum p,
/// with u = p/m_phi below 1/2. So df = m_phi S(u) d(rho) / (8 p^3), where d(rho) is the energy that has decayed.
class Bremsstrahlung {
 public:
  explicit Bremsstrahlung(const SolvedPoint& point)
      : era_(point.background),
        mass_(point.background.well.mass),
        shape_(point.decays_to_fermions ? Moments{1, -4, 6, -4} : Moments{1, -4, 4, 0}) {
    tabulate(point.background.gamma);
  }

  [[nodiscard]] double lowest_k() const { return std::exp(log_a_.back()) * era_.at(log_a_.back()).hubble; }
  [[nodiscard]] double highest_k() const { return std::exp(log_a_.back()) * mass_ / 2; }

  /// It counts only the time inside the horizon.
  [[nodiscard]] double occupation(double k) const {
    const double from = std::max(era_.entry(k), std::log(2 * k / mass_));
    if (from > usable_until_) return 0;
    const auto i = static_cast<std::size_t>(std::ranges::upper_bound(log_a_, from) - log_a_.begin());
    const double share = (from - log_a_[i - 1]) / (log_a_[i] - log_a_[i - 1]);
    double sum = 0;
    for (std::size_t j = shape_.size(); j-- > 0;)
      sum = sum * k / mass_ + shape_.at(j) * std::lerp(remaining_[i - 1].at(j), remaining_[i].at(j), share);
    return mass_ * sum / (8 * k * k * k);
  }

 private:
  using Moments = std::array<double, 4>;

  /// S is a polynomial in u = k/(a m_phi). So the sums of a^(3 - j) d(rho), from each time on, serve every k.
  void tabulate(double gamma) {
    constexpr double step = 0.04;          // In the logarithm of what decays in an e-fold.
    constexpr double last_gamma_t = 40;    // The sums end here,
    constexpr double usable_gamma_t = 31;  // and so are whole to here.
    constexpr double notable_share =
        0.01;  // While the inflaton has this share, the radiation shows how unevenly it decays.
    ReheatingEra::State before = era_.at(0);
    log_a_ = {0};
    for (double gamma_t = 0; gamma_t < last_gamma_t;) {
      const double width = step / (1.5 + gamma / before.hubble);
      const double a = std::exp(log_a_.back() + width / 2);
      log_a_.push_back(log_a_.back() + width);
      const ReheatingEra::State after = era_.at(log_a_.back());
      const double elapsed = width / std::sqrt(before.hubble * after.hubble);
      const double decayed = after.rho_phi > notable_share * after.rho_r
                                 ? after.rho_r * std::exp(2 * width) - before.rho_r * std::exp(-2 * width)
                                 : gamma * std::sqrt(before.rho_phi) * std::sqrt(after.rho_phi) * elapsed;
      remaining_.push_back({decayed * a * a * a, decayed * a * a, decayed * a, decayed});
      gamma_t += gamma * elapsed;
      if (gamma_t < usable_gamma_t) usable_until_ = log_a_.back();
      before = after;
    }
    remaining_.emplace_back();
    for (std::size_t i = remaining_.size() - 1; i-- > 0;) {
      for (std::size_t j = 0; j < shape_.size(); ++j) remaining_[i].at(j) += remaining_[i + 1].at(j);
    }
  }

  ReheatingEra era_;
  double mass_;
  Moments shape_;  ///< The coefficients of S.
  std::vector<double> log_a_;
  std::vector<Moments> remaining_;
  double usable_until_ = 0;
};

LogCurve decay_spectrum(const SolvedPoint& point) {
  constexpr double step = 1.28;
  constexpr double least_step = 0.01;
  const Background& background = point.background;
  const bool is_quadratic = background.reheating == Reheating::oscillations && background.well.power == 1 &&
                            background.gamma < background.well.mass;
  if (!is_quadratic || background.decay_power != 0 || !ReheatingEra::is_complete(background)) return {};
  const Bremsstrahlung gravitons(point);
  return follow_spectrum(
      [&](double log_hz) {
        return point.thermal.omega_made_inside_h2(std::exp(log_hz), gravitons.occupation(point.k_of(log_hz)));
      },
      point.log_hz_of(gravitons.lowest_k()), point.log_hz_of(gravitons.highest_k()), step, least_step);
}

/// The products must fly freely for a period of the wave.
double decay_estimated_below_hz(const Observables& point) {
  constexpr double free_flight_hz = 2e7;
  return free_flight_hz * std::min(1.0, std::sqrt(point.t_reheat_gev / point.inflaton_mass_gev));
}

}  // namespace

Source decay_source() {
  return {"decay",
          "the gravitons that the inflaton's decay radiates",
          &Sources::decay,
          &Mode::omega_decay_h2,
          128,
          decay_spectrum,
          decay_estimated_below_hz};
}

}  // namespace gwscan
