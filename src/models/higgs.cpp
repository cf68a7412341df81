#include "models/built_in.hpp"

namespace gwscan {
namespace {

Inflaton higgs_inflaton(std::span<const double> values, FormulaChoices::Formulation formulation) {
  static const Formula quartic("lambda*phi^4", {"xi"}, {"xi"});
  return quartic.inflaton({values[0]}, {.side = FormulaChoices::Side::right, .formulation = formulation},
                          {.nonminimal = "1 + xi*phi^2"});
}

}  // namespace

ModelType higgs() {
  return {"higgs",
          "lambda phi^4, with nonminimal = 1 + xi phi^2",
          {{.key = "xi", .help = "the coupling to gravity", .fallback = 1e4, .min = 0, .max = 1e12}},
          [](std::span<const double> values) {
            return higgs_inflaton(values, FormulaChoices::Formulation::metric).potential(1);
          },
          higgs_inflaton};
}

}  // namespace gwscan
