#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace gwscan {

/// Two texts with a sign of comparison between them, as in r<0.01.
struct Relation {
  enum class Sign : std::uint8_t { equal, unequal, less, at_most, greater, at_least };
  std::string_view left;
  Sign sign;
  std::string_view right;  ///< All that follows, further signs too. Neither side is trimmed.

  /// Splits at the first of = == != < <= > >= ≠ ≤ ≥. Empty if there is none.
  static std::optional<Relation> in(std::string_view text);
};

}  // namespace gwscan
