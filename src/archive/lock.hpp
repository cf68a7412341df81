#pragma once

#include <atomic>
#include <filesystem>
#include <optional>
#include <string>

#include "archive/claim.hpp"
#include "archive/patience.hpp"
#include "gwscan/core/files.hpp"

namespace gwscan {

/// The right to write an archive, as a lock on ARCHIVE.lock; a lock on the archive itself would block readers.
/// The file names its holder and carries a heartbeat, which decide where flock is refused or does not reach across
/// nodes. A thread keeps the heartbeat going for as long as the lock lives.
class ArchiveLock {
 public:
  /// The job that had the lock before, and did not give it back.
  struct Former {
    std::string token;
    bool gone_from_this_host = false;  ///< For certain, with all its ranks here.
  };

  /// Throws RunError if another job has the archive, and InputError if it cannot be written.
  explicit ArchiveLock(const std::filesystem::path& archive);
  ArchiveLock(const ArchiveLock&) = delete;
  ArchiveLock& operator=(const ArchiveLock&) = delete;
  ~ArchiveLock();

  /// For the job's other ranks that write, since they can outlive the first. They keep the result open.
  static Descriptor join(const std::filesystem::path& archive);

  /// Tells this job from all others.
  [[nodiscard]] const std::string& token() const { return claim_.token; }
  [[nodiscard]] const std::optional<Former>& former() const { return former_; }

  /// Looks at the file, and throws RunError unless it is there and names this job.
  void require_ours() const;
  /// The same by the last heartbeat, at no cost.
  void require_not_lost() const;

  /// What the archive's lock file says, if there is one.
  static std::optional<Claim> claim_on(const std::filesystem::path& archive);
  /// Who seems to be writing the archive, if anyone.
  static std::optional<Claim> holder(const std::filesystem::path& archive);
  static bool is_held_by_another(const std::filesystem::path& archive);

 private:
  bool acquire();
  void wait_out_heartbeat(bool flock_works) const;
  void write_claim();
  void beat();
  [[nodiscard]] bool is_ours() const;
  [[nodiscard]] bool is_surely_lost() const;
  [[noreturn]] void refuse() const;
  [[noreturn]] void give_up() const;

  std::filesystem::path archive_;
  std::filesystem::path path_;
  Descriptor file_;
  Claim claim_ = Claim::of_this_process();
  std::optional<Former> former_;
  std::atomic<bool> lost_ = false;
  std::optional<Repeater> heart_;
};

}  // namespace gwscan
