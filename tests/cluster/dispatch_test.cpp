#include <gtest/gtest.h>

#include <atomic>
#include <deque>
#include <map>
#include <mutex>
#include <random>
#include <set>
#include <thread>

#include "cluster/dispatch.hpp"
#include "config/config.hpp"

namespace gwscan::test {
namespace {

/// What lies between the ranks, each of which is a thread. A message arrives after a seeded number of looks, so that
/// those of different ranks overtake each other.
struct Network {
  struct Letter {
    Packet packet;
    int looks_left;
  };

  Network(int ranks, unsigned seed) : size(ranks), random(seed) {
    for (int rank = 0; rank < ranks; ++rank) {
      orders[rank] = {};
      reports[rank] = {};
    }
  }

  void post(std::deque<Letter>& box, Packet packet) {
    const std::scoped_lock lock(mutex);
    box.push_back({std::move(packet), static_cast<int>(random() % 20)});
  }

  std::optional<Packet> fetch(std::deque<Letter>& box, int worker) {
    const std::scoped_lock lock(mutex);
    if (box.empty() || silent.contains(worker) || --box.front().looks_left > 0) return std::nullopt;
    Packet packet = std::move(box.front().packet);
    box.pop_front();
    return packet;
  }

  void set_silent(int rank, bool is_silent) {
    const std::scoped_lock lock(mutex);
    is_silent ? (void)silent.insert(rank) : (void)silent.erase(rank);
    changes.push_back({rank, is_silent ? Health::silent : Health::well});
  }

  int size;
  std::mutex mutex;
  std::mt19937 random;
  std::map<int, std::deque<Letter>> orders;  ///< By the worker, as are the reports.
  std::map<int, std::deque<Letter>> reports;
  std::set<int> silent;
  std::vector<HealthChange> changes;
  std::atomic<int> signalled_rank = -1;
};

class FakeLink final : public Link {
 public:
  FakeLink(Network& network, int rank) : network_(network), rank_(rank) {}

  [[nodiscard]] int size() const override { return network_.size; }
  [[nodiscard]] bool has_own_core() const override { return false; }
  [[nodiscard]] std::string describe(const std::vector<int>& /*ranks*/) const override { return "a rank"; }
  void send_order(int rank, Order order) override { network_.post(network_.orders.at(rank), pack(order)); }
  void send_report(Report report) override { network_.post(network_.reports.at(rank_), pack(std::move(report))); }
  void flush() override {}
  std::optional<Order> next_order() override {
    const std::optional<Packet> packet = network_.fetch(network_.orders.at(rank_), rank_);
    return packet ? std::optional(order_in(*packet)) : std::nullopt;
  }
  std::optional<std::pair<int, Report>> next_report() override {
    for (int rank = 0; rank < size(); ++rank) {
      if (const auto packet = network_.fetch(network_.reports.at(rank), rank))
        return std::pair(rank, report_in(*packet));
    }
    return std::nullopt;
  }
  std::vector<HealthChange> health_changes() override {
    const std::scoped_lock lock(network_.mutex);
    return std::exchange(network_.changes, {});
  }
  [[nodiscard]] bool signalled() const override { return network_.signalled_rank == rank_; }
  [[nodiscard]] bool must_stop() const override { return raised_ || signalled(); }
  void raise_stop() override { raised_ = true; }
  void note_progress(Role /*role*/) override {}
  void note_end_of_work(Role /*role*/) override {}

 private:
  Network& network_;
  int rank_;
  bool raised_ = false;
};

/// The result of a step is its number. `event` is called with the rank before each.
class Counter final : public Executor {
 public:
  Counter(int rank, std::function<void(int)> event) : rank_(rank), event_(std::move(event)) {}
  void solve(Interval steps, const Poll& /*poll*/, std::string& bytes) override {
    event_(rank_);
    bytes += std::to_string(steps.first) + " ";
    ++solved_;
  }
  [[nodiscard]] Tally tally() const override { return {.modes = solved_}; }

 private:
  int rank_;
  std::function<void(int)> event_;
  std::uint64_t solved_ = 0;
};

class Dispatch : public testing::TestWithParam<unsigned> {
 protected:
  static constexpr int ranks = 4;
  static constexpr std::size_t tasks = 300;

