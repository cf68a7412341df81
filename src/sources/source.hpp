#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <string_view>

#include "core/log_curve.hpp"
#include "gwscan/spectrum/spectrum.hpp"
#include "gwscan/spectrum/thermal.hpp"
#include "modes/scalar_samples.hpp"

namespace gwscan {

/// A mode that is this many times longer than the last to re-enter before reheating feels radiation alone, to 0.7%.
inline constexpr double settled_radiation = 10;

/// A solved point, as a source of waves sees it. The background has m = 1.
struct SolvedPoint {
  const Background& background;
  const ThermalHistory& thermal;
  double mass;  ///< m = sqrt(2 lambda), in M_P.
  double frequency_ref_hz;
  bool decays_to_fermions = false;
  /// P_zeta over m^2 from the pivot up, which is solved when it is first asked for. Throws Unsolvable.
  std::function<const ScalarSamples&()> scalars = {};

  /// The comoving wavenumber of a frequency today.
  [[nodiscard]] double k_of(double log_hz) const { return std::exp(log_hz) / frequency_ref_hz * background.k_ref(); }
  [[nodiscard]] double log_hz_of(double k) const { return std::log(k / background.k_ref() * frequency_ref_hz); }
  /// Longer waves re-enter the horizon in radiation, or in what expands like it.
  [[nodiscard]] double radiation_below_hz() const;
};

/// A source of waves. Keys, columns, archives and pictures all follow from this record.
struct Source {
  std::string_view name;
  std::string_view help;  ///< Follows "Omega_GW h^2 today, of".
  bool Sources::*is_asked;
  double Mode::*omega_h2;
  std::size_t knots;  ///< Of the curve that each point stores.
  /// Omega h^2 today against the frequency in Hz, with no value where it is not modelled. Throws Unsolvable. Null for
  /// the primordial waves, which the mode solver gives.
  LogCurve (*spectrum)(const SolvedPoint&) = nullptr;
  /// Below this frequency it is only an estimate.
  double (*estimated_below_hz)(const Observables&) = [](const Observables&) { return 0.0; };
};

/// The primordial waves come first.
std::span<const Source> sources();

// Each is in a file of its own.
Source induced_source();
Source plasma_source();
Source decay_source();

/// Samples `omega_h2(ln frequency)` from `from` up to about `to`, and halves each step until a power law follows it to
/// a few parts in a thousand, or the step is `least_step`. No step passes `widest_step(ln frequency)`. A value that is
/// not positive makes a gap.
LogCurve follow_spectrum(
    const std::function<double(double)>& omega_h2, double from, double to, double step, double least_step,
    const std::function<double(double)>& widest_step = [](double) { return infinity; });

}  // namespace gwscan
