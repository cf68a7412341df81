#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "formula/expression.hpp"

// What the names in a formula mean.

namespace gwscan::syntax {

struct Function {
  enum class Form : std::uint8_t { plain, reciprocal, squared };
  std::string_view name;
  Operation operation;
  Form form = Form::plain;
};

/// In any letter case, and under any of its usual names. Null if there is none.
const Function* find_function(std::string_view name);

struct Symbol {
  /// `capital_e` is Mathematica's e, unless it is a parameter that was never listed.
  enum class Kind : std::uint8_t { phi, lambda, m, pi, e, capital_e, planck_mass, parameter };
  Kind kind = Kind::parameter;
  std::size_t parameter = 0;
};

/// Parameters come first, so that no new spelling takes a name from one.
std::optional<Symbol> find_symbol(std::string_view name, std::span<const std::string> parameters);

/// Throws InputError.
void check_parameter_name(const std::string& name);

/// What to type in place of a name that means nothing.
std::string remedy_for(const std::string& name, std::span<const std::string> parameters, bool called);

}  // namespace gwscan::syntax
