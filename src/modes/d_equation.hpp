#pragma once

#include <span>
#include <vector>

#include "gwscan/modes/mode_solver.hpp"

namespace gwscan {

/// D'' - 2ikD' = (1 + D) mu^2 for a group of modes. The state holds Re u, Im u, Re p and Im p, each for every mode.
class DEquation {
 public:
  DEquation(std::span<const double> k, const ModeOptions& options);

  void rates(double mu_squared, const double* state, double* rates) const noexcept;
  /// Each mode's errors count against its own size.
  void allowed_errors(double mu_squared, const double* state, double* errors) const noexcept;

  static std::vector<double> pack(std::span<const Wave> waves);
  static void unpack(std::span<const double> state, std::span<Wave> waves);

 private:
  std::span<const double> k_;
  std::vector<double> inverse_k_;
  std::vector<double> floor_;
  double rtol_;
};

/// Reads a profile at times that lie close together, within one smooth range of panels.
class ProfileCursor {
 public:
  explicit ProfileCursor(const MassProfile& profile) : panels_(profile.panels) {}

  /// Confines the cursor to the panels from `from` to the next kink, or to `limit`. Returns that boundary.
  std::size_t enter(std::size_t from, std::size_t limit) {
    first_ = last_ = index_ = from;
    while (last_ + 1 < limit && !panels_[last_ + 1].kink) ++last_;
    return last_ + 1;
  }

  const Panel& panel_at(double eta) {
    while (index_ < last_ && eta > panels_[index_ + 1].start) ++index_;
    while (index_ > first_ && eta < panels_[index_].start) --index_;
    return panels_[index_];
  }

 private:
  const std::vector<Panel>& panels_;
  std::size_t first_ = 0;
  std::size_t last_ = 0;
  std::size_t index_ = 0;
};

}  // namespace gwscan
