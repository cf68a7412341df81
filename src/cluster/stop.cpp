#include "cluster/stop.hpp"

#include <algorithm>
#include <atomic>
#include <csignal>

#include "archive/patience.hpp"

namespace gwscan {
namespace {

std::atomic<bool> signal_seen = false;

void note_signal(int /*number*/) { signal_seen = true; }

}  // namespace

StopRequest::StopRequest(double walltime_seconds) : walltime_seconds_(walltime_seconds) {
  struct sigaction action {};
  action.sa_handler = note_signal;
  action.sa_flags = SA_RESTART;
  for (const int number : {SIGUSR1, SIGTERM, SIGINT}) sigaction(number, &action, nullptr);
  struct sigaction hangup {};
  sigaction(SIGHUP, nullptr, &hangup);
  if (hangup.sa_handler != SIG_IGN) sigaction(SIGHUP, &action, nullptr);  // nohup keeps its meaning.
}

bool StopRequest::signalled() { return signal_seen; }

void StopRequest::raise() { signal_seen = true; }

double StopRequest::seconds_since_raised() const {
  if (double never = infinity; raised()) raised_at_.compare_exchange_strong(never, seconds());
  return seconds() - raised_at_;
}

// With the launcher's own time, the last of these must stay under the 30 s that a stop may take.
double StopRequest::time_to_answer() { return std::min(patience(), 8.0); }
double StopRequest::time_to_read() { return time_to_answer() + 5; }
double StopRequest::time_to_end() { return time_to_read() + 3; }

}  // namespace gwscan
