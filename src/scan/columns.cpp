#include "scan/columns.hpp"

#include <algorithm>

#include "detectors/detector.hpp"
#include "scan/parameters.hpp"

namespace gwscan {
namespace {

std::vector<PointColumn> results() {
  std::vector<PointColumn> table{
      {"lambda", "1", "height of the potential", &Observables::lambda},
      {"gamma_over_m", "1", "decay rate over m = sqrt(2 lambda)", &Observables::gamma_over_m},
      {"gamma", "M_P", "decay rate", &Observables::gamma},
      {"gamma_gev", "GeV", "decay rate", &Observables::gamma_gev},
      {"g_star", "1", "degrees of freedom in energy at reheating", &Observables::g_star},
      {"k_ref", "M_P", "aH at the end of inflation, where a = 1", &Observables::k_ref},
      {"frequency_ref_hz", "Hz", "frequency of k_ref today", &Observables::frequency_ref_hz},
      {"phi_minimum", "M_P", "field at the minimum", &Observables::phi_minimum},
      {"phi_end", "M_P", "field at the end of inflation", &Observables::phi_end},
      {"inflaton_mass_gev", "GeV", "sqrt(V'') at a quadratic minimum", &Observables::inflaton_mass_gev},
      {"inflaton_leftover", "1", "rho_phi/rho_r at the read-off", &Observables::inflaton_leftover},
      {"t_reheat_gev", "GeV", "temperature when rho_r first equals rho_phi", &Observables::t_reheat_gev},
      {"below_bbn", "1", "1 if reheating is colder than 4 MeV, else 0", &Observables::below_bbn},
      {"n_star", "1", "e-folds from the pivot's horizon exit to the end of inflation", &Observables::n_star},
      {"a_s", "1", "scalar amplitude at the pivot, 0.05/Mpc", &Observables::a_s},
      {"n_s", "1", "scalar tilt at the pivot", &Observables::n_s},
      {"r", "1", "tensor-to-scalar ratio at the pivot", &Observables::r},
      {"friction_ratio", "1", "Gamma/3H at the pivot; a_s, n_s and r assume it is small", &Observables::friction_ratio},
      {"delta_neff", "1", "energy of the whole spectrum, in neutrino species", &Observables::delta_neff},
      {"phi_star", "M_P", "field when the pivot leaves the horizon", &Observables::phi_star},
      {"running", "1", "d n_s / d ln k at the pivot", &Observables::running},
      {"n_t", "1", "tensor tilt at the pivot", &Observables::n_t},
      {"p_zeta_peak", "1", "largest P_zeta from the pivot on", &Observables::p_zeta_peak},
      {"start_unclear", "1", "1 if another start is plausible and differs, else 0", &Observables::start_unclear},
      {"t_hottest_gev", "GeV", "the hottest reheating there is, if more was asked for", &Observables::t_hottest_gev},
      {"omega_today_25hz", "1", "Omega_GW h^2 today at 25 Hz", &Observables::omega_today_25hz},
      {"p_zeta_peak_hz", "Hz", "frequency of that peak today, if it is above the pivot", &Observables::p_zeta_peak_hz},
      {"power_law_misfit", "1", "largest departure of ln P_zeta from its power law in the CMB's range",
       &Observables::power_law_misfit},
  };
  const auto add_detectors = [&](const std::string& prefix, const std::string& help, double Sighting::*member) {
    for (std::size_t i = 0; i < detector_count; ++i) {
      table.push_back({prefix + std::string(detector_keys.at(i)), "1", help + std::string(detector_title(i)), nullptr,
                       [i, member](const Observables& point) {
                         return i < point.detections.size() ? point.detections[i].*member : not_a_number;
                       }});
    }
  };
  add_detectors("snr_", "signal-to-noise ratio in ", &Sighting::snr);
  add_detectors("margin_", "largest ratio of today's Omega to the sensitivity of ", &Sighting::margin);
  return table;
}

}  // namespace

const std::vector<ModeColumn>& mode_columns() {
  static const std::vector<ModeColumn> table{
      {"k_over_kref", "1", "comoving wavenumber over k_ref", &Mode::k_over_kref},
      {"frequency_hz", "Hz", "frequency today", &Mode::frequency_hz},
      {"f", "1", "occupation number", &Mode::f},
      {"omega_h2", "1", "Omega_GW h^2, without the matter era and the neutrinos", &Mode::omega_h2},
      {"wronskian", "1", "residual of the Wronskian, over its largest term", &Mode::wronskian},
      {"hubble_exit_gev", "GeV", "H when the mode left the horizon", &Mode::hubble_exit_gev},
      {"omega_today_h2", "1", "Omega_GW h^2 today", &Mode::omega_today_h2},
      {"p_zeta", "1", "scalar power at the end of inflation", &Mode::p_zeta, &Settings::scalar_spectrum},
  };
  return table;
}

const std::vector<PointColumn>& point_columns() {
  static const std::vector<PointColumn> table = [] {
    const std::vector<PointColumn> solved = results();
    std::vector<PointColumn> all;
    for (const Key& key : model_keys()) {
      if (std::ranges::find(solved, key.name(), &PointColumn::name) != solved.end()) continue;
      all.push_back({std::string(key.name()), std::string(key.units), std::string(key.parameter.help), key.found});
    }
    all.insert(all.end(), solved.begin(), solved.end());
    return all;
  }();
  return table;
}

}  // namespace gwscan
