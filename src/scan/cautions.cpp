#include "scan/cautions.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <span>

#include "detectors/detector.hpp"
#include "detectors/verdict.hpp"
#include "gwscan/core/text.hpp"

namespace gwscan {
namespace {

/// What a caution sees of a point.
struct Facts {
  const Schema& schema;
  const PointRow& row;
  const PointRow& earlier;  ///< The last point before it in its model that is ok; or itself, if there is none.

  const Observables* operator->() const { return &row.observables; }
  [[nodiscard]] Value asked(std::string_view key) const { return schema.asked(row, key); }
  [[nodiscard]] bool is_ok() const { return row.observables.status == Status::ok; }
  [[nodiscard]] bool counts(std::string_view source) const { return schema.contents().has_source(source); }
  [[nodiscard]] bool is_spectator() const { return schema.is_spectator(row); }
};

struct Caution {
  std::string_view name;   ///< In the column `cautions`.
  std::string_view brief;  ///< For a table.
  bool (*applies)(const Facts& point);
  std::string_view text;  ///< Follows "3 points".
};

bool changes_side(const Facts& point) {
  const Observables& before = point.earlier.observables;
  return (point->phi_star - point->phi_minimum) * (before.phi_star - before.phi_minimum) < 0;
}

/// A minimum may move with a parameter: by as much, or as a low power of it. More than that is another minimum.
bool changes_minimum(const Facts& point) {
  constexpr double same = 1e-6;
  constexpr double as_much = 1.001;
  constexpr double highest_power = 3;
  const double now = point->phi_minimum;
  const double before = point.earlier.observables.phi_minimum;
  if (!(std::abs(now - before) > same * std::abs(point->phi_end - now))) return false;
  double explained = 0;
  double moved = 0;
  for (std::size_t i = 0; i < point.row.inputs.size(); ++i) {
    const double to = point.row.inputs[i].number;
    const double from = point.earlier.inputs[i].number;
    if (point.schema.contents().inputs[i].is_parameter) moved += std::fmax(0, std::abs(to - from));
    const bool shifts_with_it = std::abs(now - before) < as_much * moved;
    const bool passes_zero_with_it = to * from <= 0 && to != from && now * before <= 0 &&
                                     std::abs(now * from - before * to) <= same * std::abs(now * from);
    if (shifts_with_it || passes_zero_with_it) return false;
    if (to * from > 0) explained = std::fmax(explained, highest_power * std::abs(std::log(to / from)));
  }
  return now * before <= 0 || std::abs(std::log(now / before)) > explained;
}

double temperature_miss(const Facts& point) {
  return std::abs(point->t_reheat_gev / point.asked("t_reheat_gev").number - 1);
}

constexpr double notable_power = 1e-6;  // Of P_zeta. It induces Omega h^2 = 1e-17, the least that a detector may see.

/// Whether the peak of P_zeta induces waves that are not modelled, in the detectors' bands or enough for Delta N_eff.
bool outruns_induced(const Facts& point) {
  constexpr double energetic_power = 0.05;
  if (!point.counts("induced") || !(point->p_zeta_peak > notable_power)) return false;
  const TodaySpectrum today = point.schema.today(point.row);
  const std::vector<LogCurve::Sample>& known = today.of("induced").samples();
  const double known_hz = known.empty() ? 0 : std::exp(known.back().log_x);
  return known_hz < 2 * point->p_zeta_peak_hz &&
         (known_hz < detector_bands.back().to_hz || point->p_zeta_peak > energetic_power);
}

/// Whether the plasma or the decay is left out, and would add a notable Delta N_eff. The factors are estimates.
bool lacks_gravitons(const Facts& point) {
  constexpr double notable = 1e-3;
  return (!point.counts("plasma") && 0.011 * point->t_reheat_gev / planck_mass_gev > notable) ||
         (!point.counts("decay") && point->gamma > 0 &&
          6e-3 * square(point->inflaton_mass_gev / planck_mass_gev) > notable);
}

bool fragments_unfollowed(const Facts& point) {
  return std::isfinite(point->efolds_to_fragment) && point->fragmentation != 1;
}

/// Fluctuations start with a share (H/M_P)^2 of the energy, and redshift as radiation. So they gain on a stiffer fluid.
bool stiff_too_long(const Facts& point) {
  constexpr double notable_share = 0.1;
  const bool kination = point->gamma > 0 && std::isnan(point->phi_minimum) && point.is_ok();
  const double w = point.asked("reheating_w").if_number().value_or(kination ? 1 : 0);
  const double at_reheating = square(pi) / 15 * point->g_star * std::pow(point->t_reheat_gev / planck_mass_gev, 4);
  return w > 1.0 / 3 && point->gamma > 0 &&
         square(point->k_ref) * std::pow(3 * square(point->k_ref) / at_reheating, (3 * w - 1) / (3 + 3 * w)) >
             notable_share;
}

std::span<const Caution> cautions() {
  static const auto table = std::to_array<Caution>({
      {"below_bbn", "reheating below 4 MeV is too cold for nucleosynthesis",
       [](const Facts& point) { return point->below_bbn == 1; },
       "with reheating below 4 MeV, too cold for nucleosynthesis (below_bbn=1)"},
      {"friction", "friction_ratio>0.1 spoils the formulas for a_s, n_s and r",
       [](const Facts& point) { return point->friction_ratio > 0.1; },
       "with friction_ratio>0.1, where the formulas for a_s, n_s and r do not hold"},
      {"planck_scale", "H is near or above the Planck scale",
       [](const Facts& point) { return point->a_s * point->r > 0.1 || point->k_ref > 1; },
       "with H near or above the Planck scale, where the waves are no perturbation; lower lambda"},
      {"dark_radiation", "delta_neff is above 0.3", [](const Facts& point) { return point->delta_neff > 0.3; },
       "with delta_neff>0.3, more dark radiation than the CMB's limit on Delta N_eff allows"},
      {"induced_left_out", "scalar-induced waves matter, and are left out",
       [](const Facts& point) { return point->p_zeta_peak > notable_power && !point.counts("induced"); },
       "where P_zeta passes 1e-6 (see p_zeta_peak). The waves that it induces at second order are left out, and "
       "may be the stronger ones; add 'sources: all'"},
      {"start_unclear", "another start of inflation is plausible",
       [](const Facts& point) { return point->start_unclear == 1; },
       "where another start is plausible, and gives another result (start_unclear=1); see phi_star for the one "
       "taken, and choose with phi_start"},
      {"side_changes", "the field rolls from the other side than at the point before", changes_side,
       "where the side of the minimum changes from the point before, so the results jump (see phi_star); fix it with "
       "side or phi_start"},
      {"minimum_changes", "the field ends in another minimum than at the point before", changes_minimum,
       "where the minimum changes from the point before, so the results jump (see phi_minimum); fix it with minimum "
       "or phi_start"},
      {"early_read_off", "the solution is stopped before reheating",
       [](const Facts& point) { return point.asked("read_off_gamma_t").number > 0 && point->inflaton_leftover > 1; },
       "where the read-off comes before reheating: read_off_gamma_t stops the solution so early that Omega and the "
       "frequencies are far too high; raise it"},
      {"temperature_gap", "no decay rate gives this T_rh; the nearest is over 2% away",
       [](const Facts& point) { return temperature_miss(point) > 0.02; },
       "with a t_reheat_gev in a gap, where T_rh jumps with the decay rate. The column holds the nearest that "
       "exists, which is more than 2% away"},
      {"temperature_near_gap", "no decay rate gives this T_rh; the nearest is within 2%",
       [](const Facts& point) { return 1e-3 < temperature_miss(point) && temperature_miss(point) <= 0.02; },
       "with a t_reheat_gev at the edge of a gap. The column holds the nearest that exists, within 2%"},
      {"too_hot", "T_rh is above the hottest possible reheating",
       [](const Facts& point) { return point->t_hottest_gev > 0; },
       "with a t_reheat_gev above the hottest possible one, which is in t_hottest_gev; 't_reheat_gev: instant' is a "
       "little hotter still"},
      {"no_power_law", "no power law fits P_zeta across the CMB's range",
       [](const Facts& point) { return !fits_power_law(point.row.observables); },
       "where no power law fits P_zeta across the CMB's range (see power_law_misfit). n_s is only the slope at the "
       "pivot, and the limits on n_s and r cannot allow such a point"},
      {"spectrum_incomplete", "delta_neff, the SNRs or p_zeta_peak are missing",
       [](const Facts& point) {
         return point.is_ok() && point.row.origin == 0 &&
                (std::isnan(point->p_zeta_peak) || (std::isnan(point->delta_neff) && !point.is_spectator()));
       },
       "where delta_neff, the SNRs or p_zeta_peak are missing, since modes that they need take more steps than "
       "work_budget allows, or none of the sources is modelled for the point"},
      {"spectator", "a spectator field is solved in place of the graviton",
       [](const Facts& point) { return point.is_ok() && point.is_spectator(); },
       "with a spectator in place of the graviton, and so without Omega, delta_neff and SNRs"},
      {"older_release", "gwscan 1 or 2 solved it, so newer columns are missing",
       [](const Facts& point) { return point.is_ok() && point.row.origin != 0; },
       "from gwscan 1 or 2, where the newer columns are missing, and delta_neff and p_zeta_peak may be off by a factor "
       "of 2 or 3; run --force solves them again"},
      {"source_left_out", "a source that is left out would change delta_neff or the SNRs",
       [](const Facts& point) { return point.is_ok() && (lacks_gravitons(point) || !point.counts("primordial")); },
       "where a source that is left out would change delta_neff or the SNRs; add 'sources: all'"},
      {"snr_lower_bound", "the SNRs and delta_neff are only lower bounds", outruns_induced,
       "whose peak of P_zeta re-enters the horizon before the radiation era is under way. The waves that it induces "
       "are not modelled there, so the SNRs and delta_neff are lower bounds"},
      {"scalars_nonlinear", "P_zeta is above 0.01, where perturbation theory is in doubt",
       [](const Facts& point) { return point->p_zeta_peak > 0.01; },
       "with p_zeta_peak>0.01, where non-Gaussianity and loops, which are left out, may change the induced waves"},
      {"black_holes", "it may make too many black holes", [](const Facts& point) { return point->pbh_headroom < 1; },
       "with pbh_headroom<1, which may make more black holes than there is dark matter. That is uncertain by a factor "
       "of 4 in P_zeta, so only pbh_headroom<0.25 excludes a point"},
      {"black_holes_unknown", "the limits on its black holes are not applied",
       [](const Facts& point) {
         return point.counts("induced") && point->p_zeta_peak > 1e-3 && std::isnan(point->pbh_headroom);
       },
       "with p_zeta_peak>1e-3 but no pbh_headroom, since the black holes would form before the radiation era, or have "
       "evaporated. The limits on those are not applied"},
      {"fragments", "the inflaton fragments, so the blue spectrum is too high",
       [](const Facts& point) { return fragments_unfollowed(point) && point->minimum_power > 2; },
       "where the inflaton fragments before it decays (see efolds_to_fragment), but is treated as homogeneous. The "
       "blue "
       "part of the spectrum, its SNRs and delta_neff are too high, by up to decades, and so is n_star; add "
       "'fragmentation: "
       "true'"},
      {"fragments_high_k", "the inflaton fragments, so the highest frequencies are too low",
       [](const Facts& point) { return fragments_unfollowed(point) && point->minimum_power <= 2; },
       "where the inflaton fragments before it decays (see efolds_to_fragment). The expansion hardly changes, but at "
       "the highest frequencies the fragments' own waves, which are left out, may be far stronger"},
      {"fragments_stiff", "the stiff era lasts so long that the blue spectrum is too high", stiff_too_long,
       "where kination or a stiff fluid lasts so long that its own fluctuations would take over, by an estimate. The "
       "blue part of the spectrum, its SNRs, delta_neff and n_star are then too high"},
      {"fragmented", "fragmentation is followed, to a factor of 2",
       [](const Facts& point) { return point->fragmentation == 1 && std::isfinite(point->efolds_to_fragment); },
       "where fragmentation is followed. Allow a factor of 2 in the blue part of the spectrum and 0.2 in n_star; "
       "t_reheat_gev only labels the decay rate, and delta_neff lacks the fragments' own waves"},
      {"fragmentation_unknown", "the check of fragmentation did not finish",
       [](const Facts& point) { return std::isinf(point->efolds_to_fragment); },
       "where the check of fragmentation takes more steps than work_budget allows (efolds_to_fragment=inf)"},
      {"target_missed", "solve has not met its target",
       [](const Facts& point) { return !std::isnan(point->solve_lowest); },
       "where solve has not met its target. The columns solve_lowest and solve_highest give what the range did reach; "
       "if the target lies between them, the column jumps over it, or has no value there"},
  });
  static_assert(std::tuple_size_v<decltype(table)> <= std::numeric_limits<CautionSet>::digits, "widen CautionSet");
  return table;
}

CautionSet applying_to(const Facts& point) {
  CautionSet found = 0;
  for (std::size_t i = 0; i < cautions().size() && point->status != Status::pending; ++i)
    found |= cautions()[i].applies(point) ? 1U << i : 0;
  return found;
}

}  // namespace

std::vector<std::string> caution_names() {
  std::vector<std::string> names;
  for (const Caution& caution : cautions()) names.emplace_back(caution.name);
  return names;
}

std::string_view caution_brief(std::size_t index) { return cautions()[index].brief; }

bool warns_of_fragments(CautionSet found) {
  for (std::size_t i = 0; i < cautions().size(); ++i) {
    if ((found >> i) % 2 == 1 && cautions()[i].name.starts_with("fragments")) return true;
  }
  return false;
}

CautionSet cautions_of(const Schema& schema, const PointRow& row) { return applying_to({schema, row, row}); }

Cautions::Cautions(const Schema& schema) : schema_(schema), counts_(cautions().size()) {}

CautionSet Cautions::examine(const PointRow& row) {
  const CautionSet found = applying_to({schema_, row, previous_ && previous_->model == row.model ? *previous_ : row});
  if (row.observables.status == Status::ok) previous_ = row;
  return found;
}

void Cautions::count(CautionSet cautions) {
  for (std::size_t i = 0; i < counts_.size(); ++i) counts_[i] += (cautions >> i) % 2;
}

std::vector<Finding> Cautions::findings() const {
  std::vector<Finding> found;
  for (std::size_t i = 0; i < counts_.size(); ++i) {
    if (counts_[i] == 0) continue;
    const Caution& caution = cautions()[i];
    const std::string count = counted(counts_[i], "point");
    found.push_back(
        {count, caution.name, caution.brief, count + " " + std::string(caution.text), Finding::Kind::caution});
  }
  return found;
}

}  // namespace gwscan
