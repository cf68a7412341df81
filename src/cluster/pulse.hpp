#pragma once

#include <atomic>
#include <cstdint>
#include <filesystem>
#include <mutex>
#include <optional>
#include <vector>

#include "cluster/channel.hpp"
#include "cluster/link.hpp"
#include "cluster/silence.hpp"
#include "cluster/watchdog.hpp"
#include "cluster/world.hpp"

namespace gwscan {

/// Finds out who has fallen silent, from a thread of its own: each worker calls rank 0 now and then, which answers.
/// If rank 0 does not, a worker ends the job. If MPI allows no threads, everyone counts as well.
class Pulse {
 public:
  /// Collective.
  Pulse(const World& world, Watchdog& watchdog);
  Pulse(const Pulse&) = delete;
  Pulse& operator=(const Pulse&) = delete;
  /// Collective.
  ~Pulse();

  /// A worker that hears nothing looks at this archive's heartbeat. While that goes on, it is the one that is cut off.
  void watch_heartbeat_of(const std::filesystem::path& archive, const std::string& token);
  /// A worker at work calls this often, unless its disk hangs.
  void note_progress() { progress_ = Progress::made; }
  void note_end_of_work() { progress_ = Progress::not_due; }

  /// On rank 0. Until this call, a silent worker ends the job, since the start needs all ranks.
  void note_start() { started_ = true; }
  std::vector<HealthChange> take_changes();

 private:
  enum class Progress : std::uint8_t { not_due, made, awaited };

  struct Peer {
    Health health = Health::well;
    double heard = 0;  ///< By `clock_`.
    bool left = false;
  };

  void listen_to_workers();
  void judge_workers();
  void call_rank_0();
  bool is_stuck();
  bool heart_has_beaten();

  const World& world_;
  Watchdog& watchdog_;
  Channel channel_;
  Silence clock_;
  std::vector<Peer> peers_;  ///< By rank; a worker has only rank 0.
  bool awaits_answer_ = false;
  double last_look_ = 0;  ///< At the heartbeat.
  double beaten_ = 0;
  std::optional<std::filesystem::file_time_type> last_beat_;
  Silence since_progress_;
  Silence since_archive_;
  std::atomic<Progress> progress_ = Progress::not_due;
  std::atomic<bool> started_ = false;

  std::mutex mutex_;  ///< For these three.
  std::filesystem::path archive_;
  std::string token_;
  std::vector<HealthChange> changes_;

  std::optional<Repeater> thread_;
};

}  // namespace gwscan
