#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "archive/reader.hpp"
#include "archive/result_map.hpp"

namespace gwscan {

/// Several archives, with their points one after another, and with every column that one of them has.
class JoinedArchives {
 public:
  /// Throws InputError.
  explicit JoinedArchives(const std::vector<std::string>& paths);

  [[nodiscard]] const Schema& schema() const { return schema_; }
  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] PointRows points(Interval points) const;
  [[nodiscard]] ModeRows modes(Interval points) const;

 private:
  /// Calls `read(part, its own points)` for each part that holds some of these points.
  void for_each_part(Interval points, const std::function<void(std::size_t, Interval)>& read) const;

  std::vector<std::unique_ptr<ArchiveReader>> archives_;
  Schema schema_;
  std::string name_;
  std::vector<ResultMap> maps_;
};

}  // namespace gwscan
