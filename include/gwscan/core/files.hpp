#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <utility>

namespace gwscan {

/// Owns a file descriptor. It is false if the file could not be opened, and errno then says why.
class Descriptor {
 public:
  Descriptor() = default;
  Descriptor(const std::filesystem::path& path, int flags);
  Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
  Descriptor& operator=(Descriptor&& other) noexcept {
    std::swap(number_, other.number_);
    return *this;
  }
  ~Descriptor();

  explicit operator bool() const { return number_ >= 0; }
  [[nodiscard]] int number() const { return number_; }

 private:
  int number_ = -1;
};

/// Throws for errno: an InputError if the path is at fault, and a RunError if the machine is.
[[noreturn]] void throw_file_error(const std::string& action);

/// The path beside `file` with `suffix` added. A name too long for that is shortened, and stays distinct.
std::filesystem::path sidecar(const std::filesystem::path& file, std::string_view suffix);

/// A file that is written under a temporary name, and then replaces its target at once and durably.
/// Without a commit it is removed.
class Replacement {
 public:
  explicit Replacement(std::filesystem::path target);
  Replacement(const Replacement&) = delete;
  Replacement& operator=(const Replacement&) = delete;
  ~Replacement();

  /// Removes the drafts that killed processes have left. Each has its own name, so none can commit another's.
  static void remove_drafts(const std::filesystem::path& target);

  [[nodiscard]] const std::filesystem::path& draft() const { return draft_; }
  [[nodiscard]] int descriptor() const { return file_.number(); }
  void commit();

 private:
  std::filesystem::path target_;
  std::filesystem::path draft_;
  Descriptor file_;
};

}  // namespace gwscan
