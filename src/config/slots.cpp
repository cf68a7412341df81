#include "config/slots.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "scan/keys.hpp"

namespace gwscan {
namespace {

Placed place(const Key& record, const ConfigField* field, Purpose purpose = Purpose::scan) {
  Key key = record;
  if (purpose == Purpose::trace && key.parameter.reason == keys::decay_reason) key.parameter.min = 0;
  Placed placed{read_axis(field, key), field != nullptr ? field->line : 0};
  placed.axis.record = &record;
  return placed;
}

std::vector<Parameter> rivals_for(std::string_view quantity) {
  std::vector<Parameter> rivals;
  for (const Key& key : model_keys()) {
    if (key.quantity() == quantity) rivals.push_back(key.parameter);
  }
  return rivals;
}

}  // namespace

Slots read_slots(const Fields& fields, Purpose purpose) {
  Slots slots;
  for (const std::string_view quantity : quantities()) {
    const std::vector<Parameter> rivals = rivals_for(quantity);
    if (const Parameter* given = fields.one_of(rivals))
      slots[quantity] = place(*find_key(given->key), fields.find(given->key), purpose);
  }
  return slots;
}

void take_slots(ModelTable& table, Slots& own) {
  for (const Key& key : model_keys()) {
    std::optional<Axis> axis = table.take(key);
    if (!axis) continue;
    axis->record = &key;
    const auto [slot, fresh] = own.emplace(key.quantity(), Placed{*axis, table.line()});
    if (fresh) continue;
    const Axis& rival = slot->second.axis;
    table.refuse(fmt::format("the table's {} and the {}'s {} set the same quantity", key.name(),
                             rival.source == Axis::Source::table ? "table" : "model", rival.key));
  }
}

void compute_slots(ModelTable* table, Slots& own, const Slots& shared) {
  for (const auto& [quantity, slot] : shared) {
    if (!slot.axis.formula.empty()) own.emplace(quantity, slot).first->second.axis.shared = false;
  }
  for (auto& [quantity, slot] : own) {
    if (slot.axis.formula.empty()) continue;
    table != nullptr ? table->compute(slot.axis, *slot.axis.record) : refuse_formula(slot.axis, slot.line);
  }
}

std::vector<std::string> displaced_by_table(const Slots& own, const Slots& shared) {
  std::vector<std::string> lines;
  for (const auto& [quantity, slot] : own) {
    const bool amplitude = quantity == "a_s" && !own.contains("lambda");
    const auto top = shared.find(amplitude ? "lambda" : quantity);
    if (slot.axis.source != Axis::Source::table || top == shared.end()) continue;
    if (top->second.axis.key != slot.axis.key && !(amplitude && top->second.axis.has("cmb")))
      lines.push_back(
          fmt::format("the table's {} takes the place of the config's {}", slot.axis.key, top->second.axis.key));
  }
  return lines;
}

void complete_slots(Slots& own, const Slots& shared, const std::string& model, int line) {
  const bool own_amplitude = own.contains("a_s");
  const Placed cmb{{.key = "lambda", .words = {"cmb"}, .record = find_key("lambda")}};
  const bool shared_cmb = shared.contains("lambda") && shared.at("lambda").axis.has("cmb");
  if (own_amplitude && !shared_cmb) own.emplace("lambda", cmb);
  own.insert(shared.begin(), shared.end());
  if (own.contains("a_s")) own.emplace("lambda", cmb);
  if (!own.contains("lambda"))
    throw LineError(line, "no lambda is given for " + model + "; give a number, or 'lambda: cmb'");
  if (!own.contains("decay")) {
    std::vector<std::string_view> ways;
    for (const Parameter& way : rivals_for("decay")) ways.push_back(way.key);
    throw LineError(line, fmt::format("no decay rate is given for {}; give {} or {}", model,
                                      fmt::join(ways.begin(), ways.end() - 1, ", "), ways.back()));
  }
  if (!own.at("lambda").axis.has("cmb")) {
    if (own_amplitude) refuse_amplitude(own.at("a_s"));
    own.erase("a_s");
  }
  for (const Key& key : model_keys()) own.emplace(key.quantity(), place(key, nullptr));
}

void refuse_amplitude(const Placed& a_s) {
  throw LineError(
      a_s.line,
      fmt::format("a_s and a number for lambda set the same quantity; write 'lambda: cmb', or drop a_s{}",
                  a_s.axis.source == Axis::Source::table ? ", as 'table: {file: FILE, columns: [...]}' can" : ""));
}

}  // namespace gwscan
