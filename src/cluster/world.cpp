#include "cluster/world.hpp"

#include <fmt/format.h>
#include <sched.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <cstdint>
#include <cstdlib>
#include <thread>

#include "archive/patience.hpp"
#include "archive/writer.hpp"
#include "cluster/channel.hpp"

// MPI's default error handler aborts, so no call here can return an error.

namespace gwscan {
namespace {

constexpr std::size_t host_name_bytes = 64;

std::atomic<bool> launcher_must_know = false;  // Of an abort.

void await(MPI_Request& request) {
  Backoff backoff;
  for (int done = 0; MPI_Test(&request, &done, MPI_STATUS_IGNORE), done == 0;) backoff.pause();
}

}  // namespace

World::World(bool threads) {
  start_hdf5();
  int provided = 0;
  MPI_Init_thread(nullptr, nullptr, threads ? MPI_THREAD_MULTIPLE : MPI_THREAD_FUNNELED, &provided);
  MPI_Comm_rank(communicator_, &rank_);
  MPI_Comm_size(communicator_, &size_);
  launcher_must_know = size_ > 1 || is_under_hydra();
  has_threads_ = threads && provided == MPI_THREAD_MULTIPLE;
  survey_hosts();
}

World::~World() {
  if (host_leaders_ != MPI_COMM_NULL) MPI_Comm_free(&host_leaders_);
  launcher_must_know = false;
  MPI_Finalize();
}

void World::survey_hosts() {
  MPI_Comm host = MPI_COMM_NULL;
  MPI_Comm_split_type(communicator_, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &host);
  cpu_set_t cores{};
  sched_getaffinity(0, sizeof cores, &cores);
  MPI_Allreduce(MPI_IN_PLACE, &cores, sizeof cores, MPI_BYTE, MPI_BOR, host);
  int place = 0;
  int neighbours = 0;
  MPI_Comm_rank(host, &place);
  MPI_Comm_size(host, &neighbours);
  MPI_Comm_free(&host);
  has_own_core_ = neighbours <= CPU_COUNT(&cores);
  is_one_host_ = neighbours == size_;
  MPI_Comm_split(communicator_, place == 0 ? 0 : MPI_UNDEFINED, 0, &host_leaders_);

  std::array<char, host_name_bytes> name{};
  gethostname(name.data(), name.size() - 1);
  host_names_.resize(name.size() * static_cast<std::size_t>(size_));
  MPI_Allgather(name.data(), name.size(), MPI_CHAR, host_names_.data(), name.size(), MPI_CHAR, communicator_);
}

std::string World::describe(const std::vector<int>& ranks) const {
  constexpr std::size_t most_named = 6;
  std::string text;
  for (std::size_t i = 0; i < ranks.size(); ++i) {
    if (i == most_named) return fmt::format("{} and {} more", text, ranks.size() - i);
    if (i > 0) text += i + 1 < ranks.size() ? ", " : " and ";
    text += fmt::format("rank {} on {}", ranks[i], &host_names_[host_name_bytes * static_cast<std::size_t>(ranks[i])]);
  }
  return text;
}

std::string World::library() {
  std::array<char, MPI_MAX_LIBRARY_VERSION_STRING> text{};
  int length = 0;
  MPI_Get_library_version(text.data(), &length);
  std::string line = text.data();
  line = line.substr(0, line.find_first_of(",\n"));
  std::ranges::replace(line, '\t', ' ');
  return line;
}

std::string World::broadcast(std::string text) const {
  std::uint64_t length = text.size();
  MPI_Request request = MPI_REQUEST_NULL;
  MPI_Ibcast(&length, 1, MPI_UINT64_T, 0, communicator_, &request);
  await(request);
  text.resize(length);
  MPI_Bcast(text.data(), static_cast<int>(length), MPI_CHAR, 0, communicator_);
  return text;
}

bool World::all(bool holds) const {
  int everywhere = holds ? 1 : 0;
  MPI_Request request = MPI_REQUEST_NULL;
  MPI_Iallreduce(MPI_IN_PLACE, &everywhere, 1, MPI_INT, MPI_MIN, communicator_, &request);
  await(request);
  return everywhere == 1;
}

void World::abort(ExitCode code) {
  const int number = static_cast<int>(code);
  if (launcher_must_know) {
    end_launcher_after(8);
    std::thread([number] {  // MPI_Abort itself may wait for a node.
      sleep_seconds(3);
      std::_Exit(number);
    })
        .detach();
    sleep_seconds(0.2);  // For the last words to reach the launcher.
    report_lone_abort(number);
    MPI_Abort(MPI_COMM_WORLD, number);
  }
  std::_Exit(number);
}

}  // namespace gwscan
