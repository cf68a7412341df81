#pragma once

#include <algorithm>

#include "gwscan/core/clock.hpp"

namespace gwscan {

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

}  // namespace gwscan
