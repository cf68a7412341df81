#include "formula/power_series.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <random>

#include "formula/evaluate.hpp"

namespace gwscan {
namespace {

using Real = long double;
using Terms = Series<expansion_terms, Real>;

constexpr Real undefined = std::numeric_limits<Real>::quiet_NaN();
constexpr long size = expansion_terms;

/// x^shift times a Taylor series, of which the first `known` terms hold.
struct Laurent {
  Terms terms;
  long shift = 0;
  long known = size;

  [[nodiscard]] Real term(long power) const {
    return power < shift || power - shift >= size ? 0 : terms.c[static_cast<std::size_t>(power - shift)];
  }
  /// The same series, written from another power on.
  [[nodiscard]] Laurent from(long power) const {
    Laurent result{.shift = power, .known = std::min(size, known + shift - power)};
    for (long n = 0; n < size; ++n) result.terms.c[static_cast<std::size_t>(n)] = term(power + n);
    return result;
  }
  [[nodiscard]] Laurent trimmed() const {
    const long zeros = std::ranges::find_if(terms.c, [](Real each) { return each != 0; }) - terms.c.begin();
    return zeros == 0 || zeros >= known ? *this : from(shift + zeros);
  }
};

Laurent apply(const Expression::Step& step, const Laurent& left, const Laurent& right, Real phi) {
  const auto with = [&](const Laurent& a, const Laurent& b, long shift) {
    return Laurent{taylor::apply(step, a.terms, b.terms, phi), shift, std::min(a.known, b.known)}.trimmed();
  };
  const long lowest = std::min(left.shift, right.shift);
  const Real shift = static_cast<Real>(left.shift) * (step.operation == Operation::sqrt ? 0.5L : step.value);
  switch (step.operation) {
    case Operation::constant:
    case Operation::phi:
      return with({}, {}, 0);
    case Operation::add:
    case Operation::subtract:
      return with(left.from(lowest), right.from(lowest), lowest);
    case Operation::multiply:
      return with(left, right, left.shift + right.shift);
    case Operation::divide:
      return with(left, right, left.shift - right.shift);
    case Operation::negate:
    case Operation::abs:
      return with(left, left, left.shift);
    case Operation::sqrt:
    case Operation::fixed_power:
      if (std::abs(shift) < 1e7L && std::abs(shift - std::round(shift)) < 1e-15L) {
        return with(left, left, std::lround(shift));
      }
      if (!(shift > 0)) return {Terms::constant(undefined)};
      return {Terms::constant(undefined), std::lround(std::ceil(std::min(shift, 1e7L)))};
    default:
      return lowest < 0 ? Laurent{Terms::constant(undefined)} : with(left.from(0), right.from(0), 0);
  }
}

bool grows_exponentially(Operation operation) {
  using enum Operation;
  return operation == exp || operation == expm1 || operation == sinh || operation == cosh || operation == power;
}

/// The series of every step. With `plain`, their own, each is jolted by a few units in the last place of a double, but
/// what cancels exactly there stays zero.
std::vector<Laurent> evaluate(const Expression& potential, Real phi, std::span<const Laurent> plain = {},
                              std::minstd_rand* random = nullptr) {
  std::vector<Laurent> results(potential.steps.size());
  for (std::size_t i = 0; i < results.size(); ++i) {
    const Expression::Step& step = potential.steps[i];
    Laurent& result = results[i] = apply(step, results[step.left], results[step.right], phi);
    if (grows_exponentially(step.operation)) taylor::tame(result.terms);
    if (random == nullptr) continue;
    if (result.shift < plain[i].shift) result = result.from(plain[i].shift);
    for (Real& term : result.terms.c) term *= 1 + 1e-18L * (static_cast<Real>((*random)() % 2001) - 1000);
  }
  return results;
}

}  // namespace

PowerSeries expand(const Expression& potential, Real phi, bool without_value) {
  const std::vector<Laurent> plain = evaluate(potential, phi);
  const Laurent& series = plain.back();
  std::minstd_rand random(1);  // NOLINT(cert-msc32-c,cert-msc51-cpp): the same jolts on every rank.
  std::array<Laurent, 3> jolted;
  for (Laurent& each : jolted) each = evaluate(potential, phi, plain, &random).back();
  const long end = series.shift + series.known;
  PowerSeries result{.phi = phi, .order = without_value && series.shift == 0 ? 1 : series.shift};
  for (long& n = result.order; n < end && !std::isnan(series.term(n)); ++n) {
    const Real term = series.term(n);
    const auto steady = [&](const Laurent& other) { return std::abs(other.term(n) - term) < std::abs(term) / 30; };
    if (std::ranges::all_of(jolted, steady)) break;
  }
  for (long n = result.order; n < end; ++n) result.terms.push_back(series.term(n));
  if (result.terms.empty()) result.terms.push_back(undefined);
  return result;
}

}  // namespace gwscan
