#include "gwscan/models/formula.hpp"

#include <algorithm>

#include "models/canonical_potential.hpp"
#include "models/formula_potential.hpp"

namespace gwscan {

Formula::Formula(std::string_view text, const std::vector<std::string>& parameters) : Formula(text, parameters, {}) {}

Formula::Formula(std::string_view text, const std::vector<std::string>& parameters,
                 const std::vector<std::string>& spare)
    : expression_(std::make_shared<Expression>(parse_expression(text, parameters))), parameters_(parameters) {
  require_used(parameters, {expression_.get()}, spare);
}

bool Formula::uses_lambda() const { return expression_->uses.lambda || expression_->uses.m; }

Inflaton Formula::inflaton(const std::vector<double>& values, const FormulaChoices& choices,
                           const Couplings& couplings) const {
  const Expression bound = substitute(*expression_, values, nullptr);
  const auto coupling = [&](const std::string& text) {
    return substitute(parse_coupling(text.empty() ? "1" : text, parameters_), values, nullptr);
  };
  const Expression kinetic = coupling(couplings.kinetic);
  const Expression nonminimal = coupling(couplings.nonminimal);
  const auto make = [=](double lambda, const WellChoice& choice) -> std::shared_ptr<const Potential> {
    const auto whole = [&](const Expression& formula) { return substitute(formula, {}, &lambda); };
    if (couplings.kinetic.empty() && couplings.nonminimal.empty())
      return make_formula_potential(whole(bound), lambda, choices, choice);
    return make_canonical_potential({whole(bound), whole(kinetic), whole(nonminimal)}, lambda, choices, choice);
  };
  const auto has_lambda = [](const Expression& formula) {
    return std::ranges::count(formula.steps, Operation::lambda, &Expression::Step::operation) > 0;
  };
  const bool in_couplings = has_lambda(kinetic) || has_lambda(nonminimal);
  Inflaton inflaton{.proportional_to_lambda = is_proportional_to_lambda(bound) && !in_couplings,
                    .potential_on = make,
                    .depends_on_lambda = uses_lambda() || in_couplings};
  if (inflaton.proportional_to_lambda) {
    inflaton.potential_on = [make](double /*lambda*/, const WellChoice& choice) { return make(1, choice); };
  }
  inflaton.potential = [on = inflaton.potential_on](double lambda) { return on(lambda, {}); };
  return inflaton;
}

std::string Formula::function_names() { return expression_functions(); }

}  // namespace gwscan
