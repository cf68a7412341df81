#include "cluster/pulse.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <utility>

#include "archive/lock.hpp"

namespace gwscan {
namespace {

/// The kinds of a worker's call. Rank 0 answers in kind.
constexpr int ping_healthy = 0;
constexpr int ping_stuck = 1;
constexpr int last_call = 2;

double call_interval() { return std::min(patience() / 10, 3.0); }

/// Too long for a rank that is well, and yet shorter than a stop.
double suspicious_silence() { return 2 * call_interval() + 0.5; }

}  // namespace

Pulse::Pulse(const World& world, Watchdog& watchdog)
    : world_(world),
      watchdog_(watchdog),
      channel_(world.communicator()),
      peers_(static_cast<std::size_t>(world.rank() == 0 ? world.size() : 1)) {
  if (world.size() == 1 || !world.has_threads()) return;
  thread_.emplace(0.1, [this] {
    if (world_.rank() != 0) return call_rank_0();
    listen_to_workers();
    judge_workers();
  });
}

Pulse::~Pulse() {
  if (!thread_) return;
  thread_.reset();
  Backoff backoff;  // MPI may only end once every message has been taken.
  if (world_.rank() == 0) {
    while (listen_to_workers(), !std::all_of(peers_.begin() + 1, peers_.end(), std::mem_fn(&Peer::left))) {
      backoff.pause();
    }
    return;
  }
  channel_.send(0, {last_call});
  while (channel_.receive().value_or(Packet{}).kind != last_call) backoff.pause();
}

void Pulse::watch_heartbeat_of(const std::filesystem::path& archive, const std::string& token) {
  const std::scoped_lock lock(mutex_);
  archive_ = archive;
  token_ = token;
}

std::vector<HealthChange> Pulse::take_changes() {
  const std::scoped_lock lock(mutex_);
  return std::exchange(changes_, {});
}

void Pulse::listen_to_workers() {
  channel_.flush();
  while (const std::optional<Packet> call = channel_.receive()) {
    channel_.send(call->source, {call->kind});
    Peer& peer = peers_[static_cast<std::size_t>(call->source)];
    const Health health = call->kind == ping_stuck ? Health::stuck : Health::well;
    const std::scoped_lock lock(mutex_);
    if (health != peer.health) changes_.push_back({call->source, health});
    peer = {health, clock_.seconds(), call->kind == last_call};
  }
}

void Pulse::judge_workers() {
  const double now = clock_.seconds();
  std::vector<int> suspects;
  const std::scoped_lock lock(mutex_);
  for (int rank = 1; rank < world_.size(); ++rank) {
    Peer& peer = peers_[static_cast<std::size_t>(rank)];
    if (peer.left || now - peer.heard < suspicious_silence()) continue;
    suspects.push_back(rank);
    if (now - peer.heard > patience() && std::exchange(peer.health, Health::silent) != Health::silent) {
      changes_.push_back({rank, Health::silent});
    }
  }
  watchdog_.suspect(world_.describe(suspects));
  if (started_) return;
  if (!changes_.empty()) watchdog_.give_up(world_.describe(suspects) + " did not answer at the start");
  if (archive_.empty()) since_archive_.end();
  if (const double limit = 10 * patience(); since_archive_.seconds() > limit) {
    watchdog_.give_up(fmt::format("the ranks could not open the archive within {:g} s", limit));
  }
}

bool Pulse::is_stuck() {
  Progress seen = Progress::made;
  if (progress_.compare_exchange_strong(seen, Progress::awaited) || seen == Progress::not_due) since_progress_.end();
  return since_progress_.seconds() > patience();
}

bool Pulse::heart_has_beaten() {
  const std::scoped_lock lock(mutex_);
  const std::optional<Claim> claim = archive_.empty() ? std::nullopt : ArchiveLock::claim_on(archive_);
  if (!claim || claim->token != token_) return false;
  return std::exchange(last_beat_, claim->beat).value_or(claim->beat) != claim->beat;
}

void Pulse::call_rank_0() {
  const double now = clock_.seconds();
  const bool stuck = is_stuck();
  double& heard = peers_[0].heard;
  channel_.flush();
  if (channel_.receive()) {
    heard = now;
    awaits_answer_ = false;
    last_beat_.reset();
  }
  if (now - heard > call_interval() && !std::exchange(awaits_answer_, true)) {
    channel_.send(0, {stuck ? ping_stuck : ping_healthy});
  }
  if (now - heard > suspicious_silence() && now - last_look_ > call_interval()) {
    last_look_ = now;
    if (heart_has_beaten()) beaten_ = now;
  }
  watchdog_.suspect(now - heard > suspicious_silence() ? world_.describe({0}) : "");
  if (now - std::max(heard, beaten_) > patience() + watchdog_.delay()) {
    watchdog_.give_up(fmt::format("{} did not answer for {:g} s", world_.describe({0}), patience()));
  }
}

}  // namespace gwscan
