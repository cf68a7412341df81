#include "cluster/progress.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <filesystem>

#include "core/readable.hpp"
#include "gwscan/core/text.hpp"

namespace gwscan {
namespace {

/// mpirun gives its ranks a pipe, so under it the question is where its own stderr goes.
bool stderr_is_terminal() {
  const char* term = std::getenv("TERM");
  if (term != nullptr && std::string_view(term) == "dumb") return false;
  if (std::getenv("OMPI_COMM_WORLD_SIZE") == nullptr) return isatty(STDERR_FILENO) == 1;
  std::error_code unknown;
  const std::string target = std::filesystem::read_symlink(fmt::format("/proc/{}/fd/2", getppid()), unknown);
  return target.starts_with("/dev/pts/") || target.starts_with("/dev/tty");
}

void redraw(const std::string& line) { (void)std::fputs(("\r" + line + "\x1b[K").c_str(), stderr); }

}  // namespace

Progress::Progress() : terminal_(stderr_is_terminal()), interval_(terminal_ ? 0.1 : 5) {}

Progress::~Progress() {
  if (terminal_) redraw("");
}

void Progress::update(const TaskQueue& queue) {
  if (!since_shown_.lap(interval_)) return;
  const double share = std::clamp(queue.progress(), 0.0, 1.0);
  const double done = static_cast<double>(queue.tasks_done()) / static_cast<double>(queue.task_count());
  const std::string left =
      share > 0 ? fmt::format(", about {} left", readable_duration(running_.seconds() * (1 - share) / share)) : "";
  const std::string text =
      fmt::format("{} of {} tasks ({:.0f}%){}", queue.tasks_done(), queue.task_count(), 100 * done, left);
  if (terminal_) {
    constexpr std::size_t width = 20;
    redraw(fmt::format("[{:<{}}] {}", std::string(static_cast<std::size_t>(done * width), '#'), width, text));
  } else {
    say(text);
    interval_ = std::min(1.5 * interval_, 600.0);
  }
}

}  // namespace gwscan
