#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "cluster/link.hpp"
#include "cluster/saver.hpp"
#include "gwscan/core/work.hpp"
#include "scan/queue.hpp"

namespace gwscan {

/// What a rank does with its jobs.
class Executor {
 public:
  virtual ~Executor() = default;
  /// Solves the first of `steps`, the rest of a job, and appends the result. Calls `poll` often, which may throw.
  virtual void solve(Interval steps, const Poll& poll, std::string& bytes) = 0;
  [[nodiscard]] virtual Tally tally() const = 0;
};

/// Solves jobs until rank 0 says stop. Without a saver, the results go to rank 0. `serve` is called all along, and
/// tells whether it had something to do.
void work(
    Link& link, const TaskOrder& order, Executor& executor, Saver* saver,
    const std::function<bool()>& serve = [] { return false; });

/// How the handing out of a queue has ended.
struct Outcome {
  Tally tally;
  std::vector<int> missing;  ///< The ranks that said no goodbye. No collective call can be made then.
  bool deserted = false;     ///< It stopped because most ranks fell silent.
};

/// For rank 0. Hands out the queue until all is saved or any rank is asked to stop, and calls `tick` all along.
/// Alone, or among a few ranks that each have a core, it takes jobs too. `saver` takes all results that reach it.
Outcome coordinate(Link& link, const TaskOrder& order, TaskQueue& queue, Executor& executor, Saver& saver,
                   const Poll& tick);

}  // namespace gwscan
