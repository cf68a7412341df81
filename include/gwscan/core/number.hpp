#pragma once

#include <optional>
#include <string_view>

namespace gwscan {

/// A finite decimal number, as typed or as pasted from a paper or a program: 1e-3, 1D-3, 2×10⁻³, 2*10^-3, 1_000.
std::optional<double> try_number(std::string_view text);

/// The same, but throws an InputError that names the cause.
double parse_number(std::string_view text);

/// Whether two numbers differ by rounding alone.
bool same_number(double a, double b);

}  // namespace gwscan
