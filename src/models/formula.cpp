#include "gwscan/models/formula.hpp"

#include "models/formula_potential.hpp"

namespace gwscan {

Formula::Formula(std::string_view text, const std::vector<std::string>& parameters) : Formula(text, parameters, {}) {}

Formula::Formula(std::string_view text, const std::vector<std::string>& parameters,
                 const std::vector<std::string>& spare)
    : expression_(std::make_shared<Expression>(parse_expression(text, parameters))) {
  require_used(parameters, {expression_.get()}, spare);
}

bool Formula::uses_lambda() const { return expression_->uses.lambda || expression_->uses.m; }

Inflaton Formula::inflaton(const std::vector<double>& values, const FormulaChoices& choices) const {
  const Expression bound = substitute(*expression_, values, nullptr);
  const auto make = [bound, choices](double lambda, const WellChoice& choice) -> std::shared_ptr<const Potential> {
    return make_terrain(substitute(bound, {}, &lambda), lambda, choices, choice);
  };
  Inflaton inflaton{.proportional_to_lambda = is_proportional_to_lambda(bound),
                    .potential_on = make,
                    .depends_on_lambda = uses_lambda()};
  if (inflaton.proportional_to_lambda) {
    inflaton.potential_on = [make](double /*lambda*/, const WellChoice& choice) { return make(1, choice); };
  }
  inflaton.potential = [on = inflaton.potential_on](double lambda) { return on(lambda, {}); };
  return inflaton;
}

std::string Formula::function_names() { return expression_functions(); }

}  // namespace gwscan
