#include "plot/figure.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace gwscan {

Scale scale_for(std::string label, const std::vector<double>& values) {
  double low = infinity;
  double high = -infinity;
  for (const double value : values) {
    low = std::fmin(low, value);
    high = std::fmax(high, value);
  }
  const auto below_middle = std::ranges::count_if(values, [&](double value) { return value < (low + high) / 2; });
  const bool even = values.size() >= 8 &&
                    std::abs(static_cast<double>(below_middle) / static_cast<double>(values.size()) - 0.5) < 0.12 &&
                    std::ranges::count(values, high) * 4 < std::ssize(values);
  return {std::move(label), low > 0 && high >= 10 * low && !even};
}

std::string series_colour(std::size_t index) {
  constexpr std::array<const char*, series_colour_count> colours{"#0072b2", "#d55e00", "#009e73", "#cc79a7",
                                                                 "#e69f00", "#56b4e9", "#000000"};
  return colours.at(index % colours.size());
}

}  // namespace gwscan
