#pragma once

#include <string_view>
#include <vector>

#include "gwscan/core/status.hpp"
#include "gwscan/core/units.hpp"

namespace gwscan {

/// One wavenumber of one point. NaN stands for "not known" or "does not apply".
struct Mode {
  double k_over_kref = not_a_number;
  double frequency_hz = not_a_number;
  double f = not_a_number;  ///< The occupation number.
  double omega_h2 = not_a_number;
  double wronskian = not_a_number;        ///< The Wronskian's residual, relative to its largest term.
  double hubble_exit_gev = not_a_number;  ///< H when the mode left the horizon.
  Status status = Status::pending;
  double omega_today_h2 = not_a_number;
  double p_zeta = not_a_number;  ///< The scalar power at the end of inflation, if the settings ask for it.
  /// Today's Omega h^2 from each further source that the settings ask for, and the sum of all that are known.
  double omega_induced_h2 = not_a_number;
  double omega_plasma_h2 = not_a_number;
  double omega_decay_h2 = not_a_number;
  double omega_total_h2 = not_a_number;
};

/// What a built-in detector makes of a point's spectrum.
struct Sighting {
  std::string_view detector;  ///< The NAME of snr_NAME.
  double snr = not_a_number;
  double margin = not_a_number;
};

/// Today's spectrum from one source of waves, as power laws between knots. Where Omega is NaN, it is not known.
struct SourceCurve {
  std::string_view source;
  std::vector<float> log10_frequency_hz = {};
  std::vector<float> log10_omega_h2 = {};
};

/// What one point predicts, apart from its spectrum. docs/archive.md describes each field.
struct Observables {
  double lambda = not_a_number;
  double gamma_over_m = not_a_number;
  double gamma = not_a_number;
  double gamma_gev = not_a_number;
  double g_star = not_a_number;
  double k_ref = not_a_number;
  double frequency_ref_hz = not_a_number;
  double phi_minimum = not_a_number;
  double phi_end = not_a_number;
  double inflaton_mass_gev = not_a_number;
  double inflaton_leftover = not_a_number;
  double t_reheat_gev = not_a_number;
  double below_bbn = not_a_number;
  double n_star = not_a_number;
  double a_s = not_a_number;
  double n_s = not_a_number;
  double r = not_a_number;
  double friction_ratio = not_a_number;
  double delta_neff = not_a_number;
  Status status = Status::pending;
  double phi_star = not_a_number;
  double running = not_a_number;
  double n_t = not_a_number;
  double decay_power = not_a_number;
  double p_zeta_peak = not_a_number;
  double start_unclear = not_a_number;
  double t_hottest_gev = not_a_number;
  double omega_today_25hz = not_a_number;
  std::vector<Sighting> detections = {};
  std::vector<SourceCurve> curves = {};  ///< The spectrum that the SNRs come from, in few knots.
  double p_zeta_peak_hz = not_a_number;
  double power_law_misfit = not_a_number;
  double pbh_headroom = not_a_number;
  double pbh_mass_msun = not_a_number;
  double mu_distortion = not_a_number;
  double efolds_to_fragment = not_a_number;
  double minimum_power = not_a_number;
  double fragmentation = not_a_number;
  double solve_lowest = not_a_number;
  double solve_highest = not_a_number;
};

}  // namespace gwscan
