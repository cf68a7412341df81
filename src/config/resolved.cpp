#include <fmt/format.h>
#include <fmt/ranges.h>
#include <yaml-cpp/emitter.h>

#include <map>

#include "config/config.hpp"
#include "config/model_table.hpp"
#include "config/packed_table.hpp"
#include "gwscan/models/registry.hpp"
#include "scan/keys.hpp"
#include "scan/parameters.hpp"
#include "scan/sample.hpp"
#include "sources/source.hpp"

namespace gwscan {
namespace {

/// YAML 1.1 takes 1e-3 for a string. It needs a point in the mantissa.
std::string number(double value) {
  std::string text = fmt::format("{}", value);
  const std::size_t exponent = text.find('e');
  if (exponent != std::string::npos && text.find('.') == std::string::npos) text.insert(exponent, ".0");
  return text;
}

std::string in_quotes(const std::string& text) {
  YAML::Emitter emitter;
  emitter << YAML::DoubleQuoted << text;
  return emitter.c_str();
}

std::string values(const Axis& axis) {
  if (!axis.formula.empty()) return fmt::format("{{formula: {}}}", in_quotes(axis.formula));
  std::vector<std::string> terms;
  for (const std::string& word : axis.words)
    terms.push_back(axis.is_formula(word) ? fmt::format("{{formula: {}}}", in_quotes(word)) : word);
  for (const Range& term : axis.terms) {
    if (term.points != 1) {
      terms.push_back(
          fmt::format("{{from: {}, to: {}, {}{}spacing: {}}}", number(term.from), number(term.to),
                      term.points > 0 ? fmt::format("points: {}, ", term.points) : "",
                      axis.source == Axis::Source::solved
                          ? fmt::format("solve: {{{}: {}}}, ", axis.target.column, number(axis.target.value))
                          : "",
                      term.linear ? "linear" : "log"));
    } else {
      terms.push_back(number(term.from));
    }
  }
  return terms.size() == 1 ? terms[0] : fmt::format("[{}]", fmt::join(terms, ", "));
}

bool is_plain_column(const Axis& axis) { return axis.source == Axis::Source::table && axis.formula.empty(); }

/// Those that are no columns of a table.
std::string parameter_lines(const Model& model) {
  const ModelType* type = find_model_type(model.name);
  std::string built_in;
  std::string own;
  for (std::size_t i = 0; const Axis& axis : model.parameters()) {
    const bool is_built_in = type != nullptr && i++ < type->parameters.size();
    if (is_plain_column(axis)) continue;
    if (is_built_in) {
      built_in += fmt::format("    {}: {}\n", axis.key, values(axis));
    } else {
      own += fmt::format("      {}: {}\n", in_quotes(axis.key), values(axis));
    }
  }
  return built_in + (own.empty() ? "" : "    parameters:\n" + own);
}

std::string model_entry(const Model& model) {
  std::string text = fmt::format("  - name: {}\n    label: {}\n", model.name, in_quotes(model.label));
  if (!model.potential.empty()) {
    text += fmt::format("    potential: {}\n    side: {}\n", in_quotes(model.potential),
                        keys::sides.at(static_cast<std::size_t>(model.choices.side)));
    if (model.choices.minimum) text += fmt::format("    minimum: {}\n", number(*model.choices.minimum));
    for (const auto& flag : formula_flags()) text += fmt::format("    {}: {}\n", flag.key, model.choices.*flag.member);
  }
  const Couplings& couplings = model.couplings;
  if (!couplings.kinetic.empty()) text += fmt::format("    kinetic: {}\n", in_quotes(couplings.kinetic));
  if (!couplings.nonminimal.empty()) text += fmt::format("    nonminimal: {}\n", in_quotes(couplings.nonminimal));
  const ModelType* type = find_model_type(model.name);
  if (!couplings.nonminimal.empty() || (type != nullptr && type->make_coupled != nullptr))
    text += fmt::format("    formulation: {}\n",
                        keys::formulations.at(static_cast<std::size_t>(model.choices.formulation)));
  if (model.table) {
    std::vector<std::string> columns;
    for (const std::string& column : model.table->data().read_columns) columns.push_back(in_quotes(column));
    text += fmt::format("    table: {{file: {}, columns: [{}]}}\n", in_quotes(model.table->data().file),
                        fmt::join(columns, ", "));
  }
  if (model.sample)
    text += fmt::format("    sample: {{points: {}, seed: {}}}\n", model.sample->size(), model.sample->seed());
  text += parameter_lines(model);
  for (const Axis& axis : model.keys()) {
    const bool idle = !axis.at(0).given() || (axis.key == "a_s" && !model.axis("lambda").has("cmb"));
    if (!axis.shared && !idle && !is_plain_column(axis)) text += fmt::format("    {}: {}\n", axis.key, values(axis));
  }
  return text;
}

}  // namespace

std::string resolved_yaml(const Scan& scan) {
  std::string text = "models:\n";
  std::map<std::string, const Axis*> shared;
  for (const Model& model : scan.models()) {
    text += model_entry(model);
    for (const Axis& axis : model.axes) {
      if (axis.shared) shared[axis.key] = &axis;
    }
  }
  for (const auto& [key, axis] : shared) text += fmt::format("{}: {}\n", key, values(*axis));
  text += scan.k_axis().key.empty() ? fmt::format("modes: {}\n", scan.mode_count())
                                    : fmt::format("{}: {}\n", scan.k_axis().key, values(scan.k_axis()));
  const Settings& settings = scan.settings();
  text += fmt::format("tolerance: {}\nsolver: {}\n", number(settings.tolerance),
                      keys::solvers.at(static_cast<std::size_t>(settings.solver)));
  std::vector<std::string_view> asked;
  for (const Source& source : sources()) {
    if (settings.sources.*source.is_asked) asked.push_back(source.name);
  }
  text += fmt::format("sources: [{}]\n", fmt::join(asked, ", "));
  for (const auto& flag : scan_flags()) text += fmt::format("{}: {}\n", flag.key, settings.*flag.member);
  return text +
         fmt::format("work_budget: {}\nmodes_per_task: {}\n", number(settings.work_budget), scan.modes_per_task());
}

std::string packed_tables(const Scan& scan) {
  std::string bytes(1, '\0');
  for (const Model& model : scan.models()) {
    if (model.table) bytes += packed_table(model.table->data());
  }
  return bytes.size() > 1 ? std::move(bytes) : "";
}

}  // namespace gwscan
