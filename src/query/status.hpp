#pragma once

#include "archive/reader.hpp"
#include "query/table.hpp"

namespace gwscan {

/// Prints an archive's progress and failures, as a table or as JSON.
void print_status(const ArchiveReader& archive, Format format, bool explain);

}  // namespace gwscan
