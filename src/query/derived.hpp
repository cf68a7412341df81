#pragma once

#include <functional>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "archive/reader.hpp"
#include "query/shown.hpp"
#include "scan/known_spectrum.hpp"
#include "scan/stored_spectrum.hpp"

namespace gwscan {

/// The values that a query works out from a point's curves or modes. It reads those when they are first needed, and
/// remembers what stayed in doubt. The archive must outlive it.
class Derived {
 public:
  using Measure = KnownSpectrum::Measure;

  explicit Derived(const ArchiveReader& archive) : archive_(archive) {}

  double omega_today_h2(std::size_t index, const PointRow& point, const Mode& mode);
  /// NaN if the point has no gravitons, or modes that are pending.
  double value(const std::string& column, const Measure& measure, std::size_t index, const PointRow& point);

  /// Warns of the values that were missing or in doubt, with the reason.
  void warn_of_doubts() const;

 private:
  void turn_to(std::size_t index, const PointRow& point);

  std::span<const Mode> modes_of(std::size_t index);

  const ArchiveReader& archive_;
  Interval run_{0, 0};
  ModeRows modes_;
  std::optional<std::size_t> point_;
  std::optional<ThermalHistory> thermal_;
  std::optional<KnownSpectrum> spectrum_;
  std::map<std::string, double> known_;  ///< Of that point, by column.

  struct Doubted {
    std::set<std::string> columns;
    PointTally points;
  };
  std::map<std::pair<bool, Doubt>, Doubted> doubted_;  ///< By whether the value is missing, and why.
};

}  // namespace gwscan
