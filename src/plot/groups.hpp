#pragma once

#include <functional>
#include <set>
#include <span>
#include <string>
#include <vector>

#include "plot/figure.hpp"
#include "query/legend.hpp"
#include "query/selection.hpp"

namespace gwscan {

/// The points that differ only in the inputs along which a curve or a map runs.
struct Group {
  std::string title;
  bool scattered = false;  ///< They are of a sample or a table.
  std::vector<Dot> dots;
  std::vector<std::vector<double>> inputs;  ///< For each running input, its value at each dot.
  std::vector<std::vector<double>> extras;  ///< For each dot, what the caller wants of it.
  std::string model = {};                   ///< Its label.
};

std::vector<double> coordinates(std::span<const Group> groups, double Dot::*coordinate);

/// Throws InputError unless the column has a number for each point.
const Column& number_column(const Columns& columns, const std::string& name);

/// Sorts the selected points into groups. Its arguments must outlive it.
class Grouping {
 public:
  /// `dimensions` is 1 for curves and 2 for maps. Throws InputError.
  Grouping(const ArchiveReader& archive, const Columns& columns, const std::vector<std::string>& where, const Column& x,
           const Column& y, std::size_t dimensions);

  /// Those that a sample or table varies, and then those on the axes or with the most values, up to `dimensions`.
  [[nodiscard]] const std::set<std::string>& running_inputs() const { return running_; }

  /// Completes a dot that has its x and y. Returns false to leave the point out.
  using Read = std::function<bool(const Row&, Dot&, std::vector<double>& extras)>;

  /// Says how many points were left out. Throws InputError if all are, or if there are more than `most` groups.
  [[nodiscard]] std::vector<Group> gather(const Read& read, std::size_t most) const;

 private:
  const Schema& schema_;
  const Columns& columns_;
  const Column& x_;
  const Column& y_;
  bool map_;
  Selection selection_;
  Legend legend_;
  std::vector<std::size_t> points_;
  std::set<std::string> running_;
};

}  // namespace gwscan
