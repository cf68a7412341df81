#include "models/minimum.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "formula/evaluate.hpp"
#include "gwscan/core/error.hpp"

namespace gwscan {
namespace {

using Real = long double;

constexpr Real farthest = 1e5;
constexpr std::size_t max_minima = 32;
constexpr std::size_t max_samples = 200'000;
constexpr std::size_t max_hidden_order = 32;  // Of a minimum that is flat because its terms cancel.
constexpr std::size_t least_terms = 12;

bool is_well(const PowerSeries& series) {
  return series.order > 0 && series.order % 2 == 0 && series.terms.size() >= least_terms && series.terms[0] > 0 &&
         std::ranges::all_of(series.terms, [](Real term) { return std::isfinite(term); });
}

/// Rounding hides the place of a flat minimum. But that of order n is a simple zero of derivative n - 1.
PowerSeries sharpen(const Expression& potential, Real phi, Real largest_move, bool without_value) {
  using Terms = Series<expansion_terms, Real>;
  PowerSeries best = expand(potential, phi, without_value);
  const Terms rough = taylor::evaluate<expansion_terms>(potential, phi);
  for (std::size_t order = 2; order <= max_hidden_order; order += 2) {
    const auto move = [&](const Terms& s) { return -s.c[order - 1] / (static_cast<Real>(order) * s.c[order]); };
    const auto power = static_cast<long>(order);
    if (power < best.order || (power == best.order && order == 2) || move(rough) == 0) continue;
    if (!(std::abs(move(rough)) < largest_move)) continue;
    Real place = phi + move(rough);
    for (int round = 0; round < 3; ++round) place += move(taylor::evaluate<expansion_terms>(potential, place));
    if (PowerSeries trial = expand(potential, place, without_value); trial.order == power) best = std::move(trial);
  }
  return best;
}

/// Near a removable singularity, as of sin(x)/x, noise hides the minimum. But it is a zero of some step of the formula.
std::optional<PowerSeries> at_singularity(const Expression& potential, Real phi, Real largest_move,
                                          bool without_value) {
  std::vector<Real> moves;
  taylor::evaluate<2>(potential, phi, [&](const Series<2, Real>& step) { moves.push_back(-step.c[0] / step.c[1]); });
  std::erase_if(moves, [&](Real move) { return !(move != 0 && std::abs(move) < largest_move); });
  moves.resize(std::min<std::size_t>(moves.size(), 8));
  for (const Real move : moves) {
    if (PowerSeries series = expand(potential, phi + move, without_value); is_well(series)) return series;
  }
  return std::nullopt;
}

/// The same at phi = 0, where noise makes minima of any size. One of them is noise if the series still rises there.
std::optional<PowerSeries> at_origin(const Expression& potential, Real phi, bool without_value) {
  if (std::abs(phi) > 1e-4L) return std::nullopt;
  PowerSeries series = expand(potential, 0, without_value);
  if (!is_well(series)) return std::nullopt;
  Real rest = 0;
  for (std::size_t n = series.terms.size(); n-- > 1;) rest = (rest + std::abs(series.terms[n])) * std::abs(phi);
  return rest < series.terms[0] / 100 ? std::optional(std::move(series)) : std::nullopt;
}

/// Finds the pairs of samples with a minimum between them, along one walk.
class Brackets {
 public:
  Brackets(const Expression& potential, Real from, int direction)
      : walk_(potential, from, direction), direction_(direction) {}

  [[nodiscard]] Real distance() const { return walk_.distance(); }
  [[nodiscard]] bool ended() const { return walk_.distance() > farthest || samples_ > max_samples; }
  [[nodiscard]] const Sample& here() const { return here_; }
  /// Takes a sample behind the start for the last one.
  void follow(const Sample& before) { falling_ = falls(before) ? std::optional(before) : std::nullopt; }

  /// One more sample. Returns the left and the right one of a bracket that it closes.
  std::optional<std::pair<Sample, Sample>> step() {
    here_ = walk_.next();
    ++samples_;
    const std::optional<Sample> last = falling_;
    if (here_.slope == 0) return std::nullopt;
    if (here_.value != 0) follow(here_);
    if (!last || !here_.finite() || falls(here_)) return std::nullopt;
    falling_.reset();
    return direction_ > 0 ? std::pair(*last, here_) : std::pair(here_, *last);
  }

 private:
  [[nodiscard]] bool falls(const Sample& s) const { return s.finite() && direction_ * s.slope < 0; }

