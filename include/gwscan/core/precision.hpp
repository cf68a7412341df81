#pragma once

namespace gwscan {

/// The accuracy settings that follow from the user's tolerance. `for_tolerance` gives the reason for each value.
struct Precision {
  double tolerance;  ///< Bounds the relative error of f and of the frequency.

  double background_rtol;        ///< CVODE's local error for the background,
  double background_rtol_steep;  ///< and for n >= 2, where an error in the energy keeps adding to the phase.
  double panel_error;            ///< The highest Chebyshev coefficient of a panel of mu^2, over a^2 rho_phi.
  double leftover;               ///< Reheating may end once rho_phi/rho_r is below this,
  double tail_leftover;          ///< and must end below this, where even the exponential tail is complete.

  double averaging_hubble;        ///< Averaging needs H/omega below this; its error goes as the cube or faster.
  double averaging_hubble_steep;  ///< The same for n >= 3.
  double averaging_gamma;         ///< The same for Gamma/omega.
  double averaging_overtone;      ///< The same for (H/omega)^2 times the orbit's anharmonicity.

  double averaging_drift;        ///< The same with the even part of the anharmonicity, for n = 2,
  double averaging_drift_steep;  ///< and for n >= 3.

  double beta_floor;        ///< Below this |beta| = sqrt(f), the promise is an absolute error.
  double beta_error;        ///< What one approximation may add to beta, over max(|beta|, its floor).
  double noise_level;       ///< A |beta| below this share of its floor counts as noise.
  double mode_rtol;         ///< CVODE's local error for a mode,
  double mode_atol;         ///< and its absolute part, over the floor of |beta|.
  double frozen_k_over_aH;  ///< Below this chi/a is constant; the error goes as the square.

  double search_error;  ///< The relative error at which a search for lambda or Gamma ends.

  double swinging_equality = 0;  ///< Above this H/omega, T_rh is read off the oscillation and not off its average.
  double averaging_slip = 1;     ///< For n = 1, averaging needs (3H + Gamma)/omega times the anharmonicity below this.

  double tilt_step = 0.15;   ///< The first step in ln k for n_s and n_t,
  double tilt_error = 1e-5;  ///< and the error at which it shrinks no more.

  static Precision for_tolerance(double tolerance);
  /// CVODE's local errors add up, so a mode that turns through many radians gets smaller ones.
  [[nodiscard]] Precision over_phase(double radians) const;
};

}  // namespace gwscan
