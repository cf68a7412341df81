#pragma once

#include <string_view>
#include <vector>

#include "gwscan/core/parameter.hpp"
#include "gwscan/models/formula.hpp"
#include "gwscan/spectrum/spectrum.hpp"
#include "scan/value.hpp"

namespace gwscan {

/// A key that every model takes, and that a scan can vary. Parsing, bounds, help, the resolved config, --extend and
/// the key's column all read this record. With no default, the key may be absent.
struct Key {
  Parameter parameter;                       ///< The name, help, bounds and default number.
  std::vector<std::string_view> words = {};  ///< What may stand in place of a number.
  std::string_view default_word = {};
  std::string_view rivals = {};  ///< Names a quantity that several keys can give. A model takes one of them.
  /// Hands a value to the library. It is not called for a key that is absent.
  void (*apply)(Physics&, const Value&) = nullptr;
  /// These three describe the key's column, unless columns.cpp has one of its name.
  std::string_view units = "1";
  std::string_view symbol = {};
  double Observables::*found = nullptr;  ///< What the column shows once the point is solved; by default the input.

  [[nodiscard]] std::string_view name() const { return parameter.key; }
  [[nodiscard]] std::string_view quantity() const { return rivals.empty() ? name() : rivals; }
  [[nodiscard]] Value fallback() const { return {parameter.fallback, default_word}; }
};

const std::vector<Key>& model_keys();
/// Null if there is no such key.
const Key* find_key(std::string_view name);
/// What the keys give, each once and in their order. A model has one axis for each.
const std::vector<std::string_view>& quantities();

/// A key that is true or false. Its default is that of its member.
template <typename Owner>
struct Flag {
  std::string_view key;
  std::string_view help;
  bool Owner::*member;
};

const std::vector<Flag<Settings>>& scan_flags();
const std::vector<Flag<FormulaChoices>>& formula_flags();

}  // namespace gwscan
