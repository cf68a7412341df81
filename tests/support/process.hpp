#pragma once

#include <sys/types.h>

#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace gwscan::test {

struct Outcome {
  int code;  ///< 128 + N after signal N.
  std::string out;
  std::string err;
};

/// Waits until `condition` holds. It throws after a time that only a hang should reach.
void await(const std::function<bool()>& condition, const std::string& what);

/// A bash command in the background. Whatever is left of it is ended with it.
class Process {
 public:
  explicit Process(const std::string& command);
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;
  ~Process();

  [[nodiscard]] pid_t id() const { return id_; }
  [[nodiscard]] std::vector<pid_t> children() const;
  [[nodiscard]] std::string err() const;
  bool running();
  Outcome wait();

 private:
  std::string stem_;
  pid_t id_ = 0;
  std::optional<int> code_;
};

}  // namespace gwscan::test
