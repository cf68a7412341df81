#include "archive/checksum.hpp"

#define XXH_INLINE_ALL
#include <xxhash.h>

#include <algorithm>
#include <bit>

namespace gwscan {
namespace {

static_assert(std::endian::native == std::endian::little, "the checksums are defined on little-endian bytes");

template <typename T>
std::uint64_t hash(std::span<const T> data, std::uint64_t seed) {
  const std::uint64_t sum = XXH3_64bits_withSeed(data.data(), data.size_bytes(), seed);
  return sum == 0 ? 1 : sum;
}

}  // namespace

Checksums Checksums::with(std::string_view text) const { return Checksums(hash<char>(text, seed_)); }
Checksums Checksums::with(std::span<const double> numbers) const { return Checksums(hash(numbers, seed_)); }

std::uint64_t Checksums::of_point(std::size_t point, const PointRow& row) const {
  std::vector<double> numbers(row.values.size() + 1, static_cast<double>(row.observables.status));
  std::ranges::copy(row.values, numbers.begin());
  const std::uint64_t sum = hash<double>(numbers, hash<char>(row.label, seed_ + point));
  return row.curves.empty() ? sum : hash<float>(row.curves, sum);
}

std::uint64_t Checksums::of(std::size_t index, std::span<const double> numbers) const {
  return hash(numbers, seed_ + index);
}

}  // namespace gwscan
