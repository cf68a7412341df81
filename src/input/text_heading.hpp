#pragma once

#include <span>

#include "input/text_table.hpp"

// The lines above the rows of a text table.

namespace gwscan {

/// A title or comment, without its comment signs.
std::string_view remark_of(std::string_view line);

/// The words of a heading. A unit in brackets, or after "in" or "/", stays with its name.
std::vector<std::string> heading_words(std::string_view text);

/// How many cells of a line without numbers are names, under the separator that gives the most.
std::size_t names_in(std::string_view text, const TableForm& form);

struct RowShape {
  Separator separator;
  std::size_t cells;
  std::size_t filled;  ///< Without the empty cells at the end.
  bool numbered;       ///< The first column counts the rows, and may have no name.
};

struct Heading {
  std::vector<std::string> names;
  std::size_t end = 0;        ///< The index of the line after it. Zero if it is a list, or there is none.
  bool plain = false;         ///< It is no comment.
  std::size_t rival_end = 0;  ///< That of a line which fits as well, and says otherwise.
};

/// The heading among these lines that fits the rows. It has no names if there is none.
Heading find_heading(std::span<const TextLine> above, const RowShape& shape, const TableForm& form);

}  // namespace gwscan
