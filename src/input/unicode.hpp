#pragma once

#include <string>
#include <string_view>

namespace gwscan {

/// Text as it is pasted from a paper, in the signs of a keyboard: − becomes -, × becomes *, ⁻³ becomes ^{-3} and ₀
/// becomes _0. Special spaces become plain ones, and a letter's variants, such as ϕ, its usual form.
std::string with_plain_signs(std::string_view text);

std::string utf8_of(char32_t code);

}  // namespace gwscan
