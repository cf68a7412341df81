#include <fmt/format.h>

#include <cerrno>
#include <csignal>
#include <cstring>

#include "support/workspace.hpp"

namespace gwscan::test {
namespace {

using testing::ElementsAre;

class Faults : public Workspace {
 protected:
  Faults() { write("scan.yaml", small_scan); }

  /// An archive with nothing solved, so that a fault counts only the writes of results.
  static void create() { ASSERT_EQ(run("gwscan run scan.yaml --force --walltime 0.001").code, 75); }
  static void expect_recovery() {
    succeed("gwscan run scan.yaml && gwscan run scan.yaml -o whole.h5");
    EXPECT_TRUE(read_file("scan.h5") == read_file("whole.h5"));
  }
  static void await_solving(Process& process) {
    await([&] { return process.err().find(" rank") != std::string::npos || !process.running(); }, "the first task");
  }
};

TEST_F(Faults, EachSignalStopsCleanlyAndSaysHowToGoOn) {
  for (const int number : {SIGUSR1, SIGTERM, SIGINT}) {
    create();
    const Outcome outcome = run(launch(1, fmt::format("signal 12 {}", number)) + "run scan.yaml");
    EXPECT_EQ(outcome.code, 75);
    EXPECT_THAT(outcome.err,
                HasSubstr(fmt::format("{} of 24 tasks done. To go on: gwscan resume scan.h5", status_of("scan.h5"))));
    EXPECT_GT(status_of("scan.h5"), 0);
    EXPECT_THAT(files(), ElementsAre("scan.h5", "scan.yaml"));
  }
  expect_recovery();
}

TEST_F(Faults, ASignalToAnyRankStopsALongTask) {
  write("scan.yaml", replaced(endless_scan, "1e-4", "[1e-4, 1.1e-4, 1.2e-4]"));  // A task for each rank.
  for (std::size_t target = 0; target < 4; ++target) {
    Process process(launch(3) + "run scan.yaml");
    await_solving(process);
    kill(target < 3 ? process.children().at(target) : process.id(), SIGUSR1);
    EXPECT_EQ(process.wait().code, 75);
    EXPECT_EQ(status_of("scan.h5"), 0);
  }
}

TEST_F(Faults, TheWalltimeStopsALongTask) {
  write("scan.yaml", endless_scan);
  for (const int ranks : {1, 3}) {
    const Outcome outcome = run(launch(ranks) + "run scan.yaml --walltime 2s");
    EXPECT_EQ(outcome.code, 75);
    EXPECT_THAT(outcome.err, HasSubstr("stopped by the walltime, with 0 of 1 tasks"));
  }
}

TEST_F(Faults, ASecondWriterIsRefusedButADeadOneNeverBlocks) {
  write("scan.yaml", endless_scan);
  std::filesystem::create_symlink("scan.h5", "link.h5");
  for (const std::string fault : {"", "nolock"}) {
    Process first(launch(1, fault) + "run scan.yaml");
    await_solving(first);
    EXPECT_EQ(occurrences(first.err(), "refuses locks"), fault.empty() ? 0U : 1U);
    for (const std::string command : {"resume link.h5", "run scan.yaml --force"}) {
      const Outcome second = run(launch(1, fault) + command);
      EXPECT_EQ(second.code, 1);
      EXPECT_THAT(second.err, HasSubstr(fmt::format("being written by process {} on", first.id())));
    }
    EXPECT_THAT(succeed("gwscan status scan.h5").out, HasSubstr("being written by"));
    EXPECT_THAT(query("scan.h5"), testing::IsEmpty());
    python("import h5py\nassert h5py.File('scan.h5')['f'].shape == (1, 200000)");
    kill(first.id(), SIGKILL);
    first.wait();
    EXPECT_EQ(run(launch(1, fault) + "resume scan.h5 --walltime 0.001").code, 75);
  }
}

TEST_F(Faults, TheRanksOfAKilledLauncherAreWaitedFor) {
  write("scan.yaml", endless_scan);
  Process first(launch(3) + "run scan.yaml");
  await_solving(first);
  kill(first.id(), SIGKILL);
  first.wait();
  EXPECT_EQ(run("gwscan resume scan.h5 --walltime 0.001").code, 75);
}

TEST_F(Faults, AJobOnAnotherNodeHoldsTheArchiveWhileItsHeartBeats) {
  write("scan.h5.lock", "gwscan host elsewhere process 7 launcher 0 job 42 token 1\n");
  {
    const Process heart("while touch -c scan.h5.lock; do sleep 0.1; done");
    EXPECT_THAT(run("gwscan run scan.yaml").err, HasSubstr("process 7 on elsewhere, SLURM job 42"));
  }
  expect_recovery();
}

TEST_F(Faults, AFullDiskOrQuotaEndsAllRanksWithOneMessageAndKeepsWhatWasDone) {
  for (const auto& [ranks, cause] : {std::pair(1, ENOSPC), {2, EDQUOT}, {3, ENOSPC}}) {
    create();
    const Outcome outcome = run(launch(ranks, fmt::format("full 1 {}", cause)) + "resume scan.h5");
    EXPECT_EQ(outcome.code, 1);
    EXPECT_EQ(occurrences(outcome.err, "error:"), 1U) << outcome.err;
    EXPECT_THAT(outcome.err, HasSubstr(std::strerror(cause)));
    EXPECT_GT(status_of("scan.h5"), 0);
    expect_recovery();
  }
}

TEST_F(Faults, ADiskThatFillsDuringCreationLeavesTheOldArchive) {
  expect_recovery();
  write("scan.yaml", replaced(small_scan, "0.1,", "0.1, 0.2,"));
  for (const int count : {1, 20, 90}) {
    const Outcome outcome = run(launch(3, fmt::format("fail {} {}", count, ENOSPC)) + "run scan.yaml --extend");
    EXPECT_EQ(outcome.code, 1);
    EXPECT_EQ(occurrences(outcome.err, "No space left"), 1U) << outcome.err;
    EXPECT_TRUE(read_file("scan.h5") == read_file("whole.h5"));
    EXPECT_THAT(files(), ElementsAre("scan.h5", "scan.yaml", "whole.h5"));
  }
}

TEST_F(Faults, AFailedSyncIsNoSuccess) {
  const Outcome outcome = run(launch(1, "nosync") + "run scan.yaml");
  EXPECT_EQ(outcome.code, 1);
  EXPECT_THAT(outcome.err, HasSubstr("Input/output error"));
}

TEST_F(Faults, AWriteThatTheFileSystemDropsIsNoSuccess) {
  create();
  const Outcome outcome = run(launch(1, "lose 20") + "resume scan.h5");
  EXPECT_EQ(outcome.code, 1);
  EXPECT_THAT(outcome.err, AllOf(HasSubstr("did not reach scan.h5 whole"), Not(HasSubstr("is complete"))));
  expect_recovery();
}

TEST_F(Faults, AReadErrorIsNotBlamedOnTheArchive) {
  create();
  const Outcome outcome = run(launch(1, "noread") + "run scan.yaml");
  EXPECT_EQ(outcome.code, 1);
  EXPECT_THAT(outcome.err, AllOf(HasSubstr("Input/output error"), Not(HasSubstr("--force"))));
}

TEST_F(Faults, TheLockOfACrashedNodeIsBroken) {
  write("scan.h5.lock", "gwscan host elsewhere process 7 launcher 0 job 42 token 1\n");
  succeed("touch -d '10 minutes ago' scan.h5.lock && flock --close scan.h5.lock gwscan run scan.yaml");
  EXPECT_EQ(status_of("scan.h5"), 24);
}

TEST_F(Faults, AJobWhoseLockIsRemovedStops) {
  write("scan.yaml", endless_scan);
  Process process(launch(3) + "run scan.yaml");
  await_solving(process);
  std::filesystem::remove("scan.h5.lock");
  const Outcome outcome = process.wait();
  EXPECT_EQ(outcome.code, 1);
  EXPECT_THAT(outcome.err, HasSubstr("has lost its lock"));
}

TEST_F(Faults, AnArchiveIsNotCopiedAfterAKillOnThisHostAndGoesOnWithoutRoomForACopy) {
  create();
  run(launch(1, "tear 20") + "resume scan.h5");
  EXPECT_THAT(run(launch(1, "tear 20") + "resume scan.h5").err, Not(HasSubstr("copy")));
  std::filesystem::remove("scan.h5.lock");
  EXPECT_THAT(succeed(launch(1, fmt::format("once 1 {}", ENOSPC)) + "resume scan.h5").err,
              HasSubstr("no room for a copy"));
  expect_recovery();
}

TEST_F(Faults, AHungDiskEndsAJobThatWaitsToReadReusedModes) {
  solve("scan", small_scan);
  write("scan.yaml", replaced(small_scan, "{from: 1e-2, to: 4, points: 12}",
                              "[{from: 1e-2, to: 4, points: 12}, {from: 0.011, to: 3, points: 2000}]"));
  ASSERT_EQ(run("gwscan run scan.yaml --extend --walltime 0.001").code, 75);
  const Outcome outcome = run("export GWSCAN_PATIENCE=3; " + launch(1, "pause 5") + "resume scan.h5");
  EXPECT_EQ(outcome.code, 75);
  EXPECT_THAT(outcome.err, HasSubstr("the file system did not answer rank 0"));
}

TEST_F(Faults, AStopEndsThoughTheDiskHangs) {
  create();
  Process process("export GWSCAN_PATIENCE=3; " + launch(1, "pause 5") + "resume scan.h5");
  await([] { return std::filesystem::exists("paused"); }, "the first write");
  kill(process.id(), SIGUSR1);
  const Outcome outcome = process.wait();
  EXPECT_EQ(outcome.code, 75);
  EXPECT_THAT(outcome.err, HasSubstr("stopped, since the file system"));
  expect_recovery();
}

TEST_F(Faults, EachKindOfMpiAndFileSystemGetsAWayToWrite) {
  solve("whole", small_scan);
  for (const auto& [command, way] : std::vector<std::pair<std::string, std::string>>{
           {launch(3, "nobuffers") + "run scan.yaml", "each rank writes"},
           {launch(3, "nobuffers") + "run scan.yaml --io serial", "since --io serial"},
           {launch(3, "nothreads") + "run scan.yaml", "since this MPI allows no threads"},
           {launch(3) + "run scan.yaml --no-mpi-threads", "or was asked for none"},
           {launch(3, "nfs") + "run scan.yaml", "since the archive is on NFS"},
           {"export OMPI_MCA_io=ompio; " + launch(3) + "run scan.yaml", "each rank writes"},
           {"export OMPI_MCA_io=^ompio,romio321,romio341; " + launch(3) + "run scan.yaml", "since MPI-IO cannot"}}) {
    EXPECT_THAT(succeed(command + " --force").err, HasSubstr(way));
    EXPECT_TRUE(read_file("scan.h5") == read_file("whole.h5")) << command;
  }
}

TEST_F(Faults, UnderOmpioAWriteThatHangsBlocksNoOtherRank) {
  create();
  Process process(R"(export GWSCAN_PATIENCE=8 OMPI_MCA_io=ompio; exec mpirun -n 3 bash -c '
    of_rank=("slow 1 200" "slow 1 200" "pause 3")
    LD_PRELOAD=$0 FAULT=${of_rank[PMIX_RANK]} exec gwscan resume scan.h5' ')" BUILD_FOLDER "/tests/libfaults.so'");
  await([&] { return status_of("scan.h5") == 24 || !process.running(); }, "the others to write that rank's tasks");
  EXPECT_EQ(status_of("scan.h5"), 24);
  EXPECT_TRUE(std::filesystem::exists("paused"));
  write("go", "");
  EXPECT_THAT(process.wait().err, HasSubstr("each rank writes"));
  expect_recovery();
}

TEST_F(Faults, TheUsersSettingOfHdfLocksKeepsNoReaderOut) {
  write("scan.yaml", endless_scan);
  const std::string with_locks = "export HDF5_USE_FILE_LOCKING=TRUE; exec gwscan ";
  Process process(with_locks + "run scan.yaml");
  await_solving(process);
  EXPECT_THAT(succeed(with_locks + "status scan.h5").out, HasSubstr("being written"));
  kill(process.id(), SIGUSR1);
  EXPECT_EQ(process.wait().code, 75);
}

TEST_F(Faults, AnUnknownWayOrPatienceIsBadInput) {
  for (const auto& [command, cause] : {std::pair("gwscan run scan.yaml --io serail", "did you mean 'serial'"),
                                       {"GWSCAN_PATIENCE=soon gwscan run scan.yaml", "GWSCAN_PATIENCE is 'soon'"}}) {
    const Outcome outcome = run(command);
    EXPECT_EQ(outcome.code, 2);
    EXPECT_THAT(outcome.err, HasSubstr(cause));
  }
}

TEST_F(Faults, AReadOnlyFolderIsBadInput) {
  const Outcome outcome = run(launch(3, "readonly") + "run scan.yaml");
  EXPECT_EQ(outcome.code, 2);
  EXPECT_EQ(occurrences(outcome.err, "Read-only file system"), 1U);
}

TEST_F(Faults, AScanLargerThanTheDiskIsRefusedBeforeItStarts) {
  write("scan.yaml",
        "{models: t_model, lambda: cmb, gamma_over_m: {from: 1e-9, to: 1, points: 1e6}, modes: 1e6, modes_per_task: "
        "1e6}");
  const Outcome outcome = run("ulimit -f 100000; gwscan run scan.yaml");
  EXPECT_EQ(outcome.code, 1);
  EXPECT_THAT(outcome.err, HasSubstr("it needs 57 TB"));  // Seven doubles and a status, 1e12 times.
  EXPECT_THAT(files(), ElementsAre("scan.yaml"));
}

}  // namespace
}  // namespace gwscan::test
