#pragma once

#include <span>

#include "archive/description.hpp"

namespace gwscan {

/// The bits of a PointRow's origin.
inline constexpr std::uint8_t from_format_1 = 1;
inline constexpr std::uint8_t from_format_2 = 2;

/// What the config asked of each point, so that no reader needs the config. It is written with the file, and never
/// again. Failures throw h5::Error.
class InputTable {
 public:
  static void create(hid_t file, const Schema& schema);
  /// The description must outlive the table.
  InputTable(hid_t file, const Description& description);

  void write(std::size_t first, std::span<const PointRow> rows) const;
  /// Gives the rows their models, inputs and origins. Returns for each whether its checksum matches; if not, it has
  /// empty inputs.
  [[nodiscard]] std::vector<bool> read(std::size_t first, std::span<PointRow> rows) const;

 private:
  const Schema& schema_;
  Checksums checksums_;
  h5::Dataset numbers_;
  h5::Dataset words_;                 ///< 0 for none, and else the place in the input's words, from 1.
  std::vector<h5::Dataset> origins_;  ///< One for each format before that of the file.
  h5::Dataset sums_;
};

}  // namespace gwscan
