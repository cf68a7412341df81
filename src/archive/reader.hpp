#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "scan/schema.hpp"

namespace gwscan {

/// The `format_version` of the archives that this build writes. A new column or status does not change it.
inline constexpr int current_format = 3;

struct Provenance {
  std::string typed;
  std::string resolved;
  std::vector<std::string> builds;  ///< Every build that has written to the archive.
};

/// What a checksum says of its rows.
enum class Integrity : std::uint8_t { pending, done, damaged };

struct PointRows {
  std::vector<PointRow> rows;
  std::vector<Integrity> integrity;
  bool inputs_damaged = false;  ///< No worker mends that; the archive must be copied.
};

struct ModeRows {
  std::vector<Mode> modes;
  std::size_t width = 0;
  std::vector<Integrity> integrity;  ///< By task.
  std::vector<double> numbers;       ///< The same modes as the schema's numbers, which hold unknown columns too.
  std::size_t stride = 0;
  std::vector<std::size_t> widths = {};  ///< By row, if some rows do not fill the width.

  [[nodiscard]] std::size_t width_of(std::size_t row) const { return widths.empty() ? width : widths[row]; }

  [[nodiscard]] std::span<const Mode> spectrum(std::size_t row) const {
    return std::span(modes).subspan(row * width, width_of(row));
  }
  [[nodiscard]] std::span<const double> numbers_of(std::size_t row) const {
    return std::span(numbers).subspan(row * width * stride, width_of(row) * stride);
  }
};

class JoinedArchives;

/// Reads an archive, also while a job writes to it. Whatever has no matching checksum comes back as pending.
/// A file that is not a sound archive throws InputError.
class ArchiveReader {
 public:
  explicit ArchiveReader(const std::string& path);
  /// Reads one or more as one. Of several, only the schema, the points and the modes can be had.
  explicit ArchiveReader(const std::vector<std::string>& paths);
  ArchiveReader(const ArchiveReader&) = delete;
  ArchiveReader& operator=(const ArchiveReader&) = delete;
  ~ArchiveReader();

  [[nodiscard]] const std::string& path() const;
  [[nodiscard]] const Provenance& provenance() const;
  [[nodiscard]] const Schema& schema() const;
  [[nodiscard]] int format() const;
  /// Parses the stored config, which only those need who solve. Throws InputError if it has keys of a later release.
  [[nodiscard]] const Scan& scan() const;

  [[nodiscard]] PointRows points(Interval points) const;
  [[nodiscard]] ModeRows modes(Interval points) const;

 private:
  struct State;
  std::unique_ptr<State> state_;
  std::unique_ptr<const JoinedArchives> joined_;  ///< In its place, for several.
};

/// The run of points from `first` whose modes take a few megabytes. It is empty at the end of the scan.
Interval chunk_at(const Extent& scan, std::size_t first);

}  // namespace gwscan
