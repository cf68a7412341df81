#include <fmt/format.h>

#include <csignal>
#include <cstdlib>
#include <iostream>
#include <random>
#include <thread>

#include "support/hosts.hpp"

namespace gwscan::test {
namespace {

class Kills : public Workspace {
 protected:
  std::mt19937 random{2604};
};

/// Runs support/kill-at-random.sh, which says what it does. GWSCAN_KILLS sets the number of kills in each of the tests.
std::string kill_at_random(int seed) {
  const char* wanted = std::getenv("GWSCAN_KILLS");
  return fmt::format("bash '{}/tests/support/kill-at-random.sh' '{}/tests/libfaults.so' {} {} >&2", SOURCE_FOLDER,
                     BUILD_FOLDER, seed, wanted != nullptr ? std::stoi(wanted) : 6);
}

void expect_no_change(const std::string& command) {
  Process process(command);
  while (process.running()) std::this_thread::sleep_for(std::chrono::milliseconds(100));  // It may take an hour.
  const Outcome outcome = process.wait();
  EXPECT_EQ(outcome.code, 0);
  std::cout << outcome.err;
}

using Orphans = Workspace;

TEST_F(Orphans, ARankThatOutlivesItsParentStops) {
  write("long.yaml", endless_scan);
  write("rank.sh", R"(: >log
(gwscan run long.yaml 2>>log & until grep -q ' 1 task on ' log; do sleep 0.1; done)
until grep -q 'gwscan resume' log; do sleep 0.1; done)");
  run("timeout 120 mpirun -n 1 bash rank.sh");
  EXPECT_THAT(read_file("log"), HasSubstr("gwscan resume long.h5"));
}

TEST_F(Kills, AtRandomInstantsOnChangingRanksTheyChangeNoBit) {
  solve("whole", cheap_scan);
  expect_no_change(kill_at_random(1));
}

using KillsOnHosts = Hosts;

TEST_F(KillsOnHosts, WithoutCachesTheyChangeNoBit) {
  solve("whole", cheap_scan);
  expect_no_change(on_hosts("", kill_at_random(2)));
}

TEST_F(KillsOnHosts, WithCachesTheyChangeNoBit) {
  solve("whole", cheap_scan);
  expect_no_change(on_hosts("--writeback", kill_at_random(3)));
}

TEST_F(Kills, InTheMiddleOfAWriteTheyLoseOnlyThatBatch) {
  solve("whole", small_scan);
  write("scan.yaml", small_scan);
  run("gwscan run scan.yaml --walltime 0.001");
  for (int count = 1, done = 0; count < 150 && done < 23; count += 1 + static_cast<int>(random() % 12)) {
    if (run(launch(1, fmt::format("tear {}", count)) + "resume scan.h5").code == 0) break;
    ASSERT_GE(status_of("scan.h5"), done);
    done = status_of("scan.h5");
    EXPECT_THAT(query("scan.h5 --columns point,mode,f,omega_h2"),
                testing::IsSubsetOf(query("whole.h5 --columns point,mode,f,omega_h2")));
  }
  succeed("gwscan resume scan.h5");
  EXPECT_TRUE(read_file("scan.h5") == read_file("whole.h5"));
}

TEST_F(Kills, WhileAnArchiveIsCreatedOrExtendedTheyLeaveAWholeOne) {
  const std::string larger =
      replaced(small_scan, "{from: 1e-2, to: 4, points: 12}", "[0.77, {from: 1e-2, to: 4, points: 12}]");
  solve("small", small_scan);
  write("scan.yaml", larger);
  succeed("cp small.h5 whole.h5 && gwscan run scan.yaml --extend -o whole.h5");
  int before_the_move = 0;
  for (int count = 1; count < 1000; count += 20 + static_cast<int>(random() % 40)) {
    std::filesystem::remove("new.h5");
    const int code = run(launch(1, fmt::format("tear {}", count)) + "run scan.yaml -o new.h5").code;
    EXPECT_TRUE(code == 128 + SIGKILL || (code == 0 && count > 100)) << code;
    EXPECT_TRUE(!std::filesystem::exists("new.h5") || status_of("new.h5") >= 0);
    succeed("cp small.h5 scan.h5");
    if (run(launch(1, fmt::format("tear {}", count)) + "run scan.yaml --extend").code == 0)
      break;  // It has fewer writes.
    before_the_move += read_file("scan.h5") == read_file("small.h5") ? 1 : 0;
    EXPECT_GE(query("scan.h5").size(), 96U);
    succeed("gwscan run scan.yaml --extend");
    EXPECT_TRUE(read_file("scan.h5") == read_file("whole.h5"));
    EXPECT_THAT(files(), Not(testing::Contains(testing::StartsWith("scan.h5."))));
  }
  EXPECT_GT(before_the_move, 1);
}

}  // namespace
}  // namespace gwscan::test
