#include <boost/math/tools/minima.hpp>

#include <algorithm>
#include <cmath>
#include <functional>
#include <numbers>

#include "detectors/likelihood.hpp"
#include "gwscan/core/error.hpp"
#include "gwscan/core/units.hpp"

namespace gwscan {
namespace {

using Function = std::function<double(double)>;
using OfSample = std::function<double(const ChainSample&)>;

/// Where a function is least, and its value there.
std::pair<double, double> least_of(const Function& function, double from, double to) {
  constexpr int bits = 20;
  return boost::math::tools::brent_find_minima(function, from, to, bits);
}

double mean_of(std::span<const ChainSample> chain, const OfSample& quantity) {
  double sum = 0;
  double weight = 0;
  for (const ChainSample& sample : chain) {
    sum += sample.weight * quantity(sample);
    weight += sample.weight;
  }
  return sum / weight;
}

double gaussian_above(double x) { return std::erfc(x / std::numbers::sqrt2) / 2; }

/// The likelihood in r is a Gaussian in x = ln(r + skew). This is its integral over all higher r, but for a constant.
double weight_above(const CmbLikelihood& fit, double r) {
  const double width = fit.ratio_error / (fit.ratio + fit.skew);
  return gaussian_above(std::log((r + fit.skew) / (fit.ratio + fit.skew)) / width - width);
}

/// Sets the ratio and its error that fit best for the given skew. Returns minus the mean log likelihood.
double fit_ratio(std::span<const ChainSample> chain, double mean_r, double spread, CmbLikelihood& fit) {
  const auto x = [&](const ChainSample& sample) { return std::log(sample.r + fit.skew); };
  const double mean_x = mean_of(chain, x);
  const double variance = mean_of(chain, [&](const ChainSample& sample) { return square(x(sample) - mean_x); });
  const Function of_error = [&](double log_error) {
    fit.ratio_error = std::exp(log_error);
    const double width = fit.ratio_error / (fit.ratio + fit.skew);
    const double cost = (variance + square(mean_x - std::log(fit.ratio + fit.skew))) / (2 * square(width));
    return cost + log_error + square(width) / 2 + std::log(std::max(weight_above(fit, 0), 1e-300));
  };
  const Function of_ratio = [&](double ratio) {
    fit.ratio = ratio;
    return of_error(least_of(of_error, std::log(spread / 10), std::log(10 * spread)).first);
  };
  return of_ratio(least_of(of_ratio, std::max(-0.9 * fit.skew, -10 * spread), mean_r + spread).first);
}

/// The Kolmogorov distance of the chain from a fit, by the share of the fit that lies above each sample.
double distance_from(std::span<const ChainSample> chain, const OfSample& share_above) {
  std::vector<std::pair<double, double>> shares;
  double total = 0;
  for (const ChainSample& sample : chain) total += shares.emplace_back(share_above(sample), sample.weight).second;
  std::ranges::sort(shares);
  double distance = 0;
  for (double seen = 0; const auto& [share, weight] : shares)
    distance = std::max(distance, std::abs((seen += weight) / total - share));
  return distance;
}

}  // namespace

FittedLikelihood fit_likelihood(std::span<const ChainSample> chain) {
  constexpr double rounding_spread = 1e-9;
  const double mean_r = mean_of(chain, &ChainSample::r);
  const double mean_tilt = mean_of(chain, &ChainSample::n_s);
  const double spread = std::sqrt(mean_of(chain, [&](const ChainSample& each) { return square(each.r - mean_r); }));
  CmbLikelihood fit{};
  fit.slope = mean_of(chain, [&](const ChainSample& each) { return (each.r - mean_r) * (each.n_s - mean_tilt); }) /
              square(spread);
  const auto residual = [&](const ChainSample& each) { return each.n_s - mean_tilt - fit.slope * (each.r - mean_r); };
  fit.tilt_error = std::sqrt(mean_of(chain, [&](const ChainSample& each) { return square(residual(each)); }));
  if (!(spread > rounding_spread * mean_r && fit.tilt_error > rounding_spread))
    throw InputError("n_s and r must both vary in the chain");

  const Function of_skew = [&](double log_skew) {
    fit.skew = std::exp(log_skew);
    return fit_ratio(chain, mean_r, spread, fit);
  };
  of_skew(least_of(of_skew, std::log(spread / 10), std::log(1e3 * spread)).first);
  fit.tilt = mean_tilt + fit.slope * (fit.ratio - mean_r);
  const double of_r =
      distance_from(chain, [&](const ChainSample& each) { return weight_above(fit, each.r) / weight_above(fit, 0); });
  const double of_tilt =
      distance_from(chain, [&](const ChainSample& each) { return gaussian_above(residual(each) / fit.tilt_error); });
  return {fit, std::max(of_r, of_tilt)};
}

}  // namespace gwscan
