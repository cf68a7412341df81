#include "gwscan/archive/census.hpp"

namespace gwscan {

Census take_census(const ArchiveReader& archive, const Poll& poll) {
  const Scan& scan = archive.scan();
  Census census;
  census.done.reserve(scan.task_count());
  for (Interval chunk = chunk_at(scan, 0); chunk.count > 0; chunk = chunk_at(scan, chunk.end())) {
    poll();
    ModeRows spectra = archive.modes(chunk);
    const PointRows points = archive.points(chunk);
    for (const Mode& mode : spectra.modes) ++census.modes.at(static_cast<std::size_t>(mode.status));
    for (std::size_t i = 0; i < chunk.count; ++i) {
      const Observables& observables = points.rows[i].observables;
      ++census.points.at(static_cast<std::size_t>(observables.status));
      census.below_bbn += observables.below_bbn == 1 ? 1 : 0;
      Verdict& first = spectra.verdicts[i * scan.block_count()];
      if (first == Verdict::done) first = points.verdicts[i];
    }
    for (const Verdict verdict : spectra.verdicts) {
      census.done.push_back(verdict == Verdict::done);
      census.tasks_done += verdict == Verdict::done ? 1 : 0;
      census.tasks_damaged += verdict == Verdict::damaged ? 1 : 0;
    }
  }
  return census;
}

}  // namespace gwscan
