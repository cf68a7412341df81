#pragma once

#include <map>
#include <string>
#include <vector>

namespace gwscan::test {

struct Record : std::map<std::string, std::string> {
  /// NaN for an empty cell.
  [[nodiscard]] double number(const std::string& column) const;
};
using Records = std::vector<Record>;

Records parse_csv(const std::string& text);
std::string read_file(const std::string& path);
/// A table of tests/reference.
Records reference(const std::string& name);

}  // namespace gwscan::test
