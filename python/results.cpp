#include "results.hpp"

#include <algorithm>
#include <numeric>

#include "scan/cautions.hpp"
#include "scan/point_solver.hpp"

namespace gwscan {
namespace {

void store_point(const Schema& schema, std::size_t point, const PointRow& row, const ResultArrays& results) {
  for (std::size_t column = 0; column < row.values.size(); ++column) {
    results.point_columns[column * schema.point_count() + point] = row.values[column];
  }
  std::ranges::copy(row.curves, results.curves.subspan(point * row.curves.size()).begin());
  results.point_status[point] = static_cast<std::uint8_t>(row.observables.status);
}

/// `place` is that of the first mode within a column.
void store_modes(const Schema& schema, std::size_t place, std::span<const Mode> modes, const ResultArrays& results) {
  const std::vector<double> numbers = schema.numbers_of(modes);
  const std::size_t stride = schema.numbers_per_mode();
  for (std::size_t i = 0; i < modes.size(); ++i) {
    for (std::size_t column = 0; column + 1 < stride; ++column) {
      results.mode_columns[column * results.mode_status.size() + place + i] = numbers[i * stride + column];
    }
    results.mode_status[place + i] = static_cast<std::uint8_t>(modes[i].status);
  }
}

/// Sound points have modes of noise or beyond a cutoff too, and those are worth no warning.
std::vector<std::string> advice_on_failures(const ResultArrays& results) {
  std::vector<std::size_t> points(status_texts.size());
  std::vector<std::size_t> modes(status_texts.size());
  for (const std::uint8_t status : results.point_status) ++points.at(status);
  for (const std::uint8_t status : results.mode_status) ++modes.at(status);
  for (const Status status : {Status::noise, Status::beyond_cutoff}) modes[static_cast<std::size_t>(status)] = 0;
  std::vector<std::string> lines;
  for (Finding& each : status_findings(points, modes)) lines.push_back(std::move(each.advice));
  return lines;
}

}  // namespace

std::vector<std::string> solve_scan(const Scan& scan, const Schema& schema, const ResultArrays& results,
                                    const Poll& poll) {
  PointSolver solver(scan, poll);
  Cautions cautions(schema);
  for (std::size_t index = 0; index < scan.point_count(); ++index) {
    const Point point = scan.point(index);
    for (std::size_t block = 0; block < scan.block_count(); ++block) {
      poll();
      const Interval modes = scan.modes_of(block);
      std::vector<std::size_t> indices(modes.count);
      std::iota(indices.begin(), indices.end(), modes.first);
      store_modes(schema, index * scan.mode_count() + modes.first, solver.modes(point, indices), results);
    }
    const PointRow row = solver.row(schema, index);
    store_point(schema, index, row, results);
    cautions.add(row);
  }
  std::vector<std::string> warnings = advice_on_failures(results);
  for (Finding& each : cautions.findings()) warnings.push_back(std::move(each.advice));
  return warnings;
}

}  // namespace gwscan
