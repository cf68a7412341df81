// Preloaded into gwscan, this makes the system fail at an exact place. FAULT is "KIND COUNT NUMBER", where COUNT
// says which of the process's writes to an archive is the first to be hit:
//
//   tear COUNT           write half of it, and die by SIGKILL
//   signal COUNT NUMBER  raise that signal
//   fail COUNT NUMBER    fail with that errno from then on
//   slow COUNT           take 0.1 s for each write from then on, unless SLURM has restarted the job
//   nosync               fail fdatasync of an archive with EIO
//   noread               fail reads of an archive with EIO
//   lose COUNT           report that write as done, and drop it
//   nolock               refuse flock
//   readonly             refuse to create files beside an archive

#include <dlfcn.h>
#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstdarg>
#include <cstdlib>
#include <sstream>
#include <string>

namespace {

struct Fault {
  Fault() {
    const char* text = std::getenv("FAULT");
    std::istringstream(text != nullptr ? text : "") >> kind >> count >> number;
  }
  std::string kind;
  long count = 0;
  int number = 0;
};

const Fault& fault() {
  static const Fault one;
  return one;
}

bool is_archive(int descriptor) {
  std::array<char, 4096> path{};
  if (readlink(("/proc/self/fd/" + std::to_string(descriptor)).c_str(), path.data(), path.size() - 1) < 0) return false;
  const std::string_view name = path.data();
  return name.ends_with(".h5") || name.ends_with(".partial");
}

int refuse(int cause) {
  errno = cause;
  return -1;
}

template <typename Function>
Function* real(const char* name) {
  return reinterpret_cast<Function*>(dlsym(RTLD_NEXT, name));
}

}  // namespace

// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name): the system's names are reserved ones.
extern "C" {

ssize_t pwrite(int descriptor, const void* data, size_t size, off_t offset) {
  static long writes = 0;
  auto* const write = real<ssize_t(int, const void*, size_t, off_t)>("pwrite");
  if (!is_archive(descriptor) || ++writes < fault().count) return write(descriptor, data, size, offset);
  if (fault().kind == "fail") return refuse(fault().number);
  if (fault().kind == "lose" && writes == fault().count) return static_cast<ssize_t>(size);
  if (fault().kind == "tear") {
    write(descriptor, data, size / 2, offset);
    kill(getpid(), SIGKILL);
  }
  if (fault().kind == "signal" && writes == fault().count) kill(getpid(), fault().number);
  if (fault().kind == "slow" && std::getenv("SLURM_RESTART_COUNT") == nullptr) usleep(100'000);
  return write(descriptor, data, size, offset);
}

ssize_t pwrite64(int descriptor, const void* data, size_t size, off64_t offset) {
  return pwrite(descriptor, data, size, offset);
}

ssize_t pread(int descriptor, void* data, size_t size, off_t offset) {
  if (fault().kind == "noread" && is_archive(descriptor)) return refuse(EIO);
  return real<ssize_t(int, void*, size_t, off_t)>("pread")(descriptor, data, size, offset);
}

ssize_t pread64(int descriptor, void* data, size_t size, off64_t offset) {
  return pread(descriptor, data, size, offset);
}

int fdatasync(int descriptor) {
  return fault().kind == "nosync" && is_archive(descriptor) ? refuse(EIO) : real<int(int)>("fdatasync")(descriptor);
}

int flock(int descriptor, int operation) noexcept {
  return fault().kind == "nolock" ? refuse(ENOSYS) : real<int(int, int)>("flock")(descriptor, operation);
}

int open(const char* path, int flags, ...) {
  std::va_list rest;
  va_start(rest, flags);
  const mode_t mode = (flags & O_CREAT) != 0 ? va_arg(rest, mode_t) : 0;
  va_end(rest);
  if ((flags & O_CREAT) != 0 && fault().kind == "readonly" &&
      std::string_view(path).find(".h5") != std::string_view::npos)
    return refuse(EROFS);
  return real<int(const char*, int, ...)>("open")(path, flags, mode);
}
}
// NOLINTEND(readability-inconsistent-declaration-parameter-name)
