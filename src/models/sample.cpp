#include "models/sample.hpp"

#include <algorithm>
#include <vector>

#include "formula/evaluate.hpp"
#include "gwscan/core/units.hpp"

namespace gwscan {
namespace {

using Real = long double;

/// How far a function's argument may move, given where it is. Infinite for one that hides nothing.
double leeway(const Expression::Step& step, double argument) {
  using enum Operation;
  switch (step.operation) {
    case exp:
    case expm1:
    case sinh:
    case cosh:
    case tanh:
    case sech:
    case atan:
    case asinh:
    case erf:
      return std::max(1.0, std::abs(argument));
    case sin:
    case cos:
      return 2.5;  // A wave hides nothing between its crests, so ten steps a period are enough.
    case tan:
      return 1;
    case fixed_power:
      return step.value >= 0 && step.value == std::floor(step.value) ? infinity : std::abs(argument);
    case divide:
    case power:
    case sqrt:
    case log:
    case log10:
    case log2:
      return std::abs(argument);
    case log1p:
      return std::abs(1 + argument);
    default:
      return infinity;
  }
}

}  // namespace

Sample sample(const Expression& potential, Real phi) {
  Series<2, Real> v = taylor::evaluate<2>(potential, phi);
  if (!std::isfinite(v.c[0] + v.c[1])) {
    const auto tamed = taylor::evaluate<2>(potential, phi, taylor::tame<2>);
    if (std::abs(tamed.c[0]) < 1e100L && phi != 0) v = tamed;
  }
  return {phi, v.c[0], v.c[1]};
}

double stride_of(const Expression& potential, Real phi) {
  constexpr double share = 0.25;
  thread_local std::vector<Series<3>> results;
  results.clear();
  taylor::evaluate<3>(potential, static_cast<double>(phi), [](const Series<3>& step) { results.push_back(step); });
  double stride = infinity;
  for (const Expression::Step& step : potential.steps) {
    if (step.is_leaf()) continue;
    const Series<3>& u = results[step.operation == Operation::divide ? step.right : step.left];
    if (!std::isfinite(u.c[1] + u.c[2])) continue;  // It is far beyond doing anything.
    const double allowed = share * leeway(step, u.c[0]);
    stride = std::fmin(stride, std::fmin(allowed / std::abs(u.c[1]), std::sqrt(allowed / std::abs(u.c[2]))));
  }
  return stride;
}

Real Walk::ahead() {
  constexpr Real first_step = 1e-10;
  const Real phi = from_ + direction_ * distance_;
  const Real scale = std::min(distance_, std::abs(phi));  // Small-field models have their structure near phi = 0.
  const Real least = first_step + 1e-7L * distance_;
  if (distance_ >= clear_until_) clear_until_ = distance_ + std::max<Real>(least, stride_of(potential_, phi));
  return std::min(clear_until_, distance_ + least + (scale < 1e-3L ? 0.2L : 0.04L) * scale);
}

}  // namespace gwscan
