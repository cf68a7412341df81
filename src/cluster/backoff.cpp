#include "cluster/backoff.hpp"

#include <algorithm>
#include <chrono>
#include <thread>

namespace gwscan {

void Backoff::pause() {
  constexpr int yields = 100;
  calls_ = std::min(calls_ + 1, yields + 50);
  if (calls_ <= yields) {
    std::this_thread::yield();
  } else {
    std::this_thread::sleep_for(std::chrono::microseconds(20 * (calls_ - yields)));
  }
}

}  // namespace gwscan
