#pragma once

#include <optional>

#include "models/oriented_potential.hpp"

namespace gwscan {

struct SlopeSample {
  long double phi;
  double value;  ///< V, with m = 1.
  double tilt;   ///< V'/V.
};

/// Samples a potential in one direction, in steps over which V'/V changes little.
class SlopeSampler {
 public:
  /// Throws Unsolvable unless V is positive at `from`. The potential must outlive the sampler.
  SlopeSampler(const OrientedPotential& potential, long double from, int direction);

  [[nodiscard]] const SlopeSample& here() const { return here_; }

  /// Goes no further than `limit`, and takes a change of the tilt below `negligible` for none. False where V ceases to
  /// be finite and positive.
  bool step(long double limit, double negligible = 0);

 private:
  [[nodiscard]] std::optional<SlopeSample> sample_at(long double phi) const;

  const OrientedPotential& potential_;
  long double from_;
  int direction_;
  double scale_;
  SlopeSample here_{};
  double length_;
  double curvature_ = 0;  ///< Of the last step, as the slope of the tilt.
};

}  // namespace gwscan
