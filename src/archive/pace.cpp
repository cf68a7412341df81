#include "archive/pace.hpp"

#include <chrono>
#include <fstream>

#include "gwscan/core/files.hpp"

namespace gwscan {
namespace {

std::filesystem::path pace_path(const std::filesystem::path& archive) {
  return sidecar(weakly_canonical(archive), ".pace");
}

}  // namespace

void begin_pace(const std::filesystem::path& archive, const std::string& token, std::size_t tasks_done) {
  forget_pace(archive);  // That of a killed job may be another user's.
  std::ofstream(pace_path(archive)) << token + ' ' + std::to_string(tasks_done) + '\n';
}

void forget_pace(const std::filesystem::path& archive) {
  std::error_code absent;
  remove(sidecar(archive, ".pace"), absent);
}

std::optional<Pace> read_pace(const std::filesystem::path& archive, const Claim& writer, std::size_t tasks_done,
                              std::size_t task_count) {
  const std::filesystem::path path = pace_path(archive);
  std::string token;
  std::size_t done_before = 0;
  const bool whole = static_cast<bool>(std::ifstream(path) >> token >> done_before);
  std::error_code gone;
  // Both times are the file server's, so the hosts' clocks need not agree.
  const double seconds = std::chrono::duration<double>(writer.beat - last_write_time(path, gone)).count();
  if (!whole || gone || token != writer.token || tasks_done <= done_before || seconds <= 0) return std::nullopt;
  const double rate = static_cast<double>(tasks_done - done_before) / seconds;
  return Pace{rate, static_cast<double>(task_count - tasks_done) / rate};
}

}  // namespace gwscan
