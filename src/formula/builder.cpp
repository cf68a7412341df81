#include "formula/builder.hpp"

#include <fmt/format.h>

#include <array>
#include <numbers>
#include <utility>

#include "gwscan/core/error.hpp"

namespace gwscan::syntax {

using enum Operation;

Part enclosed(const Part& part) { return {part.step, "(" + part.text + ")"}; }

const Part& only(const std::vector<Part>& parts) {
  if (parts.size() > 1) throw InputError("it holds a comma; write decimals with a point");
  return parts[0];
}

void two_readings(const std::string& first, const std::string& second) {
  throw InputError(fmt::format("a part can be read in two ways; write {} or {}", first, second));
}

Builder::Builder(std::size_t parameters) : phi_(expression_.add({phi})), lambda_(expression_.add({lambda})) {
  expression_.uses.parameters.resize(parameters);
}

Part Builder::number(long double value, const std::string& text) { return {constant(value), text}; }

Part Builder::symbol(const Symbol& symbol, const std::string& text) {
  switch (symbol.kind) {
    case Symbol::Kind::phi:
      ++phis_;
      return {phi_, text};
    case Symbol::Kind::lambda:
      expression_.uses.lambda = true;
      return {lambda_, text};
    case Symbol::Kind::m:
      expression_.uses.m = true;
      return {apply(sqrt, expression_.add({multiply, constant(2), lambda_})), text};
    case Symbol::Kind::parameter:
      expression_.uses.parameters[symbol.parameter] = true;
      return {expression_.add({parameter, symbol.parameter}), text};
    case Symbol::Kind::pi:
      return number(std::numbers::pi_v<long double>, text);
    case Symbol::Kind::planck_mass:
      return number(1, text);
    default:
      return number(std::numbers::e_v<long double>, text);
  }
}

Part Builder::negated(const Part& part) {
  return {apply(negate, part.step), "-" + part.text, part.reach, "-" + part.head, part.tail};
}

Part Builder::join(const Part& left, char sign, const Part& right) {
  constexpr std::array operations{add, subtract, multiply, divide, power};
  const Operation operation = operations.at(std::string_view("+-*/^").find(sign));
  return {expression_.add({operation, left.step, right.step}), left.text + sign + right.text};
}

Part Builder::call(const Function& function, const Part& argument) {
  if (function.operation == power) throw InputError("pow takes two arguments; write pow(x, 2) or x^2");
  std::size_t step = apply(function.operation, argument.step);
  if (function.form == Function::Form::reciprocal) step = expression_.add({divide, constant(1), step});
  return {step, fmt::format("{}({})", function.name, argument.text)};
}

Part Builder::call(const Function& function, const std::vector<Part>& arguments, const Token& name,
                   const Token& bracket) {
  if (arguments.size() != 2) return call(function, only(arguments));
  if (function.operation == power) return enclosed(join(enclosed(arguments[0]), '^', enclosed(arguments[1])));
  if (function.name != "log") {
    throw InputError(fmt::format("{} takes one argument, but holds a comma; write decimals with a point", name.text));
  }
  // Mathematica puts a logarithm's base first, and Python last.
  const Part first = call(function, arguments[0]);
  const Part second = call(function, arguments[1]);
  if (name.text == "Log" && bracket.is("[")) return enclosed(join(second, '/', first));
  if (name.module == "math." || name.module == "mpmath." || name.module == "sympy.") {
    return enclosed(join(first, '/', second));
  }
  two_readings(first.text + "/" + second.text, second.text + "/" + first.text + ", and decimals with a point");
}

Expression Builder::finish(const Part& result) {
  expression_.add({multiply, constant(1), result.step});  // The result must be the last step.
  expression_.uses.phi = phis_ > 0;
  return std::move(expression_);
}

}  // namespace gwscan::syntax
