#include "support/process.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <chrono>
#include <csignal>
#include <filesystem>
#include <sstream>
#include <stdexcept>
#include <thread>

#include "support/csv.hpp"

namespace gwscan::test {

void await(const std::function<bool()>& condition, const std::string& what) {
  const auto deadline = std::chrono::steady_clock::now() + std::chrono::minutes(5);
  while (!condition()) {
    if (std::chrono::steady_clock::now() > deadline) throw std::runtime_error("gave up waiting for " + what);
    std::this_thread::sleep_for(std::chrono::milliseconds(3));
  }
}

Process::Process(const std::string& command) {
  static int count = 0;
  stem_ = std::filesystem::temp_directory_path() /
          ("gwscan-output-" + std::to_string(getpid()) + "-" + std::to_string(count++));
  posix_spawn_file_actions_t actions{};
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addopen(&actions, 0, "/dev/null", O_RDONLY, 0);
  posix_spawn_file_actions_addopen(&actions, 1, (stem_ + ".out").c_str(), O_WRONLY | O_CREAT | O_TRUNC, 0600);
  posix_spawn_file_actions_addopen(&actions, 2, (stem_ + ".err").c_str(), O_WRONLY | O_CREAT | O_TRUNC, 0600);
  std::array<std::string, 3> words{"bash", "-c", command};
  const std::array<char*, 4> arguments{words[0].data(), words[1].data(), words[2].data(), nullptr};
  const int failure = posix_spawnp(&id_, "bash", &actions, nullptr, arguments.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  if (failure != 0) throw std::runtime_error("cannot start bash");
}

Process::~Process() {
  if (running()) {
    for (const pid_t child : children()) kill(child, SIGKILL);
    kill(id_, SIGKILL);
    waitpid(id_, nullptr, 0);
  }
  for (const char* stream : {".out", ".err"}) unlink((stem_ + stream).c_str());
}

std::vector<pid_t> Process::children() const {
  std::vector<pid_t> found;
  for (const auto& entry : std::filesystem::directory_iterator("/proc")) {
    const std::string name = entry.path().filename();
    if (name.find_first_not_of("0123456789") != std::string::npos) continue;
    const std::string stat = read_file(entry.path() / "stat");
    std::istringstream fields(stat.substr(stat.rfind(')') + 1));
    char state = 0;
    pid_t parent = 0;
    if (fields >> state >> parent && parent == id_) found.push_back(std::stoi(name));
  }
  return found;
}

std::string Process::err() const { return read_file(stem_ + ".err"); }

bool Process::running() {
  int status = 0;
  if (!code_ && waitpid(id_, &status, WNOHANG) == id_)
    code_ = WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
  return !code_;
}

Outcome Process::wait() {
  await([this] { return !running(); }, "a process to end");
  return {code_.value_or(-1), read_file(stem_ + ".out"), err()};
}

}  // namespace gwscan::test
