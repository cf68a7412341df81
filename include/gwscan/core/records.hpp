#pragma once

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
};

}  // namespace gwscan
