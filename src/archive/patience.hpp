#pragma once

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
