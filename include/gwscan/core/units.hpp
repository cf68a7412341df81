#pragma once

#include <limits>
#include <numbers>

namespace gwscan {

inline constexpr double pi = std::numbers::pi;
inline constexpr double not_a_number = std::numeric_limits<double>::quiet_NaN();
inline constexpr double infinity = std::numeric_limits<double>::infinity();

inline constexpr double planck_mass_gev = 2.435323e18;  ///< The reduced Planck mass.
inline constexpr double pivot_hz = 7.731438e-17;        ///< 0.05/Mpc.
inline constexpr double one_per_mpc_hz = pivot_hz / 0.05;
inline constexpr double bbn_temperature_gev = 4e-3;  ///< Colder reheating spoils nucleosynthesis.
inline constexpr double default_g_star = 106.75;
inline constexpr double default_a_s = 2.1e-9;
inline constexpr double omega_h2_per_neutrino = 5.6163e-6;

inline constexpr double year_seconds = 365.25 * 86400;
inline constexpr double hubble_100_hz = 3.2407793e-18;  ///< 100 km/s/Mpc.
inline constexpr double hubble_h = 0.6736;              ///< Planck 2018, for what is given without h^2.

/// Above this the inflaton is no particle, and a friction term does not describe its decay.
inline constexpr double max_gamma_over_m = 10;
inline constexpr double min_gamma_over_m = 1e-60;
/// Only the range of doubles limits lambda. It passes 1 for a narrow minimum, or a large coupling to gravity.
inline constexpr double min_lambda = 1e-300;
inline constexpr double max_lambda = 1e50;
inline constexpr double min_k_over_kref = 1e-50;
inline constexpr double max_k_over_kref = 1e50;

constexpr double square(double x) { return x * x; }

}  // namespace gwscan
