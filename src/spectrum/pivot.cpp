#include "spectrum/pivot.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "core/fixed_precision.hpp"
#include "modes/scalar_samples.hpp"

namespace gwscan {
namespace {

/// How far ln P_zeta departs, in the CMB's range, from the power law of the pivot, with its running or without.
double power_law_misfit(const ScalarSpectrum& scalars, double pivot, const Tilts& law) {
  constexpr double tolerance = 1e-3;
  constexpr std::array places{-1.0, -0.73, -0.49, -0.21, 0.19, 0.47, 0.76, 1.0};  // Uneven, so that no wiggle hides.
  std::vector<double> k;
  for (const double place : places) k.push_back(pivot * std::exp(place * fixed::cmb_reach));
  const std::vector<double> powers = scalars.powers(k, tolerance);
  double misfit = 0;
  for (std::size_t i = 0; i < k.size(); ++i) {
    const double distance = places.at(i) * fixed::cmb_reach;
    const double miss = std::log(powers[i] / law.power) - law.tilt * distance;
    misfit = std::fmax(misfit, std::fmax(std::abs(miss), std::abs(miss - law.running * square(distance) / 2)));
  }
  return misfit;
}

}  // namespace

void observe_inflation(const ScaledUniverse& point, Observables& result) {
  const Background& background = point.background();
  const Universe& universe = point.universe();
  if (const auto exit = background.horizon_exit(point.pivot() * background.k_ref())) {
    result.n_star = exit->efolds_left;
    result.phi_star = background.potential->user_field(exit->phi).phi;
    result.friction_ratio = background.inflation_friction.at(exit->rho_phi) / (3 * exit->hubble);
  }
  try {
    const Tilts scalars = universe.scalars().tilts(point.pivot(), universe.precision());
    const Tilts tensors = universe.tensors(point.pivot());
    result.a_s = scalars.power * square(point.mass());
    result.n_s = 1 + scalars.tilt;
    result.running = scalars.running;
    result.r = tensors.power / scalars.power;
    result.n_t = tensors.tilt;
    result.power_law_misfit = power_law_misfit(universe.scalars(), point.pivot(), scalars);
  } catch (const Unsolvable& failure) {
    result.status = failure.status();
    return;
  }
  try {
    const std::optional<ScalarSamples::Sample> peak = scalar_peak(universe.scalars(), point.pivot());
    result.p_zeta_peak = peak ? peak->power * square(point.mass()) : result.a_s;
    if (peak) result.p_zeta_peak_hz = std::exp(peak->log_k) * point.frequency_ref_hz();
  } catch (const Unsolvable&) {  // NOLINT(bugprone-empty-catch): the columns stay missing, and a caution says so.
  }
}

}  // namespace gwscan
