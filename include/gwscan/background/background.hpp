#pragma once

#include <cmath>
#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "gwscan/background/harmonics.hpp"
#include "gwscan/core/mass_profile.hpp"
#include "gwscan/core/precision.hpp"
#include "gwscan/core/units.hpp"
#include "gwscan/core/work.hpp"
#include "gwscan/models/potential.hpp"

// The background is solved with m = sqrt(2 lambda) = 1 and M_P = 1. Inflation ends where aH peaks;
// there a = 1 and t = eta = 0.

namespace gwscan {

/// The universe at one instant.
struct Epoch {
  double time = 0;
  double eta = 0;
  double log_a = 0;
  double hubble = 0;
  double phi = 0;  ///< Once averaged, the amplitude.
  double phi_dot = 0;
  double rho_phi = 0;
  double pressure_phi = 0;
  double rho_r = 0;
  bool averaged = false;

  /// R, in the sign convention where mu^2 = -a^2 R / 6. Radiation is traceless and drops out.
  [[nodiscard]] double ricci() const { return 3 * pressure_phi - rho_phi; }
  [[nodiscard]] double mu_squared() const { return -std::exp(2 * log_a) * ricci() / 6; }
  /// Has the sign of d(aH)/dt.
  [[nodiscard]] double acceleration() const { return -(rho_phi + 3 * pressure_phi) / 2 - rho_r; }
};

/// The |beta| that a harmonic inflaton of frequency `omega` gives to the mode that resonates at this epoch.
double resonance_strength(const Epoch& epoch, double omega);

/// The rate Gamma (rho_phi / lambda)^power, at which the inflaton's energy becomes radiation.
struct DecayRate {
  double gamma = 0;  ///< Gamma/m. Infinite if all the energy becomes radiation as inflation ends.
  double power = 0;

  [[nodiscard]] double at(double rho_phi) const { return power == 0 ? gamma : gamma * std::pow(2 * rho_phi, power); }
  [[nodiscard]] bool instant() const { return std::isinf(gamma); }
};

struct BackgroundOptions {
  double gamma = 0;             ///< Gamma/m, as in DecayRate.
  double lowest_k = 1e-30;      ///< Start early enough for this k/k_ref, if the potential allows.
  bool averaging = true;        ///< Follow the orbit average once that keeps the tolerance.
  double end_time = infinity;   ///< Stop at this t, if reheating has not finished by then.
  double end_log_a = infinity;  ///< Stop soon after this ln a.
  bool dense_history = false;   ///< Keep several epochs for each radian of the inflaton's phase.
  double decay_power = 0;
  std::optional<double> reheating_w = {};  ///< A fluid with this w takes over as inflation ends.
  std::optional<double> phi_start = {};    ///< In the user's field, as is the next.
  std::optional<double> phi_stop = {};
  bool collocation = false;  ///< Solve for each polynomial directly, without CVODE, unless friction is stiff.

  [[nodiscard]] DecayRate rate() const { return {gamma, decay_power}; }
  /// Whether the field ends with inflation.
  [[nodiscard]] bool sudden() const { return reheating_w || rate().instant(); }
  [[nodiscard]] WellChoice course() const { return {phi_start ? phi_start : phi_stop, !sudden()}; }
  bool operator==(const BackgroundOptions&) const = default;
};

/// The potential near its minimum.
struct Well {
  int power = 1;               ///< The n of V ~ phi^(2n). Zero if there is no minimum.
  double mass = not_a_number;  ///< sqrt(V''), for n = 1.
};

/// The ways to reheat. docs/reheating.md describes them.
enum class Reheating : std::uint8_t { oscillations, kination, fluid, instant };

struct Background {
  MassProfile profile;         ///< mu^2 = a''/a, with the late oscillations averaged out.
  Harmonics harmonics;         ///< Those oscillations. Empty if every one is in the profile.
  MassProfile scalar_profile;  ///< z''/z during inflation, with z = a phi_dot / H in the place of a.
  std::vector<Epoch> history;  ///< At least one epoch every half e-fold.
  Epoch inflation_end;
  std::optional<Epoch> equality;  ///< When rho_r first equals rho_phi.
  Well well;
  double gamma = 0;
  double oscillation_k = 0;          ///< a omega of the inflaton's first oscillation, or k_ref if it never oscillates.
  bool potential_exhausted = false;  ///< The potential allows no earlier start.
  bool stalled = false;              ///< Friction stopped the field, and rho_phi/rho_r is at its floor.
  double decay_power = 0;
  FieldFrame frame = {};          ///< Of the epochs' phi.
  bool sudden = false;            ///< Whether `highest_k` is k_ref.
  bool start_unclear = false;     ///< Another start is plausible, and would give another result.
  std::vector<Epoch> exits = {};  ///< The epochs of inflation at which aH is higher than ever before.
  double scalar_k = 0;            ///< aH at the end of the scalar profile.
  Reheating reheating = Reheating::oscillations;
  double highest_k = infinity;     ///< Above this the history makes a false tail, as a sudden switch to a fluid does.
  double equation_of_state = 0;    ///< The inflaton's typical w, between inflation and reheating.
  DecayRate inflation_friction{};  ///< The decay that the field feels during inflation.
  std::shared_ptr<const Potential> potential = {};  ///< In the epochs' phi. It may refer to the one that was solved.
  double fragments_k = infinity;  ///< aH when the inflaton turns into radiation-like fragments, if it does so here.
  double field_gamma = 0;  ///< The rate at which the field itself was solved, if that could not be told from `gamma`.

  [[nodiscard]] DecayRate rate() const { return {gamma, decay_power}; }
  [[nodiscard]] double k_ref() const { return inflation_end.hubble; }
  [[nodiscard]] const Epoch& last() const { return history.back(); }
  /// k_ref / (rho_r^(1/4) a) at the end, which fixes the frequencies today.
  [[nodiscard]] double redshift_factor() const;

  struct HorizonExit {
    double efolds_left;
    double hubble;
    double phi = 0;
    double rho_phi = 0;
  };
  /// The first one. Empty if the mode never leaves the horizon, or has left it before the start.
  [[nodiscard]] std::optional<HorizonExit> horizon_exit(double k) const;
};

/// From the attractor until reheating has finished. Throws Unsolvable.
Background solve_background(const Potential& potential, const BackgroundOptions& options, const Precision& precision,
                            const Work& work);

}  // namespace gwscan