  /// With even seeds every worker writes, and with odd ones rank 0 alone.
  void run(const std::function<void(int)>& event, const std::vector<bool>& done = std::vector<bool>(tasks)) {
    const Scan scan =
        parse_config("{models: t_model, lambda: 1e-11, gamma_over_m: {from: 0.1, to: 1, points: 300}, modes: 2}", "")
            .scan;
    const TaskOrder order(scan);
    const bool one_writer = GetParam() % 2 == 1;
    const Saver::Store store = [this](const std::vector<Results>& batch) { write(batch); };
    std::vector<std::jthread> workers;
    for (int rank = 1; rank < ranks; ++rank) {
      workers.emplace_back([&, rank] {
        FakeLink link(network, rank);
        Counter counter(rank, event);
        Saver saver(store, tasks);
        work(link, order, counter, one_writer ? nullptr : &saver);
      });
    }
    FakeLink link(network, 0);
    Counter counter(0, event);
    Saver saver(store, tasks);
    TaskQueue queue(order, done, {.workers = ranks, .one_writer = one_writer, .longest_job = 5});
    outcome = coordinate(link, order, queue, counter, saver, [] {});
    counted = queue.tasks_done();
    for (int rank = 1; rank < ranks; ++rank) network.set_silent(rank, false);  // So that its thread ends.
  }

  void write(const std::vector<Results>& batch) {
    const std::scoped_lock lock(network.mutex);
    for (const auto& [steps, bytes] : batch) {
      std::string want;
      for (std::size_t step = steps.first; step < steps.end(); ++step) {
        want += std::to_string(step) + " ";
        written.insert(step);
      }
      EXPECT_EQ(bytes, want);
    }
  }

  Network network{ranks, GetParam()};
  std::multiset<std::size_t> written;
  gwscan::Outcome outcome;
  std::size_t counted = 0;
};
INSTANTIATE_TEST_SUITE_P(Seeds, Dispatch, testing::Range(0U, 6U));

TEST_P(Dispatch, EveryPendingTaskIsWrittenOnce) {
  std::vector<bool> done(tasks);
  for (std::size_t task = 0; task < tasks; task += 3) done[task] = true;
  run([](int /*rank*/) {}, done);
  for (std::size_t task = 0; task < tasks; ++task) EXPECT_EQ(written.count(task), done[task] ? 0 : 1) << task;
  EXPECT_EQ(outcome.tally.modes, 200);
  EXPECT_TRUE(outcome.missing.empty());
}

TEST_P(Dispatch, TheOthersTakeOverFromASilentWorker) {
  std::once_flag once;
  run([&](int rank) {
    if (rank == 2) std::call_once(once, [&] { network.set_silent(2, true); });
  });
  EXPECT_EQ(counted, tasks);
  EXPECT_EQ(std::set(written.begin(), written.end()).size(), tasks);
  EXPECT_EQ(outcome.missing, std::vector{2});
  EXPECT_FALSE(outcome.deserted);
}

TEST_P(Dispatch, IfMostRanksFallSilentTheRunStops) {
  run([&](int rank) {
    if (rank > 0) network.set_silent(rank, true);
  });
  EXPECT_TRUE(outcome.deserted);
  EXPECT_EQ(counted, 0);
  EXPECT_EQ(outcome.missing, (std::vector{1, 2, 3}));
}

TEST_P(Dispatch, ASignalToOneWorkerStopsAllAndLosesNothing) {
  network.signalled_rank = 3;
  run([](int /*rank*/) { std::this_thread::sleep_for(std::chrono::milliseconds(20)); });
  EXPECT_LT(counted, tasks);
  EXPECT_EQ(written.size(), counted);
  EXPECT_EQ(outcome.tally.modes, counted);
  EXPECT_TRUE(outcome.missing.empty());
}

TEST(Messages, AFailureKeepsItsCause) {
  EXPECT_EQ(std::get<message::Failed>(report_in(pack(Report(message::Failed{"disk full"})))).cause, "disk full");
}

}  // namespace

}  // namespace gwscan::test
