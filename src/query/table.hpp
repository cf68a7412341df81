#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace gwscan {

enum class Format : std::uint8_t { table, csv, json, latex };

/// Thrown when the reader of the output has gone. It is no error.
struct ClosedPipe {};

inline constexpr int standard_output = 1;

/// Writes all of `text`. Throws ClosedPipe, or RunError.
void print(std::string_view text, int descriptor = standard_output);

/// NaN stands for no value.
using Cell = std::variant<double, std::string_view>;

/// Streams rows. CSV and JSON have digits that round-trip; a table has six.
class TableWriter {
 public:
  TableWriter(Format format, std::vector<std::string> headings, int descriptor = standard_output);

  void add(std::span<const Cell> row);
  void add(std::initializer_list<Cell> row) { add(std::span(row.begin(), row.size())); }
  /// Writes what is left.
  void finish();

 private:
  void append(const Cell& cell, std::string& text) const;
  void write_aligned();

  Format format_;
  std::vector<std::string> headings_;
  int descriptor_;
  std::string buffer_;
  std::size_t rows_ = 0;
  std::vector<std::string> waiting_;  ///< A table's cells, until there are enough to choose the widths.
  std::vector<std::size_t> widths_;
};

}  // namespace gwscan
