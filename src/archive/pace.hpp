#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>

#include "archive/claim.hpp"

namespace gwscan {

/// How fast the job that writes an archive has been, on average since it began to solve.
struct Pace {
  double tasks_per_second = 0;
  double seconds_left = 0;  ///< At that rate.
};

/// For the job that holds the lock with this token: notes in ARCHIVE.pace that it begins to solve now. A failure only
/// costs `status` its estimate.
void begin_pace(const std::filesystem::path& archive, const std::string& token, std::size_t tasks_done);
void forget_pace(const std::filesystem::path& archive);

/// Empty until the job of this claim has saved a task.
std::optional<Pace> read_pace(const std::filesystem::path& archive, const Claim& writer, std::size_t tasks_done,
                              std::size_t task_count);

}  // namespace gwscan
