#include "core/readable.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace gwscan {

std::string readable_duration(double seconds) {
  if (seconds < 59.5) return fmt::format("{:.{}f} s", seconds, seconds < 10 ? 1 : 0);
  const auto whole = std::lround(std::min(seconds, 1e15));
  if (whole < 3600) return fmt::format("{} min {:02} s", whole / 60, whole % 60);
  return fmt::format("{} h {:02} min", whole / 3600, whole / 60 % 60);
}

std::string two_digits(double number) {
  if (!(number > 0)) return "0";
  const int decimals = 1 - static_cast<int>(std::floor(std::log10(number)));
  const double unit = std::pow(10.0, -decimals);
  return fmt::format("{:.{}f}", std::round(number / unit) * unit, std::max(decimals, 0));
}

}  // namespace gwscan
