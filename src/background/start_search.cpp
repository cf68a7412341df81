#include "background/start_search.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

#include "background/field.hpp"
#include "core/fixed_precision.hpp"

namespace gwscan {
namespace {

constexpr long double farthest_field = 1e6;
constexpr std::size_t max_steps = 100'000;
constexpr double least_efolds = 10;      // Fewer are no inflation at all.
constexpr double spot_efolds = 20;       // A flat spot with fewer has no inflation of its own.
constexpr double run_up_efolds = 10;     // Before a dip, so that the field meets it at the attractor's speed.
constexpr double spare_efolds = 60;      // A given start with no more than these to spare is taken as it is.
constexpr double vanished_share = 1e-9;  // Of V at the start. Below it, a potential that runs off has ended.
constexpr double near_underflow = 1e-250;
constexpr double valley_share =
    1e-6;                           // Of the highest V so far. A climb that falls so low has reached another minimum.
constexpr double least_drag = 0.2;  // As a share of that in slow roll, for a field near its kinetic limit.
constexpr double attractor_slack = 1.3;  // The bound on the speed is itself a little high on the attractor.
constexpr double longest_coast = 20;     // Of the fall in ln V that lengthens the way of a coasting field.
constexpr double dip_slope = 1e-3;       // Of the slope at the start. A smaller one uphill may be rounding.
constexpr double hill_share = 0.9;       // Of V at a local maximum. Beyond a deeper fall it is a hill, and no dip.
constexpr double pure_power_within = 0.1;
const double kinetic_speed = std::sqrt(6);

/// -dH/dt / H^2 in slow roll.
double epsilon_at(const Potential& potential, const DecayRate& rate, double phi) {
  const PotentialValue v = scaled_potential(potential, phi);
  return square(v.slope / v.value) / 2 / (1 + rate.at(v.value) / std::sqrt(3 * v.value));
}

/// A field inside the end of inflation, where V is still a pure power. Friction moves the end inwards, and for n >= 3
/// it lets the field inflate again very near the minimum, so the search starts from outside.
double foot_of_well(const OrientedPotential& potential, const DecayRate& rate) {
  constexpr double clearly_over = 3;  // Under strong friction, radiation ends inflation at epsilon = 2 sqrt(2).
  const double innermost = innermost_field(potential, 1e-60);
  const int power = well_power(potential);
  const auto inside = [&](double phi) {
    const PotentialValue v = potential.at(phi);
    return std::abs(phi * v.slope / (2 * power * v.value) - 1) < pure_power_within &&
           square(v.slope / v.value) > 2 * clearly_over;
  };
  double phi = innermost;
  for (const double factor : {1e3, 2.0}) {
    while (inside(factor * phi)) phi *= factor;
  }
  // A rate that grows as the energy falls may hold the field there, but only long after inflation has ended further
  // out.
  for (double outer = phi;
       rate.power < 0 && epsilon_at(potential, {}, outer) >= clearly_over && potential.at(outer).slope > 0;
       outer *= 1.1) {
    if (epsilon_at(potential, rate, outer) >= clearly_over) return outer;
  }
  while (epsilon_at(potential, rate, phi) < clearly_over) {
    phi /= 1.1;
    if (phi < std::max(innermost, 1e-12)) throw Unsolvable(Status::inflation_never_ends);
  }
  return phi;
}

/// For a field with no well: where it is stopped, or V has all but vanished. Friction can make the last of that way
/// slow again, but radiation has taken over by then.
long double foot_of_slope(const OrientedPotential& potential, const DecayRate& rate, long double start,
                          std::optional<long double> stop) {
  constexpr double cusp = 1e6;    // V'/V from which a change of its sign is no smooth minimum.
  constexpr double steep = 1.42;  // V'/V from which epsilon is above 1.
  SlopeSampler sampler(potential, start, -1);
  const double height = sampler.here().value;
  const long double limit = stop.value_or(-farthest_field);
  std::optional<long double> last_fast;
  for (std::size_t i = 0; i < max_steps && sampler.here().phi > limit; ++i) {
    const SlopeSample& here = sampler.here();
    const bool vanished = here.value < vanished_share * height;
    if (square(here.tilt) > 2 * (1 + rate.at(here.value) / std::sqrt(3 * here.value))) last_fast = here.phi;
    if (vanished && here.tilt > steep) {
      if (!last_fast) throw Unsolvable(Status::inflation_never_ends);
      return *last_fast;
    }
    if (here.value > 2 * height) return here.phi;
    const SlopeSample before = here;
    if (sampler.step(limit)) {
      if (before.tilt > cusp && here.tilt < 0) return before.phi;
      continue;
    }
    if (vanished && here.value < near_underflow) break;
    return here.phi;
  }
  if (!stop) throw Unsolvable(Status::inflation_never_ends);
  return sampler.here().phi;
}

long double foot_of(const OrientedPotential& potential, const DecayRate& rate, std::optional<long double> start,
                    std::optional<long double> stop) {
  if (stop && start && *stop >= *start) throw Unsolvable(Status::too_few_efolds);
  if (potential.has_well()) return std::max<long double>(foot_of_well(potential, rate), stop.value_or(0));
  if (!start) {
    long double phi = 1e-12L * std::max(field_size(potential, 0), 1e-3);
    while (phi < 1 && !(potential.precisely(phi).value > 0)) phi *= 2;
    return phi;
  }
  return foot_of_slope(potential, rate, *start, stop);
}

}  // namespace

SlowRollSketch sketch_slow_roll(const OrientedPotential& potential, std::optional<double> start) {
  constexpr double pivot_efolds = 55;
  constexpr int most_steps = 1000;  // Only a potential with many features needs more, and is not worth it.
  if (!potential.has_well()) return {potential.precisely(potential.from_user(start.value_or(0))).value / 2};
  SlopeSampler sampler(potential, foot_of_well(potential, {}), 1);
  SlowRollSketch sketch;
  double efolds = 0;
  for (int step = 0; step < most_steps; ++step) {
    const SlopeSample below = sampler.here();
    if (below.tilt > std::numbers::sqrt2) sketch = {below.value, static_cast<double>(below.phi)};
    if (!sampler.step(farthest_field) || !(sampler.here().tilt > 0)) break;
    const SlopeSample& here = sampler.here();
    efolds += 2 * static_cast<double>(here.phi - below.phi) / (here.tilt + below.tilt);
    if (efolds < pivot_efolds) continue;
    sketch.power_over_lambda = 2 * here.value / (12 * square(pi * here.tilt));
    break;
  }
  return sketch;
}

StartSearch::StartSearch(const OrientedPotential& potential, const DecayRate& rate, std::optional<long double> start,
                         std::optional<long double> stop)
    : potential_(potential), rate_(rate), sampler_(potential, foot_of(potential, rate, start, stop), 1) {
  add(sampler_.here());
}

void StartSearch::add(const SlopeSample& sample) {
  const double drag = 3 + rate_.at(sample.value) / std::sqrt(sample.value / 3);
  steps_.push_back({sample, std::min(3 * sample.tilt / drag, kinetic_speed), drag, 0, 0});
  if (sample.tilt > 0) top_ = std::max(top_, sample.value);
}

void StartSearch::climb(long double limit, double negligible) {
  for (std::size_t left = std::max<std::size_t>(32, steps_.size() / 4); left > 0 && !ended_; --left) {
    if (steps_.back().phi >= limit) return;
    broken_ = !sampler_.step(limit, negligible);
    if (!broken_) add(sampler_.here());
    const Step& last = steps_.back();
    ended_ = broken_ || last.value < valley_share * top_ || last.phi >= farthest_field || steps_.size() > max_steps;
  }
}

void StartSearch::count(std::size_t size) {
  for (std::size_t i = size; i-- > 0;) {
    Step& step = steps_[i];
    step.most_speed = std::max(step.speed, 0.0);
    if (i + 1 == size) continue;
    // An implicit step of du/dphi = drag (1 - u_slow_roll / u).
    const Step& above = steps_[i + 1];
    const double drag =
        fixed::drag_share * step.drag * std::max(least_drag, 1 - square(above.most_speed / kinetic_speed));
    const double loss = drag * static_cast<double>(above.phi - step.phi);
    const double left = above.most_speed - loss;
    const double root = std::sqrt(square(left) + 4 * loss * step.most_speed);
    step.most_speed =
        std::max(step.most_speed, left > 0 ? (left + root) / 2 : 2 * loss * step.most_speed / (root - left));
  }
  for (std::size_t i = 1; i < size; ++i) {
    const Step& low = steps_[i - 1];
    Step& high = steps_[i];
    const double way = low.speed > 0 && high.speed > 0 ? static_cast<double>(high.phi - low.phi) : 0;
    const double elapsed = way > 0 ? 2 * way / (low.most_speed + high.most_speed) : 0;
    high.gained = std::max(0.0, low.gained + elapsed - (high.value - low.value) / (high.value + low.value));
  }
}

/// Whether the field is on the attractor here, wherever it has come from.
bool StartSearch::calm(std::size_t index) const {
  const Step& step = steps_[index];
  return step.speed > potential_.resolution() * static_cast<double>(std::abs(step.phi)) &&
         attractor_slack * step.speed >= step.most_speed && step.speed * step.tilt < 2;
}

std::size_t StartSearch::first_calm(double efolds, std::size_t size) const {
  std::size_t index = 1;
  while (index < size && !(steps_[index].gained >= efolds && calm(index))) ++index;
  return std::min(index, size);
}

/// Climbs until nothing further up could reach the step that it returns. That is the last one plus 1 if there is none.
std::size_t StartSearch::search(double efolds) {
  for (;;) {
    count(steps_.size());
    const std::size_t index = first_calm(efolds, steps_.size());
    if (ended_) return index;
    if (index == steps_.size()) {
      climb(farthest_field, 0);
      continue;
    }
    const Step& start = steps_[index];
    const double reach =
        fixed::coasting_reach + std::clamp(std::log(steps_.back().value / start.value), 0.0, longest_coast);
    if (steps_.back().phi >= start.phi + reach) return index;
    climb(start.phi + reach + 1, start.tilt / 10);
  }
}

StartPlan StartSearch::at(std::size_t index, double efolds) const {
  const Step& low = steps_[index - 1];
  const Step& high = steps_[index];
  if (!calm(index - 1) || low.gained >= efolds) return {high.phi};
  return {low.phi + (high.phi - low.phi) * (efolds - low.gained) / (high.gained - low.gained)};
}

StartPlan StartSearch::below(long double ceiling, double efolds) {
  for (double negligible = 0; !ended_ && steps_.back().phi < ceiling;) {
    climb(ceiling, negligible);
    count(steps_.size());
    const std::size_t index = first_calm(efolds, steps_.size());
    if (index < steps_.size()) negligible = steps_[index].tilt / 10;
  }
  const auto size =
      static_cast<std::size_t>(std::ranges::upper_bound(steps_, ceiling, {}, &Step::phi) - steps_.begin());
  const StartPlan given{.phi = ceiling, .highest = true, .given = true};
  if (size < 2) throw Unsolvable(Status::too_few_efolds);
  if (steps_.back().phi < ceiling) return given;
  count(size);
  std::size_t past_dips = 0;
  for (std::size_t i = 1; i < size; ++i) {
    if (steps_[i].value < steps_[i - 1].value * (1 - 1e-14)) past_dips = i;
  }
  if (past_dips > 0) efolds = std::max(efolds, steps_[past_dips].gained + 3 * run_up_efolds);
  const std::size_t index = first_calm(efolds, size);
  return index < size && steps_[size - 1].gained > efolds + spare_efolds ? at(index, efolds) : given;
}

StartPlan StartSearch::highest_start() const {
  std::size_t best = 0;
  for (std::size_t i = 1; i < steps_.size(); ++i) {
    if (calm(i) && steps_[i].gained > steps_[best].gained) best = i;
  }
  constexpr double pivot_efolds = 50;
  const bool cut_short = broken_ && std::abs(steps_.back().tilt) < 1 && steps_[best].gained < pivot_efolds;
  if (cut_short) throw Unsolvable(Status::potential_not_finite);
  const auto is_too_slow = [&](const Step& step) {
    return step.gained > pivot_efolds && step.speed > 0 &&
           step.speed <= potential_.resolution() * static_cast<double>(std::abs(step.phi));
  };
  if (steps_[best].gained < least_efolds)
    throw Unsolvable(std::ranges::any_of(steps_, is_too_slow) ? Status::too_flat : Status::too_few_efolds);
  return {.phi = steps_[best].phi, .highest = true};
}

std::optional<StartPlan> StartSearch::own_start_below(std::size_t limit, double efolds) const {
  double gained = 0;
  std::optional<StartPlan> best;
  bool open = true;
  for (std::size_t i = 1; i < limit; ++i) {
    const Step& low = steps_[i - 1];
    const Step& high = steps_[i];
    if (best && high.speed * high.tilt > 2) return best;
    open = open && high.speed > potential_.resolution() * static_cast<double>(std::abs(high.phi)) && gained < efolds;
    if (!open) continue;
    const auto way = static_cast<double>(high.phi - low.phi);
    gained = std::max(0.0, gained + 2 * way / (low.speed + high.speed) - std::log(high.value / low.value) / 2);
    if (gained > spot_efolds && high.speed - low.speed < way / 2) best = {.phi = high.phi, .highest = gained < efolds};
  }
  return std::nullopt;
}

/// Looks at the flattest place that the CMB's modes can see.
void StartSearch::require_digits(long double start) const {
  constexpr double seen_efolds = 50;
  const Step* flattest = nullptr;
  double elapsed = 0;
  for (std::size_t i = 1; i < steps_.size() && steps_[i].phi <= start && elapsed < seen_efolds; ++i) {
    const Step& step = steps_[i];
    if (step.speed <= 0) return;
    elapsed += static_cast<double>(step.phi - steps_[i - 1].phi) / std::max(step.speed, steps_[i - 1].speed);
    if (flattest == nullptr || step.tilt < flattest->tilt) flattest = &step;
  }
  if (flattest == nullptr || flattest->speed > fixed::anchored_motion * field_size(potential_, flattest->phi)) return;
  if (potential_.slope_noise(flattest->phi) > fixed::slope_noise * 2 * flattest->value * flattest->tilt) {
    throw Unsolvable(Status::too_flat);
  }
}

StartPlan StartSearch::plan(double efolds, std::optional<long double> ceiling) {
  own_start_.reset();
  if (ceiling) {
    const StartPlan plan = below(*ceiling, efolds);
    require_digits(plan.phi);
    return plan;
  }
  const std::size_t index = search(efolds);
  own_start_ = own_start_below(index, efolds);
  if (index == steps_.size()) {
    const StartPlan plan = own_start_ ? *std::exchange(own_start_, std::nullopt) : highest_start();
    require_digits(plan.phi);
    return plan;
  }
  StartPlan plan = at(index, efolds);
  require_digits(plan.phi);
  // A shallow dip just above the start is met first. Whether the field passes it, only an integration can tell.
  const auto start = steps_.begin() + static_cast<std::ptrdiff_t>(index);
  const auto top = std::find_if(start, steps_.end(), [&](const Step& s) { return s.tilt < -dip_slope * start->tilt; });
  if (top == steps_.end()) return plan;
  const auto beyond = std::find_if(top + 1, steps_.end(), [&](const Step& s) {
    return s.value < hill_share * top->value || (s.tilt > 0 && s.value > top->value);
  });
  if (beyond == steps_.end() || beyond->value < top->value) return plan;
  const auto half = std::find_if(steps_.begin(), start, [&](const Step& s) { return s.gained > efolds / 2; });
  plan.unclear = true;
  if (3 * (top->phi - plan.phi) > plan.phi - half[-1].phi) return plan;
  const double needed = beyond->gained + run_up_efolds;
  const std::size_t above = search(needed);
  return above < steps_.size() ? at(above, needed) : plan;
}

std::optional<Singularity> StartSearch::singularity() const {
  constexpr long double moment = 1e-6;  // Of the field's size. The rest of the way takes some 1e-5 e-folds.
  constexpr long double closer = 1e-3;
  if (potential_.has_well()) return std::nullopt;
  const long double foot = steps_.front().phi;
  const long double distance = moment * std::max(field_size(potential_, foot), 1.0);
  const PotentialValue far = potential_.precisely(foot + distance);
  const PotentialValue near = potential_.precisely(foot + distance * closer);
  const PotentialValue nearest = potential_.precisely(foot + distance * closer * closer);
  if (!(near.slope > 1.1 * far.slope && nearest.slope > 1.1 * near.slope && far.slope > 0)) return std::nullopt;
  const bool falls_as_a_power = nearest.value < far.value / 2;
  const bool falls_as_a_logarithm = near.value - nearest.value > 0.9 * (far.value - near.value);
  return Singularity{foot + distance, falls_as_a_power || falls_as_a_logarithm};
}

bool StartSearch::bars(const Epoch& epoch) const {
  return std::ranges::any_of(steps_,
                             [&](const Step& s) { return s.phi < epoch.phi && s.value > epoch.rho_phi * (1 + 1e-12); });
}

double StartSearch::flat_end() const {
  const auto flat = std::ranges::find_if(steps_, [](const Step& s) { return s.speed * s.tilt < 1.9; });
  return static_cast<double>(flat == steps_.end() ? steps_.back().phi : flat->phi);
}

}  // namespace gwscan
