#include "archive/patience.hpp"

#include <cstdlib>

#include "gwscan/core/error.hpp"
#include "gwscan/core/number.hpp"
#include "gwscan/core/text.hpp"

namespace gwscan {
namespace {

double read_patience() {
  const char* text = std::getenv("GWSCAN_PATIENCE");
  if (text == nullptr || *text == '\0') return default_patience;
  const double seconds = try_number(text).value_or(0);
  if (!(3 <= seconds && seconds <= 86400)) {
    throw InputError("GWSCAN_PATIENCE is " + quote(text) + "; it must be a number of seconds from 3 to 86400");
  }
  return seconds;
}

}  // namespace

double patience() {
  static const double seconds = read_patience();
  return seconds;
}

Repeater::Repeater(double interval_seconds, std::function<void()> action)
    : thread_([this, interval = std::chrono::duration<double>(interval_seconds), repeated = std::move(action)] {
        for (std::unique_lock lock(mutex_); !ending_.wait_for(lock, interval, [this] { return ended_; }); lock.lock()) {
          lock.unlock();
          repeated();
        }
      }) {}

Repeater::~Repeater() {
  {
    const std::scoped_lock lock(mutex_);
    ended_ = true;
  }
  ending_.notify_one();
  thread_.join();
}

void sleep_seconds(double seconds) { std::this_thread::sleep_for(std::chrono::duration<double>(seconds)); }

}  // namespace gwscan
