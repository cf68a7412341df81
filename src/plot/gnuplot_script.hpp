#pragma once

#include <string>
#include <string_view>

#include "plot/figure.hpp"

namespace gwscan {

/// A script that writes the picture to stdout. `type` is png, pdf or svg.
std::string gnuplot_script(const Figure& whole, std::string_view type, const Page& page = {});

}  // namespace gwscan
