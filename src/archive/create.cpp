#include "create.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "gwscan/core/files.hpp"
#include "gwscan/core/text.hpp"
#include "gwscan/scan/growth.hpp"
#include "provenance.hpp"
#include "tables.hpp"

namespace gwscan {
namespace {

/// Hands the results of a smaller scan to the points of a larger one.
class Donor {
 public:
  Donor(const ArchiveReader& archive, const Scan& larger) : archive_(archive), growth_(archive.scan(), larger) {
    for (std::size_t mode = 0; mode < larger.mode_count(); ++mode) {
      if (const auto stored = growth_.stored_mode(mode)) shared_modes_.emplace_back(mode, *stored);
    }
  }

  /// Fills in what is pending and has been solved.
  void give(std::size_t point, Observables& observables, std::span<Mode> modes) {
    for (const std::size_t stored : growth_.stored_points(point)) {
      if (stored < chunk_.first || stored >= chunk_.end()) {
        chunk_ = chunk_at(archive_.scan(), stored);
        points_ = archive_.points(chunk_);
        modes_ = archive_.modes(chunk_);
      }
      if (observables.status == Status::pending) observables = points_.rows[stored - chunk_.first].observables;
      const std::span<const Mode> spectrum = modes_.spectrum(stored - chunk_.first);
      for (const auto& [here, there] : shared_modes_) {
        if (spectrum[there].status != Status::pending) modes[here] = spectrum[there];
      }
    }
  }

 private:
  const ArchiveReader& archive_;
  Growth growth_;
  std::vector<std::pair<std::size_t, std::size_t>> shared_modes_;
  Interval chunk_;
  PointRows points_;
  ModeRows modes_;
};

void require_space(const std::filesystem::path& path, double needed) {
  std::error_code unknown;
  const auto free = static_cast<double>(space(path.parent_path(), unknown).available);
  if (unknown || free >= needed) return;
  throw RunError(fmt::format("not enough disk space for {}: it needs {}, and {} is free", path.string(),
                             byte_size(needed), byte_size(free)));
}

void fill(const Tables& tables, const Schema& schema, const ArchiveReader* smaller, const Poll& poll) {
  const Scan& scan = schema.scan();
  std::optional<Donor> donor;
  if (smaller != nullptr) donor.emplace(*smaller, scan);
  for (Interval chunk = chunk_at(scan, 0); chunk.count > 0; chunk = chunk_at(scan, chunk.end())) {
    poll();
    std::vector<PointRow> rows;
    std::vector<Mode> modes(donor ? chunk.count * scan.mode_count() : 0);
    for (std::size_t i = 0; i < chunk.count; ++i) {
      Observables observables;
      if (donor)
        donor->give(chunk.first + i, observables, std::span(modes).subspan(i * scan.mode_count(), scan.mode_count()));
      rows.push_back(schema.row(chunk.first + i, observables));
    }
    tables.write_points(chunk.first, rows);
    if (donor) tables.write_reused(chunk, modes);
  }
}

}  // namespace

void create_archive(const std::filesystem::path& path, const Scan& scan, const Provenance& provenance,
                    const ArchiveReader* smaller, const Poll& poll) {
  const Schema schema(scan);
  const std::size_t for_reuse = smaller != nullptr ? scan.point_count() * scan.mode_count() + 8 * scan.task_count() : 0;
  Replacement replacement(path);
  require_space(path, schema.archive_bytes() +
                          static_cast<double>(for_reuse + provenance.typed.size() + provenance.resolved.size()));
  try {
    const h5::Handle access = h5::serial_access();
    h5::Handle file(H5Fcreate(replacement.draft().c_str(), H5F_ACC_TRUNC, h5::timeless(H5P_FILE_CREATE), access));
    write_provenance(file, provenance);
    Tables::create(file, schema, smaller != nullptr);
    fill(Tables(file, schema, Checksums(provenance.resolved)), schema, smaller, poll);
    file.close();
  } catch (const h5::Error& error) {
    throw RunError(fmt::format("cannot write {}: {}", path.string(), error.what()));
  }
  poll();
  replacement.commit();
}

}  // namespace gwscan
