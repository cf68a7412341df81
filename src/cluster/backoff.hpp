#pragma once

namespace gwscan {

/// Sleeps a little longer at each call. MPI's own waits would burn a core.
class Backoff {
 public:
  void pause();
  void reset() { calls_ = 0; }

 private:
  int calls_ = 0;
};

}  // namespace gwscan
