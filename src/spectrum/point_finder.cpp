#include "spectrum/point_finder.hpp"

#include <algorithm>
#include <cmath>

#include "background/start_search.hpp"
#include "core/fixed_precision.hpp"
#include "fragments/fragmentation.hpp"
#include "fragments/fragmented_history.hpp"
#include "modes/scalar_samples.hpp"

namespace gwscan {
namespace {

constexpr double usual_lowest_k = 1e-30;  // Enough for the pivot, unless reheating is long and stiff.

bool has_feature_at_pivot(const ScaledUniverse& point) {
  const double log_pivot = std::log(point.pivot());
  return std::ranges::any_of(scalar_features(point.background()),
                             [&](const LogRange& range) { return range.from < log_pivot && log_pivot < range.to; });
}

/// With a feature at the pivot, several values of lambda may give a_s at one rate. Whether the search for the rate may
/// have missed its target only because it has jumped between those, or has kept to the wrong one.
bool another_lambda_may_serve(const Found<ScaledUniverse>& found) {
  constexpr double least_jump = 1e-4;  // In ln lambda, beyond what the change of the rate explains.
  constexpr double widest_miss = 1;    // To mend a wider one, lambda would have to change fiftyfold.
  if (found.met() || !found.nearest || found.obstacle || !has_feature_at_pivot(*found.nearest)) return false;
  if (!found.across) return std::abs(found.miss) < widest_miss;
  return std::abs(std::log(found.nearest->lambda() / found.across->lambda())) >
         least_jump + std::abs(std::log(found.nearest->background().gamma / found.across->background().gamma));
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

double PointFinder::shape_key(const Request& request) const {
  return inflaton_.proportional_to_lambda ? 0 : request.lambda.value();
}

PointFinder::Shape& PointFinder::shape(const Request& request) {
  const WellChoice choice = well_choice_of(request.physics);
  return shapes_.get({shape_key(request), choice}, [&] {
    const std::shared_ptr<const Potential> potential = inflaton_.on(choice, request.lambda.value_or(usual_lambda));
    return Shape{potential, {potential, precision_, work_}};
  });
}

std::shared_ptr<Universe> PointFinder::universe(const Request& request, double gamma_over_m, double lowest_k) {
  const Physics& physics = request.physics;
  Shape& known = shape(request);
  const bool sharp = std::isfinite(physics.read_off_gamma_t) && gamma_over_m >= fixed::sharp_read_off;
  BackgroundOptions options = history_of(physics, *known.potential);
  options.gamma = gamma_over_m;
  options.lowest_k = lowest_k;
  options.averaging = settings_.averaging && !sharp && physics.spectator_mass_over_m == 0;
  if (std::isfinite(physics.read_off_gamma_t)) options.end_time = physics.read_off_gamma_t / gamma_over_m;
  options.collocation = settings_.solver == Solver::propagator;
  return universes_.get({shape_key(request), options, request.nearby_rate}, [&] {
    ++backgrounds_solved_;
    return std::make_shared<Universe>(known.solver.solve(options, request.nearby_rate), options, settings_, work_);
  });
}

ScaledUniverse PointFinder::scaled(const Request& request, const std::shared_ptr<Universe>& solved) const {
  const Physics& physics = request.physics;
  return request.lambda ? ScaledUniverse(solved, *request.lambda, physics.g_star)
                        : ScaledUniverse::normalised(solved, physics.a_s, physics.g_star, precision_);
}

/// The moment depends on lambda, so no other point shares this universe. A normalised lambda depends on the moment in
/// turn, but so weakly that each round gains two digits.
ScaledUniverse PointFinder::fragmented(const Request& request, const ScaledUniverse& whole) const {
  constexpr double lambda_room = 4;
  const std::optional<double> given = request.physics.efolds_to_fragment;
  const std::optional<FragmentGrowth> growth =
      given ? std::nullopt : std::optional(FragmentGrowth(whole.background(), whole.lambda() / lambda_room, work_));
  const bool changes_history =
      whole.background().well.power > 1;  // In a quadratic minimum the fragments are matter too.
  ScaledUniverse point = whole;
  for (int round = 0; round < (request.lambda || !changes_history ? 1 : 3); ++round) {
    const std::optional<double> efolds = growth ? growth->efolds(point.lambda()) : given;
    if (!efolds) break;
    if (changes_history)
      point = scaled(request, std::make_shared<Universe>(with_fragments(whole.background(), std::max(0.0, *efolds)),
                                                         whole.universe().options(), settings_, work_));
    point.set_fragments_at(*efolds);
  }
  return point;
}

ScaledUniverse PointFinder::at(const Request& request, double gamma_over_m) {
  const Physics& physics = request.physics;
  const auto reaching = [&](double lowest_k) {
    const ScaledUniverse whole = scaled(request, universe(request, gamma_over_m, lowest_k));
    return physics.fragmentation ? fragmented(request, whole) : whole;
  };
  ScaledUniverse point = reaching(usual_lowest_k);
  double lowest = point.pivot() / 2;
  if (const Wavenumbers& k = request.wavenumbers; k.kind != Wavenumbers::Kind::automatic && !k.values.empty()) {
    lowest =
        std::min(lowest, k.values.front() / (k.kind == Wavenumbers::Kind::frequency_hz ? point.frequency_ref_hz() : 1));
  }
  return lowest >= usual_lowest_k || point.background().potential_exhausted ? point : reaching(min_k_over_kref);
}

Found<ScaledUniverse> PointFinder::find_decay(const Request& request, std::optional<double> guess) {
  const DecayTarget target(request.physics.decay);
  if (const std::optional<double> known = target.known_rate(request.lambda))
    return {SearchResult::Outcome::met, at(request, *known), 0};
  Shape& known = shape(request);
  const BackgroundOptions options = history_of(request.physics, *known.potential);
  const std::unique_ptr<History> history = known.solver.history(options);
  DecayTarget::Setting setting{request.lambda.value_or(usual_lambda), history->equation_of_state(), options.decay_power,
                               infinity};
  if (history->friction()) {
    const SlowRollSketch sketch =
        sketch_slow_roll(*orient(*known.potential, options.course().through), options.phi_start);
    const double energy = sketch.end_energy;
    if (energy > 0) setting.strong_rate = std::sqrt(energy / 3) / DecayRate{1, options.decay_power}.at(energy);
    if (!request.lambda && sketch.power_over_lambda)
      setting.lambda = std::clamp(request.physics.a_s / *sketch.power_over_lambda, min_lambda, max_lambda);
  }
  Request trial = request;
  return target.search(setting, guess, precision_, [&](double gamma_over_m) {
    ScaledUniverse point = at(trial, gamma_over_m);
    trial.nearby_rate = point.background().field_gamma;
    return point;
  });
}

/// Finds the decay anew for each lambda.
Found<ScaledUniverse> PointFinder::find_lambda_and_decay(Request request, double guess) {
  if (!inflaton_.depends_on_lambda) throw Unsolvable(Status::no_solution);
  const SearchPlan plan = lambda_search(guess, precision_.search_error);
  std::optional<double> last_rate;
  const auto solve = [&](double log_lambda) {
    request.lambda = std::exp(log_lambda);
    Found<ScaledUniverse> found = find_decay(request, last_rate);
    if (!found.nearest) found.throw_if_obstructed();
    last_rate = found.nearest.value().background().gamma;
    return found;
  };
  Found<Found<ScaledUniverse>> found = search_for(plan, solve, [&](const Found<ScaledUniverse>& trial) {
    const ScaledUniverse& point = trial.nearest.value();
    const Physics& physics = request.physics;
    if (point.background().horizon_exit(point.pivot() * point.background().k_ref()))
      return SearchTrial{std::log(point.scalar_amplitude() / physics.a_s)};
    return SearchTrial{std::log(
        point.lambda() /
        ScaledUniverse::normalised(point.shared_universe(), physics.a_s, physics.g_star, precision_).lambda())};
  });
  found.throw_if_obstructed();
  return std::move(found.nearest).value();
}

ScaledUniverse PointFinder::find(const Physics& physics, const Wavenumbers& wavenumbers) {
  const Request request{physics, wavenumbers, physics.lambda};
  // A potential that is not proportional to lambda has another shape for each.
  const bool one_shape = physics.lambda || inflaton_.proportional_to_lambda;
  Found<ScaledUniverse> found =
      one_shape ? find_decay(request, std::nullopt) : find_lambda_and_decay(request, usual_lambda);
  const auto meets_amplitude = [&](const ScaledUniverse& point) {
    return std::abs(point.scalar_amplitude() / physics.a_s - 1) <= settings_.tolerance;
  };
  if (one_shape && !physics.lambda && another_lambda_may_serve(found)) {
    try {
      Found<ScaledUniverse> other = find_lambda_and_decay(request, found.nearest->lambda());
      if (meets_amplitude(other.nearest.value()) &&
          (std::abs(other.miss) < std::abs(found.miss) || !meets_amplitude(*found.nearest)))
        found = std::move(other);
    } catch (const Unsolvable&) {  // NOLINT(bugprone-empty-catch): what the first search has found stands.
    }
  }
  ScaledUniverse point = DecayTarget(physics.decay).accept(std::move(found), precision_);
  if (physics.lambda && !point.background().potential_exhausted) return point;
  const bool is_normalised = meets_amplitude(point);  // Throws if the pivot is not covered.
  if (!physics.lambda && !is_normalised) throw Unsolvable(Status::no_solution);
  return point;
}

}  // namespace gwscan
