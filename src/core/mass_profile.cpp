#include "gwscan/core/mass_profile.hpp"

#include <algorithm>
#include <cmath>

#include "gwscan/core/error.hpp"

namespace gwscan {
namespace {

constexpr std::size_t max_panels = 1'000'000;

void bisect(std::vector<Panel>& panels, const std::function<double(double)>& function, double from, double to,
            double error) {
  const Nodes values = at_nodes([&](std::size_t i) { return function(std::lerp(from, to, chebyshev_nodes()[i])); });
  const Polynomial fit = interpolate(values);
  const double size = std::max(-std::ranges::min(values), std::ranges::max(values));
  const double middle = (from + to) / 2;
  if (!std::isfinite(fit.c.back()) || middle <= from || middle >= to) throw Unsolvable(Status::solver_failed);
  if (panels.size() > max_panels) throw Unsolvable(Status::work_budget);
  if (truncation_error(fit) <= error * size) {
    panels.push_back({.start = from, .width = to - from, .mu_squared = fit});
    return;
  }
  bisect(panels, function, from, middle, error);
  bisect(panels, function, middle, to, error);
}

}  // namespace

std::size_t MassProfile::locate(double eta) const {
  const auto after = std::ranges::upper_bound(panels, eta, {}, &Panel::start);
  return after == panels.begin() ? 0 : static_cast<std::size_t>(after - panels.begin()) - 1;
}

void MassProfile::append(const std::function<double(double)>& mu_squared, double from, double to, double error) {
  const std::size_t first = panels.size();
  bisect(panels, mu_squared, from, to, error);
  panels[first].kink = first > 0;
}

}  // namespace gwscan
