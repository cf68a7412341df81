#include "background/inflation.hpp"

#include <algorithm>
#include <cmath>

#include "background/start_search.hpp"
#include "core/fixed_precision.hpp"

namespace gwscan {
namespace {

constexpr double longest_roll = 300;  // In e-folds. A longer inflation is taken up again further down.
constexpr int max_rolls = 24;
constexpr double still_inflating = 1e-6;  // The acceleration over the energy. At a true peak of aH it is rounding.
constexpr double long_ended = 0.2;  // The fall of ln(aH) from its peak. A feature that only slows inflation makes less.

// Shares of the speed at the start of a roll.
constexpr double slowed = 0.9;
constexpr double creeping = 0.01;
constexpr double resting = 1e-3;

// In e-folds before the lowest mode must start.
constexpr double harmless_shortfall = 2;  // The vacuum is then set at k/aH of 150, and is still exact enough.
constexpr double added_margin = 5;        // So that one more roll is enough.

enum class Outcome : std::uint8_t { over, trapped, endless, lingers };

/// One try, from one start.
class Roll {
 public:
  Roll(Inflation& inflation, const StartSearch& search, std::optional<double> stop)
      : field_(*inflation.field),
        recorder_(inflation.recorder),
        search_(search),
        flat_end_(search.flat_end()),
        stop_(stop) {}

  Outcome run(double settling_efolds) {
    const double first_log_a = field_.now().log_a;
    for (double elapsed = 0; elapsed < longest_roll; elapsed = field_.now().log_a - first_log_a) {
      if (elapsed < longest_roll / 2) halfway_ = field_.state();
      const Segment& segment = field_.next();
      if (const auto x =
              stop_ ? first_fall(segment.of([&](const Epoch& e) { return e.phi - *stop_; })) : std::nullopt) {
        if (has_slowed_to(fixed::stopping_motion)) return Outcome::endless;
        recorder_.add_inflating(segment.until(*x), field_.rate());
        recorder_.peak_here();
        return Outcome::over;
      }
      const auto past = [&](const Epoch& epoch) { return epoch.phi < flat_end_ && epoch.acceleration() < 0; };
      const bool over = std::ranges::any_of(segment.epochs, past);
      if (!over && (field_.now().phi_dot >= 0 || creeps_into_a_dip())) return Outcome::trapped;
      if (!over && (has_slowed_to(fixed::resting_motion) || is_held_by_friction())) return Outcome::endless;
      if (elapsed >= settling_efolds) recorder_.add_inflating(segment, field_.rate());
      if (over) return Outcome::over;
    }
    return Outcome::lingers;
  }

  [[nodiscard]] const FieldState& halfway() const { return halfway_; }

 private:
  [[nodiscard]] bool has_slowed_to(double motion) const {
    const Epoch& now = field_.now();
    return !field_.potential()->has_well() && std::abs(now.phi_dot) < slowed * first_speed_ &&
           std::abs(now.phi_dot) < motion * now.hubble * std::abs(now.phi);
  }

  /// An overdamped field never turns.
  [[nodiscard]] bool creeps_into_a_dip() const {
    return std::abs(field_.now().phi_dot) < creeping * first_speed_ && search_.bars(field_.now());
  }

  /// Where V runs off to zero, Gamma/H can only grow.
  [[nodiscard]] bool is_held_by_friction() const {
    const Epoch& now = field_.now();
    return !field_.potential()->has_well() && field_.rate().at(now.rho_phi) > fixed::hopeless_friction * now.hubble;
  }

  Field& field_;
  double first_speed_ = std::abs(field_.now().phi_dot);
  Recorder& recorder_;
  const StartSearch& search_;
  double flat_end_;
  std::optional<double> stop_;
  FieldState halfway_{};
};

/// Whether aH has fallen well below its peak.
bool has_long_ended(const Inflation& inflation) {
  const Recorder& recorder = inflation.recorder;
  return recorder.has_peak() &&
         log_horizon(inflation.field->now()) < log_horizon(recorder.inflation_end()) - long_ended;
}

}  // namespace

Inflation inflate(const std::shared_ptr<const OrientedPotential>& potential, const BackgroundOptions& options,
                  std::optional<DecayRate> friction, const Integration& integration) {
  const DecayRate rate = friction.value_or(DecayRate{});
  const bool steep = friction && potential->has_well() && well_power(*potential) > 1;
  const double rtol = steep ? integration.precision.background_rtol_steep : integration.precision.background_rtol;
  const auto own = [&](std::optional<double> phi) {
    return phi ? std::optional(potential->from_user(*phi)) : std::nullopt;
  };
  std::optional<long double> ceiling = own(options.phi_start);
  std::optional<long double> stop = own(options.phi_stop);
  StartSearch search(*potential, rate, ceiling, stop);
  // Inflation ends at the latest where V reaches zero. Only a field that ends with it needs nothing beyond.
  const std::optional<Singularity> singularity = search.singularity();
  if (singularity && friction)
    throw Unsolvable(singularity->reaches_zero ? Status::no_minimum : Status::potential_not_finite);
  if (singularity) stop = singularity->phi;
  double efolds = fixed::settling_efolds + fixed::vacuum_efolds - std::log(options.lowest_k);
  StartPlan plan = search.plan(efolds, ceiling);
  FieldState start = FieldState::rolling(*potential, rate, plan.phi);
  bool spot = false;
  for (int round = 0; round < max_rolls; ++round) {
    Inflation inflation{std::make_unique<Field>(potential, rate, start, integration, rtol),
                        Recorder(options.dense_history)};
    Recorder& recorder = inflation.recorder;
    Roll roll(inflation, search, stop ? std::optional<double>(*stop) : std::nullopt);
    const Outcome outcome = roll.run(plan.given ? 0 : fixed::settling_efolds);
    if (outcome == Outcome::endless) break;
    const std::optional<StartPlan> own_start = spot ? std::nullopt : search.own_start();
    if (outcome == Outcome::lingers) {
      if (std::abs(inflation.field->now().phi_dot) < resting * std::abs(roll.halfway().phi_dot)) break;
      ceiling = roll.halfway().phi;
      plan = search.plan(efolds, ceiling);
      start = plan.given ? roll.halfway() : FieldState::rolling(*potential, rate, plan.phi);
      continue;
    }
    if (own_start && has_long_ended(inflation) && recorder.inflation_end().phi > own_start->phi) {
      spot = true;
      plan = *own_start;
    } else {
      if (outcome == Outcome::trapped && (friction || !has_long_ended(inflation))) break;
      if (!recorder.has_peak()) throw Unsolvable(Status::too_few_efolds);
      const bool runs_into_it =
          singularity && recorder.inflation_end().acceleration() > recorder.inflation_end().rho_phi * still_inflating;
      if (runs_into_it && !singularity->reaches_zero) throw Unsolvable(Status::potential_not_finite);
      const double shortfall = fixed::vacuum_efolds - recorder.close_inflation(options.lowest_k);
      inflation.start = {.highest = plan.highest && shortfall > -1,
                         .unclear = spot || plan.unclear || potential->has_rival_side()};
      if (shortfall < harmless_shortfall || plan.highest || spot) return inflation;
      efolds += shortfall + added_margin;
      plan = search.plan(efolds, ceiling);
    }
    start = FieldState::rolling(*potential, rate, plan.phi);
  }
  throw Unsolvable(Status::inflation_never_ends);
}

}  // namespace gwscan
