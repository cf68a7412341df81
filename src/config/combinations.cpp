#include "config/combinations.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "models/oriented_potential.hpp"
#include "scan/keys.hpp"
#include "scan/parameters.hpp"
#include "spectrum/validity.hpp"

namespace gwscan {
namespace {

/// Gamma in absolute units must give a Gamma/m in range, with every lambda that is a number.
std::optional<Objection> decay_out_of_range(const Model& model) {
  const Axis& decay = model.axis("decay");
  const std::vector<double>& lambdas = model.axis("lambda").values;
  if (lambdas.empty() || decay.values.empty()) return std::nullopt;
  // The extremes of two columns of a table need not meet in one row.
  if (decay.source == Axis::Source::table && model.axis("lambda").source == Axis::Source::table) return std::nullopt;
  for (const auto& [value, lambda] :
       {std::pair(decay.values.back(), lambdas.front()), {decay.values.front(), lambdas.back()}}) {
    Physics physics{};
    decay.record->apply(physics, {value});
    const double ratio = physics.decay.over_m(lambda).value_or(1);
    if (value == 0 || (min_gamma_over_m <= ratio && ratio <= max_gamma_over_m)) continue;
    return Objection{
        "decay", fmt::format("{} = {} with lambda = {} is Gamma/m = {:.3g}, which must be from {:g} to {:g}: {}",
                             decay.key, value, lambda, ratio, min_gamma_over_m, max_gamma_over_m, keys::decay_reason)};
  }
  return std::nullopt;
}

/// Tries each word and the two extreme numbers of the keys that decide on the history.
std::optional<Objection> senseless_history(const Model& model) {
  std::vector<Physics> cases{Physics{.decay = {1}}};
  for (const char* quantity :
       {"spectator_mass_over_m", "read_off_gamma_t", "phi_stop", "reheating_w", "decay_power", "decay"}) {
    const Axis& axis = model.axis(quantity);
    std::vector<Value> values;
    for (const std::string& word : axis.words) values.push_back(axis.is_formula(word) ? Value{1} : Value{.word = word});
    if (!axis.values.empty()) values.insert(values.end(), {{axis.values.front()}, {axis.values.back()}});
    if (values.empty()) continue;
    values.erase(std::unique(values.begin(), values.end()), values.end());
    for (const Physics& before : std::exchange(cases, {})) {
      for (const Value& value : values) axis.record->apply(cases.emplace_back(before), value);
    }
  }
  for (const Physics& physics : cases) {
    if (const auto conflict = conflict_in(physics)) return Objection{conflict->key, std::string(conflict->reason)};
  }
  return std::nullopt;
}

std::optional<Objection> stop_before_start(const Model& model) {
  const std::vector<double>& starts = model.axis("phi_start").values;
  const std::vector<double>& stops = model.axis("phi_stop").values;
  if (starts.empty() || stops.empty()) return std::nullopt;
  if (starts.size() == 1 && starts == stops)
    return Objection{"phi_stop", "phi_stop equals phi_start, which leaves no inflation"};
  const bool beyond =
      starts.front() >= 0 ? stops.front() >= starts.back() : starts.back() < 0 && stops.back() <= starts.front();
  if (!model.potential.empty() || !beyond) return std::nullopt;
  return Objection{"phi_stop", "the field rolls from phi_start towards zero, so phi_stop must lie nearer to zero"};
}

std::optional<Objection> efolds_without_effect(const Model& model) {
  const std::vector<double>& w = model.axis("reheating_w").values;
  if (model.axis("decay").key != "n_star" || w.size() != 1 || std::abs(w[0] - 1.0 / 3) > 1e-4) return std::nullopt;
  return Objection{"reheating_w",
                   "with reheating_w = 1/3 the e-folds do not depend on the decay, so n_star cannot fix it"};
}

std::optional<Objection> read_off_in_kination(const Model& model) {
  if (!model.axis("read_off_gamma_t").is_set() || !model.axis("phi_start").is_set()) return std::nullopt;
  const Point point = model.point(0);
  const Physics physics = point.physics();
  try {
    const auto potential = point.inflaton().on({physics.phi_start}, physics.lambda.value_or(1e-11));
    if (orient(*potential, physics.phi_start)->has_well()) return std::nullopt;
  } catch (const Unsolvable&) {
    return std::nullopt;  // The point will get its status.
  }
  return Objection{"read_off_gamma_t",
                   "read_off_gamma_t needs a potential with a minimum, and this one runs off to zero"};
}

std::optional<Objection> two_solved_ranges(const Model& model) {
  if (std::ranges::count(model.axes, Axis::Source::solved, &Axis::source) < 2) return std::nullopt;
  return Objection{"decay", "only one range of a model can be solved"};
}

}  // namespace

std::optional<Objection> objection_to(const Model& model) {
  for (const auto test : {two_solved_ranges, decay_out_of_range, senseless_history, stop_before_start,
                          efolds_without_effect, read_off_in_kination}) {
    if (std::optional<Objection> objection = test(model)) return objection;
  }
  return std::nullopt;
}

}  // namespace gwscan
