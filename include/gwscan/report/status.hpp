#pragma once

#include "gwscan/archive/reader.hpp"
#include "gwscan/report/table.hpp"

namespace gwscan {

/// Prints an archive's progress and failures, as a table or as JSON.
void print_status(const ArchiveReader& archive, Format format);

}  // namespace gwscan
