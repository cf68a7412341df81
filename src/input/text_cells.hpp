#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

// One line of a text table.

namespace gwscan {

using Cells = std::vector<std::string_view>;

enum class Separator : std::uint8_t {
  semicolon,
  tab,
  tabs,  ///< A run of tabs counts as one.
  bar,
  comma,
  blanks,
};

enum class LineKind : std::uint8_t {
  empty,  ///< Also a rule, or separators alone.
  comment,
  content,
};
LineKind kind_of(std::string_view line);

/// Replaces `cells` with those of the line, trimmed and unquoted. A comment at the end is left out.
void split_cells(std::string_view line, Separator separator, Cells& cells);
Cells split_cells(std::string_view line, Separator separator);

/// The number of cells, without the empty ones at the end.
std::size_t filled_count(const Cells& cells);

/// The separator that makes the most sense of a row of numbers.
Separator separator_of(std::string_view row);

/// What try_number reads, and the words for infinity and NaN.
std::optional<double> cell_number(std::string_view cell);

/// The same, for a cell that has one comma, for its decimal point.
std::optional<double> comma_number(std::string_view cell);

bool starts_like_number(std::string_view cell);

}  // namespace gwscan
