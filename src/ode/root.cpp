#include "gwscan/ode/root.hpp"

#include <boost/math/tools/toms748_solve.hpp>
#include <cmath>
#include <cstdint>

namespace gwscan {

double find_root(const std::function<double(double)>& function, double low, double high) {
  if (low > high) std::swap(low, high);
  const double at_low = function(low);
  const double at_high = function(high);
  const bool bracketed = (at_low < 0 && at_high > 0) || (at_low > 0 && at_high < 0);
  if (!bracketed) return std::abs(at_low) <= std::abs(at_high) ? low : high;
  boost::uintmax_t iterations = 200;
  const auto [left, right] = boost::math::tools::toms748_solve(function, low, high, at_low, at_high,
                                                               boost::math::tools::eps_tolerance<double>(), iterations);
  return (left + right) / 2;
}

}  // namespace gwscan
