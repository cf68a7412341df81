#include "spectrum/scaled_universe.hpp"

#include <algorithm>
#include <cmath>

#include "background/reheating_era.hpp"
#include "background/segment.hpp"
#include "core/fixed_precision.hpp"

namespace gwscan {
namespace {

double clamped(double lambda) { return std::clamp(lambda, min_lambda, max_lambda); }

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

SearchPlan lambda_search(double guess, double error) {
  SearchPlan plan{.low = std::log(min_lambda),
                  .high = std::log(max_lambda),
                  .start = std::log(guess),
                  .error = error,
                  .jump_width = fixed::gap_edge,
                  .edge_width = fixed::hottest_rate,
                  .longest_step = fixed::longest_search_step};
  // A_s rises with lambda in the end, though a feature may make it fall for a while, and a shape may fail.
  for (const double factor : {1e2, 1e-2, 1e6, 1e-6}) plan.probes.push_back(std::log(factor * guess));
  return plan;
}

ScaledUniverse ScaledUniverse::normalised(const std::shared_ptr<Universe>& universe, double a_s,
                                          std::optional<double> g_star, const Precision& precision) {
  const double typical = usual_lambda / square(std::max(1.0, universe->background().exits.front().hubble));
  const double guess = slow_roll_lambda({universe, typical, g_star}, a_s);
  const auto solve = [&](double log_lambda) {
    ScaledUniverse point(universe, std::exp(log_lambda), g_star);
    point.at_pivot_ = universe->scalars().local(point.pivot());
    return point;
  };
  // A search for Gamma may rest on this one, and must not see its error.
  Found<ScaledUniverse> found =
      search_for(lambda_search(guess, precision.search_error / 4), solve, [&](const ScaledUniverse& point) {
        return SearchTrial{std::log(point.scalar_amplitude() / a_s),
                           1 - point.at_pivot_->tilt / 4};  // The pivot goes as lambda^(-1/4).
      });
  return found.nearest && !found.obstacle ? *std::move(found.nearest) : ScaledUniverse(universe, guess, g_star);
}

double ScaledUniverse::scalar_amplitude() const {
  return (at_pivot_ ? *at_pivot_ : universe_->scalars().local(pivot())).power * square(mass());
}

/// T^4 goes as lambda, and nu_ref as T^(4e - 1) lambda^(1/2 - e), with e = 1/(3 + 3w).
double ScaledUniverse::temperature_leverage() const {
  constexpr double largest_tilt = 0.3;  // A larger one belongs to a feature, and holds for no step of a search.
  const double tilt = at_pivot_ && std::abs(at_pivot_->tilt) < largest_tilt ? at_pivot_->tilt : 0;
  const double e = 1 / (3 + 3 * background().equation_of_state);
  const double lambda_by_temperature = tilt * (4 * e - 1) / (1 - tilt * (0.5 - e));
  return 1 / (1 - lambda_by_temperature / 4);
}

double ScaledUniverse::fragmented_k() const {
  if (!fragments_at_ || std::isfinite(background().fragments_k)) return background().fragments_k / background().k_ref();
  const double log_a = std::max(0.0, *fragments_at_);
  return std::exp(log_a) * ReheatingEra(background()).at(log_a).hubble / background().k_ref();
}

double ScaledUniverse::pivot_efolds() const {
  const double k = pivot() * background().k_ref();
  if (const auto exit = background().horizon_exit(k)) return exit->efolds_left;
  return std::log(background().exits.front().hubble / k);
}

}  // namespace gwscan
