#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "archive/reader.hpp"
#include "query/row.hpp"
#include "scan/cautions.hpp"

namespace gwscan {

/// Which points of an archive something was found for. A point counts once, however often it is looked at.
class PointTally {
 public:
  void add(std::size_t point);
  [[nodiscard]] std::size_t count() const { return count_; }

 private:
  std::vector<bool> seen_;
  std::size_t count_ = 0;
};

/// The points that a command shows, so that it can tell of their cautions once. The archive must outlive it.
class Shown {
 public:
  explicit Shown(const ArchiveReader& archive)
      : path_(archive.schema().contents().parts.empty() ? archive.path() : "EACH_ARCHIVE"),
        cautions_(archive.schema()) {}

  /// For a row that may be shown, in the order of the archive.
  CautionSet examine(const Row& row);
  void add(std::size_t point, CautionSet cautions);
  void add(const Row& row) { add(row.point_index, examine(row)); }
  /// For a point whose own columns fail their checksum, whether it is selected or not.
  void add_damaged(std::size_t point) { damaged_.add(point); }

  void warn() const;

 private:
  std::string path_;  ///< For the commands that it advises.
  Cautions cautions_;
  std::optional<std::size_t> examined_;
  CautionSet found_ = 0;
  PointTally points_;
  PointTally damaged_;
};

}  // namespace gwscan
