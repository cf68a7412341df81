#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace gwscan {

enum class Operation : std::uint8_t {
  constant,
  phi,
  lambda,
  parameter,
  add,
  subtract,
  multiply,
  divide,
  power,
  fixed_power,
  negate,
  abs,
  exp,
  expm1,
  log,
  log1p,
  log10,
  log2,
  sqrt,
  sin,
  cos,
  tan,
  sinh,
  cosh,
  tanh,
  sech,
  asin,
  acos,
  atan,
  asinh,
  acosh,
  atanh,
  erf,
};

/// A formula as a list of steps, each of which reads earlier ones. The last is the result.
struct Expression {
  struct Step {
    Operation operation = Operation::constant;
    std::size_t left = 0;   ///< The argument, or the number of the parameter.
    std::size_t right = 0;  ///< The same as `left`, where there is one argument.
    long double value = 0;  ///< Of a constant, or of a fixed exponent.

    [[nodiscard]] bool is_leaf() const { return operation <= Operation::parameter; }
  };
  /// The names that the text holds. `m` is the built-in one.
  struct Uses {
    bool phi = false;
    bool lambda = false;
    bool m = false;
    std::vector<bool> parameters;
  };
  std::vector<Step> steps;
  Uses uses;

  std::size_t add(const Step& step) {
    steps.push_back(step);
    return steps.size() - 1;
  }
};

/// A potential, which must depend on phi. docs/config.md has the syntax. Throws InputError.
Expression parse_expression(std::string_view text, const std::vector<std::string>& parameters);
/// The same for a coupling, which may be a constant.
Expression parse_coupling(std::string_view text, const std::vector<std::string>& parameters);
/// A formula in lambda, m and the parameters, without phi. Throws InputError.
Expression parse_tie(std::string_view text, const std::vector<std::string>& parameters);
std::string expression_functions();

/// Throws InputError for a parameter that none of the formulas uses, unless it is among the `spare` ones.
void require_used(const std::vector<std::string>& parameters, const std::vector<const Expression*>& formulas,
                  const std::vector<std::string>& spare = {});

/// Not finite where the formula has no value.
double evaluate_tie(const Expression& tie, std::span<const double> parameters, double lambda);

/// Puts the parameters' values in, and works out every step that is then constant. Lambda stays unless it is given.
/// The result is called a bound expression.
Expression substitute(const Expression& expression, std::span<const double> parameters, const double* lambda);

/// Whether the form of a bound expression shows it to be lambda times something free of lambda.
bool is_proportional_to_lambda(const Expression& bound);

}  // namespace gwscan
