#include "spectrum/validity.hpp"

#include <cmath>

#include "spectrum/point_finder.hpp"

namespace gwscan {

std::optional<KeyConflict> conflict_in(const Physics& physics) {
  const bool field_ends = !well_choice_of(physics).needs_minimum;
  if (physics.phi_stop && !field_ends) {
    return KeyConflict{"phi_stop",
                       "phi_stop leaves the field with nowhere to reheat; add reheating_w, or 't_reheat_gev: instant'"};
  }
  if (std::isfinite(physics.read_off_gamma_t) && (field_ends || physics.decay_power != DecayPower{})) {
    return KeyConflict{"read_off_gamma_t",
                       "read_off_gamma_t needs a field that decays at a constant rate; it cannot go with decay_power, "
                       "reheating_w or 't_reheat_gev: instant'"};
  }
  if (physics.spectator_mass_over_m > 0 && field_ends) {
    return KeyConflict{
        "spectator_mass_over_m",
        "a spectator is made by the oscillations of the field, which reheating_w and 't_reheat_gev: instant' "
        "leave out"};
  }
  return std::nullopt;
}

void require_compatible(const Physics& physics) {
  if (const std::optional<KeyConflict> conflict = conflict_in(physics)) throw InputError(std::string(conflict->reason));
}

void require_valid(const Physics& physics) {
  const auto positive = [](double x) { return x > 0 && std::isfinite(x); };
  if (!positive(physics.lambda.value_or(1)) || !positive(physics.a_s) || !positive(physics.g_star.value_or(1)) ||
      !(positive(physics.decay.value) || physics.decay.is_instant()) || !(physics.read_off_gamma_t > 0) ||
      !(physics.spectator_mass_over_m >= 0)) {
    throw InputError("lambda, the decay, a_s, g_star and read_off_gamma_t must be positive, and a mass not negative");
  }
  const double w = physics.reheating_w.value_or(0);
  if (!(-1.0 / 3 < w && w <= 1)) throw InputError("reheating_w must be above -1/3, and at most 1");
  if (!std::isfinite(physics.decay_power.value + physics.phi_start.value_or(0) + physics.phi_stop.value_or(0))) {
    throw InputError("decay_power, phi_start and phi_stop must be finite");
  }
  require_compatible(physics);
}

}  // namespace gwscan
