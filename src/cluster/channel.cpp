#include "cluster/channel.hpp"

#include <algorithm>
#include <vector>

// MPI's default error handler aborts, so no call here can return an error.

namespace gwscan {

bool Channel::Transfer::has_ended() {
  int ended = 0;
  MPI_Test(&request, &ended, MPI_STATUS_IGNORE);
  return ended != 0;
}

Channel::Channel(MPI_Comm ranks) {
  MPI_Comm_dup(ranks, &communicator_);
  MPI_Comm_rank(communicator_, &rank_);
  MPI_Comm_size(communicator_, &size_);
}

Channel::~Channel() {
  for (Backoff backoff; flush(), !sending_.empty();) backoff.pause();
  MPI_Comm_free(&communicator_);
}

void Channel::send(int rank, Packet message) {
  if (rank == rank_) {
    message.source = rank;
    to_self_.push_back(std::move(message));
    return;
  }
  Transfer& transfer = sending_.emplace_back(Transfer{rank, message.kind, std::move(message.bytes)});
  MPI_Isend(transfer.bytes.data(), static_cast<int>(transfer.bytes.size()), MPI_BYTE, rank, transfer.tag, communicator_,
            &transfer.request);
  if (transfer.has_ended()) sending_.pop_back();
}

void Channel::flush() {
  sending_.remove_if([](Transfer& each) { return each.has_ended(); });
}

void Channel::start_receiving() {
  // This bounds the memory. A transfer from a rank that has frozen never ends, and so stops counting.
  constexpr int most_transfers = 16;
  if (std::ranges::count_if(receiving_, [](const Transfer& each) { return each.age.seconds() < 1; }) >= most_transfers)
    return;
  int found = 0;
  MPI_Message message = MPI_MESSAGE_NULL;
  MPI_Status status{};
  for (int probes = 0; probes < 2 && found == 0; ++probes) {  // The first may only fetch what has arrived.
    MPI_Improbe(MPI_ANY_SOURCE, MPI_ANY_TAG, communicator_, &found, &message, &status);
  }
  if (found == 0) return;
  int size = 0;
  MPI_Get_count(&status, MPI_BYTE, &size);
  Transfer& transfer = receiving_.emplace_back(
      Transfer{status.MPI_SOURCE, status.MPI_TAG, std::string(static_cast<std::size_t>(size), '\0')});
  MPI_Imrecv(transfer.bytes.data(), size, MPI_BYTE, &message, &transfer.request);
}

std::optional<Packet> Channel::receive() {
  if (!to_self_.empty()) {
    Packet message = std::move(to_self_.front());
    to_self_.pop_front();
    return message;
  }
  if (size_ == 1) return std::nullopt;
  start_receiving();
  std::vector<int> behind;  // Ranks with an earlier message under way.
  for (auto transfer = receiving_.begin(); transfer != receiving_.end(); ++transfer) {
    if (std::ranges::count(behind, transfer->rank) > 0) continue;
    if (!transfer->has_ended()) {
      behind.push_back(transfer->rank);
      continue;
    }
    Packet message{transfer->tag, std::move(transfer->bytes), transfer->rank};
    receiving_.erase(transfer);
    return message;
  }
  return std::nullopt;
}

}  // namespace gwscan
