#pragma once

#include <cstddef>
#include <map>
#include <string>

#include "gwscan/core/units.hpp"

namespace gwscan {

/// The allowed values of one column among some points, in bounded memory.
class AllowedInterval {
 public:
  /// `place` is what the scan asked for, or else the value. On a grid, the places repeat.
  void add(double value, double place, bool allowed, bool on_grid);

  [[nodiscard]] double low() const { return low_; }
  [[nodiscard]] double high() const { return high_; }
  /// Whether it has gaps, and which of its ends are those of the scan; or "closed". Empty if nothing is allowed.
  [[nodiscard]] std::string remark() const;

 private:
  struct Bin {
    double last;
    bool allowed;
  };
  using Bins = std::map<double, Bin>;
  static void merge_pairs(Bins& bins);

  Bins bins_;  ///< By their first place.
  std::size_t points_ = 0;
  bool on_grid_ = true;
  double low_ = not_a_number;
  double high_ = not_a_number;
};

}  // namespace gwscan
