#include "detectors/verdict.hpp"

#include <cmath>

namespace gwscan {
namespace {

double value_for(const Cut& cut, const Observables& point, const std::function<double()>& column) {
  if (!is_signal(point.status)) return not_a_number;
  if (cut.cause == "lvk" && std::isnan(point.omega_today_25hz) && std::isinf(cut.low)) {
    // No feature of a spectrum is narrower than a tenth of an e-fold, so its energy bounds its height.
    const double highest = 10 * point.delta_neff * omega_h2_per_neutrino / cut.unit;
    if (highest < cut.high) return highest;
  }
  const double value = column() / cut.unit;
  // Without a power law the tilt at the pivot is not the one that the CMB measures. Too many waves still exclude.
  const bool needs_power_law = cut.key == "n_s" || cut.key == "running" || (cut.key == "r" && !cut.excludes(value));
  return needs_power_law && !fits_power_law(point) ? not_a_number : value;
}

}  // namespace

bool fits_power_law(const Observables& point) {
  constexpr double largest_misfit = 0.01;  // A running of 0.01 gives this, as does an n_s that is off by 0.007.
  return !(point.power_law_misfit > largest_misfit);
}

double chi2_of(const Limits& limits, const Observables& point) {
  return limits.likelihood && fits_power_law(point) ? limits.likelihood->chi2(point.n_s, point.r) : not_a_number;
}

Verdict judge(const Limits& limits, const Observables& point, const std::function<double(std::size_t)>& column) {
  Verdict verdict{Verdict::Answer::allowed, {}, 0};
  for (std::size_t i = 0; i < limits.cuts.size(); ++i) {
    const double value = verdict.values.emplace_back(value_for(limits.cuts[i], point, [&] { return column(i); }));
    if (limits.cuts[i].excludes(value)) verdict.failed_cuts |= 1U << i;
    if (std::isnan(value) && !limits.cuts[i].optional) verdict.answer = Verdict::Answer::unknown;
  }
  if (verdict.failed_cuts != 0) verdict.answer = Verdict::Answer::excluded;
  return verdict;
}

}  // namespace gwscan
