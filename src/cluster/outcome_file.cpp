#include "cluster/outcome_file.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <future>
#include <thread>

#include "gwscan/core/files.hpp"

namespace gwscan {

OutcomeFile::OutcomeFile(std::string path) : path_(std::move(path)) {
  if (!path_.empty() && !Descriptor(path_, O_WRONLY | O_CREAT | O_APPEND)) throw_file_error("cannot write " + path_);
}

/// A job must be able to end though its disk hangs, so a thread of its own writes. A script copes with a missing line.
void OutcomeFile::append(const char* word, std::size_t number) const {
  constexpr std::chrono::seconds longest_wait(2);
  if (path_.empty()) return;
  std::packaged_task<bool()> task([path = path_, line = fmt::format("{} {}\n", word, number)] {
    const Descriptor file(path, O_WRONLY | O_CREAT | O_APPEND);
    return file && write(file.number(), line.data(), line.size()) > 0 && fdatasync(file.number()) == 0;
  });
  const std::future<bool> written = task.get_future();
  std::thread(std::move(task)).detach();
  written.wait_for(longest_wait);
}

}  // namespace gwscan
