#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "scan/scan.hpp"

namespace gwscan {

/// How a wanted scan stands to a stored one. Both must outlive this.
class Growth {
 public:
  Growth(const Scan& stored, const Scan& wanted);

  /// What keeps the wanted scan from taking over every stored result, naming the key. Empty if nothing does.
  [[nodiscard]] const std::string& conflict() const { return conflict_; }
  /// Otherwise, a key in which the wanted scan has more. Empty if the scans are the same.
  [[nodiscard]] const std::string& addition() const { return addition_; }

  /// A further source changes every total, SNR and own grid, so no stored result can be taken over.
  [[nodiscard]] bool adds_sources() const { return stored_.settings().sources != wanted_.settings().sources; }

  /// The stored counterparts of a wanted point and mode, if there is no conflict.
  [[nodiscard]] std::vector<std::size_t> stored_points(std::size_t wanted_point) const;
  [[nodiscard]] std::optional<std::size_t> stored_mode(std::size_t wanted_mode) const;

 private:
  void compare_settings();
  void compare_wavenumbers();
  void match_model(std::size_t stored_model);
  void note_additions();

  const Scan& stored_;
  const Scan& wanted_;
  std::vector<std::vector<std::size_t>> matches_;  ///< For each wanted model, the stored ones that it holds.
  std::string conflict_;
  std::string addition_;
};

}  // namespace gwscan
