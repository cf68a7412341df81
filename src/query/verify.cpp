#include "query/verify.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <random>

#include "archive/census.hpp"
#include "gwscan/core/clock.hpp"
#include "gwscan/core/text.hpp"
#include "query/second_opinion.hpp"
#include "scan/keys.hpp"

namespace gwscan {
namespace {

constexpr std::size_t modes_per_sample = 16;

std::vector<std::size_t> choose_tasks(const Census& census, std::size_t wanted, std::mt19937_64& random) {
  std::vector<std::size_t> tasks;
  std::size_t left = census.tasks_done;
  for (std::size_t task = 0; task < census.done.size() && tasks.size() < wanted; ++task) {
    if (census.done[task] && random() % left-- < wanted - tasks.size()) tasks.push_back(task);
  }
  return tasks;
}

std::vector<Mode> choose_modes(std::span<const Mode> block, std::mt19937_64& random) {
  std::vector<Mode> sound;
  std::ranges::copy_if(block, std::back_inserter(sound), [](const Mode& mode) { return mode.status == Status::ok; });
  std::vector<Mode> modes;
  std::ranges::sample(sound, std::back_inserter(modes), modes_per_sample, random);
  return modes;
}

}  // namespace

bool verify_archive(const ArchiveReader& archive, const Verification& request) {
  const Scan& scan = archive.scan();
  const Census census = take_census(archive);
  say(fmt::format("checksums: {} of {} tasks whole, {} damaged, {} pending", census.tasks_done, scan.task_count(),
                  census.tasks_damaged, scan.task_count() - census.tasks_done - census.tasks_damaged));
  const double tolerance = scan.settings().tolerance;
  const Settings tighter = second_settings(scan.settings());
  std::mt19937_64 random(request.seed);
  TableWriter table(request.format, {"point", "block", "model", "modes", "error_f", "error_frequency", "verdict",
                                     "error_point", "worst_column"});
  SecondOpinion worst;
  std::size_t wrong_points = 0;
  Stopwatch since_told;
  for (const std::size_t task : choose_tasks(census, request.sample, random)) {
    const std::size_t index = task / scan.block_count();
    const Interval block = scan.modes_of(task % scan.block_count());
    const std::vector<Mode> modes =
        choose_modes(archive.modes({index, 1}).spectrum(0).subspan(block.first, block.count), random);
    const PointRow row = archive.points({index, 1}).rows[0];
    Point point = scan.point(index);
    const Axis* solved = point.model->solved_axis();
    if (solved != nullptr) point = point.with_solution(row.values[archive.schema().column_of(*solved)]);
    const bool missed = solved != nullptr && row.observables.status != Status::ok;  // There is no value to check.
    const SecondOpinion errors =
        missed ? SecondOpinion{} : solve_again(point, archive.schema(), row, modes, scan.settings());
    if (since_told.lap(5)) say(fmt::format("still solving; point {} is done", index));
    const double share = std::fmax(std::fmax(errors.f, errors.frequency) / tolerance, errors.point);
    table.add({static_cast<double>(index), static_cast<double>(task % scan.block_count()), row.label, errors.modes,
               errors.f, errors.frequency,
               std::isnan(share) ? "unchecked"
               : share <= 1      ? "ok"
                                 : "FAILED",
               errors.point, errors.column});
    if (!errors.remark.empty()) warn(fmt::format("point {}: {}", index, errors.remark));
    wrong_points += errors.point > 1 ? 1 : 0;
    worst = {worst.modes + errors.modes, std::fmax(worst.f, errors.f), std::fmax(worst.frequency, errors.frequency)};
  }
  table.finish();
  if (worst.modes > 0) {
    say(
        fmt::format("{} modes solved again by {} at {:g} (seed {}): largest error {:.2g} in f and {:.2g} in the "
                    "frequency; the tolerance is {:g}",
                    worst.modes, keys::solvers.at(static_cast<std::size_t>(tighter.solver)), tighter.tolerance,
                    request.seed, worst.f, worst.frequency, tolerance));
  } else if (request.sample > 0) {
    warn("the sample holds no mode that could be solved again");
  }
  if (census.tasks_damaged > 0)
    say("error: the archive is damaged. To repair it: gwscan resume " + shell_word(archive.path()));
  const bool inaccurate = std::fmax(worst.f, worst.frequency) > tolerance;
  if (inaccurate) say("error: stored results miss the tolerance");
  if (wrong_points > 0) {
    say(
        fmt::format("error: a column or the point's status is wrong in {}. To solve them again, run the config "
                    "with --force",
                    counted(wrong_points, "sampled task")));
  }
  return census.tasks_damaged == 0 && !inaccurate && wrong_points == 0;
}

}  // namespace gwscan
