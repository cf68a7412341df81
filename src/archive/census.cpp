#include "archive/census.hpp"

#include "archive/inputs.hpp"
#include "scan/cautions.hpp"

namespace gwscan {

Census take_census(const ArchiveReader& archive, const Poll& poll) {
  const Schema& schema = archive.schema();
  Cautions cautions(schema);
  Census census;
  census.points.resize(schema.contents().statuses.size());
  census.modes.resize(census.points.size());
  census.done.reserve(schema.task_count());
  for (Interval chunk = chunk_at(schema, 0); chunk.count > 0; chunk = chunk_at(schema, chunk.end())) {
    poll();
    ModeRows spectra = archive.modes(chunk);
    const PointRows points = archive.points(chunk);
    for (const Mode& mode : spectra.modes) ++census.modes.at(static_cast<std::size_t>(mode.status));
    for (std::size_t i = 0; i < chunk.count; ++i) {
      const PointRow& row = points.rows[i];
      ++census.points.at(static_cast<std::size_t>(row.observables.status));
      cautions.add(row);
      census.below_bbn += row.observables.below_bbn == 1 ? 1 : 0;
      if ((row.origin & from_format_1) != 0 && schema.contents().models[row.model].name == "formula")
        ++census.formula_points_from_format_1;
      Integrity& first = spectra.integrity[i * schema.block_count()];
      if (first == Integrity::done || points.integrity[i] == Integrity::damaged) first = points.integrity[i];
    }
    census.inputs_damaged |= points.inputs_damaged;
    for (const Integrity state : spectra.integrity) {
      census.done.push_back(state == Integrity::done);
      census.tasks_done += state == Integrity::done ? 1 : 0;
      census.tasks_damaged += state == Integrity::damaged ? 1 : 0;
    }
  }
  census.findings = cautions.findings();
  for (Finding& each : status_findings(census.points, census.modes)) census.findings.push_back(std::move(each));
  return census;
}

}  // namespace gwscan
