#include "cluster/mpi_link.hpp"

#include "archive/patience.hpp"
#include "gwscan/core/text.hpp"

namespace gwscan {

MpiLink::MpiLink(double walltime_seconds, OutcomeFile outcome, bool threads)
    : stop(walltime_seconds), watchdog(stop, std::move(outcome)), world(threads) {
  watchdog.set_rank(world.rank());
}

void MpiLink::fail(const std::string& cause, const std::function<void()>& tidy) {
  if (world.rank() != 0) {  // Rank 0 reports it and aborts, unless it is waiting in a collective call.
    send_report(message::Failed{cause});
    for (const Stopwatch waited; waited.seconds() < 1 + watchdog.delay(); sleep_seconds(0.01)) flush();
  }
  say("error: " + cause + ". The run has stopped, and what was saved stays");
  watchdog.announce(ExitCode::failed);
  if (world.rank() == 0) tidy();
  World::abort(ExitCode::failed);
}

void MpiLink::flush() {
  orders_.flush();
  reports_.flush();
}

std::optional<Order> MpiLink::next_order() {
  std::optional<Packet> packet = orders_.receive();
  return packet ? std::optional(order_in(*std::move(packet))) : std::nullopt;
}

std::optional<std::pair<int, Report>> MpiLink::next_report() {
  std::optional<Packet> packet = reports_.receive();
  if (!packet) return std::nullopt;
  const int source = packet->source;
  return std::pair(source, report_in(*std::move(packet)));
}

}  // namespace gwscan
