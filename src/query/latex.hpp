#pragma once

#include <string>
#include <string_view>

namespace gwscan {

/// Text that LaTeX prints as it stands.
std::string latex_text(std::string_view text);
/// With four digits. A dash for NaN.
std::string latex_number(double number);

}  // namespace gwscan
