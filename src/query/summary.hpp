#pragma once

#include <string>
#include <vector>

#include "query/columns.hpp"

namespace gwscan {

struct Summary {
  std::vector<std::string> where;
  std::vector<std::string> by;      ///< The columns whose values make a row. Empty for the model.
  std::vector<std::string> ranges;  ///< Those whose allowed interval is wanted. Empty for the reheating temperature.
  Criteria criteria;
  Format format = Format::table;
};

/// Prints a row for each group of points, the best fit first. Throws InputError.
void print_summary(const ArchiveReader& archive, const Summary& summary);

}  // namespace gwscan
