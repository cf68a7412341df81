#pragma once

#include <vector>

#include "config/config.hpp"
#include "config/model_table.hpp"
#include "config/warnings.hpp"

namespace gwscan {

struct ModelEntries {
  std::vector<Model> models;
  std::vector<Warning> warnings;
};

/// The keys that only the top of a config may have.
std::vector<std::string> scan_wide_keys();

/// The entries of `models`, with the axes that `top` sets for all of them. Throws LineError.
ModelEntries read_models(const Fields& top, Purpose purpose, TableSource tables);

}  // namespace gwscan
