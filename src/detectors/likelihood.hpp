#pragma once

#include <span>
#include <string>
#include <utility>
#include <vector>

namespace gwscan {

/// The CMB's joint likelihood of n_s and r >= 0, at 0.05/Mpc and without running:
///   chi^2 = [(n_s - tilt - slope (r - ratio))/tilt_error]^2 + [((ratio + skew)/ratio_error) ln((r + skew)/(ratio +
///   skew))]^2,
/// less its least value.
struct CmbLikelihood {
  double tilt;
  double tilt_error;
  double slope;
  double ratio;
  double ratio_error;
  double skew;

  [[nodiscard]] double chi2(double n_s, double r) const;
  /// The chi^2 below which this share of the posterior lies, for flat priors.
  [[nodiscard]] double level(double share) const;
  /// A closed line of (n_s, r) on which chi^2 has this value, or r is 0.
  [[nodiscard]] std::vector<std::pair<double, double>> contour(double chi2) const;

  /// The least chi^2 at this r,
  [[nodiscard]] double chi2_of_ratio(double r) const;
  /// and the highest r at which that is `chi2`.
  [[nodiscard]] double highest_ratio(double chi2) const;
};

struct ChainSample {
  double n_s;
  double r;
  double weight;
};

struct FittedLikelihood {
  CmbLikelihood likelihood;
  double misfit;  ///< The larger Kolmogorov distance from the chain, of r and of n_s about its ridge.
};

/// By regression of n_s on r, and maximum likelihood in r. Throws InputError if one of them does not vary.
FittedLikelihood fit_likelihood(std::span<const ChainSample> chain);

}  // namespace gwscan
