#include "gwscan/core/precision.hpp"

#include <algorithm>
#include <cmath>

#include "core/fixed_precision.hpp"

// Each setting has its reason beside it. "Takes" is the largest share of the allowed error that it was seen to cause,
// against a solution at a tolerance of 1e-8 without averaging. fixed_precision.hpp has the settings that do not scale.

namespace gwscan {

Precision Precision::for_tolerance(double tolerance) {
  const double root = std::sqrt(tolerance);
  const double third = std::cbrt(tolerance / 1e-4);
  const double background_rtol = std::clamp(1e-6 * tolerance, 1e-13, 1e-9);
  return {
      .tolerance = tolerance,
      // It adds up over 1e3 steps, and a wiggle's phase multiplies it by as much again. Below 1e-13 it is rounding.
      .background_rtol = background_rtol,
      .background_rtol_steep = std::max(1e-13, background_rtol / 10),
      .panel_error = 10 * background_rtol,  // Just above the integrator's noise, which no narrower panel would mend.
      .leftover = tolerance / 20,           // The frequency errs by a quarter of it.
      .tail_leftover = 1e-4 * tolerance,    // Modes that resonate until Gamma t = 6 then have all their resonance.
      .averaging_hubble = std::min(9e-3 * third, 1e-2),  // Takes 0.3. Above 1e-2 the blend has too few oscillations.
      .averaging_hubble_steep = std::min(9e-3 * third, 1e-2),  // The blend sets the limit here.
      .averaging_gamma = std::min(8e-3 * third, 1.5e-2),       // It enters as 3H does.
      .averaging_overtone = 6e-4 * tolerance,                  // Takes 0.2, in narrow and in lopsided minima.
      .averaging_drift = 1e-4 * tolerance,        // Takes 0.3, at the edges of the lines of a narrow minimum.
      .averaging_drift_steep = 6e-4 * tolerance,  // Later resonances are far weaker for n >= 3.
      .beta_floor = 1e-5,                         // Below f = 1e-10 the bound on the error is absolute.
      .beta_error = 0.03 * tolerance,  // A mode meets three such approximations, and f errs by twice their sum.
      .noise_level = 2 * tolerance,    // There the allowed error of f is half of f.
      .mode_rtol = std::max(5e-6 * tolerance, 1e-12),  // Local errors add up over 1e4 radians; see over_phase.
      .mode_atol = 3e-6 * tolerance,                   // The same, for the part that the floor allows.
      .frozen_k_over_aH = 0.15 * root,                 // Takes 0.06, in the stiffest histories.
      .search_error = tolerance / 50,                  // A search must not show in a column, which has some 4 digits.
      .swinging_equality = 0.09 * root,                // T_rh of the average is off by about H/omega.
      .averaging_slip = 0.25 * tolerance,              // Takes 0.3, in the far tail of a narrow minimum.
      .tilt_step = 0.15 * std::pow(tolerance / 1e-4, 0.1),  // It varies so that verify takes another.
      .tilt_error = tolerance / 10,  // The estimate is that of a lower order, so the true error is far less.
  };
}

Precision Precision::over_phase(double radians) const {
  constexpr double least_rtol = 2e-14;  // Rounding.
  constexpr double steps_growth = 1.3;  // A tighter error takes more steps, which add up in turn.
  const double factor =
      std::clamp(std::pow(fixed::usual_radians / radians, steps_growth), std::min(1.0, least_rtol / mode_rtol), 1.0);
  Precision result = *this;
  result.mode_rtol *= factor;
  result.mode_atol *= factor;
  return result;
}

}  // namespace gwscan
