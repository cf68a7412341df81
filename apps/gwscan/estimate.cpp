#include "estimate.hpp"

#include <fmt/format.h>

#include <filesystem>

#include "core/readable.hpp"
#include "gwscan/core/text.hpp"
#include "query/table.hpp"
#include "scan/cost_estimate.hpp"

namespace gwscan {
namespace {

constexpr double seconds_an_hour = 3600;

/// The script lies beside the program, whether that is installed or in a build folder.
std::string job_script() {
  std::error_code unknown;
  const std::filesystem::path top =
      std::filesystem::read_symlink("/proc/self/exe", unknown).parent_path().parent_path();
  for (const char* place : {"share/gwscan/jobs/scan.sbatch", "jobs/scan.sbatch"}) {
    if (exists(top / place, unknown)) return top / place;
  }
  return "jobs/scan.sbatch";
}

/// Times the propagator on the same points. It is never much the slower one, so the reverse is not tried.
void print_saving(const Scan& scan, std::vector<PointCost> own, const CostEstimate& cost, double seconds) {
  constexpr double notable_saving = 1.5;
  if (!own.empty() && !own.back().finished && own.size() > 1) own.pop_back();
  const std::vector<PointCost> other = time_points(scan.with_solver(Solver::propagator), own.size(), seconds);
  double own_seconds = 0;
  double other_seconds = 0;
  for (std::size_t i = 0; i < other.size() && other[i].finished; ++i) {
    own_seconds += own[i].seconds;
    other_seconds += other[i].seconds;
  }
  const double saving = own_seconds / other_seconds;
  if (saving > notable_saving)
    print(
        fmt::format("solver: 'solver: propagator' has the same accuracy and is {} times as fast here, so it would "
                    "need {} core-hours\n",
                    two_digits(saving), two_digits(cost.seconds / saving / seconds_an_hour)));
}

}  // namespace

void print_estimate(const Scan& scan, const std::string& config_path, double seconds) {
  constexpr std::size_t most_points = 500;  // Enough to meet the rare slow points of a wide prior.
  const bool compares = scan.settings().solver == Solver::cvode;
  const double own_seconds = compares ? 0.8 * seconds : seconds;
  say(fmt::format("solving a sample of the points, for at most {}", readable_duration(seconds)));
  const std::vector<PointCost> sample = time_points(scan, most_points, own_seconds);
  const CostEstimate cost(sample, scan.point_count());
  const std::string hours = two_digits(cost.seconds / seconds_an_hour);
  if (cost.is_lower_bound) {
    print(
        fmt::format("\ncost: at least {} core-hours, and perhaps far more, since a point did not finish. Raise "
                    "--estimate-time\n",
                    hours));
    return;
  }
  print(
      fmt::format("\ncost: about {} core-hours +- {:.0f}% ({} on one core), estimated on this machine from {} of {}\n",
                  hours, 100 * cost.uncertainty / cost.seconds, readable_duration(cost.seconds), cost.points_solved,
                  counted(scan.point_count(), "point")));
  if (compares) print_saving(scan, sample, cost, seconds - own_seconds);
  const JobPlan plan(scan, cost);
  print(fmt::format(
      "ranks: the scan can use up to {}. To submit it on {}:\n\nsbatch --ntasks={} --time={:02}:{:02}:00 {} {}\n",
      counted(plan.most_ranks, "rank"), plan.ranks, plan.ranks, plan.minutes / 60, plan.minutes % 60,
      shell_word(job_script()), shell_word(config_path)));
}

}  // namespace gwscan
