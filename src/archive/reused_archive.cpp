#include "archive/reused_archive.hpp"

#include <algorithm>

#include "archive/format_1.hpp"
#include "archive/inputs.hpp"

namespace gwscan {
namespace {

constexpr std::size_t widest_gap = 64;  // In points that are read for nothing, to save a read.

}  // namespace

ReusedArchive::ReusedArchive(const ArchiveReader& archive, const Scan& larger, const Schema& schema, const Poll& poll)
    : archive_(archive),
      larger_(larger),
      schema_(schema),
      poll_(poll),
      growth_(archive.scan(), larger),
      more_budget_(larger.settings().work_budget > archive.scan().settings().work_budget),
      results_(schema, archive.schema()) {
  for (std::size_t mode = 0; mode < larger.mode_count(); ++mode) {
    if (const auto stored = growth_.stored_mode(mode)) modes_.emplace_back(mode, *stored);
  }
}

bool ReusedArchive::is_final(Status status) const {
  return status != Status::pending && !(more_budget_ && status == Status::work_budget);
}

/// Whether this build would add to a point of format 1 what does not fit the rest of it.
bool ReusedArchive::would_clash(std::size_t point, const PointRow& known, std::span<const Mode> spectrum) const {
  if ((known.origin & from_format_1) == 0) return false;
  const auto solved = static_cast<std::size_t>(
      std::ranges::count_if(modes_, [&](const auto& pair) { return is_final(spectrum[pair.second].status); }));
  if (solved == 0 ? !is_final(known.observables.status)
                  : solved == larger_.mode_count() && is_final(known.observables.status))
    return false;
  poll_();
  return format_1::is_outdated(larger_.point(point), larger_.settings(), known.observables, spectrum);
}

void ReusedArchive::copy_point(const PointRow& known, const ModeRows& spectra, std::size_t index, PointRow& row,
                               std::span<double> numbers) const {
  const std::span<const Mode> spectrum = spectra.spectrum(index);
  const bool starved = more_budget_ && std::ranges::count(spectrum, Status::work_budget, &Mode::status) > 0;
  if (is_final(known.observables.status) && !starved) {
    results_.copy_point(known.values, known.curves, row);
    row.observables = known.observables;
    row.origin |= known.origin;
  }
  const std::span<const double> stored = spectra.numbers_of(index);
  for (const auto& [mode, stored_mode] : modes_) {
    if (!is_final(spectrum[stored_mode].status)) continue;
    results_.copy_mode(stored.subspan(stored_mode * spectra.stride),
                       numbers.subspan(mode * schema_.numbers_per_mode()));
    row.origin |= known.origin;
  }
}

std::vector<double> ReusedArchive::copy_results(std::size_t first, std::span<PointRow> rows) const {
  std::vector<double> numbers = schema_.numbers_of(std::vector<Mode>(rows.size() * schema_.mode_count()));
  const std::size_t width = numbers.size() / rows.size();
  Pairs wanted;  // The stored point, and its row here.
  for (std::size_t row = 0; row < rows.size(); ++row) {
    for (const std::size_t stored : growth_.stored_points(first + row)) wanted.emplace_back(stored, row);
  }
  std::ranges::sort(wanted);
  for (auto next = wanted.begin(); next != wanted.end();) {
    Interval run = chunk_at(archive_.schema(), next->first);
    auto end = next + 1;  // The rows of a table may have moved far apart.
    while (end != wanted.end() && end->first < run.end() && end->first - end[-1].first <= widest_gap) ++end;
    run.count = end[-1].first + 1 - run.first;
    const PointRows known = archive_.points(run);
    const ModeRows spectra = archive_.modes(run);
    for (; next != end; ++next) {
      const std::size_t index = next->first - run.first;
      if (would_clash(first + next->second, known.rows[index], spectra.spectrum(index))) continue;
      copy_point(known.rows[index], spectra, index, rows[next->second],
                 std::span(numbers).subspan(next->second * width, width));
    }
  }
  return numbers;
}

}  // namespace gwscan
