#include "gwscan/models/registry.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "gwscan/core/error.hpp"
#include "gwscan/core/text.hpp"
#include "models/built_in.hpp"

namespace gwscan {
namespace {

/// The model, with a `make` that refuses too few values. So no model's own file has to.
template <ModelType (*Describe)()>
ModelType guarded() {
  static const ModelType bare = Describe();
  ModelType type = bare;
  type.make = [](std::span<const double> values) {
    if (values.size() < bare.parameters.size()) {
      throw InputError(fmt::format("{} has {}, but got {}", bare.name, counted(bare.parameters.size(), "parameter"),
                                   counted(values.size(), "value")));
    }
    return bare.make(values);
  };
  return type;
}

template <ModelType (*... Describe)()>
std::vector<ModelType> listed() {
  return {guarded<Describe>()...};
}

}  // namespace

const std::vector<ModelType>& model_types() {
  static const std::vector<ModelType> types = listed<t_model, e_model, starobinsky, monomial, higgs>();
  return types;
}

const ModelType* find_model_type(std::string_view name) {
  const auto found = std::ranges::find(model_types(), name, &ModelType::name);
  return found == model_types().end() ? nullptr : &*found;
}

}  // namespace gwscan
