#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "input/relation.hpp"
#include "query/columns.hpp"

namespace gwscan {

/// COLUMN OPERATOR VALUE. Numbers that differ by rounding are equal. A missing value passes only `!=`.
/// A point also equals what its config has asked for: a word such as instant, or a T_rh that was met only nearly.
class Condition {
 public:
  /// Throws InputError. `columns` must outlive the condition.
  Condition(std::string_view text, const Columns& columns);

  [[nodiscard]] const Column& column() const { return *column_; }
  /// NaN for a word.
  [[nodiscard]] double target() const { return target_; }
  [[nodiscard]] bool admits(double value, const Value& asked = {}) const;
  [[nodiscard]] bool holds(const Row& row) const { return admits(column_->value(row), column_->asked(row)); }

 private:
  void choose_word(std::string_view typed);
  void choose_set(std::string_view typed);
  [[nodiscard]] bool passes(bool equal, bool less) const;

  const Column* column_ = nullptr;
  Relation::Sign sign_ = Relation::Sign::equal;
  double target_ = not_a_number;
  double slack_ = 0;
  std::string word_;
  std::size_t wanted_set_ = 0;  ///< Of a column that holds sets of words.
};

/// Each text holds one condition, or several joined by commas.
std::vector<Condition> parse_conditions(const std::vector<std::string>& texts, const Columns& columns);

}  // namespace gwscan
