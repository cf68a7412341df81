#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <variant>

#include "cluster/backlog.hpp"

namespace gwscan {

/// What was really solved in one run, and not shared or reused.
struct Tally {
  std::uint64_t backgrounds = 0;
  std::uint64_t modes = 0;
};

namespace message {

struct Job {
  Interval steps;
};

/// The last order: drop the work in hand, save, and say goodbye.
struct Stop {};

/// The worker has solved the first `count` steps of its job, and gives back the rest.
struct Solved {
  Interval job;
  std::size_t count = 0;
  double seconds = 0;
};

/// From a worker that writes. One that does not sends its Results.
struct Saved {
  Interval steps;
};

/// The worker got a signal.
struct Warned {};

struct Failed {
  std::string cause;
};

/// The last report.
struct Goodbye {
  Tally tally;
};

}  // namespace message

/// From rank 0 to a worker.
using Order = std::variant<message::Job, message::Stop>;
/// From a worker to rank 0.
using Report =
    std::variant<message::Solved, Results, message::Saved, message::Warned, message::Failed, message::Goodbye>;

/// A message as it travels.
struct Packet {
  int kind = 0;
  std::string bytes = {};
  int source = 0;
};

Packet pack(Order order);
Packet pack(Report report);
Order order_in(Packet packet);
Report report_in(Packet packet);

}  // namespace gwscan
