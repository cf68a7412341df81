#pragma once

#include <optional>
#include <string_view>

#include "gwscan/spectrum/spectrum.hpp"

namespace gwscan {

struct KeyConflict {
  std::string_view key;
  std::string_view reason;
};

/// Why the keys of a point cannot go together, if so.
std::optional<KeyConflict> conflict_in(const Physics& physics);

/// These throw InputError. The second also needs every number in its range.
void require_compatible(const Physics& physics);
void require_valid(const Physics& physics);

}  // namespace gwscan
