#pragma once

#include <algorithm>
#include <condition_variable>
#include <functional>
#include <mutex>
#include <thread>

#include "gwscan/core/clock.hpp"

// Tools for keeping an eye on other processes.

namespace gwscan {

inline constexpr double default_patience = 30;

/// How long a rank may be silent, in seconds: GWSCAN_PATIENCE, if that is set. Throws InputError.
double patience();

/// Tells how long something has not been heard from. It must be asked several times a second, and leaves out longer
/// gaps: this process was frozen then, and could not have heard.
class Silence {
 public:
  void end() { *this = {}; }
  double seconds() {
    constexpr double longest_step = 1;
    seconds_ += std::min(since_asked_.seconds(), longest_step);
    since_asked_ = {};
    return seconds_;
  }

 private:
  Stopwatch since_asked_;
  double seconds_ = 0;
};

/// Calls a function again and again, on a thread of its own, until it is destroyed. The function must not throw.
class Repeater {
 public:
  Repeater(double interval_seconds, std::function<void()> action);
  Repeater(const Repeater&) = delete;
  Repeater& operator=(const Repeater&) = delete;
  ~Repeater();

 private:
  std::mutex mutex_;
  std::condition_variable ending_;
  bool ended_ = false;
  std::thread thread_;
};

void sleep_seconds(double seconds);

}  // namespace gwscan
