#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include "scan/schema.hpp"

namespace gwscan {

/// XXH3 sums. They depend on a seed, which stands for the config and the list of contents, and on the place in the
/// archive. They are never zero, which means "not written".
class Checksums {
 public:
  explicit Checksums(std::uint64_t seed = 0) : seed_(seed) {}

  /// With a seed that stands for these data too.
  [[nodiscard]] Checksums with(std::string_view text) const;
  [[nodiscard]] Checksums with(std::span<const double> numbers) const;
  [[nodiscard]] std::uint64_t seed() const { return seed_; }

  /// Of the label, the values, the status and the curves.
  [[nodiscard]] std::uint64_t of_point(std::size_t point, const PointRow& row) const;
  /// Of a task's modes as numbers, or of a point's inputs.
  [[nodiscard]] std::uint64_t of(std::size_t index, std::span<const double> numbers) const;

 private:
  std::uint64_t seed_;
};

}  // namespace gwscan
