#include "config/fields.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdlib>

#include "gwscan/core/error.hpp"
#include "gwscan/core/number.hpp"
#include "gwscan/core/text.hpp"
#include "scan/columns.hpp"
#include "scan/keys.hpp"

namespace gwscan {
namespace {

constexpr std::size_t max_fields = 200;

Range read_range(const Node& node, const Parameter& parameter) {
  const Fields fields(node, fmt::format("the range of {}", parameter.key));
  fields.refuse_other_than({"from", "to", "points", "spacing", "solve"});
  const ConfigField* spacing = fields.find("spacing");
  constexpr std::array<std::string_view, 4> spacings{"log", "linear", "logarithmic", "lin"};
  const ConfigField* points = fields.find("points");
  const Range range{read_number(fields.require("from"), parameter), read_number(fields.require("to"), parameter),
                    points != nullptr ? static_cast<std::size_t>(read_number(*points, keys::points)) : 0,
                    spacing != nullptr && read_choice(*spacing, spacings) % 2 == 1, parameter.whole};
  if (range.points == 0 && range.from == range.to)
    throw LineError(node.line, "a range without points needs two different ends");
  if (range.points == 1 && range.from != range.to) throw LineError(node.line, "a range with two ends needs two points");
  if (!range.linear && (range.from == 0 || range.to == 0 || (range.from < 0) != (range.to < 0))) {
    throw LineError(node.line, "a log range cannot reach or cross zero; add 'spacing: linear'");
  }
  for (std::size_t i = 0; parameter.whole && i < range.points; ++i) {
    if (range.at(i) == std::floor(range.at(i))) continue;
    throw LineError(node.line, fmt::format("{} must be a whole number, but this range holds {}{}", parameter.key,
                                           range.at(i), range.linear ? "" : "; add 'spacing: linear'"));
  }
  return range;
}

double read_number_or(const ConfigField& field, const Parameter& parameter, std::span<const std::string_view> words) {
  const std::string text = read_text(field);
  try {
    const double value = parse_number(text);
    if (const std::string fault = fault_of(value, parameter); !fault.empty()) throw LineError(field.value->line, fault);
    return value;
  } catch (const InputError& error) {
    const std::string hint =
        words.empty() ? "" : fmt::format(" (the word '{}' would do too)", fmt::join(words, "' or '"));
    const bool decay = parameter.reason == keys::decay_reason || parameter.key == "t_reheat_gev";
    const char* tie =
        decay && text.find_first_of("*/^") != std::string::npos ? "; a formula is written {formula: \"...\"}" : "";
    throw LineError(field.value->line, fmt::format("{}: {}{}{}", parameter.key, error.what(), hint, tie));
  }
}

Target read_target(const ConfigField& solve, const Key& key) {
  const Fields fields(*solve.value, "solve");
  if (fields.all().size() != 1)
    throw LineError(solve.line, "solve takes one column and its value, as in {delta_neff: 0.3}");
  if (key.parameter.whole)
    throw LineError(solve.line, fmt::format("{} is a whole number, which cannot be solved for", key.name()));
  const ConfigField& field = fields.all()[0];
  std::vector<std::string> results;
  for (const PointColumn& column : point_columns()) {
    if (column.is_result() && !column.name.starts_with("solve_")) results.push_back(column.name);
  }
  const std::string name = normal_name(field.key);
  if (std::ranges::count(results, name) == 0)
    throw LineError(field.line, quote(field.key) + " is no stored result of a point" + suggestion(field.key, results));
  return {name, read_number(field, {.key = name, .min = -1e300, .max = 1e300})};
}

void add_formula_or_range(const Node& node, const Key& key, Axis& axis) {
  const Fields fields(node, "the range of " + axis.key);
  const ConfigField* formula = fields.find("formula");
  if (const ConfigField* solve = fields.find("solve")) {
    if (fields.find("points") != nullptr) throw LineError(solve->line, "a range is either solved or has points");
    axis.target = read_target(*solve, key);
  }
  if (formula == nullptr) return axis.terms.push_back(read_range(node, key.parameter));
  Fields(node, "the formula for " + axis.key).refuse_other_than({"formula"});
  if (key.quantity() == "decay" && key.apply != nullptr) return axis.words.push_back(read_formula_text(*formula));
  axis.formula = read_formula_text(*formula);
  axis.source = Axis::Source::table;
}

void add_terms(const Node& node, const Key& key, Axis& axis) {
  if (node.kind == Node::Kind::map) {
    add_formula_or_range(node, key, axis);
  } else if (node.kind == Node::Kind::list) {
    if (node.children.empty()) throw LineError(node.line, fmt::format("the list for {} is empty", axis.key));
    for (const auto& child : node.children) add_terms(*child, key, axis);
  } else if (!key.words.empty() && std::ranges::count(key.words, normal_name(node.text)) > 0) {
    axis.words.push_back(normal_name(node.text));
  } else {
    const double value = read_number_or({axis.key, node.line, &node}, key.parameter, key.words);
    axis.terms.push_back({value, value});
  }
}

}  // namespace

Fields::Fields(const Node& map, std::string_view what, Matching matching)
    : what_(what), line_(map.line), matching_(matching) {
  if (map.kind != Node::Kind::map) throw LineError(line_, what_ + " must consist of 'key: value' entries");
  if (map.children.size() > 2 * max_fields) throw LineError(line_, what_ + " has too many keys");
  std::vector<const Node*> merged;
  for (std::size_t i = 0; i + 1 < map.children.size(); i += 2) {
    const Node& key = *map.children[i];
    const Node& value = *map.children[i + 1];
    if (key.kind != Node::Kind::scalar) throw LineError(key.line, "a key must be a word");
    if (value.kind == Node::Kind::null && try_number(key.text)) {
      throw LineError(key.line,
                      "a stray " + quote(key.text) + ": write decimals with a point, not a comma, and lists in [ ]");
    }
    if (const ConfigField* first = find(key.text)) {
      throw LineError(key.line, fmt::format("{} is given twice; first on line {}", quote(key.text), first->line));
    }
    if (key.text == "<<") {
      merged.push_back(&value);
    } else {
      fields_.push_back({key.text, key.line, &value});
    }
  }
  for (const Node* source : merged) merge(*source);
}

void Fields::merge(const Node& source) {
  if (source.kind == Node::Kind::list) {
    for (const auto& each : source.children) merge(*each);
    return;
  }
  const Fields inherited(source, "what << merges", matching_);
  for (const ConfigField& field : inherited.all()) {
    if (find(field.key) == nullptr) fields_.push_back(field);
  }
  if (fields_.size() > max_fields) throw LineError(line_, what_ + " has too many keys");
}

std::string Fields::form(std::string_view key) const {
  return matching_ == Matching::exact ? std::string(key) : normal_name(key);
}

const ConfigField* Fields::find(std::string_view key) const {
  const auto found = std::ranges::find(fields_, form(key), [&](const ConfigField& field) { return form(field.key); });
  return found == fields_.end() ? nullptr : &*found;
}

const ConfigField& Fields::require(std::string_view key) const {
  if (const ConfigField* field = find(key)) return *field;
  throw LineError(line_, fmt::format("{} needs '{}'", what_, key));
}

const Parameter* Fields::one_of(std::span<const Parameter> choices) const {
  const Parameter* chosen = nullptr;
  for (const Parameter& choice : choices) {
    const ConfigField* field = find(choice.key);
    if (field == nullptr) continue;
    if (chosen != nullptr) {
      const int other = find(chosen->key)->line;
      throw LineError(std::max(field->line, other),
                      fmt::format("{} (line {}) and {} (line {}) set the same quantity; keep one", chosen->key, other,
                                  choice.key, field->line));
    }
    chosen = &choice;
  }
  return chosen;
}

void Fields::refuse_other_than(const std::vector<std::string>& known) const {
  for (const ConfigField& field : fields_) {
    if (std::ranges::find(known, form(field.key)) != known.end()) continue;
    const bool glued = field.key.find_first_of(":=") != std::string::npos;
    throw LineError(field.line,
                    fmt::format("unknown key {} in {}{}", quote(field.key), what_,
                                glued ? "; write 'key: value', with a space" : suggestion(field.key, known)));
  }
}

std::string read_text(const ConfigField& field) {
  if (field.value->kind == Node::Kind::list || field.value->kind == Node::Kind::map) {
    throw LineError(field.line, field.key + " takes a single value; put text that starts with [ or { in quotes");
  }
  if (trim(field.value->text).empty()) throw LineError(field.line, field.key + " has no value");
  return field.value->text;
}

std::vector<std::string> read_texts(const ConfigField& field) {
  if (field.value->kind != Node::Kind::list) return {read_text(field)};
  if (field.value->children.empty()) throw LineError(field.line, fmt::format("the list for {} is empty", field.key));
  std::vector<std::string> texts;
  for (const auto& child : field.value->children) texts.push_back(read_text({field.key, child->line, child.get()}));
  return texts;
}

std::string read_formula_text(const ConfigField& field) {
  return replace_all(replace_all(std::string(trim(read_text(field))), "\n", " "), "\t", " ");
}

std::string fault_of(double value, const Parameter& parameter) {
  if (!std::isfinite(value)) return fmt::format("{} is {}, which is not a finite number", parameter.key, value);
  if (value < parameter.min || value > parameter.max) {
    return fmt::format("{} is {}, but must be from {:g} to {:g}{}{}", parameter.key, value, parameter.min,
                       parameter.max, parameter.reason.empty() ? "" : ": ", parameter.reason);
  }
  if (parameter.whole && value != std::floor(value))
    return fmt::format("{} is {}, but must be a whole number", parameter.key, value);
  return "";
}

std::string with_home(const std::string& path) {
  const char* home = std::getenv("HOME");
  return path.starts_with("~/") && home != nullptr ? home + path.substr(1) : path;
}

double read_number(const ConfigField& field, const Parameter& parameter) {
  return read_number_or(field, parameter, {});
}

std::size_t read_choice(const ConfigField& field, std::span<const std::string_view> words) {
  const std::string text = read_text(field);
  const auto found = std::ranges::find(words, normal_name(text));
  if (found != words.end()) return static_cast<std::size_t>(found - words.begin());
  throw LineError(field.line, fmt::format("unknown {} {}{}", field.key, quote(text),
                                          suggestion(text, {words.begin(), words.end()})));
}

bool read_flag(const ConfigField& field) {
  constexpr std::array<std::string_view, 8> words{"false", "true", "no", "yes", "off", "on", "0", "1"};
  return read_choice(field, words) % 2 == 1;
}

void refuse_formula(const Axis& axis, int line) {
  throw LineError(
      line,
      axis.key + " cannot be a formula here; only the keys of the decay can, and those of a model that has a table");
}

Axis read_axis(const ConfigField* field, const Key& key) {
  Axis axis{.key = std::string(key.name())};
  if (field != nullptr) {
    add_terms(*field->value, key, axis);
    if (!axis.formula.empty() && field->value->kind == Node::Kind::list)
      throw LineError(field->line, axis.key + " cannot be a formula within a list; only the keys of the decay can");
    if (std::ranges::count(axis.terms, 0U, &Range::points) > 0)
      axis.source = axis.target.column.empty() ? Axis::Source::sample : Axis::Source::solved;
    if (axis.source == Axis::Source::solved && axis.terms.size() + axis.words.size() > 1)
      throw LineError(field->line,
                      "a range that is solved must stand alone; give the other values an entry of their own in models");
    if (axis.source == Axis::Source::sample && axis.terms.size() + axis.words.size() > 1) {
      throw LineError(field->line,
                      fmt::format("the range of {} needs 'points' within a list. For a sample it must stand "
                                  "alone; give the other values an entry of their own in models",
                                  axis.key));
    }
  } else if (!key.default_word.empty()) {
    axis.words.emplace_back(key.default_word);
  } else if (key.fallback().given()) {
    axis.terms.push_back({key.parameter.fallback, key.parameter.fallback});
  }
  return axis;
}

}  // namespace gwscan
