#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "scan/findings.hpp"
#include "scan/schema.hpp"

namespace gwscan {

/// The cautions that apply to a point: what makes its numbers doubtful, or why some are missing. Bit i is for
/// element i of `caution_names()`.
using CautionSet = std::uint32_t;

std::vector<std::string> caution_names();
/// What the caution with this index means, in a few words.
std::string_view caution_brief(std::size_t index);

/// Those that follow from the point alone.
CautionSet cautions_of(const Schema& schema, const PointRow& row);

/// Whether one of them says that the inflaton would fragment, though the point takes it to stay whole.
bool warns_of_fragments(CautionSet found);

/// Counts the points to which each caution applies. The schema must outlive it.
class Cautions {
 public:
  explicit Cautions(const Schema& schema);

  /// The cautions of the next point of a series, those too that come from comparing it with the point before.
  CautionSet examine(const PointRow& row);
  void count(CautionSet cautions);
  void add(const PointRow& row) { count(examine(row)); }

  /// One for each kind that has been counted.
  [[nodiscard]] std::vector<Finding> findings() const;

 private:
  const Schema& schema_;
  std::optional<PointRow> previous_;
  std::vector<std::size_t> counts_;
};

}  // namespace gwscan
