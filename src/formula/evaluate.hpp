#pragma once

#include <algorithm>
#include <cmath>
#include <numbers>
#include <span>

#include "formula/expression.hpp"
#include "gwscan/core/series.hpp"

// Automatic differentiation: each function of a formula, applied to a Taylor series.

namespace gwscan::taylor {

/// The series that starts at `value`, and whose derivative is slope * u'.
template <std::size_t N, typename Real>
Series<N, Real> chain(Real value, const Series<N, Real>& slope, const Series<N, Real>& u) {
  const Series<N, Real> rate = slope * u.derivative();
  Series<N, Real> result{{value}};
  for (std::size_t i = 1; i < N; ++i) result.c[i] = rate.c[i - 1] / static_cast<Real>(i);
  return result;
}

/// Term n of the series whose derivative is slope * u'. It needs only the earlier terms of `slope`.
template <std::size_t N, typename Real>
Real chain_term(const Series<N, Real>& slope, const Series<N, Real>& u, std::size_t n) {
  Real sum = 0;
  for (std::size_t j = 1; j <= n; ++j) sum += static_cast<Real>(j) * u.c[j] * slope.c[n - j];
  return sum / static_cast<Real>(n);
}

template <std::size_t N, typename Real>
Series<N, Real> exp(const Series<N, Real>& u) {
  Series<N, Real> y{{std::exp(u.c[0])}};
  for (std::size_t n = 1; n < N; ++n) y.c[n] = chain_term(y, u, n);
  return y;
}

/// The y of dy/du = z and dz/du = sign * y: a circular or a hyperbolic function.
template <std::size_t N, typename Real>
Series<N, Real> wave(Real value, Real slope, int sign, const Series<N, Real>& u) {
  Series<N, Real> y{{value}};
  Series<N, Real> z{{slope}};
  for (std::size_t n = 1; n < N; ++n) {
    y.c[n] = chain_term(z, u, n);
    z.c[n] = static_cast<Real>(sign) * chain_term(y, u, n);
  }
  return y;
}

/// Where u is zero, the series holds for a positive variable only.
template <std::size_t N, typename Real>
Series<N, Real> abs(const Series<N, Real>& u) {
  const auto lead = std::ranges::find_if(u.c, [](Real term) { return term != 0; });
  return lead != u.c.end() && *lead < 0 ? Real(-1) * u : u;
}

template <std::size_t N, typename Real>
Series<N, Real> whole_power(Series<N, Real> factor, long exponent) {
  const auto one = Series<N, Real>::constant(1);
  Series<N, Real> result = one;
  for (long rest = std::abs(exponent); rest > 0; rest /= 2, factor = factor * factor) {
    if (rest % 2 == 1) result = result * factor;
  }
  return exponent < 0 ? one / result : result;
}

/// Where u is zero, its lowest power is taken out first. The result is NaN from where it has no series.
template <std::size_t N, typename Real>
Series<N, Real> power(const Series<N, Real>& u, Real p) {
  if (std::abs(p) < 1000 && p == static_cast<Real>(static_cast<long>(p))) return whole_power(u, static_cast<long>(p));
  std::size_t zeros = 0;
  while (zeros < N && u.c[zeros] == 0) ++zeros;
  const Real order = p * static_cast<Real>(zeros);
  const bool has_series = zeros < N && order >= 0 && order == std::floor(order);
  Series<N, Real> y{{has_series ? std::pow(u.c[zeros], p) : 0}};
  for (std::size_t n = 1; n < N && has_series; ++n) {
    for (std::size_t j = 1; j <= n && zeros + j < N; ++j) {
      y.c[n] += (p * static_cast<Real>(j) - static_cast<Real>(n - j)) * u.c[zeros + j] * y.c[n - j];
    }
    y.c[n] /= static_cast<Real>(n) * u.c[zeros];
  }
  Series<N, Real> result;
  for (std::size_t n = 0; n < N; ++n) {
    if (static_cast<Real>(n) < order) continue;
    result.c[n] = has_series ? y.c[n - static_cast<std::size_t>(order)] : std::numeric_limits<Real>::quiet_NaN();
  }
  return result;
}

template <std::size_t N, typename Real>
Series<N, Real> apply_function(Operation operation, const Series<N, Real>& u) {
  const Real x = u.c[0];
  const auto one = Series<N, Real>::constant(1);
  const auto cos = [&] { return wave(std::cos(x), -std::sin(x), -1, u); };
  const auto sech = [&] {  // Neither overflows nor cancels on a plateau.
    const Series<N, Real> decay = exp(Real(x < 0 ? 1 : -1) * u);
    return Real(2) * decay / (one + decay * decay);
  };
  const auto log = [&] { return chain(std::log(x), one / u, u); };
  switch (operation) {
    case Operation::negate:
      return Real(-1) * u;
    case Operation::abs:
      return abs(u);
    case Operation::sqrt:
      return x > 0 ? sqrt(u) : power(u, Real(0.5));
    case Operation::exp:
      return exp(u);
    case Operation::expm1:
      return chain(std::expm1(x), exp(u), u);
    case Operation::log:
      return log();
    case Operation::log1p:
      return chain(std::log1p(x), one / (one + u), u);
    case Operation::log10:
      return std::numbers::log10e_v<Real> * log();
    case Operation::log2:
      return std::numbers::log2e_v<Real> * log();
    case Operation::sin:
      return wave(std::sin(x), std::cos(x), -1, u);
    case Operation::cos:
      return cos();
    case Operation::tan:
      return chain(std::tan(x), whole_power(cos(), -2), u);
    case Operation::sinh:
      return wave(std::sinh(x), std::cosh(x), 1, u);
    case Operation::cosh:
      return wave(std::cosh(x), std::sinh(x), 1, u);
    case Operation::tanh:
      return chain(std::tanh(x), whole_power(sech(), 2), u);
    case Operation::sech:
      return sech();
    case Operation::asin:
      return chain(std::asin(x), one / sqrt(one - u * u), u);
    case Operation::acos:
      return chain(std::acos(x), Real(-1) * one / sqrt(one - u * u), u);
    case Operation::atan:
      return chain(std::atan(x), one / (one + u * u), u);
    case Operation::asinh:
      return chain(std::asinh(x), one / sqrt(u * u + one), u);
    case Operation::acosh:
      return chain(std::acosh(x), one / sqrt(u * u - one), u);
    case Operation::atanh:
      return chain(std::atanh(x), one / (one - u * u), u);
    default:
      return chain(std::erf(x), 2 * std::numbers::inv_sqrtpi_v<Real> * exp(Real(-1) * u * u), u);
  }
}

/// One step of a bound expression, from its arguments.
template <std::size_t N, typename Real>
Series<N, Real> apply(const Expression::Step& step, const Series<N, Real>& left, const Series<N, Real>& right,
                      Real phi) {
  switch (step.operation) {
    case Operation::constant:
      return Series<N, Real>::constant(static_cast<Real>(step.value));
    case Operation::phi:
      return {{phi, 1}};
    case Operation::add:
      return left + right;
    case Operation::subtract:
      return left - right;
    case Operation::multiply:
      return left * right;
    case Operation::divide:
      return left / right;
    case Operation::power:
      return exp(right * apply_function(Operation::log, left));
    case Operation::fixed_power:
      return power(left, static_cast<Real>(step.value));
    default:
      return apply_function(step.operation, left);
  }
}

/// The Taylor series of a bound expression about `phi`. `after` may change each step's result.
template <std::size_t N, typename Real, typename After>
Series<N, Real> evaluate(const Expression& expression, Real phi, const After& after) {
  thread_local std::vector<Series<N, Real>> results;
  results.resize(expression.steps.size());
  Series<N, Real>* const slots = results.data();
  Series<N, Real>* slot = slots;
  for (const Expression::Step& step : expression.steps) {
    *slot = apply(step, slots[step.left], slots[step.right], phi);
    after(*slot++);
  }
  return slot[-1];
}

template <std::size_t N, typename Real>
Series<N, Real> evaluate(const Expression& expression, Real phi) {
  return evaluate<N>(expression, phi, [](const Series<N, Real>&) {});
}

/// The values and slopes at several fields. They go through each step together, so that none waits for its last result.
/// What is returned holds until the next call on this thread.
inline std::span<const Series<2>> evaluate_each(const Expression& expression, std::span<const double> phi) {
  thread_local std::vector<Series<2>> results;
  const std::size_t count = phi.size();
  results.resize(expression.steps.size() * count);
  Series<2>* slots = results.data();
  for (const Expression::Step& step : expression.steps) {
    const Series<2>* left = results.data() + step.left * count;
    const Series<2>* right = results.data() + step.right * count;
    if (step.operation == Operation::constant) {
      std::fill_n(slots, count, Series<2>::constant(static_cast<double>(step.value)));
    } else {
      for (std::size_t i = 0; i < count; ++i) slots[i] = apply(step, left[i], right[i], phi[i]);
    }
    slots += count;
  }
  return {slots - count, count};
}

/// Holds a step that would overflow at a huge constant. Far from a sharp step, 1/(1 + exp(x)) is then just zero.
template <std::size_t N>
void tame(Series<N, long double>& step) {
  constexpr long double huge = 1e400L;
  if (std::abs(step.c[0]) > huge) step = {{std::copysign(huge, step.c[0])}};
}

}  // namespace gwscan::taylor
