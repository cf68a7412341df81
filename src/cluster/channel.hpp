#pragma once

#include <mpi.h>

#include <deque>
#include <list>
#include <optional>
#include <string>

#include "cluster/backoff.hpp"
#include "cluster/messages.hpp"
#include "gwscan/core/clock.hpp"

namespace gwscan {

/// Messages between ranks, for one thread. No call waits for another rank, which may be frozen, or counts on MPI to
/// buffer a message. Those from one rank arrive in their order.
class Channel {
 public:
  /// Collective.
  explicit Channel(MPI_Comm ranks);
  Channel(const Channel&) = delete;
  Channel& operator=(const Channel&) = delete;
  /// Waits until the other ranks have taken all that was sent.
  ~Channel();

  void send(int rank, Packet message);
  /// Moves on what was sent. MPI may need this to be called until the other rank has it.
  void flush();
  std::optional<Packet> receive();

 private:
  struct Transfer {
    int rank = 0;
    int tag = 0;
    std::string bytes;
    MPI_Request request = MPI_REQUEST_NULL;
    Stopwatch age = {};

    bool has_ended();
  };

  void start_receiving();

  MPI_Comm communicator_ = MPI_COMM_NULL;
  int rank_ = 0;
  int size_ = 1;
  std::deque<Packet> to_self_;
  std::list<Transfer> sending_;
  std::list<Transfer> receiving_;
};

}  // namespace gwscan
