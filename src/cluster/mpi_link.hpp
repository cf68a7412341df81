#pragma once

#include <functional>
#include <string>

#include "cluster/channel.hpp"
#include "cluster/link.hpp"
#include "cluster/outcome_file.hpp"
#include "cluster/pulse.hpp"
#include "cluster/stop.hpp"
#include "cluster/watchdog.hpp"
#include "cluster/world.hpp"

namespace gwscan {

/// The ranks of a run, over MPI, with the threads that watch them. Making and destroying it are collective.
class MpiLink final : public Link {
 public:
  explicit MpiLink(double walltime_seconds, OutcomeFile outcome = {}, bool threads = true);

  /// Ends all ranks with exit code 1, and one message however many of them fail. Rank 0 calls `tidy` first.
  [[noreturn]] void fail(const std::string& cause, const std::function<void()>& tidy);

  [[nodiscard]] int size() const override { return world.size(); }
  [[nodiscard]] bool has_own_core() const override { return world.has_own_core(); }
  [[nodiscard]] std::string describe(const std::vector<int>& ranks) const override { return world.describe(ranks); }
  void send_order(int rank, Order order) override { orders_.send(rank, pack(order)); }
  void send_report(Report report) override { reports_.send(0, pack(std::move(report))); }
  void flush() override;
  std::optional<Order> next_order() override;
  std::optional<std::pair<int, Report>> next_report() override;
  std::vector<HealthChange> health_changes() override { return pulse.take_changes(); }
  [[nodiscard]] bool signalled() const override { return StopRequest::signalled(); }
  [[nodiscard]] bool must_stop() const override { return stop.raised(); }
  void raise_stop() override { StopRequest::raise(); }
  void note_progress(Role role) override { role == Role::worker ? pulse.note_progress() : watchdog.note_progress(); }
  void note_end_of_work(Role role) override {
    role == Role::worker ? pulse.note_end_of_work() : watchdog.note_end_of_work();
  }

  StopRequest stop;  ///< Before the world, so that a signal during MPI_Init is caught.
  Watchdog watchdog;
  World world;
  Pulse pulse{world, watchdog};

 private:
  Channel orders_{world.communicator()};
  Channel reports_{world.communicator()};
};

}  // namespace gwscan
