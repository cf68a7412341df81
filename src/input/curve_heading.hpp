#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "input/curve_file.hpp"
#include "input/curve_words.hpp"
#include "input/text_table.hpp"

namespace gwscan {

/// What the words in and on a sensitivity file say of its numbers.
struct CurveHeading {
  std::size_t frequency_column = 0;
  std::size_t value_column = 1;
  Logarithm frequency_logarithm = Logarithm::none;
  Logarithm value_logarithm = Logarithm::none;
  double hz_per_unit = 1;
  Quantity quantity = Quantity::omega_h2;
  std::string authority;  ///< Why it is that quantity.
  bool frequency_has_unit = false;
  std::optional<double> hubble_h;   ///< If the heading states it.
  std::vector<std::string> doubts;  ///< What had to be guessed, and how to settle it.
};

/// What the user has `stated` comes first, then the heading, the file's name, and the other lines above the rows.
/// Throws InputError, without the file's name, where they leave a doubt.
CurveHeading read_heading(const TextTable& table, std::string_view file_name, std::optional<Quantity> stated);

}  // namespace gwscan
