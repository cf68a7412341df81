#pragma once

#include <string>

#include "plot/figure.hpp"

namespace gwscan {

/// A Python script that holds the figure's data, draws it with matplotlib, and is meant to be edited.
std::string matplotlib_script(const Figure& figure, const Page& page);

/// Markup as a Python string for matplotlib. Whatever the markup has escaped stays text.
std::string python_text(std::string_view markup);

}  // namespace gwscan
