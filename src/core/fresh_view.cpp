#include "core/fresh_view.hpp"

#include <fcntl.h>
#include <sys/stat.h>

#include "gwscan/core/files.hpp"

namespace gwscan {
namespace {

void ask_the_server_about(const std::filesystem::path& path) {
#ifdef AT_STATX_FORCE_SYNC
  struct statx status {};
  statx(AT_FDCWD, path.c_str(), AT_STATX_FORCE_SYNC, STATX_BASIC_STATS, &status);
#else
  const Descriptor opened(path, O_RDONLY | O_NONBLOCK);  // This is enough unless the host has it open already.
#endif
}

}  // namespace

void refresh_view_of(const std::filesystem::path& file) {
  std::error_code unknown;
  const std::filesystem::path real = weakly_canonical(absolute(file, unknown), unknown);
  ask_the_server_about(real.parent_path());  // If the folder has changed, the host forgets the names in it.
  ask_the_server_about(real);
}

}  // namespace gwscan
