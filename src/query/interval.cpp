#include "query/interval.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

namespace gwscan {

void AllowedInterval::merge_pairs(Bins& bins) {
  for (auto bin = bins.begin(); bin != bins.end() && std::next(bin) != bins.end();) {
    const auto next = std::next(bin);
    bin->second = {next->second.last, bin->second.allowed || next->second.allowed};
    bin = bins.erase(next);
  }
}

void AllowedInterval::add(double value, double place, bool allowed, bool on_grid) {
  constexpr std::size_t most_bins = 2048;
  if (std::isnan(place)) return;
  ++points_;
  on_grid_ = on_grid_ && on_grid;
  if (allowed) {
    low_ = std::fmin(low_, value);
    high_ = std::fmax(high_, value);
  }
  const auto above = bins_.upper_bound(place);
  if (above != bins_.begin() && place <= std::prev(above)->second.last) {
    std::prev(above)->second.allowed |= allowed;
    return;
  }
  bins_.emplace_hint(above, place, Bin{place, allowed});
  if (bins_.size() > most_bins) merge_pairs(bins_);
}

std::string AllowedInterval::remark() const {
  if (std::isnan(low_)) return "";
  if (bins_.size() == 1) return "one value";
  const auto is_allowed = [](const auto& bin) { return bin.second.allowed; };
  const auto runs_in = [&](const Bins& bins) {
    int runs = 0;
    for (bool inside = false; const auto& bin : bins)
      runs += !std::exchange(inside, is_allowed(bin)) && is_allowed(bin) ? 1 : 0;
    return runs;
  };
  // Off a grid, other inputs mix allowed and excluded points. Then only a run of many excluded ones is a gap.
  Bins bins = bins_;
  const bool mixed = !on_grid_ && runs_in(bins) > 2;
  while (mixed && bins.size() * bins.size() > points_) merge_pairs(bins);
  std::vector<const char*> remarks;
  if (runs_in(bins) > 1) remarks.push_back("gaps");
  if (is_allowed(*bins.begin())) remarks.push_back("lower edge of the scan");
  if (is_allowed(*bins.rbegin())) remarks.push_back("upper edge of the scan");
  return remarks.empty() ? "closed" : fmt::format("{}", fmt::join(remarks, " + "));
}

}  // namespace gwscan
