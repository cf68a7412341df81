#include "config/warnings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "formula/expression.hpp"
#include "gwscan/core/text.hpp"
#include "scan/parameters.hpp"
#include "scan/table.hpp"

namespace gwscan {
namespace {

constexpr std::size_t most_of_a_kind = 5;
constexpr std::size_t most_ties_tried = 200;     // Of one model's points.
constexpr std::size_t most_lookups = 2'000'000;  // In the search for points that two entries share.

// Each of these returns its warning, or nothing.

std::string amplitudes_without_effect(const Model& model) {
  const Axis& a_s = model.axis("a_s");
  if (model.axis("lambda").values.empty() || a_s.values.size() < 2 || a_s.source == Axis::Source::table) return "";
  return "a_s acts only with lambda: cmb, so each point with a number for lambda is listed twice or more, once for "
         "each a_s. Give those numbers an entry of their own in models";
}

std::string repeated_rows(const Model& model) {
  const std::size_t repeats = model.table ? model.table->repeats() : 0;
  if (repeats == 0) return "";
  return fmt::format("the table {} repeats earlier rows in {}, so some points are listed twice, and are solved twice",
                     model.table->data().file, counted(repeats, "row"));
}

std::string two_masses(const Model& model) {
  const Axis& decay = model.axis("decay");
  if (decay.key != "gamma_over_m" || std::ranges::count(model.parameters(), "m", &Axis::key) == 0) return "";
  const std::string ratio = decay.values.empty() ? "(" + decay.words.at(0) + ")" : fmt::format("{}", decay.values[0]);
  return fmt::format(
      "gamma_over_m means Gamma/sqrt(2 lambda), and not Gamma over your parameter m. For that, type gamma: {{formula: "
      "\"{}*m\"}}",
      ratio);
}

std::string nothing_to_normalise(const Model& model) {
  if (model.potential.empty() || !model.axis("lambda").has("cmb")) return "";
  if (model.point(0).inflaton().depends_on_lambda) return "";
  return "lambda: cmb needs a lambda in the formula, and this potential has none, so its points will end as "
         "no_solution. Write lambda in place of its height; or, to keep the height, give lambda a number";
}

std::string tie_out_of_range(const Model& model) {
  if (model.ties.empty()) return "";
  const std::size_t last = model.point_count() - 1;
  const std::size_t steps = std::min(last, most_ties_tried);
  const Axis& decay = model.axis("decay");
  const Parameter& bounds = decay.record->parameter;
  for (std::size_t step = 0; step <= steps; ++step) {
    const Point point = model.point(steps == 0 ? 0 : last * step / steps);
    const Value& given = point.values[model.position("decay")];
    if (given.if_number() || !decay.is_formula(given.word)) continue;
    const Expression& formula = *model.ties.find(given.word)->second;
    const std::optional<double> lambda = point.values[model.position("lambda")].if_number();
    if (!lambda && (formula.uses.lambda || formula.uses.m)) continue;
    const double value = evaluate_tie(formula, point.parameters(), lambda.value_or(1));
    return fmt::format(
        "the formula for {} gives {:.3g} at some points, which will end as no_solution; it must be from {:g} to {:g}",
        decay.key, value, bounds.min, bounds.max);
  }
  return "";
}

std::string tie_without_conversion(const Model& model) {
  if (!model.axis("decay").key.ends_with("_gev")) return "";
  for (const auto& [text, formula] : model.ties) {
    constexpr long double like_planck_mass = 1e9;  // No coupling is so large.
    const bool converts = std::ranges::any_of(substitute(*formula, model.point(0).parameters(), nullptr).steps,
                                              [](const auto& step) { return step.value > like_planck_mass; });
    if ((formula->uses.m || formula->uses.lambda) && !converts)
      return "m and lambda are in Planck units in a formula, but this one's value counts as GeV; multiply it by "
             "2.435323e18, or use the key gamma";
  }
  return "";
}

std::string mass_from_a_table(const Model& model) {
  const auto mass = std::ranges::find(model.parameters(), "m", &Axis::key);
  if (!model.potential.empty() || mass == model.parameters().end() || mass->source != Axis::Source::table) return "";
  return "the table's column m takes the place of m = sqrt(2 lambda) in the formula for the decay";
}

bool is_always_instant(const Model& model) {
  const Axis& decay = model.axis("decay");
  return decay.size() == 1 && decay.has("instant");
}

std::string choices_without_effect(const Model& model) {
  const bool sided = model.choices.side != FormulaChoices::Side::automatic;
  if (!sided && !model.choices.minimum) return "";
  for (const char* key : {"phi_start", "phi_stop"}) {
    if (model.axis(key).is_set())
      return fmt::format("{} has no effect beside {}, from which the field rolls downhill", sided ? "side" : "minimum",
                         key);
  }
  return "";
}

std::string history_without_effect(const Model& model) {
  for (const char* key : {"reheating_w", "decay_power"}) {
    if (is_always_instant(model) && model.axis(key).is_set())
      return fmt::format("{} has no effect beside 't_reheat_gev: instant', which leaves no time for reheating", key);
  }
  return "";
}

std::string scattering_that_never_ends(const Model& model) {
  if (!model.potential.empty() || !model.axis("decay_power").has("scattering") || is_always_instant(model)) return "";
  const auto n = std::ranges::find(model.parameters(), "n", &Axis::key);
  if (n != model.parameters().end() && n->values.front() > 1) return "";
  return "with decay_power: scattering, a quadratic minimum (n = 1) never reheats, so those points will fail; it needs "
         "n of 2 or more";
}

bool share_a_value(const Axis& a, const Axis& b) {
  if (a.size() > b.size()) return share_a_value(b, a);
  for (std::size_t i = 0; i < a.size(); ++i) {
    if (b.index_of(a.at(i))) return true;
  }
  return false;
}

/// All that two entries must have in common before their values can make the same point.
std::string kind_of(const Model& model) {
  std::string kind = fmt::format("{} {} {} {}", model.name, replace_all(model.potential, " ", ""),
                                 model.choices.minimum.value_or(not_a_number), static_cast<int>(model.choices.side));
  for (const auto& flag : formula_flags()) kind += model.choices.*flag.member ? " 1" : " 0";
  kind += fmt::format(" {} {} {}", model.couplings.kinetic, model.couplings.nonminimal,
                      static_cast<int>(model.choices.formulation));
  for (const Axis& axis : model.axes) kind += fmt::format(" {} {} {}", axis.key, axis.target.column, axis.target.value);
  return kind;
}

bool grids_overlap(const Model& a, const Model& b) {
  const auto fixed_lambdas = [](const Model& model) { return Axis{.values = model.axis("lambda").values}; };
  for (std::size_t i = 0; i < a.axes.size(); ++i) {
    if (share_a_value(a.axes[i], b.axes[i])) continue;
    if (a.axes[i].key != "a_s" || a.axes[i].record == nullptr) return false;
    if (a.axis("lambda").values.empty() || !share_a_value(fixed_lambdas(a), fixed_lambdas(b))) return false;
  }
  return true;
}

bool overlap(const Model& a, const Model& b, std::size_t& lookups) {
  ++lookups;
  if (!a.table && !a.sample && !b.table && !b.sample) return grids_overlap(a, b);
  if (a.sample ? !b.sample : b.sample != nullptr) return false;
  if (a.point_count() > b.point_count()) return overlap(b, a, lookups);
  // Samples that overlap do so from their first point on.
  const std::size_t count = a.sample && !a.table ? Product(a.axes).size() : a.point_count();
  for (std::size_t i = 0; i < count && lookups++ < most_lookups; ++i) {
    if (b.index_of(a.point(i))) return true;
  }
  return false;
}

void warn_of_overlaps(std::span<const Model> models, std::span<const int> lines, std::vector<Warning>& warnings) {
  std::map<std::string, std::vector<std::size_t>> by_kind;
  std::size_t lookups = 0;
  for (std::size_t i = 0, given = 0; i < models.size() && given < most_of_a_kind && lookups < most_lookups; ++i) {
    std::vector<std::size_t>& alike = by_kind[kind_of(models[i])];
    const auto earlier =
        std::ranges::find_if(alike, [&](std::size_t j) { return overlap(models[j], models[i], lookups); });
    if (earlier != alike.end()) {
      warnings.push_back(
          {lines[i],
           fmt::format("some points are listed twice, and are solved twice: entry {} of models, {}, "
                       "overlaps entry {}, {}, on line {}",
                       i + 1, quote(models[i].label), *earlier + 1, quote(models[*earlier].label), lines[*earlier])});
      ++given;
    }
    alike.push_back(i);
  }
}

}  // namespace

std::vector<Warning> warnings_about(std::span<const Model> models, std::span<const int> lines) {
  std::vector<Warning> warnings;
  for (const auto doubt : {amplitudes_without_effect, repeated_rows, two_masses, nothing_to_normalise, tie_out_of_range,
                           tie_without_conversion, mass_from_a_table, choices_without_effect, history_without_effect,
                           scattering_that_never_ends}) {
    for (std::size_t i = 0, given = 0; i < models.size() && given < most_of_a_kind; ++i) {
      const std::string text = doubt(models[i]);
      if (text.empty()) continue;
      warnings.push_back({lines[i], text});
      ++given;
    }
  }
  warn_of_overlaps(models, lines, warnings);
  return warnings;
}

}  // namespace gwscan
