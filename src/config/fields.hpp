#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "config/yaml_tree.hpp"
#include "gwscan/core/parameter.hpp"
#include "scan/axis.hpp"
#include "scan/parameters.hpp"

// From YAML nodes to checked values. Everything here throws LineError.

namespace gwscan {

struct ConfigField {
  std::string key;  ///< As typed.
  int line;
  const Node* value;
};

/// The entries of a map, with merge keys applied. Keys are matched without regard to case and hyphens.
class Fields {
 public:
  enum class Matching : std::uint8_t { lenient, exact };
  Fields(const Node& map, std::string_view what, Matching matching = Matching::lenient);

  [[nodiscard]] const std::vector<ConfigField>& all() const { return fields_; }
  [[nodiscard]] int line() const { return line_; }
  /// Null if the key is absent.
  [[nodiscard]] const ConfigField* find(std::string_view key) const;
  [[nodiscard]] const ConfigField& require(std::string_view key) const;
  /// The one of several keys for the same quantity that is given; null if none is.
  [[nodiscard]] const Parameter* one_of(std::span<const Parameter> choices) const;
  void refuse_other_than(const std::vector<std::string>& known) const;

 private:
  [[nodiscard]] std::string form(std::string_view key) const;
  void merge(const Node& source);

  std::string what_;
  int line_;
  Matching matching_;
  std::vector<ConfigField> fields_;
};

std::string read_text(const ConfigField& field);
/// One text, or a list of them.
std::vector<std::string> read_texts(const ConfigField& field);
/// On one line.
std::string read_formula_text(const ConfigField& field);
double read_number(const ConfigField& field, const Parameter& parameter);
bool read_flag(const ConfigField& field);
/// The index of the field's word in `words`.
std::size_t read_choice(const ConfigField& field, std::span<const std::string_view> words);

/// Says why a number is none that the parameter takes. Empty if it is one.
std::string fault_of(double value, const Parameter& parameter);
/// Turns a leading ~/ into the user's home.
std::string with_home(const std::string& path);

/// For an axis that is a formula of a table's columns, where there is no table.
[[noreturn]] void refuse_formula(const Axis& axis, int line);

/// A number, a word, a range, a formula, or a list of those; not yet expanded. Without a field, the key's
/// default. A range without points gives an axis for a sample.
Axis read_axis(const ConfigField* field, const Key& key);

}  // namespace gwscan
