#include "formula/expression.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "formula/evaluate.hpp"
#include "gwscan/core/error.hpp"
#include "gwscan/core/text.hpp"
#include "gwscan/core/units.hpp"

namespace gwscan {
namespace {

using Step = Expression::Step;

Step fold(Step step, const Step& left, const Step& right) {
  if (right.operation != Operation::constant) return step;
  if (step.operation == Operation::power) step = {Operation::fixed_power, step.left, step.left, right.value};
  if (left.operation != Operation::constant) return step;
  using Number = Series<2, long double>;
  return {.value = taylor::apply(step, Number::constant(left.value), Number::constant(right.value), 0.0L).c[0]};
}

/// 1 - tanh(x) loses its digits just where a runaway potential needs them, and 2/(1 + exp(2x)) keeps them. Adds the
/// steps that the result needs.
Step without_cancellation(const Step& step, Expression& bound) {
  if (step.operation != Operation::add && step.operation != Operation::subtract) return step;
  const bool tanh_first = bound.steps[step.left].operation == Operation::tanh;
  const Step tanh = bound.steps[tanh_first ? step.left : step.right];
  const Step one = bound.steps[tanh_first ? step.right : step.left];
  if (tanh.operation != Operation::tanh || one.operation != Operation::constant || std::abs(one.value) != 1)
    return step;
  const long double second = step.operation == Operation::add ? 1 : -1;
  const long double height = tanh_first ? second * one.value : one.value;
  const long double sign = (tanh_first ? 1 : second) * height;  // The step is height (1 + sign tanh(x)).
  const std::size_t exponent = bound.add({Operation::multiply, bound.add({.value = -2 * sign}), tanh.left});
  const std::size_t growth = bound.add({Operation::exp, exponent, exponent});
  const std::size_t below = bound.add({Operation::add, bound.add({.value = 1}), growth});
  return {Operation::divide, bound.add({.value = 2 * height}), below};
}

Expression without_unused_steps(const Expression& expression) {
  const std::vector<Step>& steps = expression.steps;
  std::vector<bool> used(steps.size());
  used.back() = true;
  for (std::size_t i = steps.size(); i-- > 0;) {
    if (used[i] && !steps[i].is_leaf()) used[steps[i].left] = used[steps[i].right] = true;
  }
  Expression result;
  std::vector<std::size_t> place(steps.size());
  for (std::size_t i = 0; i < steps.size(); ++i) {
    if (used[i])
      place[i] = result.add({steps[i].operation, place[steps[i].left], place[steps[i].right], steps[i].value});
  }
  return result;
}

/// The power of lambda to which a step is proportional, or NaN.
double degree_of(const Step& step, double left, double right) {
  switch (step.operation) {
    case Operation::constant:
    case Operation::phi:
      return 0;
    case Operation::lambda:
      return 1;
    case Operation::add:
    case Operation::subtract:
      return left == right ? left : not_a_number;
    case Operation::multiply:
      return left + right;
    case Operation::divide:
      return left - right;
    case Operation::fixed_power:
      return left * static_cast<double>(step.value);
    case Operation::sqrt:
      return left / 2;
    case Operation::negate:
    case Operation::abs:
      return left;
    default:
      return left == 0 && right == 0 ? 0 : not_a_number;
  }
}

}  // namespace

Expression substitute(const Expression& expression, std::span<const double> parameters, const double* lambda) {
  if (parameters.size() < expression.uses.parameters.size()) {
    throw InputError(fmt::format("the formula has {}, but got {}",
                                 counted(expression.uses.parameters.size(), "parameter"),
                                 counted(parameters.size(), "value")));
  }
  Expression bound;
  std::vector<std::size_t> place;
  for (Step step : expression.steps) {
    if (step.operation == Operation::parameter) step = {.value = parameters[step.left]};
    if (step.operation == Operation::lambda && lambda != nullptr) step = {.value = *lambda};
    if (!step.is_leaf()) {
      step = {step.operation, place[step.left], place[step.right], step.value};
      step = without_cancellation(fold(step, bound.steps[step.left], bound.steps[step.right]), bound);
    }
    place.push_back(bound.add(step));
  }
  return without_unused_steps(bound);
}

void require_used(const std::vector<std::string>& parameters, const std::vector<const Expression*>& formulas,
                  const std::vector<std::string>& spare) {
  for (std::size_t i = 0; i < parameters.size(); ++i) {
    const auto uses = [i](const Expression* formula) -> bool { return formula->uses.parameters.at(i); };
    if (std::ranges::none_of(formulas, uses) && std::ranges::find(spare, parameters[i]) == spare.end()) {
      throw InputError(fmt::format("the potential does not use its parameter '{}'", parameters[i]));
    }
  }
}

double evaluate_tie(const Expression& tie, std::span<const double> parameters, double lambda) {
  return static_cast<double>(substitute(tie, parameters, &lambda).steps.back().value);
}

bool is_proportional_to_lambda(const Expression& bound) {
  std::vector<double> degrees(bound.steps.size());
  for (std::size_t i = 0; i < degrees.size(); ++i) {
    degrees[i] = degree_of(bound.steps[i], degrees[bound.steps[i].left], degrees[bound.steps[i].right]);
  }
  return degrees.back() == 1;
}

}  // namespace gwscan
