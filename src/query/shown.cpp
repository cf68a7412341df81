#include "query/shown.hpp"

#include <fmt/format.h>

#include "gwscan/core/text.hpp"

namespace gwscan {

void PointTally::add(std::size_t point) {
  if (seen_.size() <= point) seen_.resize(point + 1);
  count_ += seen_[point] ? 0 : 1;
  seen_[point] = true;
}

CautionSet Shown::examine(const Row& row) {
  if (examined_ != row.point_index) found_ = cautions_.examine(*row.point);
  examined_ = row.point_index;
  return found_;
}

void Shown::add(std::size_t point, CautionSet cautions) {
  const std::size_t before = points_.count();
  points_.add(point);
  if (points_.count() > before) cautions_.count(cautions);
}

void Shown::warn() const {
  warn_of(cautions_.findings(), path_);
  if (damaged_.count() == 0) return;
  gwscan::warn(
      fmt::format("the columns of {} fail their checksum, so they are empty, and no condition on them holds. To repair "
                  "that: gwscan resume {}",
                  counted(damaged_.count(), "point"), shell_word(path_)));
}

}  // namespace gwscan
