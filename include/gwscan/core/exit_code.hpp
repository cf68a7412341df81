#pragma once

#include <cstdint>
#include <exception>

#include "gwscan/core/error.hpp"

namespace gwscan {

enum class ExitCode : std::uint8_t { finished = 0, failed = 1, bad_input = 2, stopped = 75 };

inline ExitCode exit_code_of(const std::exception& error) {
  return dynamic_cast<const InputError*>(&error) != nullptr ? ExitCode::bad_input : ExitCode::failed;
}

}  // namespace gwscan
