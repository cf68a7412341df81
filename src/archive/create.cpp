#include "archive/create.hpp"

#include <fmt/format.h>

#include "archive/inputs.hpp"
#include "archive/provenance.hpp"
#include "archive/reused_archive.hpp"
#include "archive/tables.hpp"
#include "config/config.hpp"
#include "gwscan/core/files.hpp"
#include "gwscan/core/text.hpp"

namespace gwscan {
namespace {

void require_space(const std::filesystem::path& path, double needed) {
  std::error_code unknown;
  const auto free = static_cast<double>(space(path.parent_path(), unknown).available);
  if (unknown || free >= needed) return;
  throw RunError(fmt::format("not enough disk space for {}: it needs {}, and {} is free", path.string(),
                             byte_size(needed), byte_size(free)));
}

void fill(hid_t file, const Description& description, const Scan& scan, const ArchiveReader* smaller,
          const Poll& poll) {
  const InputTable inputs(file, description);
  const Tables tables(file, description);
  std::optional<ReusedArchive> reused;
  if (smaller != nullptr) reused.emplace(*smaller, scan, description.schema, poll);
  for (Interval chunk = chunk_at(scan, 0); chunk.count > 0; chunk = chunk_at(scan, chunk.end())) {
    poll();
    std::vector<PointRow> rows;
    for (std::size_t i = 0; i < chunk.count; ++i) rows.push_back(description.schema.row(scan, chunk.first + i));
    if (reused) tables.write_reused(chunk, reused->copy_results(chunk.first, rows));
    inputs.write(chunk.first, rows);
    tables.write_points(chunk.first, rows);
  }
}

}  // namespace

void create_archive(const std::filesystem::path& path, const Scan& scan, const Provenance& provenance,
                    const ArchiveReader* smaller, const Poll& poll) {
  Contents contents = contents_of(scan);
  if (smaller != nullptr) contents.adopt(smaller->schema().contents());
  const Schema schema(std::move(contents));
  const std::size_t for_reuse = smaller != nullptr ? scan.point_count() * scan.mode_count() + 8 * scan.task_count() : 0;
  Replacement replacement(path);
  require_space(path, schema.archive_bytes() +
                          static_cast<double>(for_reuse + provenance.typed.size() + provenance.resolved.size()));
  h5::writing(path, [&] {
    const h5::Handle access = h5::serial_access();
    h5::Handle file(H5Fcreate(replacement.draft().c_str(), H5F_ACC_TRUNC, h5::timeless(H5P_FILE_CREATE), access));
    write_provenance(file, provenance);
    write_config_tables(file, packed_tables(scan));
    const Description description = write_description(file, schema.contents());
    InputTable::create(file, schema);
    Tables::create(file, schema, smaller != nullptr);
    fill(file, description, scan, smaller, poll);
    file.close();
  });
  poll();
  replacement.commit();
}

}  // namespace gwscan
