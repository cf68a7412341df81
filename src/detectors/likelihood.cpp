#include "detectors/likelihood.hpp"

#include <algorithm>
#include <cmath>

#include "gwscan/core/units.hpp"
#include "gwscan/ode/root.hpp"

namespace gwscan {
namespace {

/// The second term of chi^2 is the square of this.
double ratio_pull(const CmbLikelihood& fit, double r) {
  return (fit.ratio + fit.skew) / fit.ratio_error * std::log((r + fit.skew) / (fit.ratio + fit.skew));
}

double least_chi2(const CmbLikelihood& fit) { return fit.ratio < 0 ? square(ratio_pull(fit, 0)) : 0; }

double ratio_at(const CmbLikelihood& fit, double pull) {
  return std::max(0.0, (fit.ratio + fit.skew) * std::exp(pull * fit.ratio_error / (fit.ratio + fit.skew)) - fit.skew);
}

}  // namespace

double CmbLikelihood::chi2_of_ratio(double r) const { return square(ratio_pull(*this, r)) - least_chi2(*this); }

double CmbLikelihood::highest_ratio(double chi2) const { return ratio_at(*this, std::sqrt(chi2 + least_chi2(*this))); }

double CmbLikelihood::chi2(double n_s, double r) const {
  return square((n_s - tilt - slope * (r - ratio)) / tilt_error) + chi2_of_ratio(r);
}

double CmbLikelihood::level(double share) const {
  constexpr double farthest_chi2 = 50;
  constexpr int steps = 4000;
  const double lowest = ratio_at(*this, -std::sqrt(farthest_chi2));
  std::vector<double> ridge;
  for (int i = 0; i < steps; ++i)
    ridge.push_back(chi2_of_ratio(std::lerp(lowest, highest_ratio(farthest_chi2), (i + 0.5) / steps)));
  const auto excess = [&](double chi2) {
    double sum = 0;
    for (const double least : ridge)
      sum += std::exp(-least / 2) * (std::erf(std::sqrt(std::max(0.0, chi2 - least) / 2)) - share);
    return sum;
  };
  return find_root(excess, 0, farthest_chi2);
}

std::vector<std::pair<double, double>> CmbLikelihood::contour(double chi2) const {
  constexpr int steps = 200;
  const double lowest = ratio_at(*this, -std::sqrt(chi2 + least_chi2(*this)));
  std::vector<std::pair<double, double>> line;
  for (int i = 0; i <= 2 * steps + 2; ++i) {
    // Up the left side and down the right one, most finely at the ends.
    const double side = i > steps && i <= 2 * steps + 1 ? 1 : -1;
    const int rung = i <= steps ? i : std::max(0, 2 * steps + 1 - i);
    const double r = std::lerp(lowest, highest_ratio(chi2), square(std::sin(pi / 2 * rung / steps)));
    line.emplace_back(
        tilt + slope * (r - ratio) + side * tilt_error * std::sqrt(std::max(0.0, chi2 - chi2_of_ratio(r))), r);
  }
  return line;
}

}  // namespace gwscan
