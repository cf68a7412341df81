#include "spectrum/point_finder.hpp"

#include <algorithm>
#include <cmath>

#include "core/fixed_precision.hpp"

namespace gwscan {
namespace {

constexpr double usual_lowest_k = 1e-30;
constexpr double nearly_hottest = 0.02;  // A temperature so little above the hottest gets that.
constexpr double efolds_error = 1e-3;

bool in_range(double gamma_over_m) { return min_gamma_over_m <= gamma_over_m && gamma_over_m <= max_gamma_over_m; }

/// A first guess of Gamma/m for a temperature, and the slope of ln T against its logarithm.
std::pair<double, double> guess_rate(double temperature_gev, double lambda, double power, double w, bool from_start) {
  const double density = 70 * std::pow(temperature_gev / planck_mass_gev, 4) / (2 * lambda);
  // The radiation that is made at once catches up as a^(3w - 1), and may come first.
  const double dilution = (3 * w - 1) / (3 + 3 * w);
  if (from_start && dilution + power > 0.5) return {std::pow(density / 0.2, dilution), 0.25 / dilution};
  const double gamma = std::sqrt(density / 3) * std::pow(density, -power) * (w == 0 ? 1.04 : 0.7);
  return {gamma, 1 / std::max(0.1, 2 - 4 * power)};
}

}  // namespace

WellChoice well_choice_of(const Physics& physics) {
  return {physics.phi_start ? physics.phi_start : physics.phi_stop,
          !physics.reheating_w && !physics.decay.is_instant()};
}

BackgroundOptions history_of(const Physics& physics, const Potential& potential) {
  BackgroundOptions options{.decay_power = physics.decay_power.value,
                            .reheating_w = physics.reheating_w,
                            .phi_start = physics.phi_start,
                            .phi_stop = physics.phi_stop};
  if (physics.decay_power.process != DecayPower::Process::none) {
    const Well well = examine_well(*orient(potential, options.course().through));
    if (well.power == 0 && !physics.decay.is_instant()) throw Unsolvable(Status::no_minimum);
    options.decay_power = well.power == 0 ? not_a_number : physics.decay_power.in_well(well.power);
  }
  if (std::isnan(options.decay_power)) options.decay_power = 0;
  return options;
}

PointFinder::PointFinder(Inflaton inflaton, const Settings& settings, Work work)
    : inflaton_(std::move(inflaton)),
      settings_(settings),
      work_(std::move(work)),
      precision_(Precision::for_tolerance(settings.tolerance)) {}

void PointFinder::choose_shape(double lambda) {
  const WellChoice choice = well_choice_of(*physics_);
  const double key = inflaton_.proportional_to_lambda ? 0 : lambda;
  if (!shape_ || shape_->choice != choice || shape_->lambda != key) {
    shape_.emplace(Shape{choice, key});
    try {
      shape_->potential = inflaton_.on(choice, lambda);
    } catch (const Unsolvable& failure) {
      shape_->failure = failure.status();
    }
  }
  if (!shape_->potential) throw Unsolvable(shape_->failure);
  history_ = history_of(*physics_, *shape_->potential);
  const int n = physics_->reheating_w ? 0 : examine_well(*orient(*shape_->potential, choice.through)).power;
  typical_w_ = physics_->reheating_w.value_or(n == 0 ? 1 : (n - 1.0) / (n + 1.0));
}

/// Keeps a usual and a deep universe of the same physics, since a point may need to see both.
std::shared_ptr<Universe> PointFinder::universe(double gamma_over_m, bool deep) {
  Shape& shape = shape_.value();
  const bool sharp = std::isfinite(physics_->read_off_gamma_t) && gamma_over_m >= fixed::sharp_read_off;
  BackgroundOptions options = history_;
  options.gamma = gamma_over_m;
  options.lowest_k = deep ? min_k_over_kref : usual_lowest_k;
  options.averaging = settings_.averaging && !sharp && physics_->spectator_mass_over_m == 0;
  if (std::isfinite(physics_->read_off_gamma_t)) options.end_time = physics_->read_off_gamma_t / gamma_over_m;
  options.collocation = settings_.solver == Solver::propagator;
  std::shared_ptr<Universe>& kept = shape.kept.at(deep ? 1 : 0);
  if (kept && kept->options() == options) return kept;
  if (shape.last_failure && shape.last_failure->first == options) throw Unsolvable(shape.last_failure->second);
  std::optional<BackgroundSolver>& solver = shape.solvers.at(deep ? 1 : 0);
  if (!solver) solver.emplace(shape.potential, precision_, work_);
  kept.reset();
  ++backgrounds_solved_;
  try {
    return kept = std::make_shared<Universe>(solver->solve(options), options, settings_, work_);
  } catch (const Unsolvable& failure) {
    shape.last_failure.emplace(options, failure.status());
    throw;
  }
}

ScaledUniverse PointFinder::at(std::optional<double> lambda, double gamma_over_m) {
  const auto scaled = [&](bool deep) {
    const std::shared_ptr<Universe> solved = universe(gamma_over_m, deep);
    return lambda ? ScaledUniverse(solved, *lambda, physics_->g_star)
                  : ScaledUniverse::normalised(solved, physics_->a_s, physics_->g_star, precision_.search_error / 4);
  };
  ScaledUniverse point = scaled(false);
  double lowest = point.pivot() / 2;
  if (wavenumbers_->kind != Wavenumbers::Kind::automatic && !wavenumbers_->values.empty()) {
    const double unit = wavenumbers_->kind == Wavenumbers::Kind::frequency_hz ? point.frequency_ref_hz() : 1;
    lowest = std::min(lowest, wavenumbers_->values.front() / unit);
  }
  return lowest >= usual_lowest_k || point.background().potential_exhausted ? point : scaled(true);
}

double PointFinder::miss_of(const ScaledUniverse& point) const {
  const Decay& decay = physics_->decay;
  const double target = decay.value_at(point.lambda());
  if (decay.unit == Decay::Unit::t_reheat_gev) return std::log(point.thermal().reheat_temperature_gev() / target);
  if (decay.unit == Decay::Unit::n_star) return (point.pivot_efolds() - target) * (typical_w_ > 0.34 ? -0.1 : 0.1);
  return std::log(point.background().gamma / decay.over_m(point.lambda()).value_or(not_a_number));
}

/// Friction that is strong enough cools the universe again. So this comes from weak friction, and stops past the top.
void PointFinder::climb_ladder(Search& search) {
  constexpr double rung = 1.4;
  const Epoch end = search.best().value().point.background().inflation_end;
  double gamma =
      std::clamp(0.03 * end.hubble / DecayRate{1, history_.decay_power}.at(end.rho_phi), min_gamma_over_m, 1.0);
  search.restart();
  double highest = search.attempt(gamma);
  for (double miss = highest; miss > 0 && gamma > min_gamma_over_m;) {
    miss = search.attempt(gamma = std::max(gamma * 1e-4, min_gamma_over_m));
  }
  try {
    while (highest < 0 && gamma < max_gamma_over_m) {
      const double miss = search.attempt(gamma = std::min(gamma * rung, max_gamma_over_m));
      if (miss < highest - 0.1) return;
      highest = std::max(highest, miss);
    }
  } catch (const Unsolvable&) {  // The field stalls; what came before is the best there is.
    return;
  }
}

/// For a decay that is given by a temperature or by e-folds.
ScaledUniverse PointFinder::with_outcome(std::optional<double> lambda) {
  const bool by_temperature = physics_->decay.unit == Decay::Unit::t_reheat_gev;
  const double rough_lambda = lambda.value_or(usual_lambda);
  const double temperature = by_temperature ? physics_->decay.value_at(rough_lambda) : 1e8;
  auto [guess, slope] = guess_rate(temperature > 0 ? temperature : 1e8, rough_lambda, history_.decay_power, typical_w_,
                                   typical_w_ > 0.34);
  if (!by_temperature) slope *= 0.1 * std::max(0.01, std::abs(1 - 3 * typical_w_) / (3 + 3 * typical_w_));
  const auto attempt = [&](double gamma_over_m) {
    ScaledUniverse point = at(lambda, gamma_over_m);
    const double miss = miss_of(point);
    const double leverage = by_temperature ? point.temperature_leverage(typical_w_) : 1;
    return Trial{gamma_over_m, std::move(point), miss, leverage};
  };
  Search search(attempt, min_gamma_over_m, max_gamma_over_m, precision_.search_error);
  guess = last_gamma_.value_or(std::min(guess, 0.1));
  for (int tries = 0; !search.best(); ++tries, guess *= 1e-5) {
    try {
      search.approach(guess, slope);
    } catch (const Unsolvable& failure) {
      const bool of_the_rate = failure.status() == Status::reheating_never_ends ||
                               failure.status() == Status::work_budget ||
                               failure.status() == Status::inflation_never_ends;
      if (!search.best() && (!of_the_rate || tries == 1)) throw;
    }
  }
  const bool too_cold = search.best()->x == min_gamma_over_m && search.best()->miss > 0;
  if (!search.met() && !search.bracketed() && !too_cold) climb_ladder(search);
  search.refine();
  const Trial& best = search.best().value();
  last_gamma_ = best.x;
  if (!best.point.background().equality) throw Unsolvable(Status::no_solution);
  if (by_temperature && (search.bracketed() || std::abs(best.miss) < nearly_hottest)) return best.point;
  if (by_temperature && best.miss < 0) throw TooHot(best.point.thermal().reheat_temperature_gev());
  if (by_temperature || std::abs(best.miss) > 0.1 * efolds_error) throw Unsolvable(Status::no_solution);
  return best.point;
}

ScaledUniverse PointFinder::with_decay(std::optional<double> lambda) {
  const Decay& decay = physics_->decay;
  if (decay.is_instant()) return at(lambda, infinity);
  const std::optional<double> given = decay.over_m(lambda.value_or(usual_lambda));
  if (!given) return with_outcome(lambda);
  const double guess = *given > 0 ? std::clamp(*given, min_gamma_over_m, max_gamma_over_m) : 1e-8;
  if (lambda || (decay.unit == Decay::Unit::over_m && !decay.tie)) return at(lambda, guess);
  const auto attempt = [&](double gamma_over_m) {
    ScaledUniverse point = at(lambda, gamma_over_m);
    const double miss = miss_of(point);
    return Trial{gamma_over_m, std::move(point), miss};
  };
  Search search(attempt, min_gamma_over_m, max_gamma_over_m, precision_.search_error);
  search.approach(guess, 1);
  search.refine();
  return search.best().value().point;
}

/// A potential that is not proportional to lambda has another shape for each.
ScaledUniverse PointFinder::with_any_shape() {
  if (!inflaton_.depends_on_lambda) throw Unsolvable(Status::no_solution);
  const auto attempt = [&](double lambda) {
    choose_shape(lambda);
    ScaledUniverse point = with_decay(lambda);
    const ScaledUniverse wanted = ScaledUniverse::normalised(point.shared_universe(), physics_->a_s, physics_->g_star,
                                                             precision_.search_error / 4);
    return Trial{lambda, std::move(point), std::log(lambda / wanted.lambda())};
  };
  Search search(attempt, 1e-300, 1, precision_.search_error);
  search.approach(usual_lambda, 1);
  search.refine();
  return search.best().value().point;
}

ScaledUniverse PointFinder::find(const Physics& physics, const Wavenumbers& wavenumbers) {
  physics_ = &physics;
  wavenumbers_ = &wavenumbers;
  last_gamma_.reset();
  const bool one_shape = physics.lambda || inflaton_.proportional_to_lambda;
  if (one_shape) choose_shape(physics.lambda.value_or(usual_lambda));
  ScaledUniverse point = one_shape ? with_decay(physics.lambda) : with_any_shape();
  if (const std::optional<double> given = physics.decay.over_m(point.lambda())) {
    if (!in_range(*given) || !(std::abs(miss_of(point)) <= settings_.tolerance)) throw Unsolvable(Status::no_solution);
  }
  if (physics.lambda && !point.background().potential_exhausted) return point;
  const double a_s = point.scalar_amplitude();  // Throws if the pivot is not covered.
  if (!physics.lambda && !(std::abs(a_s / physics.a_s - 1) <= settings_.tolerance))
    throw Unsolvable(Status::no_solution);
  return point;
}

}  // namespace gwscan
