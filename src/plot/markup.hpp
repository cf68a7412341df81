#pragma once

#include <set>
#include <string>
#include <string_view>

#include "query/legend.hpp"

// The text of a figure is gnuplot's enhanced text, in which _ and ^ make scripts.

namespace gwscan {

/// Text that is to be shown as it is.
std::string literal(std::string_view text);

/// About how many letters wide markup is.
std::size_t shown_length(std::string_view markup);

/// 0.25, or 2.5×10^{-11}.
std::string number_markup(double value, int digits = 5);

/// How a paper would write a column.
std::string symbol(std::string_view column);

/// A point's label and the inputs in which it differs, but for those in `omitted`.
std::string legend_markup(const Legend& legend, const PointRow& point, const std::set<std::string>& omitted = {});

}  // namespace gwscan
