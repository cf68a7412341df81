#pragma once

#include <cstddef>
#include <string_view>

namespace gwscan {

/// The position of what a text does not hold.
inline constexpr std::size_t nowhere = std::string_view::npos;

}  // namespace gwscan
