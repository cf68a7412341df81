#pragma once

#include <vector>

#include "archive/reader.hpp"
#include "scan/findings.hpp"

namespace gwscan {

/// What an archive holds, by its checksums.
struct Census {
  std::vector<bool> done;  ///< By task. A point's own columns belong to its first task.
  std::size_t tasks_done = 0;
  std::size_t tasks_damaged = 0;
  bool inputs_damaged = false;
  std::vector<std::size_t> points;  ///< By status, as the schema lists them.
  std::vector<std::size_t> modes;
  std::size_t below_bbn = 0;
  std::size_t formula_points_from_format_1 = 0;

  std::vector<Finding> findings;  ///< The cautions, and then the statuses.
};

/// Reads the whole archive, a chunk at a time, and polls between the chunks.
Census take_census(
    const ArchiveReader& archive, const Poll& poll = [] {});

}  // namespace gwscan
