#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "scan/value.hpp"

namespace gwscan {

struct Key;

/// Evenly spaced values, both ends included. A lone number is a range of one point.
struct Range {
  double from = 0;
  double to = 0;
  std::size_t points = 1;  ///< Zero for a range that a sample draws from.
  bool linear = false;
  bool whole = false;  ///< Only whole numbers may be drawn.

  /// Rounded to 15 digits, so that a log grid holds 0.01 and not 0.010000000000000002.
  [[nodiscard]] double at(std::size_t index) const;
};

/// The value that a column of a point is to have.
struct Target {
  std::string column;
  double value = 0;

  bool operator==(const Target&) const = default;
};

/// The values that one key of a config scans: its words, and then its numbers. With neither, the key is absent, and
/// the axis has one empty value. Of the numbers from a sample, a table or a range that is solved, it holds only the
/// lowest and the highest.
struct Axis {
  enum class Source : std::uint8_t { list, sample, table, solved };

  std::string key;
  std::vector<Range> terms;        ///< The numbers as typed.
  std::vector<double> values;      ///< Ascending, each once. Filled by expand().
  std::vector<std::string> words;  ///< In alphabetical order and each once, after expand().
  const Key* record = nullptr;     ///< Null for a model's own parameter, and for the wavenumbers.
  bool shared = false;             ///< Set for all models, not by one.
  Source source = Source::list;
  std::size_t column = 0;    ///< In the model's table.
  std::string formula = {};  ///< Of the file's columns, if that is how the table gives the values.
  Target target = {};        ///< What its one range is solved for, if it is.

  /// What it multiplies the points by, before repeats are dropped.
  [[nodiscard]] double typed_size() const;
  void expand();

  [[nodiscard]] std::size_t size() const;
  [[nodiscard]] Value at(std::size_t index) const;
  /// Forgives rounding.
  [[nodiscard]] std::optional<std::size_t> index_of(const Value& value) const;

  [[nodiscard]] bool has(std::string_view word) const;
  /// Whether one of its words is a formula, and none of the key's own.
  [[nodiscard]] bool is_formula(std::string_view word) const;
  /// Whether a key of `model_keys()` has any value but its default, typed or not.
  [[nodiscard]] bool is_set() const;
};

}  // namespace gwscan
