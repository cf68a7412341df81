#pragma once

#include <memory>

#include "background/field.hpp"
#include "background/recorder.hpp"

namespace gwscan {

/// The field just after inflation, and the record up to there.
struct Inflation {
  std::unique_ptr<Field> field;
  Recorder recorder;
};

/// From a start that the result does not depend on, until inflation cannot begin again. If a fluid takes over, the
/// field feels no friction. Throws Unsolvable.
Inflation inflate(const std::shared_ptr<const OrientedPotential>& potential, const BackgroundOptions& options,
                  const Integration& integration, double rtol);

}  // namespace gwscan
