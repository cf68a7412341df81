// Hands out the tasks of a config, one in each message, to workers that do nothing, and prints the jobs a second.

#include <iostream>

#include "cluster/dispatch.hpp"
#include "cluster/mpi_link.hpp"
#include "config/config.hpp"

namespace gwscan {
namespace {

class Idler final : public Executor {
 public:
  void solve(Interval /*steps*/, const Poll& /*poll*/, std::string& /*bytes*/) override { ++tasks_; }
  [[nodiscard]] Tally tally() const override { return {.modes = tasks_}; }

 private:
  std::uint64_t tasks_ = 0;
};

}  // namespace
}  // namespace gwscan

int main(int argc, char** argv) {
  using namespace gwscan;
  if (argc != 2) return 2;
  MpiLink link(infinity);
  const Scan scan = load_config(argv[1]).scan;
  const TaskOrder order(scan);
  Idler idler;
  Saver saver([](const std::vector<Results>&) {}, scan.task_count());
  if (link.world.rank() != 0) {
    work(link, order, idler, &saver);
    return 0;
  }
  TaskQueue queue(order, std::vector<bool>(scan.task_count()),
                  {.workers = static_cast<std::size_t>(link.world.size()), .longest_job = 1});
  link.pulse.note_start();
  const Stopwatch clock;
  const Outcome outcome = coordinate(link, order, queue, idler, saver, [] {});
  // Tasks that the coordinator takes itself cost no message, and do not count.
  std::cout << static_cast<double>(outcome.tally.modes - idler.tally().modes) / clock.seconds() << '\n';
}
