#include <deque>
#include <utility>

#include "archive/patience.hpp"
#include "cluster/backoff.hpp"
#include "cluster/dispatch.hpp"
#include "cluster/stop.hpp"

namespace gwscan {
namespace {

// In seconds.
constexpr double listening_interval = 1e-3;
constexpr double longest_hold = 0.5;  // Of finished results, during a job.
constexpr double longest_job = 1;     // Then the rest goes back, since the job was cut for quicker tasks.
constexpr double end_of_work = 0.02;  // After so long without a job, there is nothing to gather results for.

class Worker {
 public:
  Worker(Link& link, const TaskOrder& order, Executor& executor, Saver* saver, const std::function<bool()>& serve)
      : link_(link), order_(order), executor_(executor), saver_(saver), serve_(serve) {}

  void run() {
    try {
      for (;; jobs_.pop_front()) {
        await_job();
        execute(jobs_.front());
      }
    } catch (const Stopped&) {
      hand_in();
    }
    for (Backoff backoff; saver_ != nullptr && !saver_->settled(); backoff.pause()) {
      saver_->hurry();
      listen();
    }
    link_.note_end_of_work(Link::Role::worker);

    link_.send_report(message::Goodbye{executor_.tally()});
  }

 private:
  /// Returns whether anything has happened.
  bool listen() {
    if (link_.signalled() && !std::exchange(warned_, true)) link_.send_report(message::Warned{});
    if (saver_ == nullptr || saver_->seconds_writing() < patience() / 10) link_.note_progress(Link::Role::worker);
    for (const Interval steps : saver_ != nullptr ? saver_->take_saved() : std::vector<Interval>()) {
      link_.send_report(message::Saved{steps});
    }
    link_.flush();
    const bool served = serve_();
    while (const std::optional<Order> order = link_.next_order()) {
      dismissed_ = std::holds_alternative<message::Stop>(*order);
      if (!dismissed_) jobs_.push_back(std::get<message::Job>(*order).steps);
    }
    return served;
  }

  void await_job() {
    Backoff backoff;
    for (const Stopwatch idle;; backoff.pause()) {
      if (listen()) backoff.reset();
      if (dismissed_) throw Stopped{};
      if (!jobs_.empty() && (saver_ == nullptr || saver_->load() < 1)) return;
      if (saver_ != nullptr && idle.seconds() > end_of_work) saver_->hurry();
    }
  }

  void poll() {
    if (!since_listening_.lap(listening_interval)) return;
    if (since_handing_in_.seconds() > longest_hold) hand_in();
    listen();
    if (dismissed_) throw Stopped{};
  }

  void hand_in() {
    since_handing_in_ = {};
    if (results_.steps.count == 0) return;
    Results results = std::exchange(results_, {{results_.steps.end(), 0}, {}});
    if (saver_ != nullptr) {
      saver_->add(std::move(results));
    } else {
      link_.send_report(std::move(results));
    }
  }

  void execute(Interval job) {
    const Poll poll = [this] { this->poll(); };
    const Stopwatch clock;
    if (saver_ != nullptr && job.first != results_.steps.first) saver_->hurry();  // The last run will grow no more.
    results_.steps = {job.first, 0};
    since_handing_in_ = {};
    std::size_t step = job.first;
    do {
      poll();
      executor_.solve({step, job.end() - step}, poll, results_.bytes);
      ++results_.steps.count;
    } while (++step < job.end() && (clock.seconds() < longest_job || order_.bundle(step).first != step));
    hand_in();
    link_.send_report(message::Solved{job, step - job.first, clock.seconds()});
  }

  Link& link_;
  const TaskOrder& order_;
  Executor& executor_;
  Saver* saver_;
  const std::function<bool()>& serve_;
  std::deque<Interval> jobs_;
  Results results_;
  Stopwatch since_listening_;
  Stopwatch since_handing_in_;
  bool warned_ = false;
  bool dismissed_ = false;
};

}  // namespace

void work(Link& link, const TaskOrder& order, Executor& executor, Saver* saver, const std::function<bool()>& serve) {
  Worker(link, order, executor, saver, serve).run();
}

}  // namespace gwscan
