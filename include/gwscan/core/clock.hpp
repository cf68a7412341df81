#pragma once

#include <chrono>

namespace gwscan {

class Stopwatch {
 public:
  [[nodiscard]] double seconds() const { return std::chrono::duration<double>(Clock::now() - start_).count(); }

  /// True, and starts again, if `interval` seconds have passed.
  bool lap(double interval) {
    if (seconds() < interval) return false;
    start_ = Clock::now();
    return true;
  }

 private:
  using Clock = std::chrono::steady_clock;
  Clock::time_point start_ = Clock::now();
};

}  // namespace gwscan
