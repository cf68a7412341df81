#pragma once

#include <memory>
#include <optional>

#include "background/field.hpp"
#include "background/recorder.hpp"

namespace gwscan {

/// What the search for the start of inflation has found out about it.
struct StartQuality {
  bool highest = false;  ///< The potential allows no earlier start.
  bool unclear = false;  ///< Another start is plausible, and would give another result.
};

/// The field just after inflation, and the record up to there.
struct Inflation {
  std::unique_ptr<Field> field;
  Recorder recorder;
  StartQuality start = {};

  /// When the caller wants the solution to stop, in the integrator's time.
  [[nodiscard]] double end_time(const BackgroundOptions& options) const {
    return recorder.inflation_end().time + options.end_time;
  }
  [[nodiscard]] bool is_cut_off(const BackgroundOptions& options) const {
    return field->now().time >= end_time(options) ||
           field->now().log_a - recorder.inflation_end().log_a >= options.end_log_a;
  }
};

/// From a start that the result does not depend on, until inflation cannot begin again. Without `friction` the field
/// ends with inflation, so it does not matter where it would go after that. Throws Unsolvable.
Inflation inflate(const std::shared_ptr<const OrientedPotential>& potential, const BackgroundOptions& options,
                  std::optional<DecayRate> friction, const Integration& integration);

}  // namespace gwscan
