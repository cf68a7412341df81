#pragma once

#include <string>

namespace gwscan {

/// "42 s", "3 min 05 s", "2 h 10 min".
std::string readable_duration(double seconds);

/// A positive number with two significant digits and no exponent: "0.0012", "3.4", "56000".
std::string two_digits(double number);

}  // namespace gwscan
