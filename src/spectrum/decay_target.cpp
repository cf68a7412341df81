#include "spectrum/decay_target.hpp"

#include <algorithm>
#include <cmath>

#include "core/fixed_precision.hpp"

namespace gwscan {
namespace {

constexpr double usual_temperature_gev = 1e8;  // For a first guess, where no temperature is asked for.
constexpr double highest_guess = 0.1;          // Of Gamma/m. Far above it, friction cools the universe again.
constexpr double strongest_friction = 3e3;     // Gamma/H. The cost grows with it, and the hottest reheating is near 1.
constexpr double saturated_friction =
    100;                                 // From here all the energy becomes radiation at once, and T_rh rises no more.
constexpr double miss_per_efold = 0.1;   // So that N_* is met to 2e-5 at the usual tolerance.
constexpr double efolds_error = 1e-3;    // Where N_* has its extreme or jumps, the nearest may be this far off.
constexpr double nearly_hottest = 0.02;  // A temperature so little above the hottest gets that.

struct Guess {
  double gamma_over_m;
  double slope;  ///< d ln T_rh / d ln Gamma.
};

/// From Gamma(t) = H at reheating. The factors are fitted to exact solutions; they only save trials.
Guess guess_rate(double temperature_gev, const DecayTarget::Setting& setting) {
  constexpr double total_density = 70;     // Twice (pi^2/30) g.
  constexpr double first_radiation = 0.2;  // rho_r/rho_phi just after inflation, over Gamma/m.
  constexpr double harmonic_factor = 1.04;
  constexpr double other_factor = 0.7;
  constexpr double steepest = 10;  // A rate that falls as fast as H makes T_rh jump.
  const double w = setting.equation_of_state;
  const double density = total_density * std::pow(temperature_gev / planck_mass_gev, 4) / (2 * setting.lambda);
  // The radiation that is made at once catches up as a^(3w - 1), and may come first.
  const double dilution = (3 * w - 1) / (3 + 3 * w);
  if (dilution > 0 && dilution + setting.decay_power > 0.5)
    return {std::pow(density / first_radiation, dilution), 0.25 / dilution};
  return {std::sqrt(density / 3) * std::pow(density, -setting.decay_power) * (w == 0 ? harmonic_factor : other_factor),
          1 / std::max(1 / steepest, 2 - 4 * setting.decay_power)};
}

SearchPlan rate_search(const Guess& guess, const Precision& precision) {
  return {.low = std::log(min_gamma_over_m),
          .high = std::log(max_gamma_over_m),
          .start = std::log(guess.gamma_over_m),
          .slope = guess.slope,
          .error = precision.search_error,
          .jump_width = fixed::gap_edge,
          .edge_width = fixed::hottest_rate,
          .longest_step = fixed::longest_search_step};
}

bool in_range(double gamma_over_m) { return min_gamma_over_m <= gamma_over_m && gamma_over_m <= max_gamma_over_m; }

/// Whether a failure says only that our solver gave up, and nothing of the physics.
bool solver_gave_up(const std::exception_ptr& obstacle) {
  try {
    if (obstacle) std::rethrow_exception(obstacle);
    return false;
  } catch (const Unsolvable& failure) {
    return is_numerical(failure.status());
  }
}

}  // namespace

std::optional<double> DecayTarget::known_rate(std::optional<double> lambda) const {
  if (decay_.is_instant()) return infinity;
  if (!lambda && (decay_.unit != Decay::Unit::over_m || decay_.tie)) return std::nullopt;
  const std::optional<double> rate = decay_.over_m(lambda.value_or(usual_lambda));
  if (rate && !in_range(*rate)) throw Unsolvable(Status::no_solution);
  return rate;
}

Found<ScaledUniverse> DecayTarget::search(const Setting& setting, std::optional<double> guess,
                                          const Precision& precision,
                                          const std::function<ScaledUniverse(double)>& solve) const {
  bool solved_any = false;
  bool too_costly = false;
  // A slow decay that passes the budget has too many oscillations, and so has every other slow one. To close in on the
  // fastest rate that does so would take many trials, each of which costs nearly the budget.
  const auto attempt = [&](double log_rate) {
    constexpr double slow = 1e-6;  // Of the rate at which friction matters.
    if (too_costly) throw Unsolvable(Status::work_budget);
    try {
      ScaledUniverse point = solve(std::exp(log_rate));
      solved_any = true;
      return point;
    } catch (const Unsolvable& failure) {
      too_costly = !solved_any && failure.status() == Status::work_budget &&
                   std::exp(log_rate) < slow * std::min(1.0, setting.strong_rate);
      throw;
    }
  };
  const auto run = [&](const SearchPlan& plan, const std::function<SearchTrial(const ScaledUniverse&)>& judge) {
    return search_for(plan, attempt, judge);
  };
  if (const std::optional<double> given = decay_.over_m(setting.lambda)) {  // It depends on lambda, and lambda on it.
    return run(rate_search({*given > 0 ? *given : highest_guess, 1}, precision), [&](const ScaledUniverse& point) {
      return SearchTrial{std::log(point.background().gamma / decay_.over_m(point.lambda()).value())};
    });
  }

  const double w = setting.equation_of_state;
  const double asked = decay_.value_at(setting.lambda);
  const bool by_temperature = decay_.unit == Decay::Unit::t_reheat_gev;
  Guess first = guess_rate(by_temperature && asked > 0 ? asked : usual_temperature_gev, setting);
  const double hot_rate = std::min(highest_guess, setting.strong_rate / 2);
  first.gamma_over_m = guess.value_or(std::min(first.gamma_over_m, hot_rate));
  SearchPlan plan = rate_search(first, precision);
  plan.high = std::clamp(std::log(strongest_friction * setting.strong_rate), plan.low, plan.high);
  plan.costly_from = std::log(setting.strong_rate);
  // A first guess fails where its friction holds the field, or is too weak ever to end the oscillations.
  for (const double rate : {1e-5 * first.gamma_over_m, 0.1 * hot_rate, 1e-4 * hot_rate, 1e-12 * first.gamma_over_m})
    plan.rescues.push_back(std::log(rate));
  if (by_temperature) {
    // A rate that falls faster than H lets inflation go on until the friction has weakened, and so never saturates.
    plan.high = std::clamp(std::log(setting.decay_power <= 0.5 ? saturated_friction * setting.strong_rate : infinity),
                           plan.low, std::log(max_gamma_over_m));
    // T_rh has its true top near strong friction. A lower one may come from a feature at the pivot, which moves lambda.
    if (std::isfinite(setting.strong_rate)) plan.probes.push_back(std::log(2 * setting.strong_rate));
    plan.top_shortfall = fixed::hottest_shortfall;
    plan.jump_shortfall = fixed::gap_shortfall;
    return run(plan, [&](const ScaledUniverse& point) {
      return SearchTrial{std::log(point.thermal().reheat_temperature_gev() / decay_.value_at(point.lambda())),
                         first.slope * point.temperature_leverage()};
    });
  }

  // N_* changes by (1 - 3w)/(3 + 3w) for each e-fold of T_rh. Near w = 1/3 only a fast decay moves it, and either way.
  constexpr double least_lever = 0.01;
  const double lever = (1 - 3 * w) / (3 + 3 * w);
  plan.top_shortfall = miss_per_efold;  // No column holds the extreme of N_*. It only has to be shown out of reach.
  plan.slope *= miss_per_efold * std::max(least_lever, std::abs(lever));
  for (const double factor : {0.01, 0.3, 1.0, 3.0, 10.0, 30.0})
    (std::abs(lever) > least_lever ? plan.rescues : plan.probes).push_back(std::log(factor * hot_rate));
  const auto towards = [&](double sign) {
    return run(plan, [&](const ScaledUniverse& point) {
      return SearchTrial{sign * miss_per_efold * (point.pivot_efolds() - decay_.value_at(point.lambda()))};
    });
  };
  const double usual_sign = lever < -least_lever ? -1 : 1;
  Found<ScaledUniverse> found = towards(usual_sign);
  if (found.met() || !found.nearest || std::abs(lever) > least_lever) return found;
  Found<ScaledUniverse> other = towards(-usual_sign);
  return other.met() || (!found.obstacle && std::abs(other.miss) < std::abs(found.miss)) ? other : found;
}

ScaledUniverse DecayTarget::accept(Found<ScaledUniverse> found, const Precision& precision) const {
  if (!found.nearest) found.throw_if_obstructed();
  ScaledUniverse point = std::move(found.nearest).value();
  const bool by_temperature = decay_.unit == Decay::Unit::t_reheat_gev;
  const bool by_efolds = decay_.unit == Decay::Unit::n_star;
  if ((by_temperature || by_efolds) && !point.background().equality) throw Unsolvable(Status::no_solution);
  const double allowed = by_efolds ? miss_per_efold * efolds_error : precision.tolerance;
  if (std::abs(found.miss) <= allowed) return point;
  if (by_temperature && found.outcome == SearchResult::Outcome::jumped) return point;
  const bool above_all = by_temperature && found.miss < 0 && found.outcome == SearchResult::Outcome::unreached;
  if (above_all && !solver_gave_up(found.obstacle)) {
    if (-found.miss < nearly_hottest) return point;
    throw TooHot(point.thermal().reheat_temperature_gev());
  }
  if (!by_efolds || solver_gave_up(found.obstacle)) found.throw_if_obstructed();
  throw Unsolvable(Status::no_solution);
}

}  // namespace gwscan
