#include "scan/columns.hpp"

#include <algorithm>
#include <cmath>

#include "detectors/detector.hpp"
#include "scan/parameters.hpp"
#include "sources/source.hpp"

namespace gwscan {
namespace {

constexpr Allowance of_a_field{.absolute = 1e-9};  // It may be zero.
constexpr Allowance of_todays_spectrum{.relative = 0.04,
                                       .absolute = 1e-300};  // Each of the two solutions is good to 2%.
constexpr bool corrected = true;

/// Those of the first two releases, whose order scripts may count on.
std::vector<PointColumn> first_results() {
  using O = Observables;
  return {
      {"lambda", "1", "height of the potential", "λ", &O::lambda},
      {"gamma_over_m", "1", "decay rate over m = sqrt(2 lambda)", "Γ/m", &O::gamma_over_m},
      {"gamma", "M_P", "decay rate", "Γ/M_P", &O::gamma},
      {"gamma_gev", "GeV", "decay rate", "Γ/GeV", &O::gamma_gev},
      {"g_star", "1", "degrees of freedom in energy at reheating", "g_*", &O::g_star, {3e-3}},
      {"k_ref", "M_P", "aH at the end of inflation, where a = 1", "k_{ref}/M_P", &O::k_ref},
      {"frequency_ref_hz", "Hz", "frequency of k_ref today", "ν_{ref}/Hz", &O::frequency_ref_hz},
      {"phi_minimum", "M_P", "field at the minimum", "φ_{min}/M_P", &O::phi_minimum, of_a_field},
      {"phi_end", "M_P", "field at the end of inflation", "φ_{end}/M_P", &O::phi_end, of_a_field},
      {"inflaton_mass_gev", "GeV", "sqrt(V'') at a quadratic minimum", "m_φ/GeV", &O::inflaton_mass_gev},
      // The tolerance sets that moment, unless the field stalls.
      {"inflaton_leftover", "1", "rho_phi/rho_r when the solution ends", "ρ_φ/ρ_r", &O::inflaton_leftover, {0.1, 0, 1}},
      // An average finds the moment of equality only to a part of an oscillation.
      {"t_reheat_gev", "GeV", "temperature when rho_r first equals rho_phi", "T_{rh}/GeV", &O::t_reheat_gev, {3e-3}},
      {"below_bbn", "1", "1 if reheating is colder than 4 MeV, else 0", "", &O::below_bbn},
      {"n_star", "1", "e-folds from the pivot's horizon exit to the end of inflation", "N_*", &O::n_star},
      {"a_s", "1", "scalar amplitude at the pivot, 0.05/Mpc", "A_s", &O::a_s},
      {"n_s", "1", "scalar tilt at the pivot", "n_s", &O::n_s, {0, 0, 1}},
      {"r", "1", "tensor-to-scalar ratio at the pivot", "r", &O::r},
      {"friction_ratio", "1", "Gamma/3H at the pivot; a_s, n_s and r assume it is small", "Γ/3H_*", &O::friction_ratio},
      {"delta_neff", "1", "energy of today's whole spectrum, in neutrino species", "ΔN_{eff}", &O::delta_neff,
       of_todays_spectrum, corrected},
      {"phi_star", "M_P", "field when the pivot leaves the horizon", "φ_*/M_P", &O::phi_star, of_a_field},
      {"running", "1", "d n_s / d ln k at the pivot", "dn_s/d ln k", &O::running, {1e-2, 1e-5, 0.1}},
      {"n_t", "1", "tensor tilt at the pivot", "n_t", &O::n_t, {1e-2, 1e-7}},
      {"p_zeta_peak", "1", "largest P_zeta from the pivot on", "peak of P_ζ", &O::p_zeta_peak, {0.1}, corrected},
      // A start further up may settle the doubt, or raise one.
      {"start_unclear", "1", "1 if another start is plausible and differs, else 0", "", &O::start_unclear, {0, 1}},
      {"t_hottest_gev",
       "GeV",
       "the hottest reheating there is, if more was asked for",
       "",
       &O::t_hottest_gev,
       {0.1},
       corrected},
      {"omega_today_25hz", "1", "Omega_GW h^2 today at 25 Hz", "Ω_{GW} h^2 at 25 Hz", &O::omega_today_25hz,
       of_todays_spectrum},
  };
}

std::vector<PointColumn> later_results() {
  using O = Observables;
  return {
      {"p_zeta_peak_hz",
       "Hz",
       "frequency today of the peak of P_zeta, if that is above the pivot",
       "ν_{peak}/Hz",
       &O::p_zeta_peak_hz,
       {0.3}},
      {"power_law_misfit",
       "1",
       "largest departure of ln P_zeta from its power law, in the CMB's range",
       "",
       &O::power_law_misfit,
       {0.05, 2e-3}},
      {"pbh_headroom",
       "1",
       "factor on P_zeta that would make black holes all the dark matter",
       "PBH headroom",
       &O::pbh_headroom,
       {0.05}},
      {"pbh_mass_msun", "M_sun", "typical mass of the primordial black holes", "M_{PBH}/M_☉", &O::pbh_mass_msun, {0.3}},
      {"mu_distortion", "1", "mu distortion of the CMB's spectrum", "μ", &O::mu_distortion, {0.02}},
      {"efolds_to_fragment",
       "1",
       "e-folds from the end of inflation until the inflaton fragments",
       "N_{frag}",
       &O::efolds_to_fragment,
       {0, 0.25}},
      {"minimum_power", "1", "the n of V = phi^(2n) at the minimum", "n", &O::minimum_power},
      {"solve_lowest",
       "1",
       "lowest value that a solve has reached, if it has missed its target",
       "",
       &O::solve_lowest,
       {0.1}},
      {"solve_highest", "1", "highest value that such a solve has reached", "", &O::solve_highest, {0.1}},
  };
}

std::vector<PointColumn> results() {
  std::vector<PointColumn> table = first_results();
  const auto add_detectors = [&](const std::string& prefix, const std::string& help, const std::string& symbol,
                                 double Sighting::*member) {
    for (std::size_t i = 0; i < detector_count; ++i) {
      const std::string title(detector_title(i));
      table.push_back({.name = prefix + std::string(detector_keys.at(i)),
                       .units = "1",
                       .help = help + title,
                       .symbol = symbol + title,
                       .allowance = of_todays_spectrum,
                       .function = [i, member](const Observables& point) {
                         return i < point.detections.size() ? point.detections[i].*member : not_a_number;
                       }});
    }
  };
  add_detectors("snr_", "signal-to-noise ratio in ", "SNR in ", &Sighting::snr);
  add_detectors("margin_", "largest ratio of today's Omega to the sensitivity of ", "margin to ", &Sighting::margin);
  for (PointColumn& column : later_results()) table.push_back(std::move(column));
  return table;
}

}  // namespace

double Allowance::at(double value, double tolerance) const {
  constexpr double least_tolerance = 1e-5;  // The columns do not follow a smaller one.
  const double own = std::max(tolerance, least_tolerance);
  return (10 * own + relative) * std::abs(value) + absolute + per_tolerance * own;
}

namespace {

std::vector<ModeColumn> primordial_columns() {
  constexpr bool follows_f = true;
  return {
      {"k_over_kref", "1", "comoving wavenumber over k_ref", "k/k_{ref}", &Mode::k_over_kref},
      {"frequency_hz", "Hz", "frequency today", "ν/Hz", &Mode::frequency_hz},
      {"f", "1", "occupation number", "f", &Mode::f, {}, follows_f},
      {"omega_h2",
       "1",
       "Omega_GW h^2, without the matter era and the neutrinos",
       "Ω_{GW} h^2",
       &Mode::omega_h2,
       {},
       follows_f},
      {"wronskian", "1", "residual of the Wronskian, over its largest term", "", &Mode::wronskian, {0, 0, 1}},
      // It is interpolated between epochs.
      {"hubble_exit_gev", "GeV", "H when the mode left the horizon", "H_{exit}/GeV", &Mode::hubble_exit_gev, {1e-2}},
      {"omega_today_h2",
       "1",
       "Omega_GW h^2 today, of the primordial waves",
       "Ω_{GW} h^2 today",
       &Mode::omega_today_h2,
       {},
       follows_f},
      {"p_zeta",
       "1",
       "scalar power at the end of inflation",
       "P_ζ",
       &Mode::p_zeta,
       {1e-2},
       false,
       &Settings::scalar_spectrum},
  };
}

}  // namespace

const std::vector<ModeColumn>& mode_columns() {
  static const std::vector<ModeColumn> table = [] {
    std::vector<ModeColumn> all = primordial_columns();
    for (const Source& source : sources().subspan(1)) {
      const std::string name(source.name);
      all.push_back({"omega_" + name + "_h2", "1", "Omega_GW h^2 today, of " + std::string(source.help),
                     "Ω_{" + name + "} h^2", source.omega_h2, of_todays_spectrum, false,
                     [&source](const Settings& settings) { return settings.sources.*source.is_asked; }});
    }
    all.push_back({"omega_total_h2", "1", "Omega_GW h^2 today, of all the sources that are known", "Ω_{GW} h^2 today",
                   &Mode::omega_total_h2, of_todays_spectrum, true,
                   [](const Settings& settings) { return settings.sources != Sources{}; }});
    return all;
  }();
  return table;
}

const std::vector<PointColumn>& point_columns() {
  static const std::vector<PointColumn> table = [] {
    const std::vector<PointColumn> solved = results();
    std::vector<PointColumn> all;
    for (const Key& key : model_keys()) {
      if (std::ranges::find(solved, key.name(), &PointColumn::name) != solved.end()) continue;
      all.push_back({std::string(key.name()), std::string(key.units), std::string(key.parameter.help),
                     std::string(key.symbol), key.found});
    }
    all.insert(all.end(), solved.begin(), solved.end());
    // The column of a later key goes last too.
    std::stable_partition(all.begin(), all.end(),
                          [](const PointColumn& column) { return column.name != "fragmentation"; });
    return all;
  }();
  return table;
}

std::string_view symbol_of(std::string_view column) {
  if (const auto found = std::ranges::find(point_columns(), column, &PointColumn::name); found != point_columns().end())
    return found->symbol;
  const auto found = std::ranges::find(mode_columns(), column, &ModeColumn::name);
  return found != mode_columns().end() ? found->symbol : std::string_view();
}

}  // namespace gwscan
