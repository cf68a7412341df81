#include "scan/cost_estimate.hpp"

#include <algorithm>
#include <cmath>
#include <ctime>
#include <numbers>
#include <numeric>

#include "gwscan/core/clock.hpp"
#include "scan/point_solver.hpp"
#include "scan/task_order.hpp"

namespace gwscan {
namespace {

struct OutOfTime {};

double cpu_seconds() { return static_cast<double>(std::clock()) / CLOCKS_PER_SEC; }

/// Solves a point's columns and its modes, and returns the time. Of very many modes it takes an even share.
double time_point(PointSolver& solver, const Scan& scan, const Schema& schema, std::size_t index) {
  constexpr std::size_t most_modes = 1024;
  const std::size_t count = std::min(scan.mode_count(), most_modes);
  std::vector<std::size_t> modes(count);
  for (std::size_t i = 0; i < count; ++i) modes[i] = i * scan.mode_count() / count;
  const double start = cpu_seconds();
  (void)solver.row(schema, index);
  const double after_columns = cpu_seconds();
  (void)solver.modes(scan.point(index), modes);
  const double scale = static_cast<double>(scan.mode_count()) / static_cast<double>(count);
  return after_columns - start + scale * (cpu_seconds() - after_columns);
}

/// Of the points that share a background, the first pays for it, and a second shows what each other one costs.
double share_of_tile(const TaskOrder& order, const Schema& schema, std::size_t index, const Poll& poll) {
  const Scan& scan = order.scan();
  const Interval steps = order.tile(scan.task(index, 0));
  const Interval tile{steps.first / scan.block_count(), steps.count / scan.block_count()};
  PointSolver solver(scan, poll);
  const double first = time_point(solver, scan, schema, index);
  if (tile.count == 1) return first;
  const double other = time_point(solver, scan, schema, index == tile.first ? index + 1 : index - 1);
  return other + (first - other) / static_cast<double>(tile.count);
}

}  // namespace

CostEstimate::CostEstimate(const std::vector<PointCost>& sample, std::size_t point_count) {
  constexpr double machine_noise = 0.2;  // The same run on the same machine varies by about this share.
  double sum = 0;
  double sum_of_squares = 0;
  double unfinished = 0;
  for (const PointCost& point : sample) {
    sum += point.seconds;
    sum_of_squares += square(point.seconds);
    slowest_point = std::max(slowest_point, point.seconds);
    points_solved += point.finished ? 1 : 0;
    unfinished += point.finished ? 0 : point.seconds;
  }
  is_lower_bound = points_solved == 0 || unfinished > sum / 2;
  const auto all = static_cast<double>(point_count);
  const auto count = std::max(static_cast<double>(points_solved), 1.0);
  const double mean = sum / count;
  const double variance = count > 1 ? std::max(sum_of_squares - count * square(mean), 0.0) / (count - 1) : square(mean);
  seconds = all * mean;
  uncertainty = std::hypot(std::sqrt(variance * all * (all - count) / count), machine_noise * seconds);
}

std::size_t spread_index(std::size_t i, std::size_t count) {
  // Steps of the golden ratio fill an interval evenly. A step without a factor of `count` also meets every value of the
  // axes that change fastest.
  auto step = static_cast<std::size_t>(static_cast<double>(count) / std::numbers::phi);
  while (std::gcd(step, count) != 1) ++step;
  return (count / 2 + i * step) % count;
}

std::vector<PointCost> time_points(const Scan& scan, std::size_t most_points, double seconds) {
  const TaskOrder order(scan);
  const Schema schema(scan);
  const Stopwatch clock;
  const Poll poll = [&] {
    if (clock.seconds() > seconds) throw OutOfTime{};
  };
  std::vector<PointCost> sample;
  while (sample.size() < std::min(most_points, scan.point_count()) && clock.seconds() < seconds) {
    const double start = cpu_seconds();
    try {
      sample.push_back({share_of_tile(order, schema, spread_index(sample.size(), scan.point_count()), poll)});
    } catch (const OutOfTime&) {
      sample.push_back({cpu_seconds() - start, false});
    }
  }
  return sample;
}

JobPlan::JobPlan(const Scan& scan, const CostEstimate& cost) {
  constexpr double least_seconds_a_rank = 1;  // About what MPI takes to start.
  constexpr double wanted_seconds = 1800;
  constexpr double largest_job = 1024;         // In ranks; a larger one waits long in most queues.
  constexpr double spare_minutes = 5;          // To start, and to stop after SLURM's warning.
  constexpr double longest_minutes = 24 * 60;  // A usual limit. The job script requeues a scan that needs more.
  const double slowest_task = cost.slowest_point / static_cast<double>(scan.block_count());
  const double useful = std::clamp(std::floor(cost.seconds / std::max(slowest_task, least_seconds_a_rank)), 1.0,
                                   static_cast<double>(scan.task_count()));
  const double chosen = std::clamp(std::ceil(cost.seconds / wanted_seconds), 1.0, std::min(useful, largest_job));
  const double generous_seconds = 1.5 * (cost.seconds + cost.uncertainty) / chosen + slowest_task;
  most_ranks = static_cast<std::size_t>(useful);
  ranks = static_cast<std::size_t>(chosen);
  minutes = static_cast<std::size_t>(std::min(std::ceil(generous_seconds / 60) + spare_minutes, longest_minutes));
}

}  // namespace gwscan
