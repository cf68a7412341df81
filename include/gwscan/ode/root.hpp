#pragma once

#include <functional>

namespace gwscan {

/// A zero of `function` between two points, to nearly full precision. Without a change of sign, the better end.
double find_root(const std::function<double(double)>& function, double low, double high);

}  // namespace gwscan
