#pragma once

#include <optional>
#include <string>
#include <vector>

#include "detectors/sensitivity.hpp"
#include "input/curve_file.hpp"

namespace gwscan {

/// A curve from a text file, as docs/detectors.md describes. Throws InputError.
Sensitivity read_sensitivity(const std::string& path, std::optional<Quantity> stated = {}, Observation observation = {},
                             std::optional<double> stellar_share = {});

/// What the user says of the files. Each list is empty, or has one entry for all files, or one for each. One number of
/// years holds for the built-in detectors too.
struct FileFacts {
  std::vector<std::string> quantities;
  std::vector<double> counts;
  std::vector<double> years;
  std::optional<double> stellar_share = {};  ///< As in Viewing.

  /// What holds for the built-in detectors.
  [[nodiscard]] Viewing viewing() const {
    return {years.size() == 1 ? std::optional(years[0]) : std::nullopt, stellar_share};
  }
  /// The years and the foregrounds, for a legend or a note.
  [[nodiscard]] std::string description() const;
};

/// Each entry is a file, a detector or `all`, or several joined by commas. No two of the result have one key.
/// Says on stderr how each file was read. Throws InputError.
std::vector<Sensitivity> choose_sensitivities(const std::vector<std::string>& entries, const FileFacts& facts = {});

/// Whether an option's value is a path, and not the name of something built in.
bool names_a_file(const std::string& entry);

}  // namespace gwscan
