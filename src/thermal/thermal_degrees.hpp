#pragma once

#include "gwscan/spectrum/thermal.hpp"

namespace gwscan {

inline constexpr double cmb_temperature_hz = 2.7255 * 1.380649e-23 / 6.62607015e-34;  ///< k_B T_0 / h.
inline constexpr double standard_model_entropy_today = 3.931;
inline constexpr double fit_break_gev = 0.12;  ///< The two fits of g(T) meet here, with a small jump.
inline constexpr double hottest_fit_gev = 1e16;

/// The neutrinos' part of g_rho.
double neutrino_degrees(double temperature_gev);

/// rho_r a^4, in units of its value for g_rho = g_s = 106.75.
double radiation_gain(const Degrees& degrees);

/// Today's frequency of the mode with k = aH at this temperature, in the Standard Model's radiation alone.
double reentry_frequency_hz(double temperature_gev);

}  // namespace gwscan
