#pragma once

#include <optional>

namespace gwscan {

struct Degrees {
  double energy;   ///< g_rho
  double entropy;  ///< g_s
};

/// The fit of Saikawa and Shirai, arXiv:1803.01038, Appendix C. It is held constant above 1e16 GeV.
Degrees standard_model_degrees(double temperature_gev);

/// The radiation era from reheating until today.
class ThermalHistory {
 public:
  /// `density_gev4` is rho_r at reheating. Without `g_star`, the Standard Model's g(T) is used.
  ThermalHistory(double density_gev4, std::optional<double> g_star);

  [[nodiscard]] double reheat_temperature_gev() const { return temperature_; }
  [[nodiscard]] double g_star() const { return degrees_.energy; }

  /// Today's frequency of the mode that re-enters the horizon at reheating, if there is only radiation then.
  [[nodiscard]] double reheating_hz() const { return reheating_hz_; }

  /// Today's frequency of a mode whose k / (a rho_r^(1/4)) is 1 after reheating.
  [[nodiscard]] double hz_per_x() const;

  /// Omega h^2 of gravitons with the occupation f, with the effect of species that freeze out after re-entry.
  [[nodiscard]] double omega_h2(double frequency_hz, double f) const;

  /// The same as it is today: with the Standard Model's g(T) whatever `g_star` is, the damping by neutrinos, the matter
  /// era and the cosmological constant. NaN below 1e-18 Hz.
  [[nodiscard]] double omega_today_h2(double frequency_hz, double f) const;

  /// The same for gravitons that are made inside the horizon, while the Standard Model has all its species.
  [[nodiscard]] double omega_made_inside_h2(double frequency_hz, double f) const;

 private:
  bool standard_model_;
  double temperature_;
  Degrees degrees_;
  double reheating_hz_;    ///< Of the mode that re-enters at reheating.
  double reheating_gain_;  ///< rho_r a^4 of the Standard Model at reheating, in units of that with g = 106.75.
  double bare_gain_;       ///< The same, as the paper's formula for Omega has it.
};

/// The paper's estimates of Omega h^2: the plateau of instant reheating from de Sitter space,
double plateau_omega_h2(double hubble_gev, double g_star);
/// and the annihilation of a harmonic inflaton, before it decays.
double boltzmann_omega_h2(double frequency_hz, double mass_gev, double gamma_gev, double g_star);

}  // namespace gwscan
