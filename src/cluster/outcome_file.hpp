#pragma once

#include <cstddef>
#include <string>
#include <utility>

#include "gwscan/core/exit_code.hpp"

namespace gwscan {

/// Where a run tells a job script how it has gone, since a launcher's exit code is not always ours. Each event appends
/// a word and a number as one line. Without a path it does nothing.
class OutcomeFile {
 public:
  OutcomeFile() = default;
  /// Throws InputError if the file cannot be written.
  explicit OutcomeFile(std::string path);

  /// The archive is ready, with this many tasks done.
  void began(std::size_t tasks_done) const { append("began", tasks_done); }
  void saved(std::size_t tasks_done) const { append("saved", tasks_done); }
  void ended(ExitCode code) const { append("ended", static_cast<std::size_t>(code)); }

 private:
  void append(const char* word, std::size_t number) const;

  std::string path_;
};

}  // namespace gwscan
