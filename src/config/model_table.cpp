#include "config/model_table.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "config/packed_table.hpp"
#include "formula/names.hpp"
#include "gwscan/core/error.hpp"
#include "gwscan/core/text.hpp"
#include "gwscan/models/registry.hpp"
#include "scan/keys.hpp"

namespace gwscan {
namespace {

constexpr std::size_t most_named = 12;

std::string listing(const std::vector<std::string>& names) {
  std::vector<std::string> shown;
  for (std::size_t i = 0; i < std::min(names.size(), most_named); ++i) shown.push_back(quote(names[i]));
  return fmt::format("{}{}", fmt::join(shown, ", "),
                     names.size() > most_named ? fmt::format(" and {} more", names.size() - most_named) : "");
}

bool can_name_parameter(const std::string& name) {
  try {
    syntax::check_parameter_name(name);
    return true;
  } catch (const InputError&) {
    return false;
  }
}

bool holds_word(std::string_view text, const std::string& word) {
  const auto goes_on = [&](std::size_t at) {
    return at < text.size() && (text[at] == '_' || std::isalnum(static_cast<unsigned char>(text[at])) != 0);
  };
  for (std::size_t at = 0; (at = text.find(word, at)) != std::string_view::npos; ++at) {
    if (!goes_on(at - 1) && !goes_on(at + word.size())) return true;
  }
  return false;
}

TableForm form_for(std::string_view formulas, const std::vector<std::string>& chosen) {
  std::vector<std::string> names;
  for (const std::string& name : chosen) names.push_back(normal_name(name));
  for (const ModelType& type : model_types()) {
    for (const Parameter& parameter : type.parameters) names.emplace_back(parameter.key);
  }
  std::string spaced = normal_name(replace_all(replace_all(std::string(formulas), " ", ","), "-", ","));
  std::ranges::replace_if(
      spaced, [](unsigned char c) { return c != '_' && (c >= 128 || std::isalnum(c) == 0); }, ' ');
  for (const std::string_view word : split(spaced, ' ')) {
    if (can_name_parameter(std::string(word))) names.emplace_back(word);
  }
  TableForm form{keys::max_table_bytes, static_cast<std::size_t>(keys::max_points), keys::max_table_columns, {}};
  for (const Key& key : model_keys()) {
    names.emplace_back(key.name());
    form.words.insert(form.words.end(), key.words.begin(), key.words.end());
  }
  form.is_name = [names](std::string_view cell) { return std::ranges::count(names, normal_name(cell)) > 0; };
  return form;
}

/// Gives the axis of a column its words, and its lowest and highest number.
void summarise(const TableData& table, Axis& axis) {
  Range range{infinity, -infinity};
  for (std::size_t row = 0; row < table.rows(); ++row) {
    const Value value = table.at(row, axis.column);
    if (!value.word.empty() && !axis.has(value.word)) axis.words.emplace_back(value.word);
    range = {std::fmin(range.from, value.number), std::fmax(range.to, value.number)};
  }
  if (range.from <= range.to) axis.terms = {range};
}

}  // namespace

ModelTable::ModelTable(const ConfigField& field, std::string_view formulas, TableSource& source)
    : line_(field.line), source_(source), formulas_(formulas) {
  std::vector<std::string> chosen;
  if (field.value->kind == Node::Kind::map) {
    const Fields fields(*field.value, "the table");
    fields.refuse_other_than({"file", "columns"});
    file_ = read_text(fields.require("file"));
    if (const ConfigField* columns = fields.find("columns")) chosen = read_texts(*columns);
  } else if (field.value->kind == Node::Kind::list) {
    throw LineError(line_, "a table is the path of one file; give each file an entry of its own in models");
  } else {
    file_ = read_text(field);
  }
  try {
    source_.packed ? void(heading_ = chosen) : open(formulas, chosen);
  } catch (const InputError& error) {
    throw LineError(line_, error.what());
  }
}

void ModelTable::open(std::string_view formulas, const std::vector<std::string>& chosen) {
  const std::string typed = with_home(std::string(trim(file_)));
  std::error_code absent;
  const bool only_here = !exists(source_.folder / typed, absent) && std::filesystem::exists(typed, absent);
  const std::filesystem::path path = only_here ? std::filesystem::path(typed) : source_.folder / typed;
  heading_ = chain_.emplace(path, form_for(formulas, chosen)).layout.names;
  if (!chosen.empty()) choose(chosen);
}

void ModelTable::choose(const std::vector<std::string>& chosen) {
  std::vector<std::string> kept(heading_.size());
  for (const std::string& name : chosen) {
    const std::optional<std::size_t> column = find(name);
    if (!column) throw InputError(fmt::format("{} has no column {}{}", file_, quote(name), suggestion(name, heading_)));
    kept[*column] = heading_[*column];
  }
  heading_ = std::move(kept);
}

/// Among the columns not yet taken. The letter case counts only if it must, or if a formula has the column so.
std::optional<std::size_t> ModelTable::find(std::string_view name) const {
  for (const bool exact : {true, false}) {
    std::vector<std::size_t> found;
    for (std::size_t i = 0; i < heading_.size(); ++i) {
      if (!taken_.contains(i) &&
          (exact ? heading_[i] == name
                 : normal_name(heading_[i]) == normal_name(name) && !holds_word(formulas_, heading_[i])))
        found.push_back(i);
    }
    if (found.size() > 1) throw LineError(line_, fmt::format("{} has two columns named {}", file_, quote(name)));
    if (!found.empty()) return found[0];
  }
  return std::nullopt;
}

/// As in "t_reheat_gev [GeV]".
std::optional<std::size_t> ModelTable::find_with_unit(const Key& key) const {
  for (std::size_t i = 0; i < heading_.size(); ++i) {
    const std::size_t end = heading_[i].find_first_of(" [(");
    if (taken_.contains(i) || end == std::string::npos || normal_name(heading_[i].substr(0, end)) != key.name())
      continue;
    std::string unit = normal_name(heading_[i].substr(end));
    std::erase_if(unit, [](unsigned char c) { return std::isalnum(c) == 0; });
    if (key.name().ends_with("_gev") ? unit == "gev" || unit == "ingev" : unit.empty() || unit == "mp" || unit == "mpl")
      return i;
    refuse(fmt::format("the column {} seems to be {}, but in another unit", quote(heading_[i]), key.name()));
  }
  return std::nullopt;
}

std::vector<std::string> ModelTable::free_names() const {
  std::vector<std::string> names;
  for (std::size_t i = 0; i < heading_.size(); ++i) {
    if (!taken_.contains(i) && std::ranges::count(names, heading_[i]) == 0 && can_name_parameter(heading_[i]))
      names.push_back(heading_[i]);
  }
  return names;
}

std::optional<Axis> ModelTable::take(const Key& key) {
  std::optional<std::size_t> column = find(key.name());
  if (!column) column = find_with_unit(key);
  if (!column) return std::nullopt;
  taken_[*column] = key;
  return Axis{.key = std::string(key.name()), .source = Axis::Source::table, .column = *column};
}

Axis ModelTable::take_parameter(const std::string& name) {
  return take({{.key = *std::ranges::find(heading_, name)}}).value();
}

void ModelTable::compute(Axis& axis, const Key& key) {
  axis.column = heading_.size();
  Computed& computed = computed_[axis.column] = {.key = axis.key};
  std::vector<std::string> names;
  for (std::size_t i = 0; i < heading_.size(); ++i) {
    if (!can_name_parameter(heading_[i]) || std::ranges::count(heading_, heading_[i]) > 1) continue;
    names.push_back(heading_[i]);
    computed.inputs.push_back(i);
  }
  try {
    computed.formula = parse_tie(axis.formula, names);
  } catch (const InputError& error) {
    throw LineError(line_, fmt::format("{}: {}. The table has {}", axis.key, error.what(), listing(names)));
  }
  if (computed.formula.uses.lambda || computed.formula.uses.m)
    throw LineError(line_,
                    fmt::format("the formula for {} can use the table's columns, but not lambda or m", axis.key));
  heading_.emplace_back();
  (taken_[axis.column] = {key.parameter}).parameter.key = computed.key;
}

/// Whether a column of the file is taken, or is used by a formula.
bool ModelTable::is_read(std::size_t column) const {
  const auto uses_it = [&](const auto& each) {
    const std::vector<std::size_t>& inputs = each.second.inputs;
    const auto input = std::ranges::find(inputs, column);
    return input != inputs.end() &&
           each.second.formula.uses.parameters[static_cast<std::size_t>(input - inputs.begin())];
  };
  return !heading_[column].empty() && (taken_.contains(column) || std::ranges::any_of(computed_, uses_it));
}

double ModelTable::number_at(const Cells& cells, std::size_t row, std::size_t column) const {
  if (const auto found = computed_.find(column); found != computed_.end()) {
    const Computed& computed = found->second;
    std::vector<double> values(computed.inputs.size());
    for (std::size_t i = 0; i < values.size(); ++i) {
      if (computed.formula.uses.parameters[i]) values[i] = number_at(cells, row, computed.inputs[i]);
    }
    return evaluate_tie(computed.formula, values, 1);
  }
  return chain_.value().number(cells, row, column);
}

void ModelTable::refuse(const std::string& conflict) const {
  throw LineError(line_, fmt::format("{}. Keep one; 'table: {{file: {}, columns: [...]}}' takes only some columns",
                                     conflict, file_));
}

TableData ModelTable::read_cells() const {
  const TextTable& text = chain_.value().text;
  TableData table;
  table.numbers.reserve(text.rows() * taken_.size());
  Cells cells;
  for (std::size_t row = 0; row < text.rows(); ++row) {
    text.cells(row, cells);
    for (const auto& [column, key] : taken_) {
      const std::string word = key.words.empty() || text.try_number(cells[column]) ? "" : normal_name(cells[column]);
      if (std::ranges::count(key.words, word) > 0) {
        if (std::ranges::count(table.words, word) == 0) table.words.push_back(word);
        table.numbers.push_back(not_a_number);
        table.codes.push_back(
            static_cast<std::uint8_t>(std::ranges::find(table.words, word) - table.words.begin() + 1));
        continue;
      }
      table.numbers.push_back(number_at(cells, row, column) + 0.0);  // Turns -0 into 0.
      table.codes.push_back(0);
      if (const std::string fault = fault_of(table.numbers.back(), key.parameter); !fault.empty())
        throw InputError(text.place(row) + ": " + fault);
    }
  }
  return table;
}

TableData ModelTable::load(const std::vector<Axis*>& axes) {
  if (taken_.empty()) {
    throw LineError(line_, fmt::format("no column of {} is named as a parameter or a key of this model; it has {}",
                                       file_, listing(heading_)));
  }
  source_.cells += chain_ ? chain_->text.rows() * taken_.size() : 0;
  if (source_.cells > keys::max_table_cells)
    throw LineError(line_, fmt::format("the tables give more than the limit of {} values", keys::max_table_cells));
  TableData table;
  try {
    table = source_.packed ? unpacked_table(*source_.packed, taken_.size()) : read_cells();
  } catch (const InputError& error) {
    throw LineError(line_, error.what());
  }
  table.file = file_;
  for (const auto& [column, key] : taken_)
    table.columns.push_back(computed_.contains(column) ? std::string(key.name()) : heading_[column]);
  for (std::size_t i = 0; i < heading_.size(); ++i) {
    if (is_read(i)) table.read_columns.push_back(heading_[i]);
  }
  for (Axis* axis : axes) {
    if (axis->source != Axis::Source::table) continue;
    axis->column = static_cast<std::size_t>(std::distance(taken_.begin(), taken_.find(axis->column)));
    summarise(table, *axis);
  }
  return table;
}

std::vector<std::string> ModelTable::notes() const {
  std::vector<std::string> used;
  std::vector<std::string> left;
  for (std::size_t i = 0; i < heading_.size(); ++i) {
    if (!heading_[i].empty()) (is_read(i) ? used : left).push_back(heading_[i]);
  }
  std::vector<std::string> notes;
  const std::string program = chain_ ? chain_->layout.program : "";
  if (!left.empty() || !program.empty()) {
    notes.push_back(fmt::format(
        "the table {}{} gives {}{}", file_, program.empty() ? "" : ", a chain in the format of " + program + ",",
        listing(used), left.empty() ? "" : ". Left out, as no parameter or key of this model: " + listing(left)));
  }
  if (chain_ && is_read(chain_->text.columns() - 1) && chain_->text.may_be_cut()) {
    notes.push_back(fmt::format(
        "{}: the last line may be cut short, since it has no line break and its last number is the shortest",
        chain_->text.place(chain_->text.rows() - 1)));
  }
  for (const auto& [column, key] : taken_) {  // These capitals often mean e-folds and a cut-off.
    if ((heading_[column] == "N" || heading_[column] == "Lambda") && key.name() != heading_[column])
      notes.push_back(fmt::format("the column {} of {} is taken as {}", heading_[column], file_, key.name()));
  }
  return notes;
}

}  // namespace gwscan