  Walk walk_;
  int direction_;
  Sample here_{};
  std::optional<Sample> falling_;
  std::size_t samples_ = 0;
};

/// The first sample on one side of `centre` whose value and slope have not cancelled to zero.
Sample beside(const Expression& potential, Real centre, int direction) {
  Walk walk(potential, centre, direction);
  Sample here = walk.next();
  while ((here.slope == 0 || here.value == 0) && walk.distance() < 1) here = walk.next();
  return here;
}

/// Follows the field downhill from near `centre`, to see what it meets in the place of a minimum.
Minimum fate_without_minimum(const Expression& potential, Real centre) {
  Sample here = sample(potential, centre + 1);
  for (const Real offset : {-1.0L, 10.0L, -10.0L, 1e-3L, -1e-3L, 1e-9L, -1e-9L}) {
    if (!here.finite() || here.value <= 0) here = sample(potential, centre + offset);
  }
  if (!here.finite()) return {Status::potential_not_finite};
  const auto steep = [](const Sample& s) { return s.slope * s.slope > 2 * s.value * s.value; };
  bool ends = steep(here);
  for (Walk walk(potential, here.phi, here.slope > 0 ? -1 : 1); walk.distance() < 1000;) {
    const Sample next = walk.next();
    const auto positive = [](const Sample& s) { return s.finite() && s.value > 0; };
    if (!positive(next) && here.value > 1e-1000L) {
      return {next.finite() ? Status::no_minimum : Status::potential_not_finite,
              last_that(potential, here, next.phi, positive).phi};
    }
    here = next;
    ends |= steep(here);
  }
  return {ends || !(here.value > 0) ? Status::no_minimum : Status::inflation_never_ends};
}

}  // namespace

Minimum final_minimum(const Expression& potential, const FormulaChoices& choices, const WellChoice& choice) {
  if (!choice.through) return nearest_minimum(potential, choices);
  return minimum_below(potential, *choice.through, -uphill_at(potential, *choice.through), choices.subtract_vacuum);
}

void subtract(Expression& potential, Real vacuum) {
  const std::size_t whole = potential.steps.size() - 1;
  potential.add({Operation::subtract, whole, potential.add({.value = vacuum})});
}

int uphill_at(const Expression& potential, double phi) {
  const Sample here = sample(potential, phi);
  if (here.finite()) return here.slope < 0 ? -1 : 1;
  for (const int side : {1, -1}) {  // It is the edge of the formula's range.
    const Sample near = sample(potential, phi + side * 1e-9L * (1e-9L + std::abs(phi)));
    if (near.finite() && side * near.slope > 0) return side;
  }
  throw Unsolvable(Status::potential_not_finite);
}

Minimum minimum_between(const Expression& potential, const Sample& left, const Sample& right, bool subtract_vacuum) {
  const Sample low = last_that(potential, left, right.phi, [](const Sample& s) { return s.slope < 0; });
  const Sample high = last_that(potential, right, left.phi, [](const Sample& s) { return s.slope > 0; });
  const Real middle = low.phi * high.phi <= 0 ? 0 : (low.phi + high.phi) / 2;
  const bool pole = std::abs(low.slope) + std::abs(high.slope) > 1e6 * (right.slope - left.slope) && low.value < 0;
  if (pole && !at_origin(potential, middle, subtract_vacuum)) return {Status::potential_not_finite, {}, {}, low.value};
  const Real largest_move = 1e-2L * std::min(1.0L, std::abs(middle));
  Minimum minimum{.series = sharpen(potential, middle, largest_move, subtract_vacuum)};
  PowerSeries& series = minimum.series;
  if (!is_well(series)) series = at_singularity(potential, middle, largest_move, subtract_vacuum).value_or(series);
  if (!is_well(series)) series = at_origin(potential, middle, subtract_vacuum).value_or(series);
  minimum.phi = series.phi;
  if (subtract_vacuum || series.order == 0) {
    const PowerSeries whole = subtract_vacuum ? expand(potential, series.phi, false) : series;
    minimum.vacuum = whole.order == 0 ? whole.terms[0] : 0;
  }
  const bool lifted = series.order == 0 && std::isfinite(series.terms[0]);
  minimum.status = is_well(series) ? Status::ok : lifted ? Status::vacuum_energy : Status::minimum_not_smooth;
  if (!std::isfinite(minimum.vacuum)) minimum.vacuum = 0;
  return minimum;
}

Minimum nearest_minimum(const Expression& potential, const FormulaChoices& choices) {
  const Real centre = choices.minimum.value_or(0);
  std::array sides{Brackets(potential, centre, 1), Brackets(potential, centre, -1)};
  sides[0].follow(beside(potential, centre, -1));
  std::optional<Minimum> lowest;
  for (std::size_t found = 0; found < max_minima && !(sides[0].ended() && sides[1].ended());) {
    Brackets& side =
        sides[!sides[1].ended() && (sides[0].ended() || sides[1].distance() < sides[0].distance()) ? 1 : 0];
    const auto bracket = side.step();
    if (!bracket) continue;
    Minimum minimum = minimum_between(potential, bracket->first, bracket->second, choices.subtract_vacuum);
    if (minimum.status == Status::ok || choices.minimum) return minimum;
    if (!lowest || minimum.vacuum < lowest->vacuum) lowest = std::move(minimum);
    ++found;
  }
  return lowest && lowest->phi ? *lowest : fate_without_minimum(potential, centre);
}

Minimum minimum_below(const Expression& potential, Real phi, int direction, bool subtract_vacuum) {
  const Sample start = sample(potential, phi);
  Brackets brackets(potential, phi, direction);
  brackets.follow(start);
  Minimum lowest{.vacuum = start.value};
  while (!brackets.ended() && brackets.here().finite() && brackets.here().value <= std::abs(start.value) * 2) {
    const auto bracket = brackets.step();
    if (!bracket) continue;
    const Sample deep = last_that(potential, bracket->first, bracket->second.phi, [](auto& s) { return s.slope < 0; });
    if (deep.value > start.value / 2 && !subtract_vacuum) continue;  // A dip on the way.
    Minimum minimum = minimum_between(potential, bracket->first, bracket->second, subtract_vacuum);
    if (!subtract_vacuum && (minimum.status != Status::vacuum_energy || minimum.vacuum < 0)) return minimum;
    if (minimum.vacuum < lowest.vacuum) lowest = std::move(minimum);
    if (subtract_vacuum && lowest.vacuum < start.value / 2) break;
  }
  return lowest;
}

}  // namespace gwscan
