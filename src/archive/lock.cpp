#include "archive/lock.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>

#include "archive/pace.hpp"
#include "core/fresh_view.hpp"
#include "gwscan/core/error.hpp"
#include "gwscan/core/text.hpp"

namespace gwscan {
namespace {

// In seconds.
constexpr double beat_interval = 0.5;
constexpr double clock_skew = 120;  // One older than this needs no watching.
constexpr double moment = 0.3;      // For a killed process to end, or a rival to write its claim.
constexpr double orphan_life = 20;  // For the last ranks of a dead job to end.

void nap() { sleep_seconds(0.02); }

std::filesystem::path lock_path(const std::filesystem::path& archive) { return sidecar(archive, ".lock"); }

bool is_at(const Descriptor& file, const std::filesystem::path& path) {
  struct stat open {};
  struct stat named {};
  return fstat(file.number(), &open) == 0 && stat(path.c_str(), &named) == 0 && open.st_ino == named.st_ino;
}

}  // namespace

ArchiveLock::ArchiveLock(const std::filesystem::path& archive) : archive_(archive), path_(lock_path(archive)) {
  const bool flock_works = acquire();
  wait_out_heartbeat(flock_works);
  if (const std::optional<Claim> last = Claim::read(path_)) former_ = {last->token, flock_works && last->is_local()};
  write_claim();
  if (!flock_works) sleep_seconds(moment);
  if (flock_works && flock(file_.number(), LOCK_SH | LOCK_NB) != 0 && errno == EWOULDBLOCK) refuse();
  if (!is_ours()) refuse();
  heart_.emplace(beat_interval, [this] { beat(); });
}

ArchiveLock::~ArchiveLock() {
  heart_.reset();
  if (!is_ours()) return;
  forget_pace(archive_);
  unlink(path_.c_str());
}

Descriptor ArchiveLock::join(const std::filesystem::path& archive) {
  Descriptor file(lock_path(archive), O_RDONLY);
  if (file) flock(file.number(), LOCK_SH | LOCK_NB);  // Where this fails, the next job trusts no flock either.
  return file;
}

void ArchiveLock::write_claim() {
  if (!is_at(file_, path_)) file_ = Descriptor(path_, O_RDWR | O_CREAT);
  // Whoever may write in the folder can take over the lock of a killed job.
  if (struct stat folder{}; stat(path_.parent_path().c_str(), &folder) == 0)
    fchmod(file_.number(), 0644 | (folder.st_mode & 0022));
  const std::string text = claim_.text();
  const auto length = static_cast<ssize_t>(text.size());
  if (pwrite(file_.number(), text.data(), text.size(), 0) != length || ftruncate(file_.number(), length) != 0 ||
      fdatasync(file_.number()) != 0) {
    const int cause = errno;
    unlink(path_.c_str());
    errno = cause;
    throw_file_error("cannot write beside " + archive_.string());
  }
}

/// False if the file system has no locks.
bool ArchiveLock::acquire() {
  for (const Stopwatch waited;; nap()) {
    file_ = Descriptor(path_, O_RDWR | O_CREAT);
    if (!file_)
      throw_file_error(fmt::format("cannot write {}, the lock of {}", path_.string(), archive_.filename().string()));
    if (flock(file_.number(), LOCK_EX | LOCK_NB) == 0) {
      if (is_at(file_, path_) || waited.seconds() > orphan_life) return true;
      continue;  // The last holder removed the file just now.
    }
    if (errno != EWOULDBLOCK) {
      warn(fmt::format("this file system refuses locks ({}); a heartbeat in {} keeps other jobs out",
                       std::strerror(errno), path_.string()));
      return false;
    }
    const std::optional<Claim> claim = Claim::read(path_);
    if (claim && !claim->is_local()) {  // A file server keeps the lock of a crashed node for a long time.
      wait_out_heartbeat(true);
      if (!is_at(file_, path_)) continue;
      former_ = {claim->token};
      if (unlink(path_.c_str()) != 0) refuse();
    } else if (waited.seconds() > (claim && claim->is_dead() ? orphan_life : moment)) {
      refuse();
    }
  }
}

void ArchiveLock::wait_out_heartbeat(bool flock_works) const {
  const std::optional<Claim> first = Claim::read(path_);
  if (!first || (flock_works && first->is_local()) || first->age_seconds > clock_skew) return;
  const double heartbeat_timeout = patience() / 2;
  bool told = false;
  for (const Stopwatch waited; waited.seconds() < heartbeat_timeout; nap()) {
    const std::optional<Claim> now = Claim::read(path_);
    if (!now || now->is_dead()) return;
    if (now->beat != first->beat || (now->is_local() && waited.seconds() > moment)) refuse();
    if (waited.seconds() > 4 * beat_interval && !std::exchange(told, true)) {
      say(fmt::format("waiting {} s to be sure that {} has ended", heartbeat_timeout, now->description()));
    }
  }
}

bool ArchiveLock::is_ours() const {
  const std::optional<Claim> claim = Claim::read(path_);
  return claim && claim->token == claim_.token;
}

/// A file that is there, but cannot be read just now, proves nothing.
bool ArchiveLock::is_surely_lost() const {
  const std::optional<Claim> claim = Claim::read(path_);
  return claim ? claim->token != claim_.token : access(path_.c_str(), F_OK) != 0 && errno == ENOENT;
}

void ArchiveLock::beat() {
  if (lost_ || is_surely_lost()) {
    lost_ = true;
  } else {
    futimens(file_.number(), nullptr);
  }
}

void ArchiveLock::require_ours() const {
  for (const Stopwatch waited; lost_ || !is_ours(); nap()) {
    if (lost_ || is_surely_lost() || waited.seconds() > patience() / 3) give_up();
  }
}

void ArchiveLock::require_not_lost() const {
  if (lost_) give_up();
}

void ArchiveLock::give_up() const {
  refresh_view_of(path_);
  const std::optional<Claim> claim = Claim::read(path_);
  const bool names_another = claim && claim->token != claim_.token;
  throw RunError(
      fmt::format("this job has lost its lock on {}: {}", archive_.string(),
                  names_another ? claim->description() + " has it" : "another job took it, or it was removed"));
}

void ArchiveLock::refuse() const {
  const std::optional<Claim> claim = Claim::read(path_);
  throw RunError(fmt::format("{} is locked: it is being written by {}", archive_.string(),
                             claim ? claim->description() : "another process"));
}

std::optional<Claim> ArchiveLock::claim_on(const std::filesystem::path& archive) {
  return Claim::read(lock_path(archive));
}

std::optional<Claim> ArchiveLock::holder(const std::filesystem::path& archive) {
  std::error_code unknown;
  const std::filesystem::path path = lock_path(weakly_canonical(archive, unknown));
  refresh_view_of(path);
  std::optional<Claim> claim = Claim::read(path);
  if (claim && (claim->is_dead() || claim->age_seconds > clock_skew)) claim.reset();
  return claim;
}

bool ArchiveLock::is_held_by_another(const std::filesystem::path& archive) {
  const std::optional<Claim> claim = holder(archive);
  return claim && !(claim->is_local() && claim->process == getpid());
}

}  // namespace gwscan
