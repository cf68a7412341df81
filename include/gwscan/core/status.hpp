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
};

struct StatusText {
  std::string_view name;
  std::string_view meaning;
};

/// Indexed by the status's number.
inline constexpr auto status_texts = std::to_array<StatusText>({
    {"pending", "not solved yet"},
    {"ok", "within the tolerance"},
    {"inflation_never_ends", "the field never leaves the inflating part of the potential"},
    {"solver_failed", "CVODE gave up"},
    {"work_budget", "needs more steps than work_budget allows"},
    {"noise", "f is too small to tell from the solver's noise"},
    {"inaccurate", "the inflaton stalls before it has decayed, so the error may pass the tolerance"},
    {"too_few_efolds", "inflation is too short for the CMB pivot, or for this mode"},
    {"vacuum_energy", "V is not zero at its minimum"},
    {"potential_not_finite", "V is infinite or undefined where the field must go"},
    {"no_minimum", "V has no minimum to reheat in"},
    {"minimum_not_smooth", "V has no Taylor series at its minimum"},
    {"reheating_never_ends", "the inflaton stalls before radiation takes over"},
    {"no_solution", "no lambda or Gamma in range gives the a_s or t_reheat_gev asked for"},
    {"out_of_range", "k/k_ref is outside 1e-50 to 1e50, or a frequency is outside the stored spectrum"},
});

constexpr std::string_view name_of(Status status) { return status_texts.at(static_cast<std::size_t>(status)).name; }
constexpr std::string_view meaning_of(Status status) {
  return status_texts.at(static_cast<std::size_t>(status)).meaning;
}

/// Whether a mode with this status may be drawn or compared.
constexpr bool is_signal(Status status) { return status == Status::ok || status == Status::inaccurate; }

}  // namespace gwscan
