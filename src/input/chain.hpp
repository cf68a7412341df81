#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "input/text_table.hpp"

namespace gwscan {

/// What the marks of a sampler's output say of its columns.
struct ChainLayout {
  std::string program;  ///< Empty for a plain table.
  std::vector<std::string> names;
  std::vector<double> scales = {};  ///< A column's numbers are its cells times this. Empty if all are 1.
  bool is_posterior = true;         ///< False for the dead or live points of nested sampling.
};

/// A table that may be a chain of CosmoSIS, anesthetic, MontePython, PolyChord, MultiNest or GetDist.
struct Chain {
  /// Throws InputError, also if nothing names the columns.
  Chain(const std::filesystem::path& path, const TableForm& form);

  /// The number in one of a row's cells, with its scale. Throws InputError.
  [[nodiscard]] double number(const Cells& cells, std::size_t row, std::size_t column) const;

  ChainLayout layout;  ///< It is filled while `text` is read, so it stands first.
  TextTable text;
};

}  // namespace gwscan
