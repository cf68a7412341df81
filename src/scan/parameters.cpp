#include "scan/parameters.hpp"

#include <algorithm>

#include "scan/keys.hpp"

namespace gwscan {
namespace {

template <Decay::Unit unit>
void set_decay(Physics& physics, const Value& value) {
  physics.decay = value.word == "instant" ? Decay::instant() : Decay{value.number, unit};
}

/// In the order of DecayPower::Process.
const std::vector<std::string_view> processes{"fermions", "bosons", "scattering"};

void set_decay_power(Physics& physics, const Value& value) {
  const auto process = std::ranges::find(processes, value.word);
  physics.decay_power = process == processes.end()
                            ? DecayPower{value.number}
                            : DecayPower{0, static_cast<DecayPower::Process>(process - processes.begin() + 1)};
}

}  // namespace

/// Later keys vary faster, so that the points which can share a background are neighbours. Archives number their
/// points this way: never reorder. A new key may go anywhere before g_star, since its default is a single value.
const std::vector<Key>& model_keys() {
  static const std::vector<Key> table{
      {.parameter = {.key = "spectator_mass_over_m",
                     .help = "the mass of a scalar that takes the graviton's place",
                     .fallback = 0,
                     .min = 0,
                     .max = 1e6},
       .apply = [](Physics& physics, const Value& value) { physics.spectator_mass_over_m = value.number; },
       .symbol = "M/m"},
      {.parameter = {.key = "read_off_gamma_t",
                     .help = "the Gamma t at which to stop, even if reheating has not finished",
                     .min = 1e-2,
                     .max = 1e6},
       .words = {"end"},
       .default_word = "end",
       .apply = [](Physics& physics,
                   const Value& value) { physics.read_off_gamma_t = value.if_number().value_or(infinity); },
       .symbol = "Γt"},
      {.parameter =
           {.key = "phi_start", .help = "where the field starts, at its slow-roll speed", .min = -1e5, .max = 1e5},
       .apply = [](Physics& physics, const Value& value) { physics.phi_start = value.number; },
       .units = "M_P",
       .symbol = "φ_{start}/M_P"},
      {.parameter = {.key = "phi_stop", .help = "where a waterfall ends inflation", .min = -1e5, .max = 1e5},
       .apply = [](Physics& physics, const Value& value) { physics.phi_stop = value.number; },
       .units = "M_P",
       .symbol = "φ_{stop}/M_P"},
      {.parameter = {.key = "reheating_w",
                     .help = "the equation of state of a fluid that takes over as inflation ends",
                     .min = -0.33333,
                     .max = 1,
                     .reason = "at -1/3 inflation would go on, and above 1 sound would outrun light"},
       .apply = [](Physics& physics, const Value& value) { physics.reheating_w = value.number; },
       .symbol = "w"},
      {.parameter = {.key = "fragmentation",
                     .help = "true makes the inflaton's energy radiation-like once it fragments",
                     .min = 0,
                     .max = 1,
                     .whole = true},
       .words = {"false", "true"},
       .default_word = "false",
       .apply = [](Physics& physics,
                   const Value& value) { physics.fragmentation = value.word == "true" || value.number == 1; },
       .found = &Observables::fragmentation},
      {.parameter = {.key = "decay_power",
                     .help = "the l of a decay rate that goes as rho_phi^l",
                     .fallback = 0,
                     .min = -2,
                     .max = 4},
       .words = processes,
       .apply = set_decay_power,
       .found = &Observables::decay_power},
      {.parameter = {.key = "gamma_over_m",
                     .help = "the decay rate over m = sqrt(2 lambda)",
                     .min = min_gamma_over_m,
                     .max = max_gamma_over_m,
                     .reason = keys::decay_reason},
       .rivals = "decay",
       .apply = set_decay<Decay::Unit::over_m>},
      {.parameter =
           {.key = "gamma", .help = "the decay rate in M_P", .min = 1e-110, .max = 10, .reason = keys::decay_reason},
       .rivals = "decay",
       .apply = set_decay<Decay::Unit::planck>},
      {.parameter = {.key = "gamma_gev",
                     .help = "the decay rate in GeV",
                     .min = 1e-90,
                     .max = 1e19,
                     .reason = keys::decay_reason},
       .rivals = "decay",
       .apply = set_decay<Decay::Unit::gev>},
      {.parameter = {.key = "t_reheat_gev", .help = "the reheating temperature in GeV", .min = 1e-9, .max = 1e19},
       .words = {"instant"},
       .rivals = "decay",
       .apply = set_decay<Decay::Unit::t_reheat_gev>},
      {.parameter =
           {.key = "n_star", .help = "the e-folds from the pivot to the end of inflation", .min = 1, .max = 100},
       .rivals = "decay",
       .apply = set_decay<Decay::Unit::n_star>},
      {.parameter = {.key = "g_star",
                     .help = "degrees of freedom at reheating",
                     .fallback = default_g_star,
                     .min = 1,
                     .max = 1e6},
       .words = {"standard_model"},
       .apply = [](Physics& physics, const Value& value) { physics.g_star = value.if_number(); }},
      {.parameter = {.key = "a_s",
                     .help = "the scalar amplitude for lambda: cmb",
                     .fallback = default_a_s,
                     .min = 1e-30,
                     .max = 1e-2},
       .apply = [](Physics& physics, const Value& value) { physics.a_s = value.number; }},
      {.parameter =
           {.key = "lambda", .help = "the potential's height; cmb solves for it", .min = 1e-100, .max = max_lambda},
       .words = {"cmb"},
       .apply = [](Physics& physics, const Value& value) { physics.lambda = value.if_number(); }},
  };
  return table;
}

const std::vector<Flag<Settings>>& scan_flags() {
  static const std::vector<Flag<Settings>> table{
      {"averaging", "false follows every oscillation of the inflaton", &Settings::averaging},
      {"scalar_spectrum", "true gives each mode that leaves the horizon its p_zeta", &Settings::scalar_spectrum},
  };
  return table;
}

const std::vector<Flag<FormulaChoices>>& formula_flags() {
  static const std::vector<Flag<FormulaChoices>> table{
      {"subtract_vacuum", "true takes V at the minimum away", &FormulaChoices::subtract_vacuum},
  };
  return table;
}

const Key* find_key(std::string_view name) {
  const auto found = std::ranges::find(model_keys(), name, &Key::name);
  return found == model_keys().end() ? nullptr : &*found;
}

const std::vector<std::string_view>& quantities() {
  static const std::vector<std::string_view> names = [] {
    std::vector<std::string_view> found;
    for (const Key& key : model_keys()) {
      if (std::ranges::find(found, key.quantity()) == found.end()) found.push_back(key.quantity());
    }
    return found;
  }();
  return names;
}

}  // namespace gwscan
