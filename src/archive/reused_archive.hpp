#pragma once

#include <span>
#include <utility>
#include <vector>

#include "archive/reader.hpp"
#include "archive/result_map.hpp"
#include "scan/growth.hpp"

namespace gwscan {

/// Hands the results of an archive to the points of a scan that contains its own. Columns are matched by their keys.
class ReusedArchive {
 public:
  /// `schema` describes the new archive. All four must outlive this.
  ReusedArchive(const ArchiveReader& archive, const Scan& larger, const Schema& schema, const Poll& poll);

  /// Fills in what has been solved, for a run of the larger scan's points. Returns their modes as numbers, with those
  /// of a blank Mode in the gaps.
  [[nodiscard]] std::vector<double> copy_results(std::size_t first, std::span<PointRow> rows) const;

 private:
  /// Places in the new archive, each with its place in the old.
  using Pairs = std::vector<std::pair<std::size_t, std::size_t>>;

  [[nodiscard]] bool is_final(Status status) const;
  [[nodiscard]] bool would_clash(std::size_t point, const PointRow& known, std::span<const Mode> spectrum) const;
  void copy_point(const PointRow& known, const ModeRows& spectra, std::size_t index, PointRow& row,
                  std::span<double> numbers) const;

  const ArchiveReader& archive_;
  const Scan& larger_;
  const Schema& schema_;
  const Poll& poll_;
  Growth growth_;
  bool more_budget_;
  ResultMap results_;
  Pairs modes_;
};

}  // namespace gwscan
