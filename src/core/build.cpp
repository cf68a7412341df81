#include "gwscan/core/build.hpp"

#include "build_stamp.hpp"

namespace gwscan {

Build this_build() { return {GWSCAN_VERSION, GWSCAN_COMMIT, GWSCAN_LIBRARIES}; }

}  // namespace gwscan
