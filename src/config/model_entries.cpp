#include "config/model_entries.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <set>

#include "config/combinations.hpp"
#include "config/model_parameters.hpp"
#include "config/slots.hpp"
#include "gwscan/core/text.hpp"
#include "gwscan/models/registry.hpp"
#include "scan/keys.hpp"
#include "scan/sample.hpp"

namespace gwscan {
namespace {

constexpr std::string_view formula_name = "formula";

std::string read_name(const ConfigField& field) {
  std::vector<std::string_view> names;
  for (const ModelType& type : model_types()) names.push_back(type.name);
  names.push_back(formula_name);
  return std::string(names[read_choice({"model", field.line, field.value}, names)]);
}

std::string read_label(const ConfigField& field) {
  std::string label(trim(read_text(field)));
  if (label.size() > keys::max_label_bytes) {
    throw LineError(field.line, fmt::format("the label is longer than {} bytes", keys::max_label_bytes));
  }
  if (std::ranges::any_of(label, [](unsigned char c) { return c < ' ' || c == 0x7f; })) {
    throw LineError(field.line,
                    "the label holds a tab, a line break or another control character; within double "
                    "quotes a backslash makes one, so use single quotes");
  }
  return label;
}

void refuse_unknown_keys(const Fields& fields, const std::string& name) {
  for (const std::string& key : scan_wide_keys()) {
    if (const ConfigField* field = fields.find(key))
      throw LineError(field->line, field->key + " is the same for all models, and belongs at the top");
  }
  std::vector<std::string> known = own_keys(name);
  known.insert(known.end(), {"name", "label", "parameters", "sample", "table"});
  for (const Key& key : model_keys()) known.emplace_back(key.name());
  fields.refuse_other_than(known);
}

/// A number alone gives the points.
std::optional<SobolSample::Plan> read_sample(const ConfigField* field) {
  if (field == nullptr) return std::nullopt;
  if (field->value->kind != Node::Kind::map) return {{static_cast<std::size_t>(read_number(*field, keys::points))}};
  const Fields fields(*field->value, "the sample");
  fields.refuse_other_than({"points", "seed"});
  SobolSample::Plan plan{static_cast<std::size_t>(read_number(fields.require("points"), keys::points))};
  if (const ConfigField* seed = fields.find("seed"))
    plan.seed = static_cast<std::uint64_t>(read_number(*seed, keys::seed));
  return plan;
}

[[noreturn]] void refuse_idle_sample(const ConfigField& sample) {
  throw LineError(sample.line,
                  "sample has nothing to draw; each range without 'points', such as {from: 1, to: 10}, becomes one of "
                  "its dimensions");
}

/// The text of every {formula: ...} in a node.
std::string formulas_under(const Node& node) {
  std::string text;
  for (std::size_t i = 0; i < node.children.size(); ++i) {
    const bool is_formula =
        node.kind == Node::Kind::map && i % 2 == 1 && normal_name(node.children[i - 1]->text) == "formula";
    text += is_formula ? " " + node.children[i]->text : formulas_under(*node.children[i]);
  }
  return text;
}

class ModelReader {
 public:
  ModelReader(const Fields& top, Purpose purpose, TableSource tables)
      : top_(top), purpose_(purpose), tables_(std::move(tables)), shared_(read_slots(top, purpose)) {
    for (auto& [quantity, slot] : shared_) slot.axis.shared = true;
  }

  void read(const Node& entry) {
    if (entry.kind != Node::Kind::map) {  // A bare name.
      const auto key = std::make_shared<const Node>(Node{Node::Kind::scalar, entry.line, "name"});
      return read({Node::Kind::map, entry.line, "", {key, std::make_shared<const Node>(entry)}});
    }
    const Fields unnamed(entry, "a model");
    if (unnamed.find("name") == nullptr && !unnamed.all().empty()) {
      throw LineError(entry.line, "a model needs 'name', as in '- name: t_model'; this one starts with " +
                                      quote(unnamed.all()[0].key));
    }
    Model model{.name = read_name(unnamed.require("name"))};
    const Fields fields(entry, "the model " + model.name);
    refuse_unknown_keys(fields, model.name);
    const ConfigField* label = fields.find("label");
    model.label = label != nullptr ? read_label(*label) : model.name;
    Slots slots = read_axes(fields, model);
    add_sample(fields, slots, model);
    count(model, entry.line);
    for (Axis& axis : model.axes) axis.expand();
    if (const auto objection = purpose_ == Purpose::stored ? std::nullopt : objection_to(model)) {
      const int line = slots[objection->quantity].line;
      throw LineError(line != 0 ? line : entry.line, objection->reason);
    }
    result_.models.push_back(std::move(model));
    lines_.push_back(entry.line);
  }

  ModelEntries finish() {
    const std::vector<Model>& models = result_.models;
    const auto normalised = [](const Model& model) { return model.axis("lambda").has("cmb"); };
    if (shared_.contains("a_s") && std::ranges::none_of(models, normalised)) refuse_amplitude(shared_.at("a_s"));
    const auto sampled = [](const Model& model) { return model.sample != nullptr; };
    if (top_.find("sample") != nullptr && std::ranges::none_of(models, sampled))
      refuse_idle_sample(*top_.find("sample"));
    if (purpose_ != Purpose::stored)
      std::ranges::copy(warnings_about(models, lines_), std::back_inserter(result_.warnings));
    return std::move(result_);
  }

