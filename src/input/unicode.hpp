#pragma once

#include <array>
#include <string>
#include <string_view>

namespace gwscan {

/// Text as it is pasted from a paper, in the signs of a keyboard: − becomes -, × becomes *, ⁻³ becomes ^{-3} and ₀
/// becomes _0. Special spaces become plain ones, and a letter's variants, such as ϕ, its usual form.
std::string with_plain_signs(std::string_view text);

std::string utf8_of(char32_t code);

/// In the order of Unicode, which has two sigmas: first the one that ends a word.
inline constexpr auto greek_names = std::to_array<std::string_view>(
    {"alpha", "beta",   "gamma",   "delta", "epsilon", "zeta",    "eta",  "theta", "iota",
     "kappa", "lambda", "mu",      "nu",    "xi",      "omicron", "pi",   "rho",   "sigma",
     "sigma", "tau",    "upsilon", "phi",   "chi",     "psi",     "omega"});

/// μ for "mu". Any other name stays as it is.
std::string as_greek_letter(std::string_view name);

}  // namespace gwscan
