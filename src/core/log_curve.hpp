#pragma once

#include <cmath>
#include <cstddef>
#include <span>
#include <vector>

#include "gwscan/core/records.hpp"

namespace gwscan {

/// A positive function, as power laws between samples. It has no value outside them, or in a gap.
class LogCurve {
 public:
  struct Sample {
    double log_x;
    double log_y;
    bool joined;  ///< To the sample before.
  };

  /// x ascends. A y that is not positive makes a gap.
  void add(double x, double y) { add_logs(std::log(x), std::log(y)); }
  void add_logs(double log_x, double log_y);
  void add_gap() { open_ = false; }
  /// A column against the frequency, with gaps where the modes are no signal.
  static LogCurve of_signal(std::span<const Mode> modes, double Mode::*column = &Mode::omega_h2);

  [[nodiscard]] const std::vector<Sample>& samples() const { return samples_; }

  struct Estimate {
    double value = not_a_number;
    double error = not_a_number;  ///< Relative, from the curvature; NaN with only two samples to go by.
    double step = not_a_number;   ///< Between the two samples, in ln x. Zero at a sample.
  };
  [[nodiscard]] Estimate at(double x) const;
  /// ln y alone, which is much cheaper.
  [[nodiscard]] double log_at(double log_x) const;

  /// d ln y / d ln x, as a secant over `reach` in ln x to each side, or as far as the curve goes.
  [[nodiscard]] double slope(double x, double reach) const;

 private:
  [[nodiscard]] std::size_t first_from(double log_x) const;
  [[nodiscard]] double curvature(std::size_t middle) const;

  std::vector<Sample> samples_;
  bool open_ = false;
};

}  // namespace gwscan
