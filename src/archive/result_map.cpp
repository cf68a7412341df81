#include "archive/result_map.hpp"

#include <cmath>

namespace gwscan {
namespace {

auto shared_columns(const std::vector<Contents::Column>& wanted, const std::vector<Contents::Column>& stored,
                    bool results = true) {
  std::vector<std::pair<std::size_t, std::size_t>> pairs;
  for (std::size_t here = 0; here < wanted.size(); ++here) {
    for (std::size_t there = 0; there < stored.size(); ++there) {
      if ((wanted[here].role == Contents::Role::result) == results && wanted[here].is_same(stored[there]))
        pairs.emplace_back(here, there);
    }
  }
  return pairs;
}

}  // namespace

ResultMap::ResultMap(const Schema& to, const Schema& from)
    : point_columns_(shared_columns(to.contents().point_columns, from.contents().point_columns)),
      mode_columns_(shared_columns(to.contents().mode_columns, from.contents().mode_columns)) {
  input_columns_ = shared_columns(to.contents().point_columns, from.contents().point_columns, false);
  mode_columns_.emplace_back(to.numbers_per_mode() - 1, from.numbers_per_mode() - 1);
  for (std::size_t here = 0; const Contents::Curve& wanted : to.contents().curves) {
    for (std::size_t there = 0; const Contents::Curve& stored : from.contents().curves) {
      for (std::size_t i = 0; wanted.source == stored.source && stored.knots <= wanted.knots && i < stored.knots; ++i)
        curve_numbers_.insert(curve_numbers_.end(),
                              {{here + i, there + i}, {here + wanted.knots + i, there + stored.knots + i}});
      there += 2 * stored.knots;
    }
    here += 2 * wanted.knots;
  }
}

void ResultMap::copy_point(std::span<const double> values, std::span<const float> curves, PointRow& row) const {
  for (const auto& [here, there] : point_columns_) row.values[here] = values[there];
  for (const auto& [here, there] : input_columns_) {
    if (std::isnan(row.values[here])) row.values[here] = values[there];  // It was solved for.
  }
  for (const auto& [here, there] : curve_numbers_) row.curves[here] = curves[there];
}

void ResultMap::copy_mode(std::span<const double> from, std::span<double> to) const {
  for (const auto& [here, there] : mode_columns_) to[here] = from[there];
}

}  // namespace gwscan