 private:
  /// Null if neither the model nor the top of the config gives one.
  [[nodiscard]] const Placed* decay_of(const Slots& own) const {
    for (const Slots* slots : {&own, &shared_}) {
      if (slots->contains("decay")) return &slots->at("decay");
    }
    return nullptr;
  }

  [[nodiscard]] std::string formulas_of(const Fields& fields) const {
    std::string text;
    for (const char* key : {"potential", "kinetic", "nonminimal"})
      text += fields.find(key) != nullptr ? " " + read_text(*fields.find(key)) : "";
    for (const ConfigField& field : fields.all()) text += formulas_under(*field.value);
    for (const auto& [quantity, slot] : shared_) {
      text += " " + slot.axis.formula;
      for (const std::string& word : slot.axis.words) text += slot.axis.is_formula(word) ? " " + word : "";
    }
    return text;
  }

  /// Gives the model its axes and its table. The slots that it returns keep only their lines.
  Slots read_axes(const Fields& fields, Model& model) {
    Slots slots = read_slots(fields, purpose_);
    const ConfigField* named = fields.find("table");
    const auto table = named != nullptr ? std::make_unique<ModelTable>(*named, formulas_of(fields), tables_) : nullptr;
    read_potential(fields, table.get(), model);
    if (table) take_slots(*table, slots);
    compute_slots(table.get(), slots, shared_);
    const Placed* decay = decay_of(slots);
    tie_decay(fields, decay != nullptr ? &decay->axis : nullptr, decay != nullptr ? decay->line : 0, table.get(),
              model);
    TableData data;
    if (table) {
      std::vector<Axis*> axes;
      for (Axis& axis : model.axes) axes.push_back(&axis);
      for (auto& [quantity, slot] : slots) axes.push_back(&slot.axis);
      data = table->load(axes);
      for (const std::string& note : table->notes()) result_.warnings.push_back({table->line(), note});
      for (const std::string& note : displaced_by_table(slots, shared_))
        result_.warnings.push_back({table->line(), note});
    }
    complete_slots(slots, shared_, model.name, fields.line());
    for (const std::string_view quantity : quantities()) model.axes.push_back(std::move(slots.at(quantity).axis));
    if (table) model.table = std::make_shared<const Table>(std::move(data), model.axes);
    return slots;
  }

  void add_sample(const Fields& fields, const Slots& slots, Model& model) const {
    const ConfigField* own = fields.find("sample");
    const std::optional<SobolSample::Plan> plan = read_sample(own != nullptr ? own : top_.find("sample"));
    const auto open = std::ranges::find(model.axes, Axis::Source::sample, &Axis::source);
    if (open == model.axes.end()) {
      if (own != nullptr) refuse_idle_sample(*own);
      return;
    }
    if (!plan) {
      throw LineError(
          open->record != nullptr ? slots.at(open->record->quantity()).line : fields.line(),
          fmt::format("the range of {} needs 'points'; or add 'sample: {{points: 1024}}' to draw from it", open->key));
    }
    model.sample = std::make_shared<const SobolSample>(*plan, model.axes);
  }

  void count(const Model& model, int line) {
    const auto rows = [](const PointSet* set) { return set != nullptr ? static_cast<double>(set->size()) : 1; };
    double points = rows(model.table.get()) * rows(model.sample.get());
    for (const Axis& axis : model.axes) points *= axis.typed_size();
    points_ += points;
    if (points_ > keys::max_points) {
      throw LineError(line, fmt::format("with this model the scan has {:.4g} points; the limit is {:g}", points_,
                                        keys::max_points));
    }
    for (const Axis& axis : model.parameters()) names_.insert(axis.key);
    if (names_.size() > keys::max_parameter_names) {
      throw LineError(
          line, fmt::format("the models have more than the limit of {} parameter names", keys::max_parameter_names));
    }
    ties_ += model.ties.size();
    if (ties_ > keys::max_ties)
      throw LineError(line,
                      fmt::format("the models have more than the limit of {} formulas for the decay", keys::max_ties));
  }

  const Fields& top_;
  Purpose purpose_;
  TableSource tables_;
  Slots shared_;
  ModelEntries result_;
  std::vector<int> lines_;
  double points_ = 0;
  std::size_t ties_ = 0;
  std::set<std::string> names_;
};

}  // namespace

std::vector<std::string> scan_wide_keys() {
  std::vector<std::string> names{"output", "models", "solver", "sources"};
  for (const auto& flag : scan_flags()) names.emplace_back(flag.key);
  for (const Parameter& key :
       {keys::k_over_kref, keys::frequency_hz, keys::modes, keys::tolerance, keys::work_budget, keys::modes_per_task})
    names.emplace_back(key.key);
  return names;
}

ModelEntries read_models(const Fields& top, Purpose purpose, TableSource tables) {
  const ConfigField& field = top.require("models");
  const Node& list = *field.value;
  if (list.text.empty() && list.children.empty()) throw LineError(field.line, "models is empty");
  if (list.children.size() > keys::max_models) {
    throw LineError(field.line, fmt::format("there are more than the limit of {} models", keys::max_models));
  }
  ModelReader reader(top, purpose, std::move(tables));
  if (list.kind == Node::Kind::list) {
    for (const auto& entry : list.children) reader.read(*entry);
  } else {
    reader.read(list);
  }
  return reader.finish();
}

}  // namespace gwscan
