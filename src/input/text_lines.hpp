#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "input/text_table.hpp"

namespace gwscan {

/// The lines of a table's file that are not blank.
struct Lines {
  std::vector<TextLine> content;
  std::vector<TextLine> comments;
};

/// Throws InputError.
Lines lines_of(std::string_view text, const std::string& path, const TableForm& form);

/// The index of the first line that is neither a title nor a heading. Throws InputError.
std::size_t first_row(std::span<const TextLine> content, const std::string& path, const TableForm& form);

}  // namespace gwscan
