#pragma once

#include <atomic>
#include <mutex>
#include <optional>
#include <string>

#include "archive/patience.hpp"
#include "cluster/outcome_file.hpp"
#include "cluster/silence.hpp"
#include "cluster/stop.hpp"
#include "gwscan/core/exit_code.hpp"

namespace gwscan {

/// Ends the job if a stop, a write of rank 0, or the tidying up after a run, takes too long. Its thread waits for
/// neither MPI nor a disk.
class Watchdog {
 public:
  Watchdog(const StopRequest& stop, OutcomeFile outcome);

  /// Who is to blame if the job must be ended now.
  void suspect(std::string ranks);
  /// For the advice on how to go on.
  void name_archive(std::string name);
  /// The run has ended in this way, and has said so.
  void conclude(ExitCode code);
  /// The same, on the one rank that speaks for all. It goes into the outcome file too.
  void announce(ExitCode code);
  /// From the first call on, rank 0 must call this often, for as long as its disk answers.
  void note_progress();
  void note_end_of_work();
  void set_rank(int rank);
  /// A later rank waits this much longer, so that an earlier one speaks for all.
  [[nodiscard]] double delay() const { return delay_; }

  /// Ends the job as one that can be resumed, unless it has concluded.
  [[noreturn]] void give_up(const std::string& cause);

 private:
  void look();

  const StopRequest& stop_;
  OutcomeFile outcome_;
  std::recursive_mutex mutex_;
  std::string suspects_;
  std::string archive_;
  std::optional<ExitCode> conclusion_;
  Silence since_conclusion_;
  std::optional<Silence> since_progress_;
  std::atomic<double> delay_;
  Repeater thread_;
};

}  // namespace gwscan
