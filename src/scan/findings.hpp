#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace gwscan {

/// What a user must know of some points: that they have a caution, or a status other than ok.
struct Finding {
  enum class Kind : std::uint8_t { caution, status };
  std::string count;  ///< "3 points".
  std::string_view name;
  std::string_view brief;
  std::string advice;  ///< All of it in sentences, with what to change.
  Kind kind;
};

/// One for each status that occurs, but ok and pending. The counts are by status.
std::vector<Finding> status_findings(std::span<const std::size_t> points, std::span<const std::size_t> modes);

/// Whether they are so many that their advice would take much of the screen.
bool need_a_table(std::span<const Finding> findings);

/// One short line for each, and a last one that says how to get the advice.
std::string table_of(std::span<const Finding> findings, const std::string& archive);

/// Writes a few to stderr in full, and more as a table.
void warn_of(std::span<const Finding> findings, const std::string& archive);

}  // namespace gwscan
