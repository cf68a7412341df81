#pragma once

#include <cstddef>
#include <string>

namespace gwscan {

/// A text file as UTF-8 with \n line ends, whether it was saved as UTF-8, -16, -32 or Windows-1252.
/// Throws InputError, also if it has more than `max_bytes`.
std::string read_text_file(const std::string& path, std::size_t max_bytes);

/// Turns the special spaces of pasted text into plain ones, and drops the invisible ones.
std::string with_plain_spaces(std::string text);

}  // namespace gwscan
