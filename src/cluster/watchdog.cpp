#include "cluster/watchdog.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "cluster/launcher.hpp"
#include "cluster/world.hpp"
#include "gwscan/core/text.hpp"

namespace gwscan {

Watchdog::Watchdog(const StopRequest& stop, OutcomeFile outcome)
    : stop_(stop),
      outcome_(std::move(outcome)),
      delay_(is_secondary_rank() ? 2 : 0),
      thread_(0.1, [this] { look(); }) {}

void Watchdog::suspect(std::string ranks) {
  const std::scoped_lock lock(mutex_);
  suspects_ = std::move(ranks);
}

void Watchdog::name_archive(std::string name) {
  const std::scoped_lock lock(mutex_);
  archive_ = std::move(name);
}

void Watchdog::conclude(ExitCode code) {
  const std::scoped_lock lock(mutex_);
  conclusion_ = code;
  since_conclusion_.end();
}

void Watchdog::announce(ExitCode code) {
  conclude(code);
  outcome_.ended(code);
}

void Watchdog::note_progress() {
  const std::scoped_lock lock(mutex_);
  since_progress_.emplace();
}

void Watchdog::note_end_of_work() {
  const std::scoped_lock lock(mutex_);
  since_progress_.reset();
}

void Watchdog::set_rank(int rank) { delay_ = rank == 0 ? 0 : std::min(2 + std::log2(rank), 4.0); }

void Watchdog::look() {
  // Nobody else would end such a rank, and Open MPI 5 can deadlock its threads on the broken connection to another.
  if (has_lost_launcher()) StopRequest::raise();
  const std::scoped_lock lock(mutex_);
  if (const double for_the_disk = 4 * patience(); since_progress_ && since_progress_->seconds() > for_the_disk)
    give_up(fmt::format("the file system did not answer rank 0 for {:g} s", for_the_disk));
  const double limit = StopRequest::time_to_end() + delay_;
  if (stop_.seconds_since_raised() < limit && !(conclusion_ && since_conclusion_.seconds() > limit)) return;
  give_up(!suspects_.empty() ? suspects_ + " did not answer" : "the file system or MPI did not answer in time");
}

void Watchdog::give_up(const std::string& cause) {
  const std::scoped_lock lock(mutex_);
  if (conclusion_) {
    warn(cause);
    World::abort(*conclusion_);
  }
  say(fmt::format("stopped, since {}. What was saved stays. To go on{}", cause,
                  archive_.empty() ? ", run the same command again" : ": gwscan resume " + shell_word(archive_)));
  outcome_.ended(ExitCode::stopped);
  World::abort(ExitCode::stopped);
}

}  // namespace gwscan
