#pragma once

#include "gwscan/core/clock.hpp"
#include "scan/queue.hpp"

namespace gwscan {

/// A bar on a terminal; in a log, lines that grow rarer.
class Progress {
 public:
  Progress();
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress();

  /// Cheap, unless it is time to show something.
  void update(const TaskQueue& queue);

 private:
  bool terminal_;
  double interval_;
  Stopwatch running_;
  Stopwatch since_shown_;
};

}  // namespace gwscan
