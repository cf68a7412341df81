#include "spectrum/observables.hpp"

#include <cmath>

#include "fragments/fragmentation.hpp"
#include "spectrum/pivot.hpp"

namespace gwscan {

namespace {

/// Infinite if the check passes the work budget.
double efolds_to_fragment(const ScaledUniverse& point) {
  if (const std::optional<double> followed = point.fragments_at()) return *followed;
  try {
    return FragmentGrowth(point.background(), point.lambda(), point.universe().work())
        .efolds(point.lambda())
        .value_or(not_a_number);
  } catch (const Unsolvable&) {
    return infinity;
  }
}

}  // namespace

Observables observe(const ScaledUniverse& point) {
  const Background& background = point.background();
  const Potential& potential = *background.potential;
  const double mass = point.mass();
  const double gamma = background.rate().instant() ? not_a_number : background.gamma;
  Observables result{.lambda = point.lambda(),
                     .gamma_over_m = gamma,
                     .gamma = gamma * mass,
                     .gamma_gev = gamma * mass * planck_mass_gev,
                     .g_star = point.thermal().g_star(),
                     .k_ref = background.k_ref() * mass,
                     .frequency_ref_hz = point.frequency_ref_hz(),
                     .phi_minimum = background.well.power > 0 ? potential.user_field(0).phi : not_a_number,
                     .phi_end = potential.user_field(background.inflation_end.phi).phi,
                     .inflaton_mass_gev = background.well.mass * mass * planck_mass_gev,
                     .inflaton_leftover = background.last().rho_phi / background.last().rho_r,
                     .status = Status::ok,
                     .decay_power = background.decay_power,
                     .start_unclear = background.start_unclear ? 1.0 : 0.0};
  if (background.equality) {
    result.t_reheat_gev = point.thermal().reheat_temperature_gev();
    result.below_bbn = result.t_reheat_gev < bbn_temperature_gev ? 1 : 0;
  }
  if (background.reheating == Reheating::oscillations) result.minimum_power = background.well.power;
  result.efolds_to_fragment = efolds_to_fragment(point);
  observe_inflation(point, result);

  return result;
}

}  // namespace gwscan
