#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "cluster/messages.hpp"

namespace gwscan {

enum class Health : std::uint8_t {
  well,
  stuck,  ///< It answers, but its work does not move, as when its disk hangs.
  silent,
};

struct HealthChange {
  int rank = 0;
  Health health{};
};

/// All that the coordinator and a worker know of the other ranks. MpiLink is the real one. No call waits for another
/// rank, and messages from one rank arrive in their order.
class Link {
 public:
  virtual ~Link() = default;

  [[nodiscard]] virtual int size() const = 0;
  /// Whether this rank can solve without taking the core of another.
  [[nodiscard]] virtual bool has_own_core() const = 0;
  /// These ranks, for a message.
  [[nodiscard]] virtual std::string describe(const std::vector<int>& ranks) const = 0;

  virtual void send_order(int rank, Order order) = 0;
  virtual void send_report(Report report) = 0;
  /// Moves on what was sent. It must be called all along.
  virtual void flush() = 0;
  virtual std::optional<Order> next_order() = 0;
  /// With the rank that has sent it.
  virtual std::optional<std::pair<int, Report>> next_report() = 0;
  /// On rank 0: who has fallen silent or come back since the last call.
  virtual std::vector<HealthChange> health_changes() = 0;

  /// Whether this rank has got a signal.
  [[nodiscard]] virtual bool signalled() const = 0;
  /// The same, or the time is up.
  [[nodiscard]] virtual bool must_stop() const = 0;
  virtual void raise_stop() = 0;

  /// Each role tells often that it moves on, unless its disk hangs, until it has nothing more to do.
  enum class Role : std::uint8_t { worker, coordinator };
  virtual void note_progress(Role role) = 0;
  virtual void note_end_of_work(Role role) = 0;
};

}  // namespace gwscan
