#pragma once

#include <string>
#include <string_view>

namespace gwscan {

/// What this program was made from.
struct Build {
  std::string_view version;
  std::string_view commit;
  std::string_view libraries;  ///< With the compiler.

  [[nodiscard]] std::string description() const {
    return "gwscan " + std::string(version) + " (" + std::string(commit) + "); " + std::string(libraries);
  }
};

Build this_build();

}  // namespace gwscan
