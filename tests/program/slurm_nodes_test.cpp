#include <fmt/format.h>
#include <gtest/gtest.h>

#include "support/workspace.hpp"

namespace gwscan::test {
namespace {

/// A private SLURM of three nodes with two CPUs each. whole.h5 is scan.yaml, solved without a break.
class SlurmNodes : public Workspace {
 protected:
  void SetUp() override {
    if (run("PATH=$PATH:/usr/sbin; type slurmctld slurmd munged && unshare --net --mount --pid --fork true").code != 0)
      GTEST_SKIP() << "this needs root, namespaces and SLURM";
    solve("whole", small_scan);
    write("scan.yaml", small_scan);
  }

  /// Runs a bash script on the controller. Jobs from its `submit` are slow until SLURM has restarted them.
  [[nodiscard]] std::string on_cluster(const std::string& script) const {
    write(folder / "script", fmt::format(R"script(set -e
      export GWSCAN_JOBS='{0}/jobs' GWSCAN_PATIENCE=8
      submit() {{ sbatch --quiet --export="ALL,LD_PRELOAD={1}/tests/libfaults.so,FAULT=slow 1 1000" "$@"; }}
      await() {{ until "$@"; do ((SECONDS < 280)) || {{ tail ./*log >&2; exit 1; }}; sleep 0.3; done; }}
      has_begun() {{ grep -qs ' tasks on ' "$1"; }}
      queue_is_empty() {{ [[ -z $(squeue --noheader) ]]; }}
      ending_of() {{ squeue --noheader --states=all --jobs="$1" --Format=State,RestartCnt | xargs; }}
      {2})script",
                                         SOURCE_FOLDER, BUILD_FOLDER, script));
    return succeed(fmt::format("exec '{}/tests/support/local-nodes.sh' -- bash '{}/script'", SOURCE_FOLDER,
                               folder.string()))
        .out;
  }

  static bool is_whole(const std::string& archive) { return read_file(archive) == read_file("whole.h5"); }
};

TEST_F(SlurmNodes, AJobGetsAsManyRanksAsWereAskedFor) {
  (void)on_cluster(R"(
    sbatch --wait --output=1.log --nodes=3 --ntasks-per-node=2 "$GWSCAN_JOBS/scan.sbatch" scan.yaml
    sbatch --wait --output=2.log --nodes=2 --exclusive "$GWSCAN_JOBS/scan.sbatch" scan.yaml --force)");
  EXPECT_THAT(read_file("1.log"), HasSubstr("on 6 ranks"));
  EXPECT_THAT(read_file("2.log"), HasSubstr("on 4 ranks"));
  EXPECT_TRUE(is_whole("scan.h5"));
}

TEST_F(SlurmNodes, TheLastTaskOfAnArrayRequeuesItselfAlone) {
  for (const std::string name : {"cancelled", "other"}) write(name + ".yaml", small_scan);
  EXPECT_EQ(on_cluster(R"(
    submit --array=0-2 --ntasks=2 --output=%a.log "$GWSCAN_JOBS/array.sbatch" cancelled.yaml other.yaml scan.yaml -- --force
    for task in 0 1 2; do await has_begun $task.log; done
    scancel 1_0
    scancel --batch --signal=USR1 1_2
    await queue_is_empty
    for task in 0 1 2; do ending_of 1_$task; done)"),
            "CANCELLED 0\nCOMPLETED 0\nCOMPLETED 1\n");
  EXPECT_TRUE(is_whole("scan.h5") && is_whole("other.h5"));
}

TEST_F(SlurmNodes, AJobOutlivesTheCrashOfItsFirstNode) {
  const std::string ending = on_cluster(R"(
    submit --nodes=2 --ntasks-per-node=1 --output=log "$GWSCAN_JOBS/scan.sbatch" scan.yaml
    await has_begun log
    squeue --noheader --Format=BatchHost | xargs crash-node
    await queue_is_empty
    ending_of 1)");
  EXPECT_EQ(ending, "COMPLETED 1\n") << read_file("log");
  EXPECT_TRUE(is_whole("scan.h5"));
}

TEST_F(SlurmNodes, APreemptedJobSaysThatItWillGoOnAndDoes) {
  const std::string ending = on_cluster(R"(
    submit --nodes=3 --ntasks-per-node=1 --output=log "$GWSCAN_JOBS/scan.sbatch" scan.yaml --force
    await has_begun log
    sbatch --quiet --partition=high --nodes=3 --exclusive --output=/dev/null --wrap=true
    await queue_is_empty
    ending_of 1)");
  EXPECT_EQ(ending, "COMPLETED 1\n");
  EXPECT_THAT(read_file("log"), AllOf(HasSubstr("SLURM has requeued this job"), Not(HasSubstr("submit it again"))));
  EXPECT_TRUE(is_whole("scan.h5"));
}

}  // namespace
}  // namespace gwscan::test
