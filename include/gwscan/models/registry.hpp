#pragma once

#include <memory>
#include <span>
#include <string_view>
#include <vector>

#include "gwscan/core/parameter.hpp"
#include "gwscan/models/formula.hpp"
#include "gwscan/models/potential.hpp"

namespace gwscan {

/// A built-in model. Its potential is proportional to lambda.
struct ModelType {
  std::string_view name;
  std::string_view formula;
  std::vector<Parameter> parameters;
  /// Takes one value for each of `parameters`.
  std::shared_ptr<const Potential> (*make)(std::span<const double> values);
  /// Only for a model that couples to gravity, and so has a formulation. `make` gives the metric one.
  Inflaton (*make_coupled)(std::span<const double> values, FormulaChoices::Formulation formulation) = nullptr;
};

const std::vector<ModelType>& model_types();

/// Null if there is no such model.
const ModelType* find_model_type(std::string_view name);

}  // namespace gwscan
