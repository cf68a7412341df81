#include "modes/scalar_spectrum.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "core/fixed_precision.hpp"
#include "core/rounding.hpp"

namespace gwscan {

double ScalarSpectrum::frozen_wavenumber(double k) const {
  if (k > highest_k()) throw Unsolvable(Status::too_few_efolds);
  return k * background_.k_ref();
}

Tilts ScalarSpectrum::local(double k) const {
  const double own = frozen_wavenumber(k);
  const std::vector<double> power = solver_.frozen_power(std::array{own, own * std::exp(fixed::least_tilt_step)},
                                                         frozen_options(fixed::primordial_tolerance, work_));
  return {power[0], std::log(power[1] / power[0]) / fixed::least_tilt_step};
}

Tilts ScalarSpectrum::tilts(double k, const Precision& precision) const {
  return tilts_at(solver_, frozen_wavenumber(k), precision, work_);
}

std::vector<double> ScalarSpectrum::powers(std::span<const double> k, double tolerance) const {
  std::vector<double> frozen(k.begin(), std::ranges::upper_bound(k, highest_k() * (1 + rounding)));
  for (double& each : frozen) each *= background_.k_ref();
  std::vector<double> result = solver_.frozen_power_or_nan(frozen, frozen_options(tolerance, work_));
  result.resize(k.size(), not_a_number);
  return result;
}

}  // namespace gwscan
