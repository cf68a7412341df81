#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "formula/expression.hpp"
#include "formula/names.hpp"
#include "formula/tokens.hpp"

namespace gwscan::syntax {

/// How much of what follows a reader could take into an exponent or an argument that has no brackets.
enum class Reach : std::uint8_t {
  nothing,
  touching_name,      ///< phi^2n
  factor,             ///< e^-a phi
  factor_or_divisor,  ///< √2/3
  whole_product,      ///< cos 2*phi
};

/// A part of a formula: the step that computes it, and its plain spelling for messages.
struct Part {
  std::size_t step = 0;
  std::string text;
  Reach reach = Reach::nothing;
  std::string head;        ///< The spelling of that other reading, before what it takes in
  std::string tail = ")";  ///< and after it.
};

Part enclosed(const Part& part);

/// Throws InputError if there are more.
const Part& only(const std::vector<Part>& parts);

[[noreturn]] void two_readings(const std::string& first, const std::string& second);

/// Writes the steps of the parts that the parser finds.
class Builder {
 public:
  explicit Builder(std::size_t parameters);

  Part number(long double value, const std::string& text);
  Part symbol(const Symbol& symbol, const std::string& text);
  Part negated(const Part& part);
  /// `sign` is one of + - * / ^.
  Part join(const Part& left, char sign, const Part& right);
  Part call(const Function& function, const Part& argument);
  /// `name` and `bracket` are as typed, which tells the language.
  Part call(const Function& function, const std::vector<Part>& arguments, const Token& name, const Token& bracket);
  Expression finish(const Part& result);

  /// How often phi has stood so far.
  [[nodiscard]] int phis() const { return phis_; }

 private:
  std::size_t constant(long double value) { return expression_.add({.value = value}); }
  std::size_t apply(Operation operation, std::size_t step) { return expression_.add({operation, step, step}); }

  Expression expression_;
  std::size_t phi_;
  std::size_t lambda_;
  int phis_ = 0;
};

}  // namespace gwscan::syntax
