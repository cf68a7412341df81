#pragma once

#include <filesystem>

namespace gwscan {

/// Makes this host ask the file server what `file` is now. An NFS client otherwise trusts, for up to a minute, what it
/// remembers of a name and of a file's contents. On a local disk, and for a missing file, this does nothing.
void refresh_view_of(const std::filesystem::path& file);

}  // namespace gwscan
