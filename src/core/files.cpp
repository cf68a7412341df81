#include "gwscan/core/files.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <random>

#include "gwscan/core/error.hpp"

namespace gwscan {

Descriptor::Descriptor(const std::filesystem::path& path, int flags)
    : number_(open(path.c_str(), flags | O_CLOEXEC, 0666)) {}

Descriptor::~Descriptor() {
  const int cause = errno;
  if (number_ >= 0) close(number_);
  errno = cause;
}

void throw_file_error(const std::string& action) {
  const int cause = errno;
  const std::string message = fmt::format("{}: {}", action, std::strerror(cause));
  for (const int of_path : {ENOENT, ENOTDIR, EISDIR, EACCES, EPERM, EROFS, ENAMETOOLONG, ELOOP}) {
    if (cause == of_path) throw InputError(message);
  }
  throw RunError(message);
}

std::filesystem::path sidecar(const std::filesystem::path& file, std::string_view suffix) {
  constexpr std::size_t longest_name = 230;
  std::string name = file.filename();
  if (name.size() > longest_name) name = fmt::format("gwscan-{:016x}", std::hash<std::string>()(name));
  return file.parent_path() / name.append(suffix);
}

void Replacement::remove_drafts(const std::filesystem::path& target) {
  const std::string stem = sidecar(target, ".").filename();
  const auto is_draft_ending = [](std::string_view ending) {
    constexpr std::size_t random_digits = 8;
    return ending.find_first_not_of("0123456789abcdef") == random_digits && ending.substr(random_digits) == ".partial";
  };
  std::error_code ignored;
  for (const auto& entry : std::filesystem::directory_iterator(target.parent_path(), ignored)) {
    const std::string name = entry.path().filename();
    if (name.starts_with(stem) && is_draft_ending(name.substr(stem.size()))) remove(entry.path(), ignored);
  }
}

Replacement::Replacement(std::filesystem::path target)
    : target_(std::move(target)),
      draft_(sidecar(target_, fmt::format(".{:08x}.partial", std::random_device()()))),
      file_(draft_, O_RDWR | O_CREAT | O_EXCL) {
  if (!file_) throw_file_error("cannot write " + target_.string());
}

Replacement::~Replacement() { unlink(draft_.c_str()); }

void Replacement::commit() {
  struct stat old {};
  if (stat(target_.c_str(), &old) == 0) fchmod(file_.number(), old.st_mode | S_IWUSR);
  if (fsync(file_.number()) != 0 || rename(draft_.c_str(), target_.c_str()) != 0) {
    throw_file_error("cannot write " + target_.string());
  }
  // Some file systems cannot sync a folder.
  if (const Descriptor folder(absolute(target_).parent_path(), O_RDONLY); folder) fsync(folder.number());
}

}  // namespace gwscan
