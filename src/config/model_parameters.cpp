#include "config/model_parameters.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "formula/expression.hpp"
#include "gwscan/core/error.hpp"
#include "gwscan/core/text.hpp"
#include "gwscan/models/registry.hpp"
#include "scan/keys.hpp"

namespace gwscan {
namespace {

using Parser = Expression (*)(std::string_view, const std::vector<std::string>&);

Expression parse_on_line(Parser parse, std::string_view text, const std::vector<std::string>& names, int line) {
  try {
    return parse(text, names);
  } catch (const InputError& error) {
    throw LineError(line, error.what());
  }
}

void refuse_twice(const ModelTable& table, const std::string& key) {
  table.refuse(fmt::format("{} is given by the model, and by its table too", key));
}

Axis read_parameter(const ConfigField* field, const Parameter& parameter, ModelTable* table) {
  Axis axis = read_axis(field, {parameter});
  if (field == nullptr || axis.formula.empty()) return axis;
  table != nullptr ? table->compute(axis, {parameter}) : refuse_formula(axis, field->line);
  return axis;
}

/// Adds the table's columns that a formula uses to the model's parameters.
void take_used_columns(Parser parse, std::string_view text, int line, ModelTable* table, Model& model) {
  if (table == nullptr) return;
  std::vector<std::string> names = names_of(model.axes);
  const std::size_t listed = names.size();
  for (const std::string& name : table->free_names()) {
    const auto own = std::ranges::find(model.axes, name, &Axis::key);
    if (own != model.axes.end() && !own->formula.empty()) continue;
    if (own != model.axes.end()) refuse_twice(*table, name);
    names.push_back(name);
  }
  const Expression formula = parse_on_line(parse, text, names, line);
  for (std::size_t i = listed; i < names.size(); ++i) {
    if (formula.uses.parameters[i]) model.axes.push_back(table->take_parameter(names[i]));
  }
}

void read_formula(const Fields& fields, ModelTable* table, Model& model) {
  const ConfigField& potential = fields.require("potential");
  model.potential = read_formula_text(potential);
  constexpr Parameter minimum{.key = "minimum", .min = -1e5, .max = 1e5};
  if (const ConfigField* field = fields.find("minimum")) model.choices.minimum = read_number(*field, minimum);
  if (const ConfigField* field = fields.find("side")) {
    model.choices.side = static_cast<FormulaChoices::Side>(read_choice(*field, keys::sides));
  }
  for (const auto& flag : formula_flags()) {
    if (const ConfigField* field = fields.find(flag.key)) model.choices.*flag.member = read_flag(*field);
  }
  if (const ConfigField* field = fields.find("parameters");
      field != nullptr && field->value->kind != Node::Kind::null) {
    const Fields parameters(*field->value, "parameters", Fields::Matching::exact);
    for (const ConfigField& each : parameters.all())
      model.axes.push_back(read_parameter(&each, {.key = each.key}, table));
  }
  take_used_columns(parse_expression, model.potential, potential.line, table, model);
  for (const auto& [key, text] :
       {std::pair("kinetic", &model.couplings.kinetic), {"nonminimal", &model.couplings.nonminimal}}) {
    const ConfigField* field = fields.find(key);
    if (field != nullptr)
      take_used_columns(parse_coupling, *text = read_formula_text(*field), field->line, table, model);
  }
  if (const ConfigField* field = fields.find("formulation"); field != nullptr && model.couplings.nonminimal.empty())
    throw LineError(field->line, "formulation matters only with nonminimal");
}

/// A built-in model's parameters stand beside its name, or under `parameters`, where the user's own stand too.
void read_built_in(const Fields& fields, const ModelType& type, ModelTable* table, Model& model) {
  std::optional<Fields> nested;
  if (const ConfigField* field = fields.find("parameters"))
    nested.emplace(*field->value, "the parameters of " + model.name);
  for (const Parameter& parameter : type.parameters) {
    const ConfigField* beside = fields.find(parameter.key);
    const ConfigField* under = nested ? nested->find(parameter.key) : nullptr;
    if (beside != nullptr && under != nullptr) throw LineError(under->line, quote(under->key) + " is given twice");
    const ConfigField* given = beside != nullptr ? beside : under;
    const Axis own = read_parameter(given, parameter, table);
    const std::optional<Axis> column =
        table != nullptr && own.formula.empty() ? table->take({parameter}) : std::nullopt;
    if (column && given != nullptr) refuse_twice(*table, column->key);
    model.axes.push_back(column.value_or(own));
  }
  for (const ConfigField& each : nested ? nested->all() : std::vector<ConfigField>()) {
    if (std::ranges::count(type.parameters, normal_name(each.key), &Parameter::key) == 0)
      model.axes.push_back(read_parameter(&each, {.key = each.key}, table));
  }
}

void refuse_unused(const Fields& fields, std::size_t built_in, const Model& model) {
  const std::vector<std::string> names = names_of(model.axes);
  std::vector<const Expression*> formulas;
  for (const auto& [text, tie] : model.ties) formulas.push_back(tie.get());
  if (!model.potential.empty()) {
    const int line = fields.require("potential").line;
    const Expression potential = parse_on_line(parse_expression, model.potential, names, line);
    formulas.push_back(&potential);
    std::vector<Expression> couplings;
    for (const char* key : {"kinetic", "nonminimal"}) {
      if (const ConfigField* field = fields.find(key))
        couplings.push_back(parse_on_line(parse_coupling, read_formula_text(*field), names, field->line));
    }
    for (const Expression& coupling : couplings) formulas.push_back(&coupling);
    try {
      return require_used(names, formulas);
    } catch (const InputError& error) {
      throw LineError(line, error.what());
    }
  }
  for (std::size_t i = built_in; i < names.size(); ++i) {
    if (std::ranges::any_of(formulas, [i](const Expression* tie) -> bool { return tie->uses.parameters[i]; })) continue;
    const Fields nested(*fields.require("parameters").value, "");
    throw LineError(
        nested.require(names[i]).line,
        fmt::format("unknown key {} in the parameters of {}, which no formula for the decay uses{}", quote(names[i]),
                    model.name, built_in > 0 ? suggestion(names[i], own_keys(model.name)) : ""));
  }
}

}  // namespace

std::vector<std::string> own_keys(const std::string& name) {
  std::vector<std::string> known;
  if (const ModelType* type = find_model_type(name)) {
    for (const Parameter& parameter : type->parameters) known.emplace_back(parameter.key);
    if (type->make_coupled != nullptr) known.emplace_back("formulation");
    return known;
  }
  known = {"potential", "minimum", "side", "kinetic", "nonminimal", "formulation"};
  for (const auto& flag : formula_flags()) known.emplace_back(flag.key);
  return known;
}

void read_potential(const Fields& fields, ModelTable* table, Model& model) {
  const ModelType* type = find_model_type(model.name);
  if (const ConfigField* field = fields.find("formulation"))
    model.choices.formulation = static_cast<FormulaChoices::Formulation>(read_choice(*field, keys::formulations));
  type != nullptr ? read_built_in(fields, *type, table, model) : read_formula(fields, table, model);
}

void tie_decay(const Fields& fields, const Axis* decay, int line, ModelTable* table, Model& model) {
  std::vector<std::string> texts;
  if (decay != nullptr)
    std::ranges::copy_if(decay->words, std::back_inserter(texts),
                         [&](const auto& word) { return decay->is_formula(word); });
  for (const std::string& text : texts) take_used_columns(parse_tie, text, line, table, model);
  const ModelType* type = find_model_type(model.name);
  const std::size_t built_in = type != nullptr ? type->parameters.size() : 0;
  std::ranges::sort(std::span(model.axes).subspan(built_in), {}, &Axis::key);
  for (const std::string& text : texts)
    model.ties[text] = std::make_shared<const Expression>(parse_on_line(parse_tie, text, names_of(model.axes), line));
  refuse_unused(fields, built_in, model);
}

}  // namespace gwscan
