#pragma once

#include <string>
#include <string_view>

#include "scan/table.hpp"

namespace gwscan {

/// A table as bytes, but for its names, which the resolved config has: a line with the number of rows and the words,
/// then the numbers, and then the codes.
std::string packed_table(const TableData& table);

/// Takes the first table off `packed`. Throws InputError.
TableData unpacked_table(std::string_view& packed, std::size_t columns);

}  // namespace gwscan
