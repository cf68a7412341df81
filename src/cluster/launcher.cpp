#include "cluster/launcher.hpp"

#include <fmt/format.h>
#include <sys/socket.h>
#include <unistd.h>

#include <algorithm>
#include <charconv>
#include <csignal>
#include <cstdlib>
#include <ctime>
#include <fstream>
#include <sstream>
#include <string_view>
#include <utility>
#include <vector>

namespace gwscan {
namespace {

pid_t launching_parent = 0;  // Zero for a process that runs alone.

std::string_view variable(const char* name) {
  const char* value = std::getenv(name);
  return value != nullptr ? value : "";
}

std::string_view launcher_rank() {
  for (const char* name : {"OMPI_COMM_WORLD_RANK", "PMIX_RANK", "PMI_RANK", "PALS_RANKID", "ALPS_APP_PE"}) {
    if (!variable(name).empty()) return variable(name);
  }
  return "";
}

/// The shell of `srun --pty` is a task of a step, but what is typed there is not.
bool is_alone() {
  const bool lone_task = variable("SLURM_STEP_NUM_TASKS") == "1";
  if (variable("PMIX_NAMESPACE").starts_with("slurm.") && variable("OMPI_COMM_WORLD_RANK").empty() &&
      variable("PMI_RANK").empty()) {
    return lone_task;
  }
  return launcher_rank().empty() &&
         (variable("SLURM_STEP_ID").empty() || lone_task || !variable("SLURM_PTY_PORT").empty());
}

/// Open MPI takes any process of a step for a rank that srun has launched, and dies if no server answers.
void leave_step() {
  std::vector<std::string> names;
  for (char** entry = environ; *entry != nullptr; ++entry) {
    const std::string_view text = *entry;
    if (text.starts_with("SLURM_STEP") || (text.starts_with("PMIX_") && !text.starts_with("PMIX_MCA_"))) {
      names.emplace_back(text.substr(0, text.find('=')));
    }
  }
  for (const std::string& name : names) unsetenv(name.c_str());
}

/// Zero if there is none, or a daemon stands between: mpirun is on another host then.
pid_t find_launcher() {
  pid_t process = getppid();
  for (int generation = 0; generation < 4 && process > 1; ++generation) {
    std::string status;
    std::getline(std::ifstream(fmt::format("/proc/{}/stat", process)), status);
    const std::string name = status.substr(status.find('(') + 1);
    const auto is_any_of = [&](std::initializer_list<std::string_view> names) {
      return std::ranges::any_of(names, [&](std::string_view each) { return name.starts_with(each); });
    };
    if (is_any_of({"mpirun", "mpiexec", "orterun", "prterun"})) return process;
    if (is_any_of({"orted", "prte", "slurmstepd"})) break;
    char state = 0;
    if (!(std::istringstream(status.substr(status.rfind(')') + 1)) >> state >> process)) break;
  }
  return 0;
}

/// Safe after a fork.
bool ends_within(pid_t process, double seconds) {
  constexpr timespec moment{.tv_nsec = 50'000'000};
  for (int rounds = static_cast<int>(20 * seconds); rounds > 0 && kill(process, 0) == 0; --rounds) {
    nanosleep(&moment, nullptr);
  }
  return kill(process, 0) != 0;
}

}  // namespace

void prepare_environment() {
  // OMPIO can hang on the semaphore of a killed job. So ROMIO goes first where there is one, and OMPIO keeps no
  // shared file pointer in a semaphore or a locked file.
  setenv("OMPI_MCA_io_ompio_priority", "1", 0);
  setenv("OMPI_MCA_sharedfp", "^sm,lockedfile", 0);
  // From Open MPI 4.1.7 and 5.0.7, OMPIO locks the range of each write, so a frozen rank would block those that take
  // over its tasks. We need no locks, since two ranks can only ever write the same bytes to one place.
  setenv("OMPI_MCA_fs_ufs_lock_algorithm", "1", 0);
  setenv("MPICH_MAX_THREAD_SAFETY", "multiple", 0);  // Cray's MPI needs this for threads.
  if (!is_alone()) {
    launching_parent = getppid();
    return;
  }
  leave_step();
  setenv("OMPI_MCA_ess_singleton_isolated", "1", 0);  // A lone process needs no daemon and no network.
  setenv("OMPI_MCA_pml", "ob1", 0);
  setenv("OMPI_MCA_btl", "self", 0);
}

bool is_secondary_rank() { return !launcher_rank().empty() && launcher_rank() != "0"; }

bool has_lost_launcher() { return launching_parent != 0 && getppid() != launching_parent; }

bool is_under_hydra() { return !variable("MPI_LOCALRANKID").empty(); }

void report_lone_abort(int code) {
  const std::string_view name = variable("PMI_FD");
  int socket = -1;
  std::from_chars(name.data(), name.data() + name.size(), socket);
  if (!is_under_hydra() || variable("PMI_SIZE") != "1" || socket < 0) return;
  const std::string request = fmt::format("cmd=abort exitcode={}\n", code);  // In the wire protocol of PMI-1.
  send(socket, request.data(), request.size(), MSG_NOSIGNAL | MSG_DONTWAIT);
}

std::string warning_of_unjoined_tasks() {
  const std::string_view tasks = variable("SLURM_STEP_NUM_TASKS");
  if (tasks.empty() || tasks == "1" || !variable("SLURM_PTY_PORT").empty()) return "";
  return fmt::format(
      "srun has started {} tasks, but MPI has not joined them, so this one runs alone. Try srun --mpi=pmix for Open "
      "MPI, or --mpi=pmi2 for MPICH",
      tasks);
}

void end_launcher_after(double seconds) {
  const pid_t launcher = find_launcher();
  const auto descriptors = static_cast<int>(std::min(sysconf(_SC_OPEN_MAX), 1L << 16));
  if (launcher == 0 || fork() != 0) return;
  setsid();  // The launcher kills this rank's group, and waits for its pipes.
  for (int descriptor = 0; descriptor < descriptors; ++descriptor) close(descriptor);
  for (const int number : {SIGTERM, SIGKILL}) {
    if (ends_within(launcher, std::exchange(seconds, 0.5))) break;
    kill(launcher, number);
  }
  _exit(0);
}

}  // namespace gwscan
