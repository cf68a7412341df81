#include "cluster/messages.hpp"

#include <cstring>
#include <type_traits>
#include <utility>

namespace gwscan {
namespace {

// All ranks run one program, so a plain struct travels as it lies in memory.

template <typename Plain>
std::string bytes_of(const Plain& plain) {
  static_assert(std::is_trivially_copyable_v<Plain>);
  return {reinterpret_cast<const char*>(&plain), std::is_empty_v<Plain> ? 0 : sizeof plain};
}
std::string bytes_of(message::Failed failed) { return std::move(failed.cause); }
std::string bytes_of(Results results) { return std::move(results.bytes.append(bytes_of(results.steps))); }

template <typename Plain>
void read_into(Plain& plain, const std::string& bytes) {
  if constexpr (!std::is_empty_v<Plain>) std::memcpy(&plain, bytes.data(), sizeof plain);
}
void read_into(message::Failed& failed, std::string bytes) { failed.cause = std::move(bytes); }
void read_into(Results& results, std::string bytes) {
  const std::size_t size = bytes.size() - sizeof results.steps;
  read_into(results.steps, bytes.substr(size));
  bytes.resize(size);
  results.bytes = std::move(bytes);
}

template <typename Variant>
Packet packed(Variant message) {
  return {static_cast<int>(message.index()), std::visit([](auto& each) { return bytes_of(std::move(each)); }, message)};
}

template <typename Variant, std::size_t Kind = 0>
Variant unpacked(Packet packet) {
  if constexpr (Kind + 1 < std::variant_size_v<Variant>) {
    if (packet.kind != Kind) return unpacked<Variant, Kind + 1>(std::move(packet));
  }
  std::variant_alternative_t<Kind, Variant> message;
  read_into(message, std::move(packet.bytes));
  return message;
}

}  // namespace

Packet pack(Order order) { return packed(order); }
Packet pack(Report report) { return packed(std::move(report)); }
Order order_in(Packet packet) { return unpacked<Order>(std::move(packet)); }
Report report_in(Packet packet) { return unpacked<Report>(std::move(packet)); }

}  // namespace gwscan
