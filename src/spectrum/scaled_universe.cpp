#include "spectrum/scaled_universe.hpp"

#include <algorithm>
#include <cmath>

#include "background/segment.hpp"

namespace gwscan {
namespace {

double clamped(double lambda) { return std::clamp(lambda, 1e-300, 1.0); }

/// Each epoch of inflation needs its own lambda to give `a_s`, and that lambda places the pivot.
double slow_roll_lambda(const ScaledUniverse& any, double a_s) {
  const std::vector<Epoch>& exits = any.background().exits;
  const auto log_lambda = [&](const Epoch& epoch) { return std::log(a_s / (2 * slow_roll_power(epoch))); };
  const double log_pivot = std::log(any.pivot() * any.background().k_ref()) + std::log(any.lambda()) / 4;
  const auto excess = [&](const Epoch& epoch) { return log_horizon(epoch) + log_lambda(epoch) / 4 - log_pivot; };
  const auto late = std::partition_point(exits.begin(), exits.end() - 1, [&](const Epoch& e) { return excess(e) < 0; });
  if (late == exits.begin()) return clamped(std::exp(log_lambda(*late)));
  const double share = std::min(1.0, excess(late[-1]) / (excess(late[-1]) - excess(*late)));
  return clamped(std::exp(std::lerp(log_lambda(late[-1]), log_lambda(*late), share)));
}

}  // namespace

ScaledUniverse::ScaledUniverse(std::shared_ptr<Universe> universe, double lambda, std::optional<double> g_star)
    : universe_(std::move(universe)),
      lambda_(lambda),
      thermal_(universe_->reheating().rho_r * square(mass() * square(planck_mass_gev)), g_star),
      frequency_ref_hz_(thermal_.hz_per_x() * universe_->background().redshift_factor() * std::sqrt(mass())) {}

ScaledUniverse ScaledUniverse::normalised(const std::shared_ptr<Universe>& universe, double a_s,
                                          std::optional<double> g_star, double error) {
  constexpr int max_rounds = 20;
  const double typical = usual_lambda / square(std::max(1.0, universe->background().exits.front().hubble));
  ScaledUniverse point(universe, slow_roll_lambda({universe, typical, g_star}, a_s), g_star);
  try {
    for (int round = 0; round < max_rounds; ++round) {
      const Universe::Scalars scalars = universe->scalars(point.pivot());
      const double miss = std::log(scalars.power * square(point.mass()) / a_s);
      if (!std::isfinite(miss)) break;
      // The pivot goes as lambda^(-1/4).
      const double slope = std::max(0.25, 1 - scalars.tilt / 4);
      const double first_order = std::clamp(-miss / slope, -10.0, 10.0);
      const double second_order = std::abs(miss) < 0.3 ? -scalars.running * square(first_order) / (32 * slope) : 0;
      point = {universe, clamped(point.lambda() * std::exp(first_order + second_order)), g_star};
      point.tilt_ = scalars.tilt;
      const double doubt = 1e-3 * std::abs(miss * scalars.running) + 30 * std::abs(second_order * scalars.running);
      if (std::abs(miss) < error || (std::abs(miss) < 0.1 && doubt < error / 10 && g_star && slope > 0.25)) break;
    }
  } catch (const Unsolvable& failure) {
    if (failure.status() != Status::too_few_efolds) throw;
  }
  return point;
}

double ScaledUniverse::scalar_amplitude() const { return universe_->scalars(pivot()).power * square(mass()); }

/// T^4 goes as lambda, and nu_ref as T^(4e - 1) lambda^(1/2 - e), with e = 1/(3 + 3w).
double ScaledUniverse::temperature_leverage(double w) const {
  const double e = 1 / (3 + 3 * w);
  const double lambda_by_temperature = tilt_ * (4 * e - 1) / (1 - tilt_ * (0.5 - e));
  return std::abs(tilt_) < 0.3 ? 1 / (1 - lambda_by_temperature / 4) : 1;
}

double ScaledUniverse::pivot_efolds() const {
  const double k = pivot() * background().k_ref();
  if (const auto exit = background().horizon_exit(k)) return exit->efolds_left;
  return std::log(background().exits.front().hubble / k);
}

}  // namespace gwscan
