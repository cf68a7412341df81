#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "archive/patience.hpp"
#include "cluster/backoff.hpp"
#include "cluster/dispatch.hpp"
#include "cluster/silence.hpp"
#include "cluster/stop.hpp"
#include "gwscan/core/text.hpp"

namespace gwscan {
namespace {

constexpr int most_ranks_with_a_working_coordinator = 8;

class Coordinator {
 public:
  Coordinator(Link& link, TaskQueue& queue, Saver& saver, const Poll& tick)
      : link_(link), queue_(queue), saver_(saver), tick_(tick), ranks_(static_cast<std::size_t>(link.size())) {
    if (link.size() == 1 || (link.size() <= most_ranks_with_a_working_coordinator && link.has_own_core())) {
      queue_.welcome(0);
    }
    for (std::size_t rank = 1; rank < ranks_.size(); ++rank) queue_.welcome(rank);
  }

  /// Returns whether there was a message.
  bool serve() {
    tick_();
    for (const Interval steps : saver_.take_saved()) queue_.saved(steps);
    if (since_looking_.lap(0.05)) look_around();
    int handled = 0;
    for (; handled < 1000 && saver_.load() < Backlog::overload; ++handled) {
      std::optional<std::pair<int, Report>> report = link_.next_report();
      if (!report) break;
      const auto rank = static_cast<std::size_t>(report->first);
      ranks_[rank].expected = true;
      std::visit([&](auto& each) { handle(rank, each); }, report->second);
      deal();
    }
    deal();
    link_.flush();
    if (!queue_.busy()) saver_.hurry();
    return handled > 0;
  }

  /// Waits for the goodbyes, and for the disk.
  Outcome wind_up() {
    const auto awaited = [](const Rank& rank) { return !rank.left && rank.expected; };
    Backoff backoff;
    while (std::ranges::any_of(ranks_, awaited) && since_dismissal_.seconds() < StopRequest::time_to_answer()) {
      serve() ? backoff.reset() : backoff.pause();
    }
    for (bool served = true; served || !saver_.settled(); backoff.pause()) {
      served = serve();
      saver_.hurry();
    }
    for (std::size_t rank = 0; rank < ranks_.size(); ++rank) {
      if (!ranks_[rank].left) outcome_.missing.push_back(static_cast<int>(rank));
    }
    return outcome_;
  }

 private:
  struct Rank {
    Health health = Health::well;
    bool expected = true;  ///< To say goodbye: it is well, or has reported since.
    bool left = false;
  };

  void deal() {
    if (dismissed_) return;
    if (link_.must_stop() || queue_.tasks_done() == queue_.task_count()) {
      dismissed_ = true;
      since_dismissal_.end();
      for (int rank = 0; rank < link_.size(); ++rank) link_.send_order(rank, message::Stop{});
      return;
    }
    if (saver_.load() >= 1) return;
    while (const std::optional<Job> job = queue_.next()) {
      link_.send_order(static_cast<int>(job->worker), message::Job{job->steps});
    }
  }

  void handle(std::size_t rank, const message::Solved& solved) {
    queue_.solved({rank, solved.job}, solved.count, solved.seconds);
  }
  void handle(std::size_t /*rank*/, Results& results) { saver_.add(std::move(results)); }
  void handle(std::size_t /*rank*/, const message::Saved& saved) { queue_.saved(saved.steps); }
  void handle(std::size_t /*rank*/, message::Warned /*warned*/) { link_.raise_stop(); }
  static void handle(std::size_t /*rank*/, const message::Failed& failed) { throw RunError(failed.cause); }
  void handle(std::size_t rank, const message::Goodbye& goodbye) {
    outcome_.tally.backgrounds += goodbye.tally.backgrounds;
    outcome_.tally.modes += goodbye.tally.modes;
    ranks_[rank].left = true;
  }

  void look_around() {
    if (saver_.seconds_writing() < 1) link_.note_progress(Link::Role::coordinator);
    if (const std::vector<HealthChange> changes = link_.health_changes(); !changes.empty()) regroup(changes);
  }

  void regroup(const std::vector<HealthChange>& changes) {
    std::vector<int> lost;
    std::vector<int> back;
    for (const auto [rank, health] : changes) {
      const auto index = static_cast<std::size_t>(rank);
      const bool was_well = std::exchange(ranks_[index].health, health) == Health::well;
      ranks_[index].expected = health == Health::well;
      health == Health::well ? queue_.welcome(index) : queue_.abandon(index);
      if (was_well != (health == Health::well)) (was_well ? lost : back).push_back(rank);
    }
    if (!back.empty()) say(link_.describe(back) + " answered again");
    if (!lost.empty() && !dismissed_) {
      warn(fmt::format("{} did not answer for {:g} s; the others take over", link_.describe(lost), patience()));
    }
    // If most ranks are silent, it is likelier that this one is cut off.
    if (2 * std::ranges::count(ranks_, Health::silent, &Rank::health) > std::ssize(ranks_) && !dismissed_) {
      outcome_.deserted = true;
      link_.raise_stop();
    }
    if (std::count_if(ranks_.begin() + 1, ranks_.end(), [](Rank rank) { return rank.health == Health::well; }) == 0) {
      queue_.welcome(0);
    }
  }

  Link& link_;
  TaskQueue& queue_;
  Saver& saver_;
  const Poll& tick_;
  std::vector<Rank> ranks_;
  Stopwatch since_looking_;
  Silence since_dismissal_;
  bool dismissed_ = false;
  Outcome outcome_;
};

}  // namespace

Outcome coordinate(Link& link, const TaskOrder& order, TaskQueue& queue, Executor& executor, Saver& saver,
                   const Poll& tick) {
  Coordinator coordinator(link, queue, saver, tick);
  link.note_progress(Link::Role::coordinator);
  work(link, order, executor, nullptr, [&] { return coordinator.serve(); });
  Outcome outcome = coordinator.wind_up();
  link.note_end_of_work(Link::Role::coordinator);
  return outcome;
}

}  // namespace gwscan
