#include "archive/reader.hpp"

#include <fcntl.h>
#include <fmt/format.h>

#include <algorithm>

#include "archive/format_1.hpp"
#include "archive/inputs.hpp"
#include "archive/joined.hpp"
#include "archive/lock.hpp"
#include "archive/provenance.hpp"
#include "archive/tables.hpp"
#include "config/config.hpp"
#include "core/fresh_view.hpp"
#include "gwscan/core/files.hpp"

namespace gwscan {
namespace {

h5::Handle open_archive(const std::string& path) {
  refresh_view_of(path);
  if (!Descriptor(path, O_RDONLY | O_NONBLOCK)) throw_file_error("cannot read " + path);
  const h5::Handle access = h5::serial_access();
  if (!std::filesystem::is_regular_file(path) || !h5::is_hdf5(path, access)) {
    throw InputError(path + " is not a gwscan archive: it is no HDF5 file");
  }
  h5::Handle file(H5Fopen(path.c_str(), H5F_ACC_RDONLY, access));
  if (h5::check(H5Aexists(file, "format_version")) == 0 || h5::check(H5Aexists(file, "gwscan_version")) == 0) {
    throw InputError(path + " is an HDF5 file, but not a gwscan archive");
  }
  if (!h5::exists(file, "provenance"))
    throw InputError(path + " is not a gwscan archive: it holds only a part of one, as xarray saves it");
  if (const int version = h5::integer_attribute(file, "format_version"); version < 1 || version > current_format) {
    throw InputError(fmt::format("{} has format version {}, and this gwscan reads 1 to {}; use a newer one", path,
                                 version, current_format));
  }
  return file;
}

template <typename Read>
auto reading(const std::string& path, const Read& read) {
  try {
    return read();
  } catch (const h5::SystemError& error) {
    throw RunError(fmt::format("cannot read {}: {}", path, error.what()));
  } catch (const h5::Error& error) {
    throw InputError(fmt::format("{} is truncated or damaged ({})", path, error.what()));
  }
}

}  // namespace

struct ArchiveReader::State {
  explicit State(std::string name) : path(std::move(name)) {
    if (format > 1) inputs.emplace(file, description);
  }

  [[nodiscard]] Scan parse() const {
    const std::string name = "the config in " + path;
    try {
      return unpack_scan(provenance.resolved + read_config_tables(file), name);
    } catch (const InputError&) {
      if (format != 1) throw;
      return unpack_scan(format_1::respelt(provenance.resolved), name);
    }
  }

  const Scan& scan() {
    try {
      if (!parsed) parsed = parse();
      return *parsed;
    } catch (const InputError& error) {
      throw InputError(fmt::format("{}. This gwscan cannot solve that scan; use the one that wrote it", error.what()));
    }
  }

  /// Rows that a job is writing just now fail their checksum too, above all as another host sees them. That job also
  /// solves again whatever was damaged before it.
  void excuse_unfinished_writes(std::vector<Integrity>& integrity) const {
    if (std::ranges::count(integrity, Integrity::damaged) > 0 && (had_writer || ArchiveLock::is_held_by_another(path)))
      std::ranges::replace(integrity, Integrity::damaged, Integrity::pending);
  }

  std::string path;
  bool had_writer = ArchiveLock::is_held_by_another(path);
  h5::Handle file = open_archive(path);
  int format = h5::integer_attribute(file, "format_version");
  Provenance provenance = read_provenance(file);
  std::optional<Scan> parsed;
  Description description = format == 1 ? format_1::describe(file, scan()) : read_description(file);
  Tables tables{file, description};
  std::optional<InputTable> inputs;
};

ArchiveReader::ArchiveReader(const std::string& path)
    : state_(reading(path, [&] { return std::make_unique<State>(path); })) {}

ArchiveReader::ArchiveReader(const std::vector<std::string>& paths)
    : state_(paths.size() == 1 ? ArchiveReader(paths[0]).state_ : nullptr),
      joined_(state_ ? nullptr : std::make_unique<JoinedArchives>(paths)) {}

ArchiveReader::~ArchiveReader() = default;

const std::string& ArchiveReader::path() const { return joined_ ? joined_->name() : state_->path; }
const Provenance& ArchiveReader::provenance() const { return state_->provenance; }
const Schema& ArchiveReader::schema() const { return joined_ ? joined_->schema() : state_->description.schema; }
int ArchiveReader::format() const { return state_->format; }

const Scan& ArchiveReader::scan() const {
  return *reading(path(), [&] { return &state_->scan(); });
}

PointRows ArchiveReader::points(Interval points) const {
  if (joined_) return joined_->points(points);
  PointRows result{std::vector<PointRow>(points.count)};
  std::vector<bool> whole(points.count, true);
  reading(path(), [&] {
    if (state_->inputs) {
      whole = state_->inputs->read(points.first, result.rows);
    } else {
      format_1::read_inputs(scan(), schema(), points.first, result.rows);
    }
    result.integrity = state_->tables.read_points(points.first, result.rows);
  });
  state_->excuse_unfinished_writes(result.integrity);
  for (std::size_t i = 0; i < points.count; ++i) {
    if (format() == 2 && result.rows[i].origin == 0) result.rows[i].origin = from_format_2;
    if (whole[i]) continue;
    schema().fill(result.rows[i]);
    result.integrity[i] = Integrity::damaged;
    result.inputs_damaged = true;
  }
  return result;
}

ModeRows ArchiveReader::modes(Interval points) const {
  if (joined_) return joined_->modes(points);
  ModeRows result = reading(path(), [&] { return state_->tables.read_modes(points); });
  state_->excuse_unfinished_writes(result.integrity);
  return result;
}

Interval chunk_at(const Extent& scan, std::size_t first) {
  const std::size_t size = std::clamp<std::size_t>(32'768 / scan.mode_count(), 1, 2048);
  return {first, std::min(size, scan.point_count() - first)};
}

}  // namespace gwscan
