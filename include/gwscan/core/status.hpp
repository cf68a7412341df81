#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace gwscan {

/// What became of a point or a mode. Archives store the numbers: never renumber.
enum class Status : std::uint8_t {
  pending = 0,
  ok = 1,
  inflation_never_ends = 2,
  solver_failed = 3,
  work_budget = 4,
  noise = 5,
  inaccurate = 6,
  too_few_efolds = 7,
  vacuum_energy = 8,
  potential_not_finite = 9,
  no_minimum = 10,
  minimum_not_smooth = 11,
  reheating_never_ends = 12,
  no_solution = 13,
  out_of_range = 14,
  beyond_cutoff = 15,
  too_flat = 16,
  reheating_too_long = 17,
  fragmented = 18,
  ghost = 19,
  planck_mass_differs = 20,
};

struct StatusText {
  std::string_view name;
  std::string_view meaning;
  std::string_view remedy = {};  ///< What to change. Empty if there is nothing to mend.
};

/// Indexed by the status's number.
inline constexpr auto status_texts = std::to_array<StatusText>({
    {"pending", "not solved yet", "resume the scan"},
    {"ok", "within the tolerance"},
    {"inflation_never_ends", "the field never leaves the inflating part of the potential, or is trapped in a dip",
     "make the dip shallower, start below it with phi_start, lower a decay rate whose friction holds the field, or end "
     "inflation with phi_stop and reheating_w"},
    {"solver_failed", "the integrator gave up", "check that V has no jump, or try another tolerance"},
    {"work_budget", "needs more steps than work_budget allows",
     "a narrow minimum or core, a spectator or 'averaging: false' takes very many oscillations, and so does strong "
     "friction; "
     "raise work_budget, let a fluid take over with reheating_w, or take 't_reheat_gev: instant'"},
    {"noise", "f is too small to tell from the solver's noise", "a smaller tolerance sees further into the tail"},
    {"inaccurate", "the inflaton stalls before it has decayed, so the error may pass the tolerance",
     "let the rate vary with decay_power (such as fermions), lower it, or let a fluid take over with reheating_w"},
    {"too_few_efolds", "inflation is too short for the CMB pivot, or for this mode",
     "make the potential flatter, start further up with phi_start, move phi_stop down, or try the other side"},
    {"vacuum_energy", "V is not zero at its minimum",
     "add 'subtract_vacuum: true', choose another minimum, or end inflation with phi_stop and reheating_w"},
    {"potential_not_finite", "V is infinite or undefined where the field must go",
     "check the formula; if it holds only during inflation, give reheating_w and phi_start"},
    {"no_minimum", "V has no minimum to reheat in",
     "give phi_start if V runs off to zero, or reheating_w and phi_start to let a fluid take over; a named "
     "decay_power needs a minimum, so give a number"},
    {"minimum_not_smooth", "V has no Taylor series at its minimum",
     "let a fluid take over with reheating_w; (p - 2)/(p + 2) stands for a minimum |phi|^p"},
    {"reheating_never_ends", "the inflaton stalls, or decays too slowly, and radiation never takes over for good",
     "change the decay rate or decay_power, or let a fluid take over with reheating_w"},
    {"no_solution", "no lambda, decay rate or solved parameter in range meets what was asked for",
     "ask for a t_reheat_gev or n_star between those that 't_reheat_gev: instant' and a tiny gamma_over_m give; 1e-60 "
     "is our own limit on that, not nature's. Keep a decay's formula or row in range, and widen the range of a solve. "
     "'lambda: cmb' needs a lambda in the formula"},
    {"out_of_range", "k/k_ref is outside 1e-50 to 1e50, or a frequency is outside the stored spectrum",
     "choose other wavenumbers"},
    {"beyond_cutoff", "k is above k_ref, where the sudden switch to a fluid makes a false tail",
     "to see these modes, let the field itself reheat: drop reheating_w, and give a decay rate"},
    {"too_flat", "V or its slope is lost in the rounding of its terms",
     "write the formula about its flat spot, as in powers of (phi - phi0), so that its terms do not cancel; a built-in "
     "model reaches further if typed as a formula"},
    {"reheating_too_long", "radiation needs over 100 e-folds to take over, which is beyond the range of our numbers",
     "raise the decay rate or the temperature, or lower decay_power"},
    {"fragmented", "the mode is inside the horizon when the inflaton fragments, so f is a lower bound",
     "nothing; the fragments' own waves are left out, and only a lattice simulation gives them"},
    {"ghost", "nonminimal or the Einstein frame's kinetic term is not positive and finite on the field's way",
     "check the signs of kinetic and nonminimal, at the minimum and at phi_start, and keep phi_start on the minimum's "
     "side of any pole"},
    {"planck_mass_differs", "nonminimal is not 1 at the minimum, so today's Planck mass would not be the unit",
     "rescale the field and the formulas until it is 1 there"},
});

constexpr std::string_view name_of(Status status) { return status_texts.at(static_cast<std::size_t>(status)).name; }
constexpr std::string_view meaning_of(Status status) {
  return status_texts.at(static_cast<std::size_t>(status)).meaning;
}

/// Whether it tells of our solver, and not of the physics: another solver or budget could change it.
constexpr bool is_numerical(Status status) { return status == Status::work_budget || status == Status::solver_failed; }

/// Whether a mode with this status may be drawn or compared.
constexpr bool is_signal(Status status) {
  return status == Status::ok || status == Status::inaccurate || status == Status::fragmented;
}

}  // namespace gwscan
