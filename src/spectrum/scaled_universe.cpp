#include <algorithm>
#include <cmath>

#include "grid.hpp"
#include "point.hpp"

namespace gwscan {

ScaledUniverse::ScaledUniverse(std::shared_ptr<Universe> universe, double lambda, std::optional<double> g_star)
    : universe_(std::move(universe)),
      lambda_(lambda),
      thermal_(universe_->reheating().rho_r * square(mass() * square(planck_mass_gev)), g_star),
      frequency_ref_hz_(thermal_.hz_per_x() * universe_->background().redshift_factor() * std::sqrt(mass())) {}

double ScaledUniverse::scalar_amplitude() const { return universe_->primordial(pivot()).a_s * square(mass()); }

/// From the pivot up, with Omega a power law between the survey's modes.
double ScaledUniverse::delta_neff() const {
  Universe& u = *universe_;
  if (u.survey_k.empty()) {
    std::vector<double> grid = integration_grid(u);
    u.survey_result = u.survey(grid);
    u.survey_k = std::move(grid);
  }
  const auto omega = [&](std::size_t i) {
    return thermal_.omega_h2(u.survey_k[i] * frequency_ref_hz_, u.survey_result[i].f);
  };
  double sum = 0;
  double upper = omega(u.survey_k.size() - 1);
  for (std::size_t i = u.survey_k.size() - 1; i > 0 && u.survey_k[i] > pivot(); --i) {
    const double width = std::log(u.survey_k[i] / u.survey_k[i - 1]);
    const double covered = std::min(width, std::log(u.survey_k[i] / pivot()));
    const double lower = u.survey_result[i - 1].status == Status::too_few_efolds ? upper : omega(i - 1);
    const double fall = upper > 0 && lower > 0 ? std::log(lower / upper) * covered / width : 0;
    sum += upper * covered * (fall == 0 ? 1 : std::expm1(fall) / fall);
    upper = lower;
  }
  return sum / omega_h2_per_neutrino;
}

Observables ScaledUniverse::observables() const {
  const Background& background = universe_->background();
  const FieldFrame& frame = universe_->frame();
  Observables result{.lambda = lambda_,
                     .gamma_over_m = background.gamma,
                     .gamma = background.gamma * mass(),
                     .gamma_gev = background.gamma * mass() * planck_mass_gev,
                     .g_star = thermal_.g_star(),
                     .k_ref = background.k_ref() * mass(),
                     .frequency_ref_hz = frequency_ref_hz_,
                     .phi_minimum = frame.minimum,
                     .phi_end = frame.minimum + frame.direction * background.inflation_end.phi,
                     .inflaton_mass_gev = background.well.mass * mass() * planck_mass_gev,
                     .inflaton_leftover = background.last().rho_phi / background.last().rho_r,
                     .delta_neff = delta_neff(),
                     .status = Status::ok};
  if (background.equality) {
    result.t_reheat_gev = thermal_.reheat_temperature_gev();
    result.below_bbn = result.t_reheat_gev < bbn_temperature_gev ? 1 : 0;
  }
  if (const auto exit = background.horizon_exit(pivot() * background.k_ref())) {
    result.n_star = exit->efolds_left;
    result.friction_ratio = background.gamma / (3 * exit->hubble);
  }
  try {
    const Universe::Primordial primordial = universe_->primordial(pivot());
    result.a_s = primordial.a_s * square(mass());
    result.n_s = primordial.n_s;
    result.r = primordial.r;
  } catch (const Unsolvable& failure) {
    result.status = failure.status();
  }
  return result;
}

}  // namespace gwscan
