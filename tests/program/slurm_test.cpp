#include <fmt/format.h>
#include <unistd.h>

#include <cstdlib>

#include "support/workspace.hpp"

namespace gwscan::test {
namespace {

/// A private SLURM on the loopback interface. Only CI insists that it is installed.
class Slurm : public Workspace {
 protected:
  void SetUp() override {
    if (std::getenv("CI") == nullptr && run("PATH=$PATH:/usr/sbin; type slurmctld slurmd munged ss").code != 0)
      GTEST_SKIP() << "SLURM is not installed";
    permissions(folder, std::filesystem::perms::group_exec | std::filesystem::perms::others_exec,
                std::filesystem::perm_options::add);
    Outcome start{};
    for (int attempt = 0; attempt < 5 && (attempt == 0 || start.err.find("is taken") != std::string::npos); ++attempt) {
      start = run(
          fmt::format("LOCAL_SLURM_PORT={} {}", 20'000 + 2 * ((getpid() + 997 * attempt) % 5000), control("start")));
    }
    ASSERT_EQ(start.code, 0) << start.err << run("tail ../slurm/*.out").out;
    environment_ = start.out;
    write("scan.yaml", small_scan);
  }
  void TearDown() override { run(control("stop")); }

  std::string slurm(const std::string& command) { return succeed(environment_ + command).out; }
  void submit(const std::string& arguments, const std::string& fault = "") {
    slurm(
        fmt::format("sbatch --ntasks=2 --output=log --export=\"ALL,LD_PRELOAD={}/tests/libfaults.so,FAULT={}\" "
                    "'{}/jobs/scan.sbatch' {}",
                    BUILD_FOLDER, fault, SOURCE_FOLDER, arguments));
  }
  /// Returns SLURM's last word on the job.
  std::string await_end() {
    await([&] { return slurm("sleep 0.3; squeue --noheader").empty(); }, "the job to end");
    return slurm("scontrol show job 1");
  }
  void submit_and_await_progress(const std::string& arguments) {
    submit(arguments, "slow 1");
    await([] { return status_of("scan.h5") > 0; }, "a task");
  }

 private:
  [[nodiscard]] std::string control(const std::string& action) const {
    return fmt::format("'{}/tests/support/local-slurm.sh' {} {}/slurm", SOURCE_FOLDER, action, folder.string());
  }

  std::string environment_;
};

TEST_F(Slurm, AWarnedJobRequeuesItselfAndFinishes) {
  solve("whole", small_scan);
  submit_and_await_progress("scan.yaml --force");
  slurm("scancel --batch --signal=USR1 1");
  EXPECT_THAT(await_end(), AllOf(HasSubstr("JobState=COMPLETED"), HasSubstr("Restarts=1")));
  EXPECT_THAT(read_file("log"),
              AllOf(HasSubstr("on 2 ranks"), HasSubstr("stopped by a signal"), HasSubstr("done already")));
  EXPECT_TRUE(read_file("scan.h5") == read_file("whole.h5"));
}

TEST_F(Slurm, ACancelledJobStaysCancelled) {
  submit_and_await_progress("scan.yaml");
  slurm("scancel 1");
  EXPECT_THAT(await_end(), AllOf(HasSubstr("JobState=CANCELLED"), HasSubstr("Restarts=0")));
}

TEST_F(Slurm, ARealFailureIsNotRequeued) {
  submit("absent.yaml");
  EXPECT_THAT(await_end(), AllOf(HasSubstr("JobState=FAILED"), HasSubstr("Restarts=0"), HasSubstr("ExitCode=2:0")));
}

TEST_F(Slurm, AJobWithAFrozenWorkerEndsAsCompleted) {
  solve("whole", small_scan);
  slurm(
      fmt::format("GWSCAN_PATIENCE=8 FAULTY_RANK=1 FAULT='signal 3 19' LD_PRELOAD='{}/tests/libfaults.so' sbatch "
                  "--ntasks=2 --output=log '{}/jobs/scan.sbatch' scan.yaml",
                  BUILD_FOLDER, SOURCE_FOLDER));
  EXPECT_THAT(await_end(), AllOf(HasSubstr("JobState=COMPLETED"), HasSubstr("Restarts=0"))) << read_file("log");
  EXPECT_THAT(read_file("log"), HasSubstr("did not answer"));
  EXPECT_TRUE(read_file("scan.h5") == read_file("whole.h5"));
}

TEST_F(Slurm, ItRunsInTheShellOfAnInteractiveStep) {
  for (const std::string options : {"-n 1", "-n 2", "-n 1 --mpi=pmix"}) {
    // Unlike pty.spawn, this sends the terminal no end of file.
    write("session.py", R"(import os, pty, sys
child, terminal = pty.fork()
if child == 0:
    os.execvp('srun', ['srun', '--pty', *sys.argv[1:], 'bash', '-c', 'for i in 1 2; do gwscan run scan.yaml --force; done'])
try:
    while text := os.read(terminal, 4096):
        sys.stdout.buffer.write(text)
except OSError:
    os.wait())");
    EXPECT_EQ(occurrences(slurm(PYTHON " session.py " + options), "scan.h5 is complete"), 2U) << options;
  }
}

TEST_F(Slurm, JobsThatFinishNoTaskGiveUp) {
  write("scan.yaml", endless_scan);
  submit("scan.yaml --walltime 0.001");
  EXPECT_THAT(await_end(), AllOf(HasSubstr("JobState=FAILED"), HasSubstr("Restarts=2")));
  EXPECT_THAT(read_file("log"), HasSubstr("giving up"));
}

/// The script alone, with stand-ins for SLURM's commands.
class JobScript : public Workspace {
 protected:
  /// One start of the job, in which gwscan records `words` as its outcome, and srun exits with `code`. Returns the
  /// script's code.
  static int start(const std::string& words, int code, int restarts = 0) {
    write("srun",
          fmt::format("#!/bin/sh\necho 'gwscan: a.h5 is complete' >&2\necho '{}' >>\"$6\"\nexit {}\n", words, code));
    write("squeue", "#!/bin/sh\necho RUNNING\n");
    write("scontrol", "#!/bin/sh\n");
    return run(fmt::format("chmod +x srun squeue scontrol; set -o pipefail; PATH=$PWD:$PATH SLURM_JOB_ID=1 "
                           "SLURM_RESTART_COUNT={} bash '{}/jobs/scan.sbatch' scan.yaml 2>&1 | cat >>log",
                           restarts, SOURCE_FOLDER))
        .code;
  }
};

TEST_F(JobScript, GwscansOutcomeCountsForMoreThanTheLaunchersCodeOrTheLog) {
  EXPECT_EQ(start("began 0\nsaved 1\nended 75", 0), 75);
  EXPECT_EQ(occurrences(read_file("log"), "requeueing"), 1U);
  EXPECT_EQ(start("", 0), 1);
  EXPECT_EQ(start("ended 1", 0), 1);
  EXPECT_EQ(start("ended 0", 137), 0);
  EXPECT_EQ(occurrences(read_file("log"), "requeueing"), 1U);
  EXPECT_THAT(files(), Not(testing::Contains(HasSubstr("outcome"))));
}

TEST_F(JobScript, ItGivesUpAfterThreeStartsThatFinishNoTask) {
  EXPECT_EQ(start("began 0\nsaved 0\nended 75", 75, 0), 75);
  EXPECT_EQ(start("began 0\nended 75", 75, 1), 75);  // It was ended by force, but has saved four.
  EXPECT_EQ(start("began 4\nsaved 4\nended 75", 75, 2), 75);
  EXPECT_EQ(start("began 4\nsaved 4\nended 75", 75, 3), 75);
  EXPECT_EQ(start("began 4\nsaved 4\nended 75", 75, 4), 1);
  EXPECT_THAT(read_file("log"), HasSubstr("giving up"));
}

TEST_F(Slurm, TheNameOfAnArchiveDecidesNothing) {
  submit("scan.yaml -o stopped.h5");
  EXPECT_THAT(await_end(), AllOf(HasSubstr("JobState=COMPLETED"), HasSubstr("Restarts=0")));
}

}  // namespace
}  // namespace gwscan::test
